// The manual's table has these on 40 seeds: see test/hosts/kit-trials.test.ts.
import { simulate } from "unapply/testing";
import { expect, test } from "vitest";
import { failure } from "./simulations.js";
import { options, widePrograms } from "./wide-programs.js";

test.each(Object.entries(widePrograms))("a bug in %s is found, and its twin passes", async (_, make) => {
  const { cause } = await failure(make(false), options, { seed: 1, endOnFailure: true });
  expect(String(cause)).toMatch(/AssertionError|deadlock/);
  await simulate(make(true), options, { numRuns: 100 });
});
