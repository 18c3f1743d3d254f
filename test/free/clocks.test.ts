import { execFileSync } from "node:child_process";
import { Effect, Fiber } from "effect";
import { TestClock } from "effect/testing";
import fc from "fast-check";
import * as U from "unapply";
import { algebra, Async, AsyncEither, Clock, Free, Id, interpreter, Left, op, Right } from "unapply";
import { systemClock, virtualClock } from "unapply";
import { effectClock, effectInterpreter } from "unapply/effect";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { failingTargets, holding, Job, observe } from "./failing.js";
import { Tick, ticking } from "./support.js";

const DAY = 86_400_000;
const timedOut = (ms) => Left({ _tag: "TimedOut", ms });
const after = (ms, program) => Clock.sleep(ms).flatMap(() => program);
const stamp = (name) => Clock.now().flatMap((now) => Job.note(`${name} at ${now}`));
const forever = (program) => program.flatMap(() => forever(program));

const racing = failingTargets.filter(({ name }) => !/^(List|Stream)$|(of|over) Async/.test(name));

describe.each(racing)("the virtual clock under $name", (target) => {
  const make = (notes) => target.make(notes).or(virtualClock(target.make(notes).monad));
  const run = (program, options) => observe({ ...target, make }, program, options);

  test("ends a poll at its time limit, and each run starts at 0", async () => {
    const program = Free.all([forever(Clock.sleep(100)).timeout(1000).either(), Clock.now()]);
    for (let i = 0; i < 2; i++) expect((await run(program)).value).toEqual([timedOut(1000), 1000]);
  });

  test("keeps a heartbeat beside a job, and stops it", async () => {
    const job = after(250, stamp("job")).alongside(forever(after(100, stamp("beat"))));
    const { notes } = await run(job.flatMap(() => after(500, stamp("end"))));
    expect(notes).toEqual(["beat at 100", "beat at 200", "job at 250", "end at 750"]);
  });

  test("lets calls take no time, and a branch that wakes go on until it sleeps", async () => {
    const calls = Free.traverse("abc", stamp);
    expect((await run(after(100, calls).timeout(100))).value).toEqual(["a at 100", "b at 100", "c at 100"]);
  });

  test("wakes in the order of time, and ties in the order in which they slept", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.nat(5), { maxLength: 12 }), async (times) => {
        const sleeping = ([i, ms]) => after(ms, stamp(i));
        const { notes } = await run(Free.forEach([...times.entries()], sleeping, { concurrency: Infinity }));
        const sorted = [...times.entries()].sort(([, a], [, b]) => a - b);
        expect(notes).toEqual(sorted.map(([i, ms]) => `${i} at ${ms}`));
      }),
      { numRuns: 20 },
    ));

  test("counts the time of a loser's clean-up", async () => {
    const slowToGive = Free.bracket(
      Free.pure(),
      () => Clock.sleep(Infinity),
      () => Clock.sleep(30),
    );
    expect((await run(slowToGive.timeout(50).either().flatMap(Clock.now))).value).toBe(80);
  });

  test("has a time limit in a release end with its call", async () => {
    const closing = Free.bracket(
      Free.pure(),
      () => Free.fail("no"),
      () => Clock.sleep(5).timeout(1000),
    );
    expect((await run(closing.either().flatMap(Clock.now))).value).toBe(5);
  });
});

