import {
  Async,
  Either,
  EitherT,
  Eval,
  Id,
  Left,
  None,
  Option,
  OptionT,
  Right,
  Some,
  State,
  StateT,
  Try,
} from "unapply";
import { describe, expect, test } from "vitest";
import { arrays, thunks } from "../../support/instances.js";
import { checkDepth } from "./depth.js";

const branches = { ...arrays, branching: true };

describe.each([
  ["OptionT over Id", OptionT.monad(Id.monad), (program) => program.run().value],
  ["EitherT over a user's monad", EitherT.monad(thunks), (program) => program.run()().right],
  ["StateT over Option", StateT.monad(Option.monad), (program) => program.runA(0).value],
])("%s", (_, M, run) => checkDepth(M, M.gen, run));

describe("with a value of the base monad at every step", () => {
  const lifting = (M, base) => ({ ...M, pure: (value) => M.lift(base.pure(value)) });
  const states = StateT.monad(Eval.monad);
  describe.each([
    ["Async", OptionT.monad(Async.monad), Async.monad, async (program) => (await program.run()).value],
    ["branches", StateT.monad(branches), branches, (program) => program.runA(0)[0]],
    ["StateT", EitherT.monad(states), states, (program) => program.run().runA(0).value().right],
  ])("over %s", (_, M, base, run) => checkDepth(lifting(M, base), M.gen, run, 100_000));
});

/** A generator that runs `step` inside try, catch and finally, and notes which of them ran. */
function guarded(M, step) {
  const seen = [];
  const program = M.gen(function* () {
    try {
      yield* step;
      seen.push("after");
    } catch {
      seen.push("catch");
    } finally {
      seen.push("finally");
    }
  });
  return [program, seen];
}

describe("OptionT", () => {
  const M = OptionT.monad(State.monad());
  const tick = M.lift(State.modify((n) => n + 1));

  test("None stops it, and effects so far are kept", () => {
    const failing = tick.flatMap(() => M.of(State.pure(None))).flatMap(() => tick);
    expect(failing.run().run(0)).toEqual([1, None]);
    expect(
      failing
        .orElse(() => M.of(State.inspect(Some)))
        .run()
        .run(0),
    ).toEqual([1, Some(1)]);
    expect(M.fromOption(Some(null)).orElse(expect.unreachable).run().run(0)).toEqual([0, Some(null)]);
  });

  test("None runs finally blocks once a run, and catch sees nothing", () => {
    const [program, seen] = guarded(
      M,
      tick.flatMap(() => M.fromOption(None)),
    );
    const state = program.run();
    expect([state.run(0), state.run(5)]).toEqual([
      [1, None],
      [6, None],
    ]);
    expect(seen).toEqual(["finally", "finally"]);
  });

  test("a yield* in finally after None is an error", () => {
    const program = M.gen(function* () {
      try {
        yield* M.fromOption(None);
      } finally {
        yield* tick;
      }
    });
    expect(() => program.run().run(0)).toThrow("OptionT.gen: a yield* inside finally cannot run");
  });
});

describe("EitherT", () => {
  const M = EitherT.monad(Eval.monad);
  const run = (program) => program.run().value();

  test("maps and recovers from its error", () => {
    const failing = M.of(Eval.now(Left("a"))).map(expect.unreachable);
    expect(run(failing.leftMap((error) => `${error}b`))).toEqual(Left("ab"));
    expect(run(failing.recoverWith(M.pure).map((text) => `${text}!`))).toEqual(Right("a!"));
    expect(run(M.fromEither(Right(1)).leftMap(expect.unreachable))).toEqual(Right(1));
  });

  test("recovery closes the generators inside it and leaves those outside running", () => {
    const [inner, insideSeen] = guarded(M, M.fromEither(Left("a")));
    const [outer, outsideSeen] = guarded(M, inner.recoverWith(M.pure));
    expect(run(outer)).toEqual(Right(undefined));
    expect([insideSeen, outsideSeen]).toEqual([["finally"], ["after", "finally"]]);
  });
});

describe("StateT", () => {
  test("has State's operations", () => {
    const M = StateT.monad(Either.monad());
    const program = M.gen(function* () {
      const before = yield* M.get();
      yield* M.set(10);
      yield* M.modify((n) => n + 1);
      return [before, yield* M.of((n) => Right([n * 2, n])), yield* M.inspect(String)];
    });
    expect(program.run(1)).toEqual(Right([22, [1, 11, "22"]]));
    expect([program.runS(1), program.runA(1)]).toEqual([Right(22), Right([1, 11, "22"])]);
  });

  test.each([
    ["Option", Option.monad, () => None],
    ["Try", Try.monad, () => Try.of(() => JSON.parse("{"))],
    ["Async", Async.monad, () => Promise.reject("offline")],
  ])("a failure of %s runs finally blocks", async (_, base, failure) => {
    const M = StateT.monad(base);
    const [program, seen] = guarded(M, M.of(failure));
    await Try.async(() => program.run(0));
    expect(seen).toEqual(["finally"]);
  });

  test("a failure of the base is not recovered from, and runs finally blocks", () => {
    const M = EitherT.monad(Option.monad);
    const [inner, insideSeen] = guarded(M, M.lift(None));
    const [outer, outsideSeen] = guarded(M, inner.recoverWith(expect.unreachable));
    expect([outer.run(), insideSeen, outsideSeen]).toEqual([None, ["finally"], ["finally"]]);
  });

  test("a throw in a step runs finally blocks, and goes on to the caller", () => {
    const M = StateT.monad(thunks);
    const [program, seen] = guarded(M, M.inspect(JSON.parse));
    expect(program.run("{")).toThrow(SyntaxError);
    expect(seen).toEqual(["finally"]);
  });

  const twoChoices = (M) =>
    M.gen(function* () {
      const a = yield* M.lift([1, 2]);
      yield* M.modify((sum) => sum + a);
      const b = yield* M.lift([10, 20]);
      yield* M.modify((sum) => sum + b);
      return `${a}+${b}`;
    });

  test("each branch has a state and a generator of its own", () => {
    expect(twoChoices(StateT.monad(branches)).run(0).join(" ")).toBe("11,1+10 21,1+20 12,2+10 22,2+20");
  });

  test("a base that branches unannounced is an error", () => {
    expect(() => twoChoices(StateT.monad(arrays)).run(0)).toThrow(
      "StateT.gen: the monad resumed a generator twice",
    );
  });

  test("concurrent runs share nothing", async () => {
    const M = StateT.monad(Async.monad);
    const step = M.of(async (n) => [n + 1, n]);
    const program = M.gen(function* () {
      return [yield* step, yield* step];
    });
    expect(await Promise.all([program.runA(0), program.runA(10)])).toEqual([
      [0, 1],
      [10, 11],
    ]);
  });
});

test.each([
  [() => OptionT.monad(Option), "OptionT.monad: expected a Monad"],
  [() => OptionT.monad(Id.monad).of(1).run(), "OptionT: expected an Option, got 1"],
  [
    () =>
      OptionT.monad(Id.monad)
        .of(None)
        .orElse(() => None)
        .run(),
    "OptionT.orElse: expected an OptionT, got None",
  ],
  [() => EitherT.monad(Id.monad).fromEither(None), "EitherT: expected an Either, got None"],
  [
    () => EitherT.monad(Id.monad).pure(1).flatMap(Right).run(),
    "EitherT.flatMap: expected an EitherT, got Right(1)",
  ],
  [() => StateT.monad(Id.monad).of(String).run(10), 'StateT.of: expected [state, value], got "10"'],
])("misuse %#", (misuse, message) => expect(misuse).toThrow(message));
