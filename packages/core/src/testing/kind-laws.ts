// Laws about a type with a hole. The signatures carry the types; the bodies see every value as `unknown`.
import * as fc from "fast-check";
import { type Either, Left, Right } from "../data/either.js";
import { asApplicative } from "../typeclass/compose.js";
import type { Kind, TypeLambda } from "../typeclass/kind.js";
import type { Applicative, Functor, Monad } from "../typeclass/monad.js";
import { checkedArbitrary } from "../value/arbitrary.js";
import { mismatch } from "../value/errors.js";
import { arbFunction } from "./arbitraries.js";
import { type Comparison, type Law, law, needs } from "./law.js";

/**
 * Where the values of `F` come from, and how results in `G` are compared.
 *
 * @example
 * const options: KindLawOptions<EvalLambda> = { arbitrary: arbEval, run: (lazy) => lazy.value() };
 * for (const law of functorLaws(Eval.monad, options)) await law.check({ seed: 1, numRuns: 10 });
 */
export interface KindLawOptions<
  F extends TypeLambda,
  A = number,
  G extends TypeLambda = F,
> extends Comparison<Kind<G, A>> {
  /**
   * Makes an arbitrary of `F` from one of what it holds, as `arbList` and `arbOption` do.
   *
   * @example
   * const laws = functorLaws(Either.monad<string>(), { arbitrary: (values) => arbEither(fc.string(), values) });
   * for (const law of laws) await law.check({ seed: 1, numRuns: 10 });
   */
  readonly arbitrary: (values: fc.Arbitrary<A>) => fc.Arbitrary<Kind<F, A>>;
  /** What the values of `F` hold. The default is the integers from 0 to 99. */
  readonly values?: fc.Arbitrary<A>;
}

export type Options = KindLawOptions<TypeLambda, unknown>;

/** Arbitraries for a value `a`, a wrapped value `fa`, a function `f`, and a function `k` that wraps. */
export function inputsOf(operation: string, options: Options) {
  needs(operation, options, "arbitrary");
  const a = checkedArbitrary(operation, options.values ?? fc.nat(99));
  const fa = checkedArbitrary(operation, options.arbitrary(a));
  return { a, fa, f: arbFunction(a), k: arbFunction(fa) };
}

/**
 * The laws of a Functor: identity and composition.
 *
 * @example
 * const reversing: Functor<ListLambda> = { map: (list, f) => list.map(f).reverse() };
 * const [identity] = functorLaws(reversing, { arbitrary: arbList });
 * await identity!.check({ seed: 1 }) // throws: The law "map identity
 */
export function functorLaws<F extends TypeLambda, A = number>(
  functor: Functor<F>,
  options: KindLawOptions<F, A>,
): Law[];
export function functorLaws(F: Functor<TypeLambda>, options: Options): Law[] {
  needs("functorLaws", F, "map");
  const { fa, f } = inputsOf("functorLaws", options);
  return [
    law("map identity: map(fa, (a) => a) = fa", { fa }, ({ fa }) => [F.map(fa, (a) => a), fa], options),
    law(
      "map composition: map(map(fa, f), g) = map(fa, (a) => g(f(a)))",
      { fa, f, g: f },
      ({ fa, f, g }) => [F.map(F.map(fa, f), g), F.map(fa, (a) => g(f(a)))],
      options,
    ),
  ];
}

/**
 * The laws of an Applicative, with those of a Functor. Given a Monad, it checks the Applicative that it implies.
 *
 * @example
 * const doubling: Monad<ListLambda> = { ...List.monad, pure: (a) => List.of(a, a) };
 * const laws = applicativeLaws(doubling, { arbitrary: arbList });
 * for (const law of laws) await law.check({ seed: 1, numRuns: 10 }); // throws: The law "left identity
 */
