import type { Either } from "../data/either.js";
import type { Kind, TypeLambda } from "./kind.js";
import type { EarlyEnd } from "./outcome.js";

/**
 * The `map` of a type `F`, as an object that you can pass to code that works for any such type.
 *
 * @example
 * const doubled = <F extends TypeLambda>(F: Functor<F>, fa: Kind<F, number>) => F.map(fa, (n: number) => n * 2);
 * doubled(Option.monad, Some(1)) // => Some(2)
 * doubled(List.monad, List.of(1, 2)) // => List.of(2, 4)
 */
export interface Functor<F extends TypeLambda> {
  /** Exists only as a type, so that `F` is inferred from any interface that extends this one. */
  readonly "~lambda"?: F;
  /**
   * Applies `f` to what `fa` holds.
   *
   * @example
   * Option.monad.map(Some(1), (n: number) => n + 1) // => Some(2)
   */
  map<A, B>(fa: Kind<F, A>, f: (a: A) => B): Kind<F, B>;
}

/**
 * How to combine values of a type `F` that do not depend on each other. Whatever takes an Applicative takes a Monad
 * too.
 *
 * @example
 * const checks: Applicative<ValidatedLambda<string>> = Validated.applicative();
 * sequence(checks, [Invalid("no name"), Valid(1), Invalid("no age")]) // => Invalid("no name", "no age")
 */
export interface Applicative<F extends TypeLambda> extends Functor<F> {
  /**
   * Wraps a plain value, with no failure or other effect.
   *
   * @example
   * Validated.applicative().pure(1) // => Valid(1)
   */
  pure<A>(a: A): Kind<F, A>;
  /**
   * Combines what `fa` and `fb` hold with `f`.
   *
   * @example
   * const checks = Validated.applicative<string>();
   * checks.map2(Valid(1), Valid(2), (a: number, b: number) => a + b) // => Valid(3)
   * checks.map2(Invalid("a"), Invalid("b"), () => 0) // => Invalid("a", "b")
   */
  map2<A, B, C>(fa: Kind<F, A>, fb: Kind<F, B>, f: (a: A, b: B) => C): Kind<F, C>;
}

/**
 * How to chain steps of a type `F`, where each can depend on earlier results. Pass one, such as `Option.monad`, to code
 * that works for any such type. The optional members tell `foldMap` what more it can do.
 *
 * @example
 * const sum = <F extends TypeLambda>(M: Monad<F>, fa: Kind<F, number>, fb: Kind<F, number>) =>
 *   M.flatMap<number, number>(fa, (a) => M.map(fb, (b: number) => a + b));
 * sum(Option.monad, Some(1), Some(2)) // => Some(3)
 * sum(List.monad, List.of(10, 20), List.of(1, 2)) // => List.of(11, 12, 21, 22)
 */
export interface Monad<F extends TypeLambda> extends Functor<F> {
  /**
   * Wraps a plain value, with no failure or other effect.
   *
   * @example
   * Option.monad.pure(1) // => Some(1)
   */
  pure<A>(a: A): Kind<F, A>;
  /**
   * Goes on with the step that `f` makes from the result of `fa`.
   *
   * @example
   * Option.monad.flatMap(Some(0), (n: number) => (n ? Some(1 / n) : None)) // => None
   */
  flatMap<A, B>(fa: Kind<F, A>, f: (a: A) => Kind<F, B>): Kind<F, B>;
  /**
   * A loop: repeats `step` while it gives a Left, which holds the next seed, and ends with the Right. It must not grow
   * the stack.
   *
   * @example
   * Option.monad.tailRecM(0, (n) => Some(n < 100_000 ? Left(n + 1) : Right("done"))) // => Some("done")
   */
  tailRecM<S, A>(seed: S, step: (seed: S) => Kind<F, Either<S, A>>): Kind<F, A>;
  /** True if `flatMap` may call its function more than once in a run. Generators are then replayed. */
  readonly branching?: boolean;
  /**
   * Runs `body`, then `cleanUp` however it ends. With it, `finally` blocks run when this monad stops early.
   *
   * @example
   * Option.monad.ensuring!(() => None, () => console.log("closed"));
   * // prints:
   * // closed
   */
  ensuring?<A>(body: () => Kind<F, A>, cleanUp: () => void): Kind<F, A>;
  /**
   * Runs `body`. If it throws, fails or gives no answers, goes on with `recover`, whose `again` ends in that same
   * way. With it, a program can recover from this monad's failures and clean up after them.
   *
   * @example
   * Option.monad.catching!(() => None, (outcome) => Some(outcome._tag)) // => Some("Failed")
   * Option.monad.catching!(() => None, (_, again) => again()) // => None
   */
  catching?<A>(
    body: () => Kind<F, A>,
    recover: (outcome: EarlyEnd, again: () => Kind<F, never>) => Kind<F, A>,
  ): Kind<F, A>;
  /**
   * Runs `f` on each item, at most `limit` at once, and gives the results in input order. Without it,
   * `concurrency` options are ignored.
   *
   * @example
   * await Async.monad.concurrently!([1, 2, 3], async (n) => n * 10, 2) // => [10, 20, 30]
   */
  concurrently?<A, B>(items: readonly A[], f: (item: A) => Kind<F, B>, limit: number): Kind<F, readonly B[]>;
}
