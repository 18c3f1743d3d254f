import { None, type Option, Some } from "../../data/option.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { checked } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { transformerMonad } from "./instance.js";
import { runInBase } from "./run.js";

/**
 * OptionT with its result type left open, for code that works with any Monad: `Kind<OptionTLambda<F>, A>` is
 * `OptionT<F, A>`.
 *
 * @example
 * const one: Kind<OptionTLambda<EvalLambda>, number> = OptionT.monad(Eval.monad).lift(Eval.now(1));
 * one.run().value() // => Some(1)
 */
export interface OptionTLambda<F extends TypeLambda> extends TypeLambda {
  readonly type: OptionT<F, this["Target"]>;
}

/**
 * The Monad instance over one base monad, with the ways to make its OptionTs.
 *
 * @example
 * const M: OptionTMonad<AsyncLambda> = OptionT.monad(Async.monad);
 * await traverse(M, [1, 2], (n) => M.fromOption(Some(n * 10))).run() // => Some([10, 20])
 */
export interface OptionTMonad<F extends TypeLambda> extends Monad<OptionTLambda<F>> {
  /**
   * Wraps a value of the base monad that holds an Option.
   *
   * @example
   * await OptionT.monad(Async.monad).of(Promise.resolve(Some(1))).map((n) => n + 1).run() // => Some(2)
   */
  of<A = never>(value: Kind<F, Option<A>>): OptionT<F, A>;
  /**
   * A value of the base monad, as a Some.
   *
   * @example
   * await OptionT.monad(Async.monad).lift(Promise.resolve(1)).run() // => Some(1)
   */
  lift<A = never>(value: Kind<F, A>): OptionT<F, A>;
  /**
   * Wraps a plain Option.
   *
   * @example
   * await OptionT.monad(Async.monad).fromOption(None).run() // => None
   */
  fromOption<A = never>(option: Option<A>): OptionT<F, A>;
  /**
   * A generator in which `yield*` runs an OptionT. A None stops it, and its `finally` blocks run.
   *
   * @example
   * const M = OptionT.monad(Async.monad);
   * const sum = M.gen(function* () { return (yield* M.lift(Promise.resolve(1))) + (yield* M.fromOption(Some(2))); });
   * await sum.run() // => Some(3)
   */
  gen<A>(body: () => Generator<OptionT<F, unknown>, A, unknown>): OptionT<F, A>;
  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const M = OptionT.monad(Async.monad);
   * const half = M.fn(function* (n: number) { return yield* M.fromOption(n % 2 ? None : Some(n / 2)); });
   * await half(6).run() // => Some(3)
   */
  fn<A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<OptionT<F, unknown>, A, unknown>,
  ): (...args: Args) => OptionT<F, A>;
}

/**
 * A computation in a base monad `F` that can also stop with None. Make one with `OptionT.monad(base)`.
 * Stack-safe whenever the base's `tailRecM` is.
 *
 * @example
 * const M = OptionT.monad(Eval.monad);
 * M.fromOption(None).orElse(() => M.lift(Eval.now(1))).run().value() // => Some(1)
 */
export class OptionT<in out F extends TypeLambda, out A> extends Computation<OptionT<F, unknown>, A> {
  /**
   * The Monad instance over `base`.
   *
   * @example
   * OptionT.monad(List.monad).lift(List.of(1, 2)).run() // => List.of(Some(1), Some(2))
   */
  static monad<F extends TypeLambda>(base: Monad<F>): OptionTMonad<F> {
    const make = <A>(op: Tag, a: unknown, b?: unknown) => new OptionT<F, A>(op, a, b, base);
    function fromOption<A>(option: Option<A>): OptionT<F, A> {
      checked("OptionT", "Option", option);
      return option._tag === "Some" ? make(Tag.Pure, option.value) : make(Tag.Fail, None);
    }
    return transformerMonad<OptionTLambda<F>, OptionTMonad<F>>(
      "OptionT",
      base,
      make,
      {
        fromOption,
        of: (value) => make(Tag.FlatMap, make(Tag.Lift, value), fromOption),
      },
      () => None,
    );
  }

  /** @internal */
  get [KIND](): string {
    return "OptionT";
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * OptionT.monad(List.monad).of(List.of(Some(1), None)).map((n) => n + 1).run() // => List.of(Some(2), None)
   */
  declare readonly map: <B>(f: (value: A) => B) => OptionT<F, B>;

  /**
   * Goes on with the OptionT that `f` makes from the result.
   *
   * @example
   * const M = OptionT.monad(Async.monad);
   * await M.pure(0).flatMap((n) => M.fromOption(n ? Some(1 / n) : None)).run() // => None
   */
  declare readonly flatMap: <B>(f: (value: A) => OptionT<F, B>) => OptionT<F, B>;

  /**
   * Goes on with `alternative` if this stops with None. Effects so far are kept.
   *
   * @example
   * const M = OptionT.monad(Async.monad);
   * await M.fromOption(None).orElse(() => M.pure(1)).run() // => Some(1)
   */
  orElse<B>(alternative: () => OptionT<F, B>): OptionT<F, A | B> {
    return this.make(Tag.Recover, this, () => checked("OptionT.orElse", "OptionT", alternative()));
  }

  /**
   * The computation as a value of the base monad.
   *
   * @example
   * OptionT.monad(Either.monad()).pure(1).run() // => Right(Some(1))
   */
  run(): Kind<F, Option<A>> {
    return runInBase(this, undefined, (_, end) => (end.op === Tag.Fail ? None : Some(end.a)));
  }
}
