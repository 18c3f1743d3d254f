// Races with calls in flight, which the test settles by hand.
import { setImmediate as tick } from "node:timers/promises";
import { Async, Clock, currentSignal, Free, interpreter, Left, Right } from "unapply";
import { describe, expect, test } from "vitest";
import { holding, Job } from "./failing.js";

const boom = new Error("boom");
const timedOut = (ms) => Left({ _tag: "TimedOut", ms });

/** No call heeds its signal. A sleep is the call "sleep". `result` is set once the run has ended. */
function start(program) {
  const flying = new Map();
  const run = { events: [], signals: {} };
  function note(name) {
    run.events.push(name);
    run.signals[name] = currentSignal();
    return new Promise((resolve, reject) => flying.set(name, { resolve, reject }));
  }
  const clock = interpreter(Clock, Async.monad, { sleep: () => note("sleep"), now() {} });
  program.foldMap(interpreter(Job, Async.monad, { note, fault() {} }).or(clock)).then(
    (value) => (run.result = { value }),
    (error) => (run.result = { error }),
  );
  run.answer = async (...names) => {
    for (const name of names) await tick(flying.get(name).resolve(name));
  };
  run.reject = (name, error) => tick(flying.get(name).reject(error));
  return run;
}

const { note } = Job;
const race = (name) => Free.race([note(`${name} wins`), note(`${name} loses`)]);

describe("a loser's call that ignores its signal", () => {
  test("holds up neither the race nor a recovery around it", async () => {
    const run = start(note("slow").timeout(50).either());
    await run.answer("sleep");
    expect(run.result).toEqual({ value: timedOut(50) });
    expect(`${run.signals.slow.reason}`).toBe(
      'AbortError: Free.timeout: aborted after { _tag: "TimedOut", ms: 50 }',
    );
  });

  test("nor a retry", async () => {
    const run = start(note("slow").timeout(50).retry({ times: 1 }));
    await run.answer("sleep");
    expect(run.events).toEqual(["slow", "sleep", "slow", "sleep"]);
  });

  test("holds up a release around the race, which waits for every such call", async () => {
    const run = start(holding("it", Free.traverse("ab", race)));
    await run.answer("take it", "a wins", "b wins", "b loses");
    expect(run.events).toEqual(["take it", "a wins", "a loses", "b wins", "b loses"]);
    await run.answer("a loses", "give it: Done");
    expect(run.result).toEqual({ value: ["a wins", "b wins"] });
  });

  test("holds up a finally block around the race, after an early end", async () => {
    const run = start(
      Free.gen(function* () {
        try {
          yield* note("slow").timeout(50);
        } finally {
          yield* note("finally");
        }
      }),
    );
    await run.answer("sleep");
    expect(run.events).not.toContain("finally");
    await run.answer("slow");
    expect(run.events).toContain("finally");
  });

  test("does not hold up clean-up that begins after the race, though that around both waits", async () => {
    const later = Free.gen(function* () {
      try {
        yield* holding("inner", Free.fail("no"));
      } finally {
        yield* note("finally");
      }
    });
    const run = start(
      holding(
        "outer",
        race("a").flatMap(() => later.either()),
      ),
    );
    await run.answer("take outer", "a wins", "take inner", "give inner: Failed", "finally");
    expect(run.events.at(-1)).toBe("finally");
    await run.answer("a loses");
    expect(run.events.at(-1)).toBe("give outer: Done");
  });

  test("holds up the loser's own release, and the race with it", async () => {
    const run = start(Free.race([note("wins"), holding("it", note("use"))]));
    await run.answer("take it", "wins");
    expect([run.events.at(-1), run.result]).toEqual(["use", undefined]);
    await run.answer("use");
    await run.reject("give it: Aborted", boom);
    expect(run.result).toEqual({ error: boom });
  });
});

describe("a call that a sibling's failure has left in flight", () => {
  const batch = Free.all([note("slow"), Free.fail("no")], { concurrency: 2 });

  test("does not hold up a recovery around a time limit, though the failure came in time", async () => {
    const run = start(
      holding(
        "it",
        batch
          .timeout(50)
          .either()
          .flatMap(() => note("recovered")),
      ),
    );
    await run.answer("take it", "recovered");
    expect(run.events.at(-1)).toBe("recovered");
    await run.answer("slow");
    expect(run.events.at(-1)).toBe("give it: Done");
  });

  test("still holds up a recovery around alongside", async () => {
    const run = start(batch.alongside(note("beat")).either());
    await tick();
    expect(run.result).toBeUndefined();
    await run.answer("slow");
    expect(run.result).toEqual({ value: Left("no") });
  });

  test("does not hold up a time limit around that recovery", async () => {
    const run = start(batch.either().timeout(50).either());
    await run.answer("sleep");
    expect(run.result).toEqual({ value: timedOut(50) });
  });
});

