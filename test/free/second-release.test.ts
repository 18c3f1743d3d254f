// Programs that fail and clean up, made or run by a copy of the second release, mixed with today's.
import * as now from "unapply";
import { describe, expect, test } from "vitest";
import { released, SECOND } from "../support/released.js";

const copies = { now: () => now, old: (entry) => released(entry, SECOND) };
const boom = new Error("boom");

const declare = (U) => U.algebra("Mixed", { note: U.op(), fault: U.op() });

function noting(U, notes) {
  return U.interpreter(declare(U), U.Async.monad, {
    note: async (line) => notes.push(U.currentSignal().aborted ? "aborted" : line),
    fault: () => Promise.reject(boom),
  });
}

/** A batch in which a branch fails inside a bracket and a generator, under a retry and an attempt. */
function saga(U) {
  const Job = declare(U);
  const guarded = U.Free.gen(function* () {
    try {
      yield* Job.fault();
    } finally {
      yield* Job.note("finally");
    }
  });
  const held = U.Free.bracket(
    Job.note("take"),
    () => guarded,
    (_, outcome) => Job.note(outcome._tag),
  );
  const intoFree = U.interpreter(Job, U.Free.monad(), Job);
  return U.Free.all([held.foldMap(intoFree), U.Free.pure()], { concurrency: 2 })
    .retry({ times: 1 })
    .attempt();
}

const ONE_RUN = ["take", "finally", "Threw"];

describe("with the second release", { tags: ["slow"] }, () => {
  test.each([
    ["old", "now", "now"],
    ["now", "old", "now"],
    ["now", "now", "old"],
    ["old", "old", "now"],
  ])("a program from %s runs in the loop of %s, with handlers from %s", async (...names) => {
    const [author, loop, interpreting] = names.map((name) => copies[name]());
    const notes = [];
    const result = await loop.Free.defer(() => saga(author)).foldMap(noting(interpreting, notes));
    expect([result.error, notes]).toEqual([boom, [...ONE_RUN, ...ONE_RUN]]);
  });

  test("its loop runs a function of today's Free.fn", async () => {
    const add = now.Free.fn(function* (a, b) {
      return a + (yield* now.Free.pure(b));
    });
    expect(
      copies
        .old()
        .Free.defer(() => add(1, 2))
        .step().value,
    ).toBe(3);
  });

  test("its loop aborts a sleep of today's systemClock, and is refused by virtualClock", async () => {
    const sleeping = copies.old().Free.defer(() => now.Clock.sleep(Infinity));
    const ends = [];
    const watched = now
      .systemClock(now.Async.monad)
      .around((_, proceed) => proceed().catch((reason) => ends.push(reason)));
    const controller = new AbortController();
    const ended = sleeping.foldMap(watched, controller);
    controller.abort(boom);
    await expect(ended).rejects.toBe(boom);
    expect(ends).toEqual([boom]);
    expect(() => sleeping.foldMap(now.virtualClock(now.Id.monad))).toThrow("a copy of an earlier release");
  });

  test("today's loop races its programs, whose handlers hear of their loss", async () => {
    const old = copies.old();
    const signals = [];
    const stuck = old.interpreter(declare(old), old.Async.monad, {
      note: () => new Promise(() => signals.push(old.currentSignal())),
      fault: async () => "first",
    });
    const { note, fault } = declare(old);
    expect([await now.Free.race([note(), fault()]).foldMap(stuck), signals[0].aborted]).toEqual([
      "first",
      true,
    ]);
  });

  test("a plain helper that yields its operations is closed by itself", async () => {
    const Job = declare(copies.old());
    function* reserve() {
      try {
        yield* Job.fault();
      } finally {
        yield* Job.note("unlock");
      }
    }
    const order = now.Free.gen(function* () {
      yield* reserve();
      yield* Job.note("charge");
    });
    const notes = [];
    await expect(order.foldMap(noting(now, notes))).rejects.toBe(boom);
    expect(notes).toEqual(["unlock"]);
  });

  test("today's loop goes on with the clean-up that its step saved", async () => {
    const old = copies.old();
    const Job = declare(old);
    const inFinally = old.Free.gen(function* () {
      try {
        yield* old.Left("no");
      } finally {
        yield* Job.note("first");
        yield* Job.fault();
      }
    }).step();
    const rest = now.Free.defer(() => inFinally.resume());
    await expect(rest.foldMap(noting(now, []))).rejects.toMatchObject({ errors: ["no", boom] });
  });

  test("each replays what the other's recorder noted of the other's run", async () => {
    const [old, oldKit, kit] = [copies.old(), copies.old("testing"), await import("unapply/testing")];
    for (const [loop, recording, replaying] of [
      [now, oldKit, kit],
      [old, kit, oldKit],
    ]) {
      const { interpreter, calls } = recording.record(noting(loop, []));
      await saga(loop).foldMap(interpreter);
      expect(replaying.replay(saga(loop), calls).error.message).toBe("boom");
    }
  });
});
