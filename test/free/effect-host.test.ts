// What is particular to Effect as a host of the task tree: its Causes, and the fibers that handlers fork.
import { setImmediate as tick } from "node:timers/promises";
import { Cause, Effect, Fiber } from "effect";
import { algebra, currentSignal, Free, op } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { describe, expect, test } from "vitest";

const Run = algebra("Run", { effect: op() });
const running = effectInterpreter(Run, { effect: (effect) => effect });

const bracket = (use, release) =>
  Free.bracket(
    Free.pure(),
    () => Run.effect(use),
    () => Run.effect(release),
  );

const reasonsOf = ({ cause }) => cause.reasons.map((reason) => [reason._tag, reason.error ?? reason.defect]);

describe("typed errors stay typed, as under acquireUseRelease", () => {
  const ours = (use, release) => bracket(use, release).foldMap(running);
  const theirs = (use, release) =>
    Effect.acquireUseRelease(
      Effect.void,
      () => use,
      () => release,
    );

  test("when use and release both fail", () => {
    const [actual, expected] = [ours, theirs].map((make) =>
      reasonsOf(Effect.runSyncExit(make(Effect.fail("use"), Effect.fail("release")))),
    );
    expect(actual).toEqual(expected);
    expect(actual.map(([, error]) => error)).toEqual(["use", "release"]);
  });

  test("when a release fails after an interruption", async () => {
    const fibers = [ours, theirs].map((make) => Effect.runFork(make(Effect.never, Effect.fail("release"))));
    await Effect.runPromise(Fiber.interruptAll(fibers));
    const [actual, expected] = fibers.map((fiber) => reasonsOf(fiber.pollUnsafe()));
    expect(actual).toEqual(expected);
  });

  test("across the branches of a batch", async () => {
    const late = Effect.andThen(Effect.yieldNow, Effect.fail("use"));
    const branches = [bracket(late, Effect.fail("first")), bracket(Effect.never, Effect.fail("second"))];
    const exit = await Effect.runPromiseExit(Free.all(branches, { concurrency: 2 }).foldMap(running));
    expect(reasonsOf(exit)).toEqual(["use", "first", "second"].map((error) => ["Fail", error]));
  });

  test("unless one is a defect", () => {
    const { cause } = Effect.runSyncExit(ours(Effect.fail("use"), Effect.die("release")));
    expect([Cause.hasFails(cause), Cause.squash(cause).errors]).toEqual([false, ["use", "release"]]);
  });
});

describe.each([
  ["no signal", undefined],
  ["a signal that never aborts", { signal: new AbortController().signal }],
])("with %s", (_, options) => {
  const forking = (job) => Run.effect(Effect.forkChild(job)).foldMap(running, options);

  test("a job that a handler forks outlives foldMap", async () => {
    const job = Effect.as(
      Effect.promise(() => tick().then(tick)),
      "done",
    );
    expect(await Effect.runPromise(Effect.flatMap(forking(job), Fiber.join))).toBe("done");
  });

  test("and ends with the fiber that ran foldMap", async () => {
    const events = [];
    const job = Effect.onInterrupt(Effect.never, () => Effect.sync(() => events.push("interrupted")));
    const later = Effect.promise(() =>
      tick()
        .then(tick)
        .then(() => events.push("the caller ends")),
    );
    await Effect.runPromise(Effect.andThen(forking(job), later));
    expect(events).toEqual(["the caller ends", "interrupted"]);
  });

  test("the finalizer of an interrupted sibling ends before the program's finally starts", async () => {
    const events = [];
    const tidy = Effect.promise(() => tick().then(() => events.push("finalizer")));
    const branches = [Effect.ensuring(Effect.never, tidy), Effect.fail("no")].map((each) => Run.effect(each));
    const program = Free.gen(function* () {
      try {
        yield* Free.all(branches, { concurrency: 2 });
      } finally {
        events.push("finally");
      }
    });
    const exit = await Effect.runPromiseExit(program.foldMap(running, options));
    expect([reasonsOf(exit), events]).toEqual([[["Fail", "no"]], ["finalizer", "finally"]]);
  });
});

test("an abort by the signal leaves the caller's fiber free to go on", async () => {
  const stuck = Run.effect(Effect.never).foldMap(running, { signal: AbortSignal.timeout(1) });
  const recovered = Effect.catchDefect(stuck, (reason) => Effect.as(Effect.yieldNow, reason.name));
  expect(await Effect.runPromise(recovered)).toBe("TimeoutError");
});

test("an uninterruptible program runs to its end, branches and all", async () => {
  const events = [];
  const slow = (name) =>
    Run.effect(
      Effect.promise(() =>
        tick()
          .then(tick)
          .then(() => events.push(name)),
      ),
    );
  const program = Free.traverse("ab", slow, { concurrency: 2 }).flatMap(() => slow("c"));
  await Effect.runPromise(Fiber.interrupt(Effect.runFork(Effect.uninterruptible(program.foldMap(running)))));
  expect(events).toEqual(["a", "b", "c"]);
});

test("runSync takes a batch: branch after branch, and after a failure release after release", () => {
  const events = [];
  const notes = (...lines) =>
    Free.traverse(lines, (line) => Run.effect(Effect.sync(() => events.push(line))));
  const branch = (name) =>
    Free.bracket(
      notes(`${name}1`, `${name}2`),
      () => Run.effect(Effect.never),
      () => notes(`${name}3`, `${name}4`),
    );
  const batch = Free.all([branch("a"), branch("b"), Run.effect(Effect.fail("no"))], { concurrency: 3 });
  expect(reasonsOf(Effect.runSyncExit(batch.foldMap(running)))).toEqual([["Fail", "no"]]);
  expect(events).toEqual(["a1", "a2", "b1", "b2", "a3", "a4", "b3", "b4"]);
});

test("a handler's own signal may resume its fiber", async () => {
  const events = [];
  const listening = effectInterpreter(Run, {
    effect(effect) {
      const signal = currentSignal();
      return (
        effect ?? Effect.callback((resume) => signal.addEventListener("abort", () => resume(Effect.void)))
      );
    },
  });
  const branch = bracket(
    undefined,
    Effect.sync(() => events.push("released")),
  );
  const batch = Free.all([branch, Run.effect(Effect.fail("no"))], { concurrency: 2 });
  const exit = await Effect.runPromiseExit(batch.foldMap(listening));
  expect([reasonsOf(exit), events]).toEqual([[["Fail", "no"]], ["released"]]);
});
