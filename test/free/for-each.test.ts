import { setImmediate as tick } from "node:timers/promises";
import fc from "fast-check";
import { Async, Clock, Free, Id, interpreter, Left, List, virtualClock } from "unapply";
import { describe, expect, test } from "vitest";
import { failingTargets, Job, observe } from "./failing.js";
import { Tick, ticking } from "./support.js";

function* counting(events, end = Infinity) {
  try {
    for (let n = 1; n <= end; n++) {
      events.push(`read ${n}`);
      yield n;
    }
  } finally {
    events.push("closed");
  }
}

describe.each(failingTargets)("under $name", (target) => {
  test.each([1, 3])(
    "an endless generator is closed when an item fails, at concurrency %d",
    async (concurrency) => {
      const events = [];
      const program = Free.forEach(counting(events), (n) => (n === 3 ? Free.fail(n) : Job.note(n)), {
        concurrency,
      });
      expect((await observe(target, program.either())).value).toEqual(Left(3));
      expect(events).toEqual(["read 1", "read 2", "read 3", "closed"]);
    },
  );

  test("each item is run once, and there is no result", async () => {
    const { value, notes } = await observe(target, Free.forEach("abcde", Job.note, { concurrency: 2 }));
    expect([value, notes.toSorted().join("")]).toEqual([undefined, "abcde"]);
  });
});

test("it keeps as many items going as it may, and reads none ahead", () =>
  fc.assert(
    fc.property(
      fc.nat(600),
      fc.oneof(fc.integer({ min: 1, max: 300 }), fc.constant(Infinity)),
      (count, concurrency) => {
        const events = [];
        let [running, most, finished] = [0, 0, 0];
        function job() {
          most = Math.max(most, ++running);
          expect(events.length).toBe(running + finished);
          return Clock.sleep(10).map(() => (running--, finished++));
        }
        const program = Free.forEach(counting(events, count), job, { concurrency }).flatMap(Clock.now);
        const rounds = count && Math.max(1, Math.ceil(count / concurrency));
        expect([program.foldMap(virtualClock(Id.monad)), most, finished]).toEqual([
          10 * rounds,
          Math.min(count, concurrency),
          count,
        ]);
      },
    ),
    { numRuns: 30 },
  ));

test("an abort closes the generator", async () => {
  const [events, controller] = [[], new AbortController()];
  const stuck = interpreter(Tick, Async.monad, { next: () => new Promise(() => {}) });
  const ended = Free.forEach(counting(events), Tick.next, { concurrency: 2 }).foldMap(stuck, controller);
  await tick(
    controller.abort("stop"),
    ended.catch(() => {}),
  );
  expect(events).toEqual(["read 1", "read 2", "closed"]);
});

test("an iterator that throws is a fault, and is not closed", () => {
  const items = { [Symbol.iterator]: () => ({ next: () => JSON.parse("{"), return: expect.unreachable }) };
  expect(Free.forEach(items, Tick.next).attempt().step().value.error).toBeInstanceOf(SyntaxError);
});

test("it adds no line of its own to a stack trace", () => {
  const { error } = Free.forEach([1], () => JSON.parse("{"))
    .attempt()
    .step().value;
  expect(error.stack).not.toContain("(Free.gen)");
});

test("a second run reads a collection again, and refuses an iterator that is used up", () => {
  const ticks = ticking(Id.monad);
  const [again, once] = [[1, 2], [1, 2].values()].map((items) => Free.forEach(items, Tick.next));
  for (const program of [again, again, once]) program.foldMap(ticks);
  expect(() => once.foldMap(ticks)).toThrow("Free.forEach: an earlier run has used up this iterator");
});

test("under List, each answer goes on with the items that follow", () => {
  const seen = [];
  const both = interpreter(Tick, List.monad, { next: (n) => (seen.push(n), List.of(1, 2)) });
  expect(Free.forEach("ab", Tick.next, { concurrency: 2 }).foldMap(both).size()).toBe(4);
  expect(seen).toEqual(["a", "b", "b"]);
});

test.each([1, 8, Infinity])("a million items at concurrency %d", { tags: ["slow"] }, async (concurrency) => {
  let sum = 0;
  const adding = (n) => Tick.next(n).map((next) => (sum += next - n));
  await Free.forEach(new Array(1e6).keys(), adding, { concurrency }).foldMap(ticking(Async.monad));
  expect(sum).toBe(1e6);
});
