import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { plantedInServices } from "./planted-services.js";
import { planted, seeds } from "./planted.js";

describe.each(Object.entries({ ...planted, ...plantedInServices }))("%s", (_, make) => {
  test("is found on every seed, and again under its schedule", async () => {
    const { trial, faults, symptom = /AssertionError/ } = make(false);
    for (const seed of seeds) {
      const report = await simulate(trial, faults, { seed, endOnFailure: true }).catch((error) => error);
      expect(String(report?.cause), `seed ${seed}`).toMatch(symptom);
      const [, schedule] = /add \{ schedule: "(.*)" \}/.exec(report.message);
      const again = await simulate(trial, { ...faults, schedule }).catch((error) => error);
      expect(again?.message.split("\n\n", 2)).toEqual(report.message.split("\n\n", 2));
    }
  });

  test("is not blamed once it is mended", async () => {
    const { trial, faults } = make(true);
    for (const seed of seeds) await expect(simulate(trial, faults, { seed })).resolves.toBeUndefined();
  });
});
