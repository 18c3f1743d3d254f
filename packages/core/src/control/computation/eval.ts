import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/**
 * Eval with its result type left open, for code that works with any Monad: `Kind<EvalLambda, A>` is `Eval<A>`.
 *
 * @example
 * const answer: Kind<EvalLambda, number> = Eval.later(() => 6 * 7);
 * answer.value() // => 42
 */
export interface EvalLambda extends TypeLambda {
  readonly type: Eval<this["Target"]>;
}

let monad: Monad<EvalLambda> | undefined;

/**
 * A value and when to compute it. Recursion through `flatMap`, `defer` or `gen` never overflows the stack.
 *
 * @example
 * const sum = (n: number): Eval<number> => (n ? Eval.defer(() => sum(n - 1)).map((rest) => n + rest) : Eval.now(0));
 * sum(100_000).value() // => 5_000_050_000
 */
export class Eval<out A> extends Computation<Eval<unknown>, A> {
  /**
   * A value that is already computed.
   *
   * @example
   * Eval.now(1).value() // => 1
   */
  static now<A>(value: A): Eval<A> {
    return new Eval(Tag.Pure, value);
  }

  /**
   * Computed when first needed, and then remembered.
   *
   * @example
   * let runs = 0;
   * const once = Eval.later(() => ++runs);
   * [runs, once.value(), once.value()] // => [0, 1, 1]
   */
  static later<A>(compute: () => A): Eval<A> {
    return Eval.always(compute).memoize();
  }

  /**
   * Computed each time it is needed.
   *
   * @example
   * let runs = 0;
   * const each = Eval.always(() => ++runs);
   * [runs, each.value(), each.value()] // => [0, 1, 2]
   */
  static always<A>(compute: () => A): Eval<A> {
    return new Eval(Tag.Access, () => compute());
  }

  /**
   * Puts off making an Eval until it is needed.
   *
   * @example
   * const countDown = (n: number): Eval<string> => (n ? Eval.defer(() => countDown(n - 1)) : Eval.now("done"));
   * countDown(100_000).value() // => "done"
   */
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

  /**
   * Computes the value. Inside another Eval, use `flatMap` or `yield*` instead, which keep the stack flat.
   *
   * @example
   * Eval.later(() => 6 * 7).value() // => 42
   */
  value(): A {
    return evaluate(this, undefined)[1];
  }

  /**
   * Applies `f` to the value, each time it is computed.
   *
   * @example
   * Eval.now(1).map((n) => n + 1).value() // => 2
   */
  declare readonly map: <B>(f: (value: A) => B) => Eval<B>;

  /**
   * Goes on with the Eval that `f` makes from the value.
   *
   * @example
   * Eval.now(2).flatMap((n) => Eval.later(() => n * 10)).value() // => 20
   */
  declare readonly flatMap: <B>(f: (value: A) => Eval<B>) => Eval<B>;

  /**
   * The same value, computed at most once. A throw is not remembered.
   *
   * @example
   * let runs = 0;
   * const once = Eval.always(() => ++runs).memoize();
   * [once.value(), once.value()] // => [1, 1]
   */
  memoize(): Eval<A> {
    let current: Eval<A> = this.map((value) => {
      current = Eval.now(value);
      return value;
    });
    return new Eval(Tag.Defer, () => current);
  }
}