export function applicativeLaws<F extends TypeLambda, A = number>(
  applicative: Applicative<F> | Monad<F>,
  options: KindLawOptions<F, A>,
): Law[];
export function applicativeLaws(
  instance: Applicative<TypeLambda> | Monad<TypeLambda>,
  options: Options,
): Law[] {
  needs("applicativeLaws", instance, "pure", "map");
  const F = asApplicative("applicativeLaws", instance);
  const { a, fa, f } = inputsOf("applicativeLaws", options);
  const pair = (x: unknown, y: unknown) => [x, y];
  return [
    ...functorLaws(F, options),
    law(
      "homomorphism: map(pure(a), f) = pure(f(a))",
      { a, f },
      ({ a, f }) => [F.map(F.pure(a), f), F.pure(f(a))],
      options,
    ),
    law(
      "left identity: map2(pure(a), fb, f) = map(fb, (b) => f(a, b))",
      { a, fb: fa, f },
      ({ a, fb, f }) => [F.map2(F.pure(a), fb, (x, y) => f([x, y])), F.map(fb, (b) => f([a, b]))],
      options,
    ),
    law(
      "right identity: map2(fa, pure(b), f) = map(fa, (a) => f(a, b))",
      { fa, b: a, f },
      ({ fa, b, f }) => [F.map2(fa, F.pure(b), (x, y) => f([x, y])), F.map(fa, (a) => f([a, b]))],
      options,
    ),
    law(
      "associativity: map2 over (fa, fb), fc = map2 over fa, (fb, fc)",
      { fa, fb: fa, fc: fa, f },
      ({ fa, fb, fc, f }) => [
        F.map2(F.map2(fa, fb, pair), fc, ([a, b]: unknown[], c) => f([a, b, c])),
        F.map2(fa, F.map2(fb, fc, pair), (a, [b, c]: unknown[]) => f([a, b, c])),
      ],
      options,
    ),
  ];
}

const ROUNDS = 100_000;

function tailRecMLaws(M: Monad<TypeLambda>, options: Options): Law[] {
  const { a, k } = inputsOf("monadLaws", options);
  type Seed = readonly [rounds: number, a: unknown];
  const agrees = law(
    "tailRecM agrees with flatMap: looping on k until stop = recursing on k until stop",
    { a, k, stop: arbFunction(fc.boolean()) },
    ({ a, k, stop }) => {
      // Some branches stop before others, which tells a depth-first loop from a breadth-first one.
      const step = ([rounds, x]: Seed) =>
        M.map(k(x), (y) => (rounds && !stop(y) ? Left([rounds - 1, y] as const) : Right(y)));
      const recurse = (seed: Seed): unknown =>
        M.flatMap(step(seed), (next: Either<Seed, unknown>) => next.fold(recurse, (y) => M.pure(y)));
      return [M.tailRecM<Seed, unknown>([2, a], step), recurse([2, a])];
    },
    options,
  );
  const { name, check } = law(
    `tailRecM is stack-safe: ${ROUNDS} rounds that end with a = pure(a)`,
    { a: fc.noShrink(a) },
    ({ a }) => [M.tailRecM(0, (n) => M.pure(n < ROUNDS ? Left(n + 1) : Right(a))), M.pure(a)],
    options,
  );
  return [agrees, { name, check: (parameters) => check({ ...parameters, numRuns: 1 }) }];
}

/** The laws of the members that a Monad may have or not. */
function optionalLaws(M: Monad<TypeLambda> & Partial<Applicative<TypeLambda>>, options: Options): Law[] {
  const { a, fa, f, k } = inputsOf("monadLaws", options);
  const inOrder = (fa: unknown, fb: unknown, f: (pair: unknown) => unknown) =>
    M.flatMap(fa, (a) => M.map(fb, (b) => f([a, b])));
  const laws: Law[] = [];
  if (M.map2) {
    laws.push(
      law(
        "map2 agrees with flatMap: map2(fa, fb, f) = flatMap(fa, (a) => map(fb, (b) => f(a, b)))",
        { fa, fb: fa, f },
        ({ fa, fb, f }) => [M.map2!(fa, fb, (a, b) => f([a, b])), inOrder(fa, fb, f)],
        options,
      ),
    );
  }
  if (M.ensuring) {
    laws.push(
      law(
        "ensuring keeps the outcome: ensuring(() => fa, () => {}) = fa",
        { fa },
        ({ fa }) => [
          M.ensuring!(
            () => fa,
            () => {},
          ),
          fa,
        ],
        options,
      ),
    );
  }
  if (M.concurrently) {
    laws.push(
      law(
        "concurrently agrees with flatMap: concurrently([a, b], k, 1) = k(a), then k(b)",
        { a, b: a, k, f },
        ({ a, b, k, f }) => [M.map(M.concurrently!([a, b], k, 1), f), inOrder(k(a), k(b), f)],
        options,
      ),
    );
  }
  return laws;
}

/**
 * The laws of a Monad, with those of a Functor: `tailRecM` must also agree with `flatMap` and be stack-safe.
 * `map2`, `ensuring` and `concurrently` are checked if they are there.
 *
 * @example
 * const laws = monadLaws(State.monad<number>(), {
 *   arbitrary: (values) => arbState(fc.nat(), values),
 *   run: (state) => state.run(7),
 * });
 * for (const law of laws) await law.check();
 */
