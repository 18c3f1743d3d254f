// Arbitraries for the transformers. Each takes the base monad, and a function that fills the base's hole.
import * as fc from "fast-check";
import { EitherT } from "../control/transformers/either-t.js";
import { OptionT } from "../control/transformers/option-t.js";
import { StateT } from "../control/transformers/state-t.js";
import type { Either } from "../data/either.js";
import type { Option } from "../data/option.js";
import type { Kind, TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import { checkedArbitrary } from "../value/arbitrary.js";
import { callable } from "../value/errors.js";
import { arbEither, arbFunction, arbOption } from "./arbitraries.js";
import { needs } from "./law.js";
import { printedAs } from "./printing.js";

/** Makes values of the base monad `F` that hold `contents`, as `arbList` and `arbEval` do. */
type InBase<F extends TypeLambda, A> = (contents: fc.Arbitrary<A>) => fc.Arbitrary<Kind<F, A>>;

function baseValues<F extends TypeLambda, A>(
  operation: string,
  base: Monad<F>,
  inBase: InBase<F, A>,
  contents: fc.Arbitrary<A>,
): fc.Arbitrary<Kind<F, A>> {
  needs(operation, base, "tailRecM");
  return checkedArbitrary(operation, callable(operation, inBase)(contents));
}

/** Each of `contents` wrapped by `of`, and printed as that call. */
const wrapped = <A, T extends object>(name: string, contents: fc.Arbitrary<A>, of: (contents: A) => T) =>
  contents.map((inner) => printedAs(of(inner), () => `${name}.of(${fc.stringify(inner)})`));

/**
 * OptionTs over `base`. `inBase` makes the base's values from an arbitrary of what they hold.
 *
 * @example
 * const lookups = fc.sample(arbOptionT(Eval.monad, arbEval, fc.constant(1)), { seed: 1, numRuns: 20 });
 * HashSet.from(lookups.map((lookup) => lookup.run().value())) // => HashSet.of(Some(1), None)
 */
export function arbOptionT<F extends TypeLambda, A>(
  base: Monad<F>,
  inBase: NoInfer<InBase<F, Option<A>>>,
  values: fc.Arbitrary<A>,
): fc.Arbitrary<OptionT<F, A>> {
  const options = arbOption(checkedArbitrary("arbOptionT", values));
  return wrapped("OptionT", baseValues("arbOptionT", base, inBase, options), OptionT.monad(base).of<A>);
}

/**
 * EitherTs over `base`. `inBase` is as for `arbOptionT`.
 *
 * @example
 * const steps = arbEitherT(Eval.monad, arbEval, fc.constant("no"), fc.constant(1));
 * const results = fc.sample(steps, { seed: 1, numRuns: 20 }).map((step) => step.run().value());
 * HashSet.from(results) // => HashSet.of<Either<string, number>>(Left("no"), Right(1))
 */
export function arbEitherT<F extends TypeLambda, E, A>(
  base: Monad<F>,
  inBase: NoInfer<InBase<F, Either<E, A>>>,
  lefts: fc.Arbitrary<E>,
  rights: fc.Arbitrary<A>,
): fc.Arbitrary<EitherT<F, E, A>> {
  const eithers = arbEither(checkedArbitrary("arbEitherT", lefts), checkedArbitrary("arbEitherT", rights));
  return wrapped("EitherT", baseValues("arbEitherT", base, inBase, eithers), EitherT.monad<F, E>(base).of<A>);
}

/**
 * StateTs over `base`, whose step depends on the state that they start from. `inBase` is as for `arbOptionT`.
 *
 * @example
 * const steps = arbStateT(Eval.monad, arbEval, fc.nat(0), fc.constant("done"));
 * fc.sample(steps, { seed: 1, numRuns: 1 })[0]!.run(7).value() // => [0, "done"]
 */
export function arbStateT<F extends TypeLambda, S, A>(
  base: Monad<F>,
  inBase: NoInfer<InBase<F, readonly [state: S, value: A]>>,
  states: fc.Arbitrary<S>,
  values: fc.Arbitrary<A>,
): fc.Arbitrary<StateT<F, S, A>> {
  const pairs = fc.tuple(checkedArbitrary("arbStateT", states), checkedArbitrary("arbStateT", values));
  const steps = arbFunction(baseValues<F, readonly [S, A]>("arbStateT", base, inBase, pairs));
  return wrapped("StateT", steps, StateT.monad<F, S>(base).of<A>);
}
