// Aborts, and the order of clean-up among calls that are in flight.
import { getEventListeners } from "node:events";
import { setImmediate as tick } from "node:timers/promises";
import { Cause, Effect, Fiber } from "effect";
import { describe, expect, test } from "vitest";
import { Async, AsyncEither, currentSignal, Free, Id, interpreter, Right } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { failingTargets, holding, Job, observe } from "./failing.js";
import { Tick, ticking } from "./support.js";

const reason = new Error("stop");
const boom = new Error("boom");

describe.each(failingTargets)("under $name", (target) => {
  /** Runs `make(abort)`, where the program `abort` aborts the run. */
  function run(make) {
    const controller = new AbortController();
    const abort = Free.defer(() => Free.pure(controller.abort(reason)));
    return observe(target, make(abort), { signal: controller.signal });
  }

  test("after an abort only clean-up runs, and nothing recovers", async () => {
    const use = (abort) => abort.flatMap(() => Job.note("late"));
    const { error, notes } = await run((abort) => holding("it", use(abort).retry({ times: 2 }).attempt()));
    expect(error).toBe(reason);
    expect(notes).toEqual(["take it", "give it: Aborted"]);
  });

  test("an abort does not cut acquire short, and use never starts", async () => {
    const { error, notes } = await run((abort) =>
      Free.bracket(
        abort.flatMap(() => Job.note("take")),
        () => expect.unreachable(),
        (_, outcome) => Job.note(outcome),
      ),
    );
    expect([error, notes]).toEqual([reason, ["take", { _tag: "Aborted", reason }]]);
  });

  test("a call that fails after the abort does not count", async () => {
    const controller = new AbortController();
    const make = (notes) =>
      target
        .make(notes)
        .around((call, proceed) => (call.name === "fault" && controller.abort(reason), proceed()));
    const { error, notes } = await observe({ ...target, make }, holding("it", Job.fault(boom)), {
      signal: controller.signal,
    });
    expect([error, notes]).toEqual([reason, ["take it", "give it: Aborted"]]);
  });

  test("a signal that has aborted starts nothing", async () => {
    const options = { signal: AbortSignal.abort(reason) };
    expect(await observe(target, holding("it", Job.note("use")), options)).toEqual({
      error: reason,
      notes: [],
    });
  });
});

/** Calls that stay in flight until the test settles them, by their argument. */
function gate() {
  const [events, flying, signals] = [[], new Map(), new Map()];
  const note = (name) => {
    events.push(name);
    signals.set(name, currentSignal());
    return new Promise((resolve, reject) => flying.set(name, { resolve, reject }));
  };
  const settle = (how) => async (name, value) => (flying.get(name)[how](value), await tick());
  return { events, signals, note, answer: settle("resolve"), reject: settle("reject") };
}

const copyOfAsync = { ...Async.monad };
const runners = {
  Async: (program, note, options) =>
    program.foldMap(interpreter(Job, Async.monad, { note, fault() {} }), options),
  AsyncEither: (program, note, options) =>
    program
      .foldMap(
        interpreter(Job, AsyncEither.monad(), { note: (name) => note(name).then(Right), fault() {} }),
        options,
      )
      .then((either) => either.right),
  "a user's concurrent monad": (program, note, options) =>
    program.foldMap(interpreter(Job, copyOfAsync, { note, fault() {} }), options),
};

describe.each(Object.entries(runners))("with calls in flight, under %s", (_, runner) => {
  async function start(program) {
    const [calls, controller] = [gate(), new AbortController()];
    const ended = runner(program, calls.note, { signal: controller.signal }).then(
      (value) => (calls.events.push("end"), value),
      (error) => (calls.events.push("end"), error),
    );
    await tick();
    return { ...calls, ended, abort: async () => (controller.abort(reason), await tick()) };
  }
  const both = Free.all([Job.note("a"), Job.note("b")], { concurrency: 2 });
  const inFinally = Free.gen(function* () {
    try {
      yield* both;
    } finally {
      yield* Job.note("next");
    }
  });

  test.each([
    [
      "a release",
      Free.bracket(
        Free.pure(),
        () => both,
        () => Job.note("next"),
      ),
    ],
    ["a finally block", inFinally],
    ["a recovery", both.attempt().flatMap(() => Job.note("next"))],
    ["a retry", both.retry({ times: 1, wait: () => Job.note("next") })],
  ])("%s waits for the failed call's sibling, whose signal has aborted", async (_what, program) => {
    const { events, signals, answer, reject } = await start(program);
    await reject("a", boom);
    expect(events).toEqual(["a", "b"]);
    expect(signals.get("b").reason).toMatchObject({ name: "AbortError", cause: boom });
    await answer("b");
    expect(events).toEqual(["a", "b", "next"]);
    expect(signals.get("next").aborted).toBe(false);
  });

  test("an abort while acquire is in flight releases once, under signals that never abort", async () => {
    const { events, signals, answer, abort, ended } = await start(holding("it", Job.note("use")));
    await abort();
    await answer("take it");
    await answer("give it: Aborted");
    expect([await ended, events]).toEqual([reason, ["take it", "give it: Aborted", "end"]]);
    expect([...signals.values()].map(({ aborted }) => aborted)).toEqual([false, false]);
  });

  test("a sibling's clean-up runs, and its error is kept", async () => {
    const program = Free.all([Job.note("a"), holding("it", Job.note("use"))], { concurrency: 2 });
    const { answer, reject, ended } = await start(program);
    await answer("take it");
    await reject("a", boom);
    await reject("use", new Error("too late to count"));
    await reject("give it: Aborted", reason);
    expect((await ended).errors).toEqual([boom, reason]);
  });
});