export function monadLaws<F extends TypeLambda, A = number>(
  monad: Monad<F>,
  options: KindLawOptions<F, A>,
): Law[];
export function monadLaws(M: Monad<TypeLambda>, options: Options): Law[] {
  needs("monadLaws", M, "pure", "map", "flatMap", "tailRecM");
  const { a, fa, f, k } = inputsOf("monadLaws", options);
  return [
    ...functorLaws(M, options),
    law(
      "left identity: flatMap(pure(a), f) = f(a)",
      { a, f: k },
      ({ a, f }) => [M.flatMap(M.pure(a), f), f(a)],
      options,
    ),
    law(
      "right identity: flatMap(fa, pure) = fa",
      { fa },
      ({ fa }) => [M.flatMap(fa, (a) => M.pure(a)), fa],
      options,
    ),
    law(
      "associativity: flatMap(flatMap(fa, f), g) = flatMap(fa, (a) => flatMap(f(a), g))",
      { fa, f: k, g: k },
      ({ fa, f, g }) => [M.flatMap(M.flatMap(fa, f), g), M.flatMap(fa, (a) => M.flatMap(f(a), g))],
      options,
    ),
    law(
      "map agrees with flatMap: map(fa, f) = flatMap(fa, (a) => pure(f(a)))",
      { fa, f },
      ({ fa, f }) => [M.map(fa, f), M.flatMap(fa, (a) => M.pure(f(a)))],
      options,
    ),
    ...tailRecMLaws(M, options),
    ...optionalLaws(M, options),
  ];
}

/**
 * The law of a natural transformation from `F` to `G`, such as `mapK` takes: it never looks at the contents.
 *
 * @example
 * const laws = naturalTransformationLaws(Try.monad, Option.monad, (tried) => tried.toOption(), { arbitrary: arbTry });
 * for (const law of laws) await law.check();
 */
export function naturalTransformationLaws<F extends TypeLambda, G extends TypeLambda, A = number>(
  from: Functor<F>,
  to: Functor<G>,
  transform: NoInfer<(fa: Kind<F, A>) => Kind<G, A>>,
  options: KindLawOptions<F, A, G>,
): Law[];
export function naturalTransformationLaws(
  F: Functor<TypeLambda>,
  G: Functor<TypeLambda>,
  t: (fa: unknown) => unknown,
  options: Options,
): Law[] {
  const operation = "naturalTransformationLaws";
  for (const instance of [F, G]) needs(operation, instance, "map");
  if (typeof t !== "function") throw mismatch(operation, "expected a function", t);
  const { fa, f } = inputsOf(operation, options);
  return [
    law(
      "naturality: t(map(fa, f)) = map(t(fa), f)",
      { fa, f },
      ({ fa, f }) => [t(F.map(fa, f)), G.map(t(fa), f)],
      options,
    ),
  ];
}

/**
 * As `naturalTransformationLaws`, and `pure` and `flatMap` are kept too. Then it makes no difference whether a
 * program's result is transformed or each of its handlers is.
 *
 * @example
 * // The first element of a flatMap need not come from the first element of the list.
 * const laws = monadMorphismLaws(List.monad, Option.monad, (list) => list.headOption(), { arbitrary: arbList });
 * for (const law of laws) await law.check({ seed: 1 }); // throws: The law "flatMap is kept
 */
export function monadMorphismLaws<F extends TypeLambda, G extends TypeLambda, A = number>(
  from: Monad<F>,
  to: Monad<G>,
  transform: NoInfer<(fa: Kind<F, A>) => Kind<G, A>>,
  options: KindLawOptions<F, A, G>,
): Law[];
export function monadMorphismLaws(
  F: Monad<TypeLambda>,
  G: Monad<TypeLambda>,
  t: (fa: unknown) => unknown,
  options: Options,
): Law[] {
  for (const instance of [F, G]) needs("monadMorphismLaws", instance, "pure", "flatMap");
  const { a, fa, k } = inputsOf("monadMorphismLaws", options);
  return [
    ...naturalTransformationLaws(F, G, t, options),
    law("pure is kept: t(pure(a)) = pure(a)", { a }, ({ a }) => [t(F.pure(a)), G.pure(a)], options),
    law(
      "flatMap is kept: t(flatMap(fa, f)) = flatMap(t(fa), (a) => t(f(a)))",
      { fa, f: k },
      ({ fa, f }) => [t(F.flatMap(fa, f)), G.flatMap(t(fa), (a) => t(f(a)))],
      options,
    ),
  ];
}
