// Programs, interpreters and saved steps from a copy of the first release, mixed with today's.
// @module-tag slow
import { Effect } from "effect";
import { beforeEach, describe, expect, test } from "vitest";
import * as now from "unapply";
import { released } from "../support/released.js";

let old;
beforeEach(() => {
  old = released();
});
const copy = (name) => ({ old, now })[name];
const declare = (U) => U.algebra("Mixed", { next: U.op() });

/** A program with every kind of node that the first release has. It gives 12. */
function everyNode(U, events = []) {
  const [Tick, Inner] = [declare(U), U.algebra("Inner", { twice: U.op() })];
  return U.Free.gen(function* () {
    try {
      const [a, b] = yield* U.Free.all([Inner.twice(0), U.Free.defer(() => Tick.next(2))], {
        concurrency: 2,
      });
      return yield* Tick.next(a + b).map((n) => n * (n === 6 ? 2 : 0));
    } finally {
      events.push("finally");
    }
  }).translate(Inner, { twice: (n) => Tick.next(n).flatMap(Tick.next) });
}

const targetsOf = (U) => ({
  Id: [U.Id.monad, (a) => a],
  Either: [U.Either.monad(), (fa) => fa.right],
  Async: [U.Async.monad, (fa) => fa],
  AsyncEither: [U.AsyncEither.monad(), async (fa) => (await fa).right],
  State: [U.State.monad(), (fa) => fa.runA(0)],
  List: [U.List.monad, (fa) => fa.head],
  EitherT: [U.EitherT.monad(U.Eval.monad), (fa) => fa.run().value().right],
});

const ticking = (U, monad) => U.interpreter(declare(U), monad, { next: (n) => monad.pure(n + 1) });

describe.each(Object.keys(targetsOf(now)))("under %s", (name) => {
  test.each([
    ["an old program in today's loop", "old", "now", "now"],
    ["today's program under an old interpreter", "now", "now", "old"],
    ["today's program in the old loop", "now", "old", "old"],
    ["an old program and loop, under today's interpreter", "old", "old", "now"],
  ])("%s", async (_, ...names) => {
    const [author, loop, interpreting] = names.map(copy);
    const [monad, run] = targetsOf(interpreting)[name];
    const program = loop.Free.defer(() => everyNode(author));
    expect(await run(program.foldMap(ticking(interpreting, monad)))).toBe(12);
  });
});

test.each([
  ["today's transformer over an old monad", "now", "old"],
  ["an old transformer over today's monad", "old", "now"],
])("%s is a target", (_, ...names) => {
  const [outer, base] = names.map(copy);
  const monad = outer.StateT.monad(base.Eval.monad);
  expect(everyNode(now).foldMap(ticking(now, monad)).runA(0).value()).toBe(12);
});

test("the old loop runs what today's gives under a transformer", () => {
  const monad = now.EitherT.monad(now.State.monad());
  const inner = everyNode(now).foldMap(ticking(now, monad));
  const outer = old.interpreter(declare(old), monad, { next: (n) => inner.map((m) => m + n) });
  const twice = declare(old).next(1).flatMap(declare(old).next);
  expect(twice.foldMap(outer).run().runA(0)).toEqual(now.Right(25));
});

test("an old Effect interpreter runs today's program", async () => {
  const counting = released("effect").effectInterpreter(declare(old), { next: (n) => Effect.succeed(n + 1) });
  expect(await Effect.runPromise(everyNode(now).foldMap(counting))).toBe(12);
});

test("today's recovery closes what an old step saved", () => {
  const events = [];
  const rest = everyNode(old, events).step().resume(1);
  const failing = now.interpreter(declare(now), now.Either.monad(), { next: () => old.Left("no") });
  const recovered = now.Free.defer(() => rest).attempt();
  expect([recovered.foldMap(failing), events]).toEqual([now.Right(now.Failure("no")), ["finally"]]);
  expect(now.Free.defer(() => rest).foldMap(ticking(now, now.Id.monad))).toBe(12);
});
