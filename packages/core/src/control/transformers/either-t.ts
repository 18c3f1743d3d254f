import { type Either, Left, Right } from "../../data/either.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { checked } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { transformerMonad } from "./instance.js";
import { runInBase } from "./run.js";

/**
 * EitherT with its result type left open, for code that works with any Monad: `Kind<EitherTLambda<F, E>, A>` is
 * `EitherT<F, E, A>`.
 *
 * @example
 * const one: Kind<EitherTLambda<EvalLambda, string>, number> = EitherT.monad(Eval.monad).lift(Eval.now(1));
 * one.run().value() // => Right(1)
 */
export interface EitherTLambda<F extends TypeLambda, E> extends TypeLambda {
  readonly type: EitherT<F, E, this["Target"]>;
}

/**
 * The Monad instance over one base monad and error type, with the ways to make its EitherTs.
 *
 * @example
 * const M: EitherTMonad<AsyncLambda, string> = EitherT.monad(Async.monad);
 * await traverse(M, [1, 0], (n) => M.fromEither(n ? Right(n) : Left("zero"))).run() // => Left("zero")
 */
export interface EitherTMonad<F extends TypeLambda, E> extends Monad<EitherTLambda<F, E>> {
  /**
   * Wraps a value of the base monad that holds an Either.
   *
   * @example
   * await EitherT.monad(Async.monad).of(Promise.resolve(Left("no"))).run() // => Left("no")
   */
  of<A = never>(value: Kind<F, Either<E, A>>): EitherT<F, E, A>;
  /**
   * A value of the base monad, as a Right.
   *
   * @example
   * await EitherT.monad(Async.monad).lift(Promise.resolve(1)).run() // => Right(1)
   */
  lift<A = never>(value: Kind<F, A>): EitherT<F, never, A>;
  /**
   * Wraps a plain Either.
   *
   * @example
   * await EitherT.monad(Async.monad).fromEither(Left("no")).run() // => Left("no")
   */
  fromEither<A = never>(either: Either<E, A>): EitherT<F, E, A>;
  /**
   * A generator in which `yield*` runs an EitherT. A Left stops it, and its `finally` blocks run.
   *
   * @example
   * const M = EitherT.monad<AsyncLambda, string>(Async.monad);
   * const checked = M.gen(function* () {
   *   const n = yield* M.lift(Promise.resolve(0));
   *   return yield* M.fromEither(n ? Right(1 / n) : Left("zero"));
   * });
   * await checked.run() // => Left("zero")
   */
  gen<A>(body: () => Generator<EitherT<F, E, unknown>, A, unknown>): EitherT<F, E, A>;
  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const M = EitherT.monad<AsyncLambda, string>(Async.monad);
   * const half = M.fn(function* (n: number) { return yield* M.fromEither(n % 2 ? Left("odd") : Right(n / 2)); });
   * await half(6).run() // => Right(3)
   */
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
  /**
   * The Monad instance over `base`, for errors of type `E`.
   *
   * @example
   * EitherT.monad<ListLambda, string>(List.monad).lift(List.of(1, 2)).run() // => List.of(Right(1), Right(2))
   */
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

  /**
   * Applies `f` to the result.
   *
   * @example
   * await EitherT.monad(Async.monad).pure(1).map((n) => n + 1).run() // => Right(2)
   */
  declare readonly map: <B>(f: (value: A) => B) => EitherT<F, E, B>;

  /**
   * Applies `f` to the error.
   *
   * @example
   * const M = EitherT.monad<AsyncLambda, number>(Async.monad);
   * await M.fromEither(Left(404)).leftMap((status) => `HTTP ${status}`).run() // => Left("HTTP 404")
   */
  leftMap<E2>(f: (left: E) => E2): EitherT<F, E2, A> {
    return this.make(Tag.Recover, this, (left: E) => this.make(Tag.Fail, f(left)));
  }

  /**
   * Goes on with the EitherT that `f` makes from the result. The error types add up.
   *
   * @example
   * const M = EitherT.monad<AsyncLambda, string>(Async.monad);
   * await M.pure(0).flatMap((n) => M.fromEither(n ? Right(1 / n) : Left("zero"))).run() // => Left("zero")
   */
  declare readonly flatMap: <E2, B>(f: (value: A) => EitherT<F, E2, B>) => EitherT<F, E | E2, B>;

  /**
   * Goes on from any error with the EitherT that `f` makes. Effects so far are kept.
   *
   * @example
   * const M = EitherT.monad<AsyncLambda, string>(Async.monad);
   * await M.fromEither(Left("oops")).recoverWith((error) => M.pure(error.length)).run() // => Right(4)
   */
  recoverWith<E2, B>(f: (left: E) => EitherT<F, E2, B>): EitherT<F, E2, A | B> {
    return this.make(Tag.Recover, this, (left: E) => checked("EitherT.recoverWith", "EitherT", f(left)));
  }

  /**
   * The computation as a value of the base monad.
   *
   * @example
   * EitherT.monad(Option.monad).pure(1).run() // => Some(Right(1))
   */
  run(): Kind<F, Either<E, A>> {
    return runInBase(this, undefined, (_, end) => (end.op === Tag.Fail ? Left(end.a) : Right(end.a)));
  }
}
