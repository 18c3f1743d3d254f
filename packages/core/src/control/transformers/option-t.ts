import { None, type Option, Some } from "../../data/option.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { checked } from "../../value/errors.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { transformerMonad } from "./instance.js";
import { runInBase } from "./run.js";

/** `OptionT<F, _>`, for type classes. */
export interface OptionTLambda<F extends TypeLambda> extends TypeLambda {
  readonly type: OptionT<F, this["Target"]>;
}

/** The Monad instance over one base monad, with the ways to make its OptionTs. */
export interface OptionTMonad<F extends TypeLambda> extends Monad<OptionTLambda<F>> {
  /** Wraps a value of the base monad that holds an Option. */
  of<A = never>(value: Kind<F, Option<A>>): OptionT<F, A>;
  /** A value of the base monad, as a Some. */
  lift<A = never>(value: Kind<F, A>): OptionT<F, A>;
  /** A plain Option. */
  fromOption<A = never>(option: Option<A>): OptionT<F, A>;
  /** A generator in which `yield*` runs an OptionT. A None stops it, and its `finally` blocks run. */
  gen<A>(body: () => Generator<OptionT<F, unknown>, A, unknown>): OptionT<F, A>;
  /** `gen` for a generator function with parameters, which is the fast way to recurse. */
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
  /** The Monad instance over `base`. */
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

  /** Applies `f` to the result. */
  declare readonly map: <B>(f: (value: A) => B) => OptionT<F, B>;

  /** Goes on with the OptionT that `f` makes from the result. */
  declare readonly flatMap: <B>(f: (value: A) => OptionT<F, B>) => OptionT<F, B>;

  /** Goes on with `alternative` if this stops with None. Effects so far are kept. */
  orElse<B>(alternative: () => OptionT<F, B>): OptionT<F, A | B> {
    return this.make(Tag.Recover, this, () => checked("OptionT.orElse", "OptionT", alternative()));
  }

  /** The computation as a value of the base monad. */
  run(): Kind<F, Option<A>> {
    return runInBase(this, undefined, (_, end) => (end.op === Tag.Fail ? None : Some(end.a)));
  }
}
