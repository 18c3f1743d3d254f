import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { planted, seeds } from "./planted.js";

describe.each(Object.entries(planted))("%s", (_, make) => {
  test("is found on every seed", async () => {
    const { trial, faults } = make(false);
    for (const seed of seeds) {
      const report = await simulate(trial, faults, { seed, endOnFailure: true }).catch((error) => error);
      expect(report?.cause.code, `seed ${seed}`).toBe("ERR_ASSERTION");
    }
  });

  test("is not blamed once it is mended", async () => {
    const { trial, faults } = make(true);
    for (const seed of seeds) await expect(simulate(trial, faults, { seed })).resolves.toBeUndefined();
  });
});
