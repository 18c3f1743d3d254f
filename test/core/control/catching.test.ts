import { Async, AsyncEither, Either, EitherT, Eval, Failure, Id, Left, Monoid, None } from "unapply";
import { Option, OptionT, Reader, Right, Some, State, StateT, Try, Writer } from "unapply";
import { describe, expect, test } from "vitest";
import { arrays, thunks } from "../../support/instances.js";
import { released } from "../../support/released.js";
import { MILLION } from "./depth.js";

/** Far more than the call stack holds. It serves where another test takes the same loop to a million. */
const DEEP = 50_000;

const boom = new Error("boom");
const explode = () => {
  throw boom;
};

const NO_ANSWERS = { _tag: "Aborted", reason: "no answers" };
const branches = {
  ...arrays,
  branching: true,
  catching(body, recover) {
    let answers;
    try {
      answers = body();
    } catch (error) {
      return recover({ _tag: "Threw", error }, explode);
    }
    return answers.length ? answers : recover(NO_ANSWERS, () => []);
  },
};

// Each has the instance, a way to run it that gives the result or throws, and its ways to end early.
const failed = (failure) => ({ _tag: "Failed", failure });
const unwrap = (result) => result.getOrThrow();
const plain = (M, run, stops = []) => ({ M, run, stops });
const bases = {
  Id: plain(Id.monad, (value) => value),
  Option: plain(Option.monad, unwrap, [[() => None, failed(None)]]),
  Either: plain(Either.monad(), unwrap, [[() => Left("base"), failed(Left("base"))]]),
  Async: plain(Async.monad, (promise) => promise, [[() => Promise.reject(1), { _tag: "Threw", error: 1 }]]),
  AsyncEither: plain(AsyncEither.monad(), unwrap, [
    [() => AsyncEither.of(Left("base")), failed(Left("base"))],
    [() => AsyncEither.of(Promise.reject(1)), { _tag: "Threw", error: 1 }],
  ]),
  Eval: plain(Eval.monad, (program) => program.value()),
  State: plain(State.monad(), (program) => program.runA(0)),
  Reader: plain(Reader.monad(), (program) => program.run(0)),
  Writer: plain(Writer.monad(Monoid.sum), (program) => program.run()[1]),
  branches: plain(branches, (answers) => unwrap(Option.fromNullable(answers[0])), [[() => [], NO_ANSWERS]]),
  thunks: plain(thunks, (thunk) => thunk()),
};

function over(base, M, open, own) {
  const lifted = base.stops.map(([stop, outcome]) => [() => M.lift(stop()), outcome]);
  return plain(M, async (program) => open(await base.run(program.run(0))), [...own, ...lifted]);
}
const transformers = {
  OptionT(base) {
    const M = OptionT.monad(base.M);
    return over(base, M, unwrap, [[() => M.fromOption(None), failed(None)]]);
  },
  EitherT(base) {
    const M = EitherT.monad(base.M);
    return over(base, M, unwrap, [[() => M.fromEither(Left("own")), failed(Left("own"))]]);
  },
  StateT: (base) => over(base, StateT.monad(base.M), ([, value]) => value, []),
};

const subjects = {};
for (const name of ["Async", "AsyncEither", "Eval", "State", "Reader", "Writer"])
  subjects[name] = bases[name];
for (const [name, transform] of Object.entries(transformers))
  for (const [baseName, base] of Object.entries(bases))
    subjects[`${name} over ${baseName}`] = transform(base);
subjects["EitherT over StateT over Option"] = transformers.EitherT(transformers.StateT(bases.Option));

describe.each(Object.entries(subjects))("%s", (_, { M, run, stops }) => {
  const threw = { _tag: "Threw", error: boom };
  const endings = [[explode, threw], [() => M.map(M.pure(1), explode), threw], ...stops];
  const ending = (make) => Try.async(() => run(make()));

  test("a result goes on, and what stops after it is not seen", async () => {
    const caught = () => M.catching(() => M.pure(1), expect.unreachable);
    expect(await run(caught())).toBe(1);
    for (const [stop] of endings)
      expect(await ending(() => M.flatMap(caught(), stop))).toEqual(await ending(stop));
  });

  test("recover is told how the body ended, and again ends in that way", async () => {
    for (const [stop, outcome] of endings) {
      const again = () => M.catching(stop, (_, again) => M.flatMap(M.pure(1), again));
      expect(await run(M.catching(stop, M.pure))).toEqual(outcome);
      expect(await run(M.catching(again, M.pure))).toEqual(outcome);
      expect(await ending(again)).toEqual(await ending(stop));
    }
  });

  test("what recover throws goes on", async () => {
    expect(await ending(() => M.catching(() => JSON.parse("{"), explode))).toEqual(Failure(boom));
  });
});

