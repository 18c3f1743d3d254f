// Which errors a run ends with when clean-up fails, and what clean-up waits for.
import { setImmediate as tick } from "node:timers/promises";
import { inspect } from "node:util";
import { Effect } from "effect";
import { Async, AsyncEither, Free, interpreter, Left, Right } from "unapply";
import { effectInterpreter } from "unapply/effect";
import { describe, expect, test } from "vitest";
import { failingTargets, Job, observe, raise } from "./failing.js";

const named = (...names) => names.map((name) => new Error(name));

const failingWith = (release, use) =>
  Free.bracket(
    Free.pure(),
    () => use,
    () => Job.fault(release),
  );

/** `note(turns)` answers after that many turns of the event loop. A fault takes one. */
async function after(turns) {
  for (let i = 0; i < turns; i++) await tick();
}
const handlers = { note: after, fault: (error) => after(1).then(() => raise(error)) };

const concurrent = {
  Async: (program) => program.foldMap(interpreter(Job, Async.monad, handlers)),
  AsyncEither: (program) =>
    program.foldMap(
      interpreter(Job, AsyncEither.monad(), {
        note: (turns) => after(turns).then(Right),
        fault: (error) => after(1).then(() => Left(error)),
      }),
    ),
  "a user's concurrent monad": (program) => program.foldMap(interpreter(Job, { ...Async.monad }, handlers)),
  Effect: (program) =>
    Effect.runPromise(
      program.foldMap(
        effectInterpreter(Job, {
          note: (turns) => Effect.promise(() => after(turns)),
          fault: (error) => Effect.promise(() => handlers.fault(error)),
        }),
      ),
    ),
};

describe.each(Object.entries(concurrent))("under %s", (_, run) => {
  const errorOf = (program) => run(program).then(expect.unreachable, (error) => error);

  test("a branch's failure, its rollback's and a sibling's finally are all reported, in that order", async () => {
    const [failure, rollback] = named("failure", "rollback");
    const typeError = new TypeError("sibling");
    const sibling = Free.gen(function* () {
      try {
        yield* Job.note(20);
      } finally {
        raise(typeError);
      }
    });
    const batch = Free.all([failingWith(rollback, Job.fault(failure)), sibling], { concurrency: 2 });
    expect((await errorOf(batch)).errors).toEqual([failure, rollback, typeError]);
  });

  test.each([
    ["the others are still in use", 0, 20],
    ["the others' releases fail before its own", 3, 1],
  ])("six brackets give one flat error, root cause first, when %s", async (_when, failing, turns) => {
    const [cause, ...releases] = named("the cause", "0", "1", "2", "3", "4", "5");
    const brackets = releases.map((release, i) =>
      failingWith(release, i === failing ? Job.fault(cause) : Job.note(turns)),
    );
    const error = await errorOf(Free.all(brackets, { concurrency: 6 }));
    expect(error.errors[0]).toBe(cause);
    expect(error.errors.slice(1).toSorted()).toEqual(releases);
    expect(error.message).toMatch(/^Free: clean-up failed with "\d", after "the cause" \(7 errors in all\)$/);
    expect(inspect(error)).toContain("Error: the cause");
  });
});

describe.each(failingTargets.filter(({ name }) => name !== "Effect"))("under $name", (target) => {
  const [reason, failure, release] = named("reason", "failure", "release");

  /** Runs `make(abort)`, where the program `abort` aborts the run. Gives the errors that it ends with. */
  async function errorsOf(make) {
    const controller = new AbortController();
    const abort = Free.defer(() => Free.pure(controller.abort(reason)));
    const { error } = await observe(target, make(abort), { signal: controller.signal });
    return error.errors;
  }
  const asAcquire = (program) => Free.bracket(program, expect.unreachable, expect.unreachable);

  test("a release that fails after an abort is reported, also inside another bracket's acquire", async () => {
    expect(await errorsOf((abort) => failingWith(release, abort))).toEqual([reason, release]);
    expect(await errorsOf((abort) => asAcquire(failingWith(release, abort)))).toEqual([reason, release]);
  });

  test("an abort keeps a recovery from running, and does not take the place of what it would have seen", async () => {
    const aborting = (abort) =>
      Free.bracket(
        Free.pure(),
        () => Job.fault(failure),
        () => abort.flatMap(() => Job.fault(release)),
      );
    expect(await errorsOf((abort) => aborting(abort).attempt())).toEqual([reason, failure, release]);
  });
});

describe("a throw in finally before its first yield*", () => {
  const [failure, release, thrown] = named("failure", "release", "thrown");
  const around = Free.fn(function* (program) {
    try {
      yield* program;
    } finally {
      raise(thrown);
    }
  });

  test("replaces one failure, as in JavaScript", async () => {
    expect((await observe(failingTargets[0], around(Job.fault(failure)))).error).toBe(thrown);
  });

  test("joins the errors of a clean-up that has failed", async () => {
    const { error } = await observe(failingTargets[0], around(failingWith(release, Job.fault(failure))));
    expect(error.errors).toEqual([failure, release, thrown]);
  });
});

test("100,000 nested releases all fail, and each can read the errors before it", async () => {
  const depth = 100_000;
  const counts = [];
  function release(n, { error }) {
    counts.push(error.errors.length);
    return Job.fault(n);
  }
  const nested = (n) =>
    n === 0
      ? Job.fault(0)
      : Free.bracket(Free.pure(n), () => nested(n - 1), [2, 5000].includes(n) ? release : Job.fault);
  const { error } = await observe(failingTargets[0], nested(depth));
  expect([counts, error.errors.length]).toEqual([[2, 5000], depth + 1]);
  expect(error.errors.findIndex((n, i) => n !== i)).toBe(-1);
});

test("a finally's first statements do not wait for a call in flight, while its yield* and a release do", async () => {
  const events = [];
  let finish;
  const note = (line) => (line === "slow" ? new Promise((resolve) => (finish = resolve)) : events.push(line));
  const program = Free.gen(function* () {
    try {
      yield* Job.note("slow");
    } finally {
      events.push("statement");
      yield* Job.note("yield*");
    }
  });
  const held = Free.bracket(
    Free.pure(),
    () => program,
    () => Job.note("release"),
  );
  const controller = new AbortController();
  const ended = held.foldMap(interpreter(Job, Async.monad, { note, fault() {} }), controller).catch(String);
  controller.abort();
  await tick();
  expect(events).toEqual(["statement"]);
  finish();
  await ended;
  expect(events).toEqual(["statement", "yield*", "release"]);
});