test("an abort with no clean-up does not wait for a call that hangs", async () => {
  const [{ note, signals }, controller] = [gate(), new AbortController()];
  const ended = runners.Async(Job.note("a").attempt(), note, { signal: controller.signal });
  controller.abort(reason);
  await expect(ended).rejects.toBe(reason);
  expect(signals.get("a").reason).toBe(reason);
});

test("10,000 runs leave no listener on a long-lived signal", async () => {
  const { signal } = new AbortController();
  const listening = interpreter(Tick, Async.monad, {
    async next(n) {
      currentSignal().addEventListener("abort", () => {});
      if (n % 2) throw boom;
    },
  });
  for (let n = 0; n < 10_000; n++) await Tick.next(n).foldMap(listening, { signal }).catch(String);
  for (const target of failingTargets) await observe(target, holding("it", Job.fault(boom)), { signal });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

describe("currentSignal", () => {
  const elsewhere = "currentSignal: no handler is being called";

  test("an around that awaits still gives the handler its signal", async () => {
    const controller = new AbortController();
    let signal;
    const late = interpreter(Tick, Async.monad, { next: async () => void (signal = currentSignal()) })
      .around(async (_, proceed) => (await tick(), proceed()))
      .around(async (_, proceed) => (await tick(), proceed()));
    const ended = Tick.next()
      .map(() => controller.abort(reason))
      .flatMap(Tick.next)
      .foldMap(late, { signal: controller.signal });
    await expect(ended).rejects.toBe(reason);
    expect(signal.reason).toBe(reason);
  });

  test("is an error outside the synchronous part of a handler", async () => {
    const afterAwait = interpreter(Tick, Async.monad, { next: async () => (await tick(), currentSignal()) });
    expect(currentSignal).toThrow(elsewhere);
    expect(() => Tick.next(0).map(currentSignal).foldMap(ticking(Id.monad))).toThrow(elsewhere);
    await expect(Tick.next().attempt().foldMap(afterAwait)).rejects.toThrow(elsewhere);
  });

  test("is the outer run's again once a handler's own run has ended", () => {
    const { signal } = new AbortController();
    const nesting = interpreter(Tick, Id.monad, {
      next: () => (Tick.next(0).foldMap(ticking(Id.monad)), currentSignal()),
    });
    expect(Tick.next().foldMap(nesting, { signal })).toBe(signal);
  });
});

test.each([
  [new AbortController().signal, "expected the signal inside options, as { signal }"],
  [{ signal: new AbortController() }, "signal must be an AbortSignal"],
])("a signal in the wrong place is refused", (options, message) => {
  expect(() => Tick.next(0).foldMap(ticking(Id.monad), options)).toThrow(`Free.foldMap: ${message}`);
});

describe("Effect's interruption", () => {
  async function start(program) {
    const calls = gate();
    function note(name) {
      const promise = calls.note(name);
      return Effect.promise(() => promise);
    }
    const fiber = Effect.runFork(program.foldMap(effectInterpreter(Job, { note, fault: Effect.fail })));
    await tick();
    const interrupt = async () => (Effect.runFork(Fiber.interrupt(fiber)), await tick());
    return { ...calls, interrupt, exit: () => Effect.runPromise(Fiber.await(fiber)) };
  }

  test("runs releases, and aborts the handler's signal", async () => {
    const { events, signals, answer, interrupt, exit } = await start(
      holding("it", Job.note("use").attempt()),
    );
    await answer("take it");
    await interrupt();
    await answer("give it: Aborted");
    expect(Cause.hasInterruptsOnly((await exit()).cause)).toBe(true);
    expect([events, signals.get("use").aborted]).toEqual([["take it", "use", "give it: Aborted"], true]);
  });

  test("waits for acquire, and use never starts", async () => {
    const { events, answer, interrupt, exit } = await start(holding("it", Job.note("use")));
    await interrupt();
    await answer("take it");
    await answer("give it: Aborted");
    expect([(await exit())._tag, events]).toEqual(["Failure", ["take it", "give it: Aborted"]]);
  });
});