test("both sides acquire something and end in the same turn: one wins, and each is released once", async () => {
  const run = start(Free.race(["a", "b"].map((name) => holding(name, note(`use ${name}`)))));
  await run.answer("take a", "take b");
  await Promise.all([run.answer("use a"), run.answer("use b")]);
  await Promise.all([run.answer("give a: Done"), run.answer("give b: Done")]);
  expect([run.result, run.events.length]).toEqual([{ value: "use a" }, 6]);
});

test("a loser's failed release is kept when the race has been aborted meanwhile", async () => {
  const inner = Free.race([note("wins"), holding("it", note("use"))]);
  const run = start(Free.race([inner, note("outer")]));
  await run.answer("take it", "wins", "use", "outer");
  await run.reject("give it: Aborted", boom);
  expect(run.result).toEqual({ error: boom });
});

test.each([
  ["acquire", (program) => Free.bracket(program, Free.pure, () => Free.pure())],
  ["release", (program) => Free.bracket(Free.pure(), Free.pure, () => program)],
])("a time limit works inside %s, and its loser's signal aborts", async (_, inside) => {
  const [quick, late] = [0, 1].map(() => start(inside(note("call").timeout(1000).either())));
  await quick.answer("call");
  await late.answer("sleep");
  expect([quick.signals.sleep.aborted, late.signals.call.aborted]).toEqual([true, true]);
  await quick.answer("sleep");
  await late.answer("call");
  expect([quick.result, late.result].map((result) => "value" in result)).toEqual([true, true]);
});

describe("alongside", () => {
  const program = note("job").alongside(note("beat"));

  test("aborts the background when the program ends", async () => {
    const run = start(program);
    await run.answer("job");
    expect([run.result, run.signals.beat.aborted]).toEqual([{ value: "job" }, true]);
  });

  test("fails if the background does, and aborts the program", async () => {
    const run = start(program);
    await run.reject("beat", boom);
    expect([run.result, run.signals.job.reason.cause]).toEqual([{ error: boom }, boom]);
  });

  test("goes on alone if the background gives a result", async () => {
    const run = start(program);
    await run.answer("beat", "job");
    expect(run.result).toEqual({ value: "job" });
  });
});

test("firstSuccess starts the next item when one fails, and aborts the rest at a result", async () => {
  const run = start(Free.firstSuccess("abcd", note, { concurrency: 2 }).either());
  await run.reject("a", boom);
  await run.answer("c");
  expect([run.events, run.result, run.signals.b.aborted]).toEqual([
    ["a", "b", "c"],
    { value: Right("c") },
    true,
  ]);
});

test("retry's when may give a program", async () => {
  const run = start(
    note("try").retry({ times: 5, when: () => note("ask").map(() => run.events.length < 3) }),
  );
  for (let i = 0; i < 2; i++) await run.reject("try", boom).then(() => run.answer("ask"));
  expect([run.events, run.result]).toEqual([["try", "ask", "try", "ask"], { error: boom }]);
});

test.each([
  [() => Free.race([]), "Free.race: expected at least one program, got []"],
  [() => Free.race(note("a"), note("b")), "Free.race: expected an array of programs"],
  [() => Free.race([note("a"), Promise.resolve()]), "Free.race: expected a Free program"],
  [() => Free.firstSuccess([], note), "Free.firstSuccess: expected at least one item, got []"],
  [() => Free.firstSuccess([1], note, { concurrency: 0 }), "Free.firstSuccess: concurrency must be"],
  [() => Free.firstSuccess([1, 2], () => 5).step(), "Free.firstSuccess: expected a Free program, got 5"],
  [
    () =>
      Free.fail(1)
        .retry({ times: 1, when: async () => false })
        .step(),
    "when: expected a boolean or a program",
  ],
  [() => note("a").timeout(NaN), "Free.timeout: expected a number of milliseconds, got NaN"],
  [() => note("a").timeout("5s"), 'Free.timeout: expected a number of milliseconds, got "5s"'],
  [() => note("a").alongside(() => note("b")), "Free.alongside: expected a Free program"],
])("misuse: %#", (misuse, message) => expect(misuse).toThrow(message));
