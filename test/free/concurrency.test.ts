import { setImmediate as tick } from "node:timers/promises";
import { Context, Effect, Exit, Fiber } from "effect";
import { describe, expect, test } from "vitest";
import { Async, AsyncEither, Free, Id, interpreter, Left, Right } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { Log, Tick, ticking } from "./support.js";

// Each runs a program whose `Tick.next` is the async function `next`, and rejects if that does.
const runners = {
  Async: (program, next) => program.foldMap(interpreter(Tick, Async.monad, { next })),
  async AsyncEither(program, next) {
    const handlers = { next: (n) => AsyncEither.of(next(n).then(Right, Left)) };
    const result = await program.foldMap(interpreter(Tick, AsyncEither.monad(), handlers));
    return result.getOrElse((error) => Promise.reject(error));
  },
  Effect(program, next) {
    const handlers = { next: (n) => Effect.tryPromise({ try: () => next(n), catch: (error) => error }) };
    return Effect.runPromise(program.foldMap(effectInterpreter(Tick, handlers)));
  },
};

const hundred = Array.from({ length: 100 }, (_, i) => i);

describe.each(Object.entries(runners))("under %s", (_, run) => {
  test.each([
    [undefined, 1],
    [{ concurrency: 5 }, 5],
    [{ concurrency: Infinity }, 100],
  ])("with %o, a hundred requests keep their order and %i are in flight", async (options, expected) => {
    let [flying, most] = [0, 0];
    const results = await run(Free.traverse(hundred, Tick.next, options), async (n) => {
      most = Math.max(most, ++flying);
      for (let turns = 3 - (n % 3); turns--;) await tick();
      flying--;
      return -n;
    });
    expect([results, most]).toEqual([hundred.map((n) => -n), expected]);
  });

  test("after a failure nothing starts, and every finally runs, children first", async () => {
    const [started, closed] = [[], []];
    const guarded = (name, body) =>
      Free.gen(function* () {
        try {
          return yield* body;
        } finally {
          closed.push(name);
        }
      });
    const twoSteps = (n) =>
      guarded(
        n,
        Tick.next(n).flatMap(() => Tick.next(n + 1000)),
      );
    const program = guarded("parent", Free.traverse(hundred, twoSteps, { concurrency: 3 }));
    const gate = tick().then(tick).then(tick);
    const failing = run(program, async (n) => {
      started.push(n);
      await gate;
      // The later rejection must not go unhandled, which would fail this file.
      if (n !== 1) throw new Error(`failed ${n}`);
    });
    await expect(failing).rejects.toThrow("failed 0");
    await tick();
    expect(started).toEqual([0, 1, 2]);
    expect([closed.slice(0, 3).toSorted(), closed.slice(3)]).toEqual([[0, 1, 2], ["parent"]]);
  });

  test("a failure does not wait for a sibling that hangs", async () => {
    const program = Free.all([Tick.next(0), Tick.next(1)], { concurrency: 2 });
    const next = (n) => (n ? Promise.reject(new Error("no")) : new Promise(() => {}));
    await expect(run(program, next)).rejects.toThrow("no");
  });

  test("translations reach into concurrent branches", async () => {
    const program = Free.all({ a: Log.info(1), b: Log.info(2) }, { concurrency: 2 });
    expect(await run(program.translate(Log, { info: Tick.next }), async (n) => -n)).toEqual({ a: -1, b: -2 });
  });

  test.each([
    ["succeeds", async () => 0, "20000"],
    ["fails", () => Promise.reject(new Error("deep")), "Error: deep"],
  ])("batches nest 20,000 deep when the innermost %s", async (_outcome, next, expected) => {
    const nested = (depth) =>
      depth ? Free.traverse([depth - 1], nested, { concurrency: 2 }).map(([n]) => n + 1) : Tick.next(0);
    expect(await run(nested(20_000), next).then(String, String)).toBe(expected);
  });
});

test("AsyncEither takes a yielded Either", async () => {
  const halve = (n) =>
    Free.gen(function* () {
      return yield* Tick.next(yield* n % 2 ? Left("odd") : Right(n / 2));
    });
  const results = [4, 3].map((n) => halve(n).foldMap(ticking(AsyncEither.monad())));
  expect(await Promise.all(results)).toEqual([Right(3), Left("odd")]);
});

test("a pure target ignores concurrency", () => {
  expect(Free.traverse([1, 2], Tick.next, { concurrency: 2 }).foldMap(ticking(Id.monad))).toEqual([2, 3]);
});

describe("Effect", () => {
  const watched = (events) =>
    Free.gen(function* () {
      events.push("start");
      try {
        return yield* Tick.next();
      } finally {
        events.push("finally");
      }
    });

  test("retry restarts the program", () => {
    const events = [];
    const flaky = effectInterpreter(Tick, {
      next: () => (events.length < 3 ? Effect.fail("busy") : Effect.succeed(1)),
    });
    const effect = watched(events).foldMap(flaky);
    expect(events).toEqual([]);
    expect(Effect.runSync(Effect.retry(effect, { times: 1 }))).toBe(1);
    expect(events).toEqual(["start", "finally", "start", "finally"]);
  });

  test("an interruption and a timeout run finally blocks", async () => {
    const events = [];
    const stuck = watched(events).foldMap(effectInterpreter(Tick, { next: () => Effect.never }));
    await Effect.runPromise(Fiber.interrupt(Effect.runFork(stuck)));
    expect(Exit.isFailure(await Effect.runPromiseExit(Effect.timeout(stuck, 1)))).toBe(true);
    expect(events).toEqual(["start", "finally", "start", "finally"]);
  });

  test("handlers get their services, across or", () => {
    const Step = Context.Service("Step");
    const lines = [];
    const both = effectInterpreter(Tick, { next: (n) => Step.useSync((step) => n + step) }).or(
      effectInterpreter(Log, { info: (line) => Effect.sync(() => lines.push(line)) }),
    );
    Effect.runSync(Effect.provideService(Tick.next(1).flatMap(Log.info).foldMap(both), Step, 10));
    expect(lines).toEqual([11]);
  });

  test("a million operations, and a million rounds of tailRecM", { tags: ["slow"] }, () => {
    const counting = effectInterpreter(Tick, { next: (n) => Effect.succeed(n + 1) });
    const loop = (n) => (n < 1e6 ? Tick.next(n).flatMap(loop) : Free.pure(n));
    const rounds = counting.monad.tailRecM(0, (n) => Effect.succeed(n < 1e6 ? Left(n + 1) : Right(n)));
    expect([loop(0).foldMap(counting), rounds].map((effect) => Effect.runSync(effect))).toEqual([1e6, 1e6]);
  });

  test("a handler that gives no Effect is named", () => {
    const wrong = Tick.next().foldMap(effectInterpreter(Tick, { next: () => 1 }));
    expect(() => Effect.runSync(wrong)).toThrow("Tick.next: the handler must return an Effect, got 1");
  });
});