describe("the virtual clock", () => {
  const clock = virtualClock(Id.monad);

  test("overlaps the sleeps of a concurrent batch, up to its limit", () => {
    const taken = (concurrency) =>
      Free.traverse([30, 10, 10], Clock.sleep, { concurrency }).flatMap(Clock.now);
    expect([1, 2, 3].map((n) => taken(n).foldMap(clock))).toEqual([50, 30, 30]);
  });

  test("wakes the others on time, whichever sleeps are aborted", () =>
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(50), fc.nat(50)), { size: "medium" }), (pairs) => {
        const woken = [];
        const limited = ([ms, limit]) => Clock.sleep(ms).timeout(limit).either().flatMap(Clock.now);
        const noted = (pair) => limited(pair).map((now) => (woken.push(now), now));
        const times = Free.traverse(pairs, noted, { concurrency: Infinity }).foldMap(clock);
        expect(times).toEqual(pairs.map((pair) => Math.min(...pair)));
        expect(woken).toEqual(times.toSorted((a, b) => a - b));
      }),
    ));

  test("gives each answer of a branching target its own time", () => {
    const choosing = interpreter(Tick, U.List.monad, { next: () => U.List.of(10, 20) });
    const program = after(1, Tick.next()).flatMap(Clock.sleep).flatMap(Clock.now);
    expect(program.foldMap(choosing.or(virtualClock(U.List.monad)))).toEqual(U.List.of(11, 21));
  });

  test("is seen through by around, mapK and translate", async () => {
    const seen = [];
    const traced = clock.around((call, proceed) => (seen.push(`${call}`), proceed()));
    const doubled = Clock.sleep(20)
      .timeout(10)
      .translate(Clock, { ...Clock, sleep: (ms) => Clock.sleep(2 * ms) });
    const moved = traced.mapK(Async.monad, async (answer) => answer);
    expect(await doubled.either().flatMap(Clock.now).foldMap(moved)).toBe(20);
    expect(seen).toEqual(["unapply.Clock.sleep(40)", "unapply.Clock.sleep(20)", "unapply.Clock.now()"]);
  });

  test("does not sleep after a wrapper has failed the call", () => {
    const failing = clock.around((call, proceed) =>
      call.name === "sleep" ? JSON.parse(proceed()) : proceed(),
    );
    expect(
      Clock.sleep(5)
        .attempt()
        .flatMap(() => Clock.now().flatMap(Clock.now))
        .foldMap(failing),
    ).toBe(0);
  });

  test("says so when all sleep for ever and nothing can abort them, after clean-up", () => {
    const notes = [];
    const jobs = failingTargets[0].make(notes).or(clock);
    expect(() => holding("it", Clock.sleep(Infinity)).foldMap(jobs)).toThrow("the program sleeps for ever");
    expect(notes).toEqual(["take it", "give it: Threw"]);
  });

  test.each([
    ["Async", (signal) => Clock.sleep(Infinity).foldMap(virtualClock(Async.monad), { signal })],
    [
      "Effect",
      (signal) =>
        Effect.runPromise(Clock.sleep(Infinity).foldMap(virtualClock(effectClock.monad)), { signal }),
    ],
  ])("under %s waits for an abort then", async (_, start) => {
    const signal = AbortSignal.timeout(5);
    await expect(start(signal)).rejects.toThrow(/timeout|interrupted/);
    expect(signal.aborted).toBe(true);
  });
});

test("a Clock of the user's own goes to its own handler", () => {
  const Own = algebra("Clock", { sleep: op() });
  const slept = [];
  const own = interpreter(Own, Id.monad, { sleep: (ms) => void slept.push(ms) });
  const program = Free.all([Own.sleep(1), Clock.sleep(2), Clock.now()]);
  expect([program.foldMap(own.or(virtualClock(Id.monad)))[2], slept]).toEqual([2, [1]]);
  expect(() => program.foldMap(own)).toThrow("no handler for unapply.Clock.sleep, only for Clock");
});

test("durations: a negative is 0, a fraction is kept, and NaN is a RangeError", () => {
  expect(after(-5, after(0.5, Clock.now())).foldMap(virtualClock(Id.monad))).toBe(0.5);
  expect(() => Clock.sleep(NaN)).toThrow(
    new RangeError("Clock.sleep: expected a number of milliseconds, got NaN"),
  );
  expect(() => systemClock(Id.monad)).toThrow("systemClock: expected Async.monad or AsyncEither.monad()");
  expect(() => virtualClock(U.State.monad)).toThrow("virtualClock: expected a Monad");
});

