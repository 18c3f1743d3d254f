import { type Either, Left, Right } from "../../data/either.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { checked } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { transformerMonad } from "./instance.js";
import { runInBase } from "./run.js";

/** `EitherT<F, E, _>`, for type classes. */
export interface EitherTLambda<F extends TypeLambda, E> extends TypeLambda {
  readonly type: EitherT<F, E, this["Target"]>;
}

/** The Monad instance over one base monad and error type, with the ways to make its EitherTs. */
export interface EitherTMonad<F extends TypeLambda, E> extends Monad<EitherTLambda<F, E>> {
  /** Wraps a value of the base monad that holds an Either. */
  of<A = never>(value: Kind<F, Either<E, A>>): EitherT<F, E, A>;
  /** A value of the base monad, as a Right. */
  lift<A = never>(value: Kind<F, A>): EitherT<F, never, A>;
  /** A plain Either. */
  fromEither<A = never>(either: Either<E, A>): EitherT<F, E, A>;
  /** A generator in which `yield*` runs an EitherT. A Left stops it, and its `finally` blocks run. */
  gen<A>(body: () => Generator<EitherT<F, E, unknown>, A, unknown>): EitherT<F, E, A>;
  /** `gen` for a generator function with parameters, which is the fast way to recurse. */
  fn<A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<EitherT<F, E, unknown>, A, unknown>,
  ): (...args: Args) => EitherT<F, E, A>;
}

/**
 * A computation in a base monad `F` that can also stop with an error `E`. Make one with
 * `EitherT.monad<F, E>(base)`. Stack-safe whenever the base's `tailRecM` is.
 *
 * @example
 * const M = EitherT.monad<EvalLambda, string>(Eval.monad);
 * M.lift(Eval.now(1)).flatMap((n) => M.fromEither(Left(`no ${n}`))).run().value() // => Left("no 1")
 */
export class EitherT<in out F extends TypeLambda, out E, out A> extends Computation<
  EitherT<F, E, unknown>,
  A
> {
  /** The Monad instance over `base`, for errors of type `E`. */
  static monad<F extends TypeLambda, E = unknown>(base: Monad<F>): EitherTMonad<F, E> {
    const make = <A>(op: Tag, a: unknown, b?: unknown) => new EitherT<F, never, A>(op, a, b, base);
    function fromEither<A>(either: Either<E, A>): EitherT<F, E, A> {
      checked("EitherT", "Either", either);
      return either._tag === "Right" ? make(Tag.Pure, either.right) : make(Tag.Fail, either.left);
    }
    return transformerMonad<EitherTLambda<F, E>, EitherTMonad<F, E>>(
      "EitherT",
      base,
      make,
      {
        fromEither,
        of: (value) => make(Tag.FlatMap, make(Tag.Lift, value), fromEither),
      },
      Left,
    );
  }

  /** @internal */
  get [KIND](): string {
    return "EitherT";
  }

  /** Applies `f` to the result. */
  declare readonly map: <B>(f: (value: A) => B) => EitherT<F, E, B>;

  /** Applies `f` to the error. */
  leftMap<E2>(f: (left: E) => E2): EitherT<F, E2, A> {
    return this.make(Tag.Recover, this, (left: E) => this.make(Tag.Fail, f(left)));
  }

  /** Goes on with the EitherT that `f` makes from the result. The error types add up. */
  declare readonly flatMap: <E2, B>(f: (value: A) => EitherT<F, E2, B>) => EitherT<F, E | E2, B>;

  /** Goes on from any error with the EitherT that `f` makes. Effects so far are kept. */
  recoverWith<E2, B>(f: (left: E) => EitherT<F, E2, B>): EitherT<F, E2, A | B> {
    return this.make(Tag.Recover, this, (left: E) => checked("EitherT.recoverWith", "EitherT", f(left)));
  }

  /** The computation as a value of the base monad. */
  run(): Kind<F, Either<E, A>> {
    return runInBase(this, undefined, (_, end) => (end.op === Tag.Fail ? Left(end.a) : Right(end.a)));
  }
}
