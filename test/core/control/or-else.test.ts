import fc from "fast-check";
import { Async, AsyncEither, Either, EitherT, Eval, Failure, Left, List, None, Option } from "unapply";
import { OptionT, Right, Some, StateT, Stream, Success, Try } from "unapply";
import { describe, expect, test } from "vitest";
import { thunks } from "../../support/instances.js";

const grammars = fc.letrec((tie) => ({
  grammar: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("a", "b"),
    fc.tuple(fc.constantFrom("then", "or"), tie("grammar"), tie("grammar")),
    fc.tuple(fc.constant("or"), tie("grammar"), tie("grammar")),
  ),
})).grammar;

/** What is left of the input, or undefined if the grammar does not fit. */
function model(grammar, input) {
  if (typeof grammar === "string") return input[0] === grammar ? input.slice(1) : undefined;
  const [how, first, second] = grammar;
  const rest = model(first, input);
  if (how === "or") return rest ?? model(second, input);
  return rest === undefined ? undefined : model(second, rest);
}

function parser(M, fail, grammar) {
  // It takes a letter before it looks at it, so a failure leaves a state that must be put back.
  if (typeof grammar === "string")
    return M.get().flatMap((input) =>
      M.set(input.slice(1)).flatMap(() => (input[0] === grammar ? M.pure(0) : M.lift(fail()))),
    );
  const [how, first, second] = grammar;
  return parser(M, fail, first)[how === "or" ? "orElse" : "flatMap"](() => parser(M, fail, second));
}

const nothing = () => undefined;
const orNothing = (result) => result.getOrElse(nothing);
const optional = OptionT.monad(Eval.monad);
const failing = EitherT.monad(Async.monad);

describe("StateT.orElse", () => {
  test.each([
    ["Option", Option.monad, () => None, orNothing],
    ["Either", Either.monad(), () => Left("no"), orNothing],
    ["Try", Try.monad, () => Failure("no"), orNothing],
    ["Async", Async.monad, () => Promise.reject("no"), (promise) => promise.catch(nothing)],
    ["AsyncEither", AsyncEither.monad(), () => AsyncEither.of(Left("no")), orNothing],
    ["List", List.monad, List.empty, (answers) => answers.toArray()[0]],
    ["Stream", Stream.monad, Stream.empty, (answers) => answers.toArray()[0]],
    ["OptionT", optional, () => optional.fromOption(None), (result) => orNothing(result.run().value())],
    ["EitherT", failing, () => failing.fromEither(Left("no")), (result) => result.run().then(orNothing)],
  ])("backtracks over %s as a recursive parser does", async (_, base, fail, open) => {
    const inputs = fc.string({ unit: fc.constantFrom("a", "b"), maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(grammars, inputs, async (grammar, input) => {
        expect(await open(parser(StateT.monad(base), fail, grammar).runS(input))).toBe(model(grammar, input));
      }),
    );
  });

  test("keeps every answer of a branching base, and then leaves the alternative alone", () => {
    const M = StateT.monad(List.monad);
    expect(
      M.lift(List.of(1, 2))
        .orElse(() => M.pure(3))
        .runA(0),
    ).toEqual(List.of(1, 2));
  });

  test("does not see a failure that comes after it", () => {
    const M = StateT.monad(Option.monad);
    const even = (n) => M.lift(n % 2 ? None : Some(n));
    expect(
      M.pure(1)
        .orElse(() => M.pure(2))
        .flatMap(even)
        .runA(0),
    ).toBe(None);
  });

  test("lets a throw pass, unless that is how the base fails", () => {
    const recovered = (base, step) => {
      const M = StateT.monad(base);
      return M.pure(1)
        .flatMap(step)
        .orElse(() => M.pure(2))
        .runA(0);
    };
    const explode = () => {
      throw "bug";
    };
    expect(() => recovered(Either.monad(), explode)).toThrow("bug");
    expect(recovered(Try.monad, explode)).toEqual(Success(2));
    expect(recovered(Try.monad, () => 1).error.message).toBe("StateT.flatMap: expected a StateT, got 1");
  });

  test("nests 50,000 deep", () => {
    const M = StateT.monad(Either.monad());
    const one = M.of((n) => (n > 0 ? Right([n - 1, 1]) : Left("the end")));
    const many = () => one.flatMap(() => many().map((count) => count + 1)).orElse(() => M.pure(0));
    expect(many().run(50_000)).toEqual(Right([0, 50_000]));
  });

  test.each([
    ["List", List],
    ["Stream", Stream],
  ])("nests 20,000 deep over %s", (_, type) => {
    const M = StateT.monad(type.monad);
    const one = M.of((n) => (n > 0 ? type.of([n - 1, 1]) : type.empty()));
    const many = () => one.flatMap(() => many().map((count) => count + 1)).orElse(() => M.pure(0));
    expect(many().run(20_000).toArray()).toEqual([[0, 20_000]]);
  });

  test("names what is wrong", () => {
    const M = StateT.monad(Option.monad);
    expect(() => M.get().orElse(M.get())).toThrow("StateT.orElse: expected a function");
    expect(() =>
      M.lift(None)
        .orElse(() => None)
        .run(0),
    ).toThrow("StateT.orElse: expected a StateT, got None");
    const lazy = StateT.monad(thunks);
    expect(() => lazy.get().orElse(lazy.get)).toThrow(
      "StateT.orElse: the base monad needs a `catching` member",
    );
  });
});