test.each([
  ["Async", DEEP],
  ["AsyncEither", DEEP],
  ["State", DEEP],
  ["Writer", DEEP],
  ["StateT over Either", MILLION],
  ["OptionT over Async", DEEP],
  ["EitherT over State", 20_000],
])("under %s, it nests %i deep", { tags: ["slow"] }, async (name, depth) => {
  const { M, run } = subjects[name];
  const passOn = (_, again) => again();
  const nested = (n) => M.catching(n ? () => nested(n - 1) : explode, passOn);
  expect((await run(M.catching(() => nested(depth), M.pure))).error).toBe(boom);
});

test.each(["Eval", "StateT over Either", "EitherT over State"])(
  "under %s, a loop that goes on from recover lets go of earlier rounds",
  async (name) => {
    const { M, run } = subjects[name];
    const heaps = [];
    function loop(n) {
      if (n % 50_000 === 0) {
        gc();
        heaps.push(process.memoryUsage().heapUsed);
      }
      return n ? M.catching(explode, () => loop(n - 1)) : M.pure(0);
    }
    await run(loop(50_000));
    expect(heaps[1] - heaps[0]).toBeLessThan(1_000_000);
  },
);

describe("what a body did before it stopped", () => {
  const S = StateT.monad(Option.monad);
  const E = EitherT.monad(State.monad());
  const W = Writer.monad(Monoid.string);
  const steps = (M, add, stop) =>
    add("a")
      .flatMap(() => M.catching(() => add("b"), expect.unreachable))
      .flatMap(() =>
        M.catching(
          () => add("c").flatMap(stop),
          () => add("d"),
        ),
      );
  const append = (text) => (state) => state + text;

  test("is undone in State, StateT and Writer, and in a base that has a state", () => {
    expect(steps(State.monad(), (text) => State.modify(append(text)), explode).runS("")).toBe("abd");
    for (const stop of [explode, () => S.lift(None)])
      expect(steps(S, (text) => S.modify(append(text)), stop).runS("")).toEqual(Some("abd"));
    expect(steps(W, W.tell, explode).run()[0]).toBe("abd");
    expect(
      steps(E, (text) => E.lift(State.modify(append(text))), explode)
        .run()
        .runS(""),
    ).toBe("abd");
  });

  test("is kept in the base after EitherT's own Left, as by recoverWith", () => {
    const add = (text) => E.lift(State.modify(append(text)));
    const program = steps(E, add, () => E.fromEither(Left(1)));
    expect(program.run().runS("")).toBe("abcd");
  });
});

test("over a branching base, only a body with no answer at all is recovered from", () => {
  const M = StateT.monad(branches);
  const above = (limit) => () => M.lift([1, 2, 3]).flatMap((n) => M.lift(n > limit ? [n] : []));
  expect(M.catching(above(1), M.pure).runA(0)).toEqual([2, 3]);
  expect(M.catching(above(3), M.pure).runA(0)).toEqual([NO_ANSWERS]);
});

test("the generators in a body are closed before recover is called", () => {
  const M = StateT.monad(Option.monad);
  const seen = [];
  function* body() {
    try {
      yield* M.lift(None);
    } finally {
      seen.push("finally");
    }
  }
  M.catching(
    () => M.gen(body),
    () => M.pure(seen.push("recover")),
  ).run(0);
  expect(seen).toEqual(["finally", "recover"]);
});

test("nothing recovers once a base without catching has stopped", () => {
  const M = StateT.monad({ ...Option.monad, catching: undefined });
  const body = () => M.ensuring(() => M.lift(None), explode);
  expect(() => M.catching(body, () => M.pure(1)).run(0)).toThrow(boom);
});

test("it works inside a run that the first release drives", { tags: ["slow"] }, () => {
  const old = released();
  const threw = { _tag: "Threw", error: boom };
  const W = Writer.monad(Monoid.string);
  const E = EitherT.monad(Either.monad());
  const inside = (first, M, body) => first.flatMap(() => M.catching(body, M.pure));

  const changing = () => State.set(2).map(explode);
  expect(inside(old.State.set(1), State.monad(), changing).run(0)).toEqual([1, threw]);
  const telling = () => W.tell("b").map(explode);
  expect(inside(old.Writer.monad(Monoid.string).tell("a"), W, telling).run()[1]).toEqual(threw);
  const first = old.EitherT.monad(old.Either.monad()).pure(1);
  expect(inside(first, E, explode).run().right.right).toEqual(threw);
  for (const stop of [E.lift, E.fromEither])
    expect(inside(first, E, () => stop(Left("a"))).run().right.right).toEqual(failed(Left("a")));
  expect(inside(first, E, () => E.lift(Right(2))).run().right.right).toBe(2);
});
