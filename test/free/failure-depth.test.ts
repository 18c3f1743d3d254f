import { describe, expect, test } from "vitest";
import { Async, Free, Id, interpreter, Left } from "unapply";
import { failingTargets, Job, observe } from "./failing.js";
import { Tick } from "./support.js";

const named = (...names) => failingTargets.filter(({ name }) => names.includes(name));
const boom = new Error("boom");

describe.each(named("Id", "Async", "State", "List", "Effect"))("under $name", (target) => {
  const depth = ["Id", "Async"].includes(target.name) ? 100_000 : 20_000;

  test.each(["a failure", "an abort"])(
    `%s under ${depth} brackets releases each, innermost first`,
    async (how) => {
      const controller = new AbortController();
      const bottom = Free.defer(() => (how === "an abort" && controller.abort(boom), Job.fault(boom)));
      const nested = (n) => (n === 0 ? bottom : Free.bracket(Free.pure(n), () => nested(n - 1), Job.note));
      const { error, notes } = await observe(target, nested(depth), { signal: controller.signal });
      expect(error).toBe(boom);
      expect(notes.length).toBe(depth);
      expect(notes.findIndex((n, i) => n !== i + 1)).toBe(-1);
    },
  );
});

test("a failure passes a million recoveries that are not for it", { tags: ["slow"] }, () => {
  let program = Free.fail("no");
  for (let i = 0; i < 1e6; i++) program = i % 2 ? program.attempt() : program.recoverTag("Busy", Free.pure);
  expect(program.either().step().value).toEqual(Left("no"));
});

test("an abort reaches the bottom of 20,000 nested batches, and each level cleans up", async () => {
  const controller = new AbortController();
  const bottom = Free.defer(() => (controller.abort(boom), Job.note("late")));
  const level = (n) => Free.bracket(Free.pure(n), () => nested(n - 1), Job.note);
  const nested = (n) => (n === 0 ? bottom : Free.traverse([n], level, { concurrency: 2 }));
  const { error, notes } = await observe(named("Async")[0], nested(20_000), { signal: controller.signal });
  expect([error, notes.length, notes.findIndex((n, i) => n !== i + 1)]).toEqual([boom, 20_000, -1]);
});

test("a handler that folds without end overflows the stack, and does not hang", () => {
  const endless = interpreter(Tick, Id.monad, { next: () => Tick.next().either().foldMap(endless) });
  expect(() => Tick.next().foldMap(endless)).toThrow(RangeError);
});

const rounds = {
  either: (n) =>
    Tick.next(n)
      .flatMap((next) => (n % 10 ? Free.pure(next) : Free.fail(next)))
      .either(),
  attempt: (n) => Tick.next(n).attempt(),
  bracket: (n) => Free.bracket(Free.pure(n), Tick.next, Free.pure),
};

describe.each([
  ["Id", Id.monad, 1e7],
  ["Async", Async.monad, 3e5],
])("memory under %s", { tags: ["slow"] }, (_, monad, count) => {
  function measuring(heaps) {
    return interpreter(Tick, monad, {
      next(n) {
        if (n === 1000 || n === count - 1) heaps.push((gc(), process.memoryUsage().heapUsed));
        return monad.pure(n + 1);
      },
    });
  }

  test.each(Object.entries(rounds))(`is constant over ${count} rounds of %s`, async (_name, round) => {
    const heaps = [];
    const loop = (n) => (n === count ? Free.pure(n) : round(n).flatMap(() => loop(n + 1)));
    expect(await loop(0).foldMap(measuring(heaps))).toBe(count);
    expect(heaps[1] - heaps[0]).toBeLessThan(4e6);
  });
});
