import type { Either } from "../data/either.js";
import type { Kind, TypeLambda } from "./kind.js";
import type { EarlyEnd } from "./outcome.js";

/** A type whose contents can be mapped. */
export interface Functor<F extends TypeLambda> {
  /** Exists only as a type, so that `F` is inferred from any interface that extends this one. */
  readonly "~lambda"?: F;
  map<A, B>(fa: Kind<F, A>, f: (a: A) => B): Kind<F, B>;
}

/** A type whose independent values can be combined. Whatever takes an Applicative takes a Monad too. */
export interface Applicative<F extends TypeLambda> extends Functor<F> {
  pure<A>(a: A): Kind<F, A>;
  map2<A, B, C>(fa: Kind<F, A>, fb: Kind<F, B>, f: (a: A, b: B) => C): Kind<F, C>;
}

/** A type whose steps can depend on earlier results. The optional members tell `foldMap` what more it can do. */
export interface Monad<F extends TypeLambda> extends Functor<F> {
  pure<A>(a: A): Kind<F, A>;
  flatMap<A, B>(fa: Kind<F, A>, f: (a: A) => Kind<F, B>): Kind<F, B>;
  /** Repeats `step` while it gives a Left, and ends with the Right. It must not grow the stack. */
  tailRecM<S, A>(seed: S, step: (seed: S) => Kind<F, Either<S, A>>): Kind<F, A>;
  /** True if `flatMap` may call its function more than once in a run. Generators are then replayed. */
  readonly branching?: boolean;
  /** Runs `body`, then `cleanUp` however it ends. With it, `finally` blocks run when this monad stops early. */
  ensuring?<A>(body: () => Kind<F, A>, cleanUp: () => void): Kind<F, A>;
  /**
   * Runs `body`. If it throws, fails or gives no answers, goes on with `recover`, whose `again` ends in that same
   * way. With it, a program can recover from this monad's failures and clean up after them.
   */
  catching?<A>(
    body: () => Kind<F, A>,
    recover: (outcome: EarlyEnd, again: () => Kind<F, never>) => Kind<F, A>,
  ): Kind<F, A>;
  /**
   * Runs `f` on each item, at most `limit` at once, and gives the results in input order. Without it,
   * `concurrency` options are ignored.
   */
  concurrently?<A, B>(items: readonly A[], f: (item: A) => Kind<F, B>, limit: number): Kind<F, readonly B[]>;
}
