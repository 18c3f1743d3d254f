import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/** `Eval<_>`, for type classes. */
export interface EvalLambda extends TypeLambda {
  readonly type: Eval<this["Target"]>;
}

let monad: Monad<EvalLambda> | undefined;

/** A value and when to compute it. Recursion through `flatMap`, `defer` or `gen` never overflows the stack. */
export class Eval<out A> extends Computation<Eval<unknown>, A> {
  /** A value that is already computed. */
  static now<A>(value: A): Eval<A> {
    return new Eval(Tag.Pure, value);
  }

  /** Computed when first needed, and then remembered. */
  static later<A>(compute: () => A): Eval<A> {
    return Eval.always(compute).memoize();
  }

  /** Computed each time it is needed. */
  static always<A>(compute: () => A): Eval<A> {
    return new Eval(Tag.Access, () => compute());
  }

  /** Puts off making an Eval until it is needed. */
  static defer<A>(make: () => Eval<A>): Eval<A> {
    return new Eval(Tag.Defer, () => make());
  }

  /**
   * A generator in which `yield*` stands for a call, so that recursion uses the heap. `try`, `catch` and
   * `finally` work as in plain calls. It starts afresh on each `value()`.
   *
   * @example
   * Eval.gen(function* () { return (yield* Eval.now(1)) + 1; }).value() // => 2
   */
  static gen<A>(body: () => Generator<Eval<unknown>, A, unknown>): Eval<A> {
    return new Eval(Tag.Gen, body);
  }

  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const sum: (n: number) => Eval<number> =
   *   Eval.fn(function* (n) { return n === 0 ? 0 : n + (yield* sum(n - 1)); });
   * sum(100_000).value() // => 5_000_050_000
   */
  static fn<A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Eval<unknown>, A, unknown>,
  ): (...args: Args) => Eval<A> {
    return fnOf("Eval.fn", body, (start) => new Eval(Tag.Gen, start));
  }

  /** The Monad instance. */
  static get monad(): Monad<EvalLambda> {
    return (monad ??= monadOf("Eval", (op, a, b) => new Eval(op, a, b)));
  }

  /** @internal */
  get [KIND](): string {
    return "Eval";
  }

  /** Computes the value. Inside another Eval, use `flatMap` or `yield*` instead, which keep the stack flat. */
  value(): A {
    return evaluate(this, undefined)[1];
  }

  /** Applies `f` to the value, each time it is computed. */
  declare readonly map: <B>(f: (value: A) => B) => Eval<B>;

  /** Goes on with the Eval that `f` makes from the value. */
  declare readonly flatMap: <B>(f: (value: A) => Eval<B>) => Eval<B>;

  /** The same value, computed at most once. A throw is not remembered. */
  memoize(): Eval<A> {
    let current: Eval<A> = this.map((value) => {
      current = Eval.now(value);
      return value;
    });
    return new Eval(Tag.Defer, () => current);
  }
}
