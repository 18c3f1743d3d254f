// The signal that a run is given: what may stand for one, who hears it, and that its timer gets a turn.
import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { setImmediate as tick } from "node:timers/promises";
import { Effect } from "effect";
import { Async, AsyncEither, currentSignal, Free, interpreter, Left, Right } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { record, replay } from "unapply/testing";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failingTargets, holding, Job, observe, raise } from "./failing.js";
import { Tick } from "./support.js";

const boom = new Error("boom");

// Each runs a program whose `Tick.next` is `next`, which gives a promise or throws.
const runners = {
  Async: (program, next, options) => program.foldMap(interpreter(Tick, Async.monad, { next }), options),
  AsyncEither: async (program, next, options) =>
    program.foldMap(
      interpreter(Tick, AsyncEither.monad(), { next: (n) => next(n).then(Right, Left) }),
      options,
    ),
  Effect: (program, next, options) =>
    Effect.runPromise(
      program.foldMap(effectInterpreter(Tick, { next: (n) => Effect.promise(() => next(n)) }), options),
    ),
};
const ownMonad = (program, next, options) =>
  program.foldMap(interpreter(Tick, { ...Async.monad }, { next }), options);

describe.each(Object.entries({ ...runners, "a user's concurrent monad": ownMonad }))("under %s", (_, run) => {
  test("clean-up runs in the run's asynchronous context, whoever aborts it", async () => {
    const tenant = new AsyncLocalStorage();
    const seen = [];
    const guarded = Free.gen(function* () {
      try {
        yield* Tick.next("slow");
      } finally {
        seen.push(tenant.getStore());
        yield* Tick.next();
      }
    });
    const next = async (n) => (n === "slow" ? tick().then(tick).then(tick) : seen.push(tenant.getStore()));
    const controller = new AbortController();
    const { signal } = controller;
    const ended = tenant.run("A", () =>
      run(Free.all([guarded, guarded], { concurrency: 2 }), next, { signal }),
    );
    await tick().then(tick);
    tenant.run("B", () => controller.abort(boom));
    await expect(ended).rejects.toBe(boom);
    expect(seen).toEqual(["A", "A", "A", "A"]);
  });

  test("3,000 runs share one listener, and one abort ends them all", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const slow = tick().then(tick);
    const runs = Array.from({ length: 3000 }, () => run(Tick.next(), () => slow, { signal }).catch((e) => e));
    await tick();
    expect(getEventListeners(signal, "abort").length).toBe(1);
    controller.abort(boom);
    expect(new Set(await Promise.all(runs))).toEqual(new Set([boom]));
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});

test("of 30,000 runs on one signal, those that end first leave the others listening", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const adding = vi.spyOn(signal, "addEventListener");
  const next = (n) => (n % 2 ? new Promise(() => {}) : Promise.resolve("done"));
  const runs = Array.from({ length: 30_000 }, (_, n) => runners.Async(Tick.next(n), next, { signal }));
  await tick();
  controller.abort("aborted");
  const ends = await Promise.all(runs.map((run) => run.catch((reason) => reason)));
  expect(ends.findIndex((end, n) => end !== (n % 2 ? "aborted" : "done"))).toBe(-1);
  expect(adding).toHaveBeenCalledOnce();
});

const forEver = Free.gen(function* () {
  for (;;) yield* Tick.next();
});
const retried = Tick.next().retry({ times: Infinity });

describe.each(Object.entries(runners))("under %s, a signal's timer gets its turn", (_, run) => {
  test.each([
    ["retries of a handler that rejects at once", retried, () => Promise.reject(boom)],
    ["retries of a handler that throws", retried, () => raise(boom)],
    ["a loop whose calls answer at once", forEver, async () => {}],
    ["three such loops", Free.all([forEver, forEver, forEver], { concurrency: 3 }), async () => {}],
  ])("beside %s", async (_what, program, next) => {
    const ended = run(program, next, { signal: AbortSignal.timeout(20) });
    await expect(ended).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("a run that pauses for timers", () => {
  afterEach(() => vi.useRealTimers());

  test("does not wait for fake ones", async () => {
    vi.useFakeTimers();
    const counting = Free.traverse(Array.from({ length: 2000 }), Tick.next);
    const next = async () => vi.setSystemTime(Date.now() + 1000);
    const { signal } = new AbortController();
    expect((await runners.Async(counting, next, { signal })).length).toBe(2000);
  });

  test("is replayed as it went, when the abort comes during a pause", async () => {
    const counted = Free.fn(function* (counts) {
      let count = 0;
      try {
        for (;;) count += yield* Tick.next();
      } finally {
        counts.push(count);
      }
    });
    const both = (counts) => Free.all([counted(counts), counted(counts)], { concurrency: 2 });
    const [live, replayed] = [[], []];
    const recorder = record(interpreter(Tick, Async.monad, { next: async () => 1 }));
    const controller = new AbortController();
    setTimeout(() => controller.abort("aborted"));
    await expect(both(live).foldMap(recorder.interpreter, controller)).rejects.toBe("aborted");
    expect(() => replay(both(replayed), recorder.calls)).toThrow("aborted");
    expect(replayed).toEqual(live);
  });
});

test("a branch's signal serves until the branch ends, and one outside any branch until the run does", async () => {
  const signals = {};
  const controller = new AbortController();
  async function next(name) {
    signals[name] = currentSignal();
    if (name === "last") await tick().then(() => controller.abort(boom));
  }
  const program = Free.all([
    Tick.next("first"),
    Free.traverse(["ended", "last"], Tick.next, { concurrency: 2 }),
  ]);
  await expect(runners.Async(program, next, controller)).rejects.toBe(boom);
  expect([signals.first.aborted, signals.ended.aborted, signals.last.aborted]).toEqual([true, false, true]);
});

describe.each(failingTargets)("under $name", (target) => {
  test("null is no signal", async () => {
    expect(await observe(target, Job.note("a"), { signal: null })).toEqual({ value: "a", notes: ["a"] });
  });

  test.each(["before", "during"])("a polyfill that aborts %s the run gives an AbortError", async (when) => {
    const signal = Object.assign(new EventTarget(), { aborted: when === "before" });
    function abort() {
      signal.aborted = true;
      signal.dispatchEvent(new Event("abort"));
      return Job.note("late");
    }
    const { error, notes } = await observe(target, holding("it", Free.defer(abort)), { signal });
    expect(error).toBeInstanceOf(Error);
    expect([error.name, notes]).toEqual([
      "AbortError",
      when === "before" ? [] : ["take it", "give it: Aborted"],
    ]);
  });
});