describe.each([
  ["Async", (program, options) => program.foldMap(systemClock(Async.monad), options)],
  [
    "AsyncEither",
    (program, options) => program.foldMap(systemClock(AsyncEither.monad()), options).getOrThrow(),
  ],
  ["Effect", (program, options) => Effect.runPromise(program.foldMap(effectClock, options))],
  [
    "Free, then Async",
    (program, options) =>
      program.foldMap(interpreter(Clock, Free.monad(), Clock)).foldMap(systemClock(Async.monad), options),
  ],
])("the real clock under %s", (_, start) => {
  beforeEach(() => void vi.useFakeTimers({ now: 0, toFake: ["setTimeout", "clearTimeout", "Date"] }));
  afterEach(() => void vi.useRealTimers());

  async function run(program, ms) {
    const ended = start(program);
    await vi.advanceTimersByTimeAsync(ms);
    return ended;
  }

  test("fires a time limit", async () => {
    const program = Free.all([Clock.sleep(1500).timeout(50).either(), Clock.now()]);
    expect([await run(program, 50), vi.getTimerCount()]).toEqual([[timedOut(50), 50], 0]);
  });

  test("clears the timer of a limit that is not reached, in a release too", async () => {
    const quick = Clock.sleep(5).timeout(1000);
    const program = Free.bracket(
      quick,
      () => quick,
      () => quick,
    ).either();
    expect([await run(program, 15), vi.getTimerCount()]).toEqual([Right(undefined), 0]);
  });

  test("sleeps for 30 days", async () => {
    expect(await run(after(30 * DAY, Clock.now()), 31 * DAY)).toBe(30 * DAY);
  });

  test("sleeps for Infinity until it is aborted", async () => {
    const controller = new AbortController();
    const ended = start(Clock.sleep(Infinity), { signal: controller.signal }).catch((reason) => reason);
    await vi.advanceTimersByTimeAsync(100 * DAY);
    controller.abort("stop");
    expect([await ended, vi.getTimerCount()]).toEqual(["stop", 0]);
  });
});

test("a system sleep that a wrapper starts after its abort leaves no timer", async () => {
  const ends = [];
  const late = systemClock(Async.monad).around(async (_, proceed) => {
    await new Promise(setImmediate);
    return proceed().catch((reason) => ends.push(reason.name));
  });
  await Tick.next(0).timeout(DAY).foldMap(ticking(Async.monad).or(late));
  await vi.waitFor(() => expect(ends).toEqual(["AbortError"]));
});

describe("a time limit ends a loop whose calls all answer at once", () => {
  const spinning = forever(Tick.next(0)).timeout(5).either();

  test("under Async", async () => {
    expect(await spinning.foldMap(ticking(Async.monad).or(systemClock(Async.monad)))).toEqual(timedOut(5));
  });

  test.each([Effect.succeed(1), Effect.promise(async () => 1)])("under Effect: %#", async (answer) => {
    const live = effectInterpreter(Tick, { next: () => answer }).or(effectClock);
    expect(await Effect.runPromise(spinning.foldMap(live))).toEqual(timedOut(5));
  });
});

describe("effectClock", () => {
  test("follows Effect's TestClock, in races and in nested batches", async () => {
    const both = (program) => Free.all([program, program], { concurrency: 2 });
    const program = Free.all([
      both(both(Clock.sleep(DAY / 2))).flatMap(() =>
        Clock.sleep(DAY)
          .timeout(DAY / 2)
          .either(),
      ),
      Clock.now(),
    ]);
    const scenario = Effect.gen(function* () {
      const fiber = yield* Effect.forkChild(program.foldMap(effectClock));
      yield* TestClock.adjust(DAY);
      return yield* Fiber.join(fiber);
    });
    expect(await Effect.runPromise(Effect.provide(scenario, TestClock.layer()))).toEqual([
      timedOut(DAY / 2),
      DAY,
    ]);
  });

  test("fires where the whole program is uninterruptible", async () => {
    const program = Clock.sleep(DAY).timeout(1).either().foldMap(effectClock);
    expect(await Effect.runPromise(Effect.uninterruptible(program))).toEqual(timedOut(1));
  });
});

test.each([
  ["timeout", "Job.quick().timeout(3_600_000)", "systemClock(Async.monad)"],
  ["timeout on the virtual clock", "Job.quick().timeout(3_600_000)", "virtualClock(Async.monad)"],
  ["a race whose loser never settles", "Free.race([Job.never(), Job.quick()])", "systemClock(Async.monad)"],
])(
  "a million rounds of %s fit in a small heap, and leave no timer",
  { tags: ["slow"] },
  (_, round, clock) => {
    const script = `
    import { algebra, Async, Free, interpreter, op, systemClock, virtualClock } from "unapply";
    const Job = algebra("Job", { quick: op(), never: op() });
    const jobs = interpreter(Job, Async.monad, { quick: async () => 1, never: () => new Promise(() => {}) });
    const loop = Free.gen(function* () {
      let sum = 0;
      while (sum < 1e6) sum += yield* ${round};
      return sum;
    });
    console.log(String(await loop.foldMap(jobs.or(${clock}))));`;
    const args = ["--max-old-space-size=24", "--input-type=module", "--eval", script];
    expect(execFileSync(process.execPath, args, { encoding: "utf8", timeout: 100_000 })).toBe("1000000\n");
  },
);
