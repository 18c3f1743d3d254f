import { runInNewContext } from "node:vm";
import { Async, composeApplicatives, Id } from "unapply";
import { expect, test } from "vitest";

const { map2 } = composeApplicatives(Async.monad, Id.monad);
const tick = () => new Promise((resolve) => setTimeout(resolve));

// Vitest fails the run on an unhandled rejection.
test("a promise from another realm may reject before its turn", async () => {
  const early = runInNewContext("Promise.reject('early')");
  await expect(map2(tick(), early, () => 0)).rejects.toBe("early");
});

test("a lazy thenable is not started before its turn", () => {
  let started = 0;
  // oxlint-disable-next-line unicorn/no-thenable
  const lazy = { [Symbol.toStringTag]: "Promise", then: () => started++, catch: () => started++ };
  map2(new Promise(() => {}), lazy, () => 0);
  expect(started).toBe(0);
});
