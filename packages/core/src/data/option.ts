import type { Elements } from "../collection/shared/elements.js";
import type { TypeLambda } from "../typeclass/kind.js";
import type { Monoid, Semigroup } from "../typeclass/monoid.js";
import { checked } from "../value/errors.js";
import { handOver } from "../generator/handover.js";
import { inherit } from "../value/inherit.js";
import type { Collection } from "../value/members.js";
import { KIND, kindOf, PARTS } from "../value/protocol.js";
import { type Either, Left, Right, type KeepingTag, type Tagged } from "./either.js";
import type { Family, Step } from "./result/family.js";
import { fn, gen } from "./result/gen.js";
import type { Literal } from "./result/literal.js";
import { monadOf } from "./result/monad.js";
import { all, firstSuccess, traverseResults } from "./result/traverse.js";
import { Variant } from "./result/variant.js";
import { Failure, Success, type Try } from "./try.js";

/**
 * A value that may be absent: `Some(value)` or `None`.
 *
 * @example
 * const half = (n: number): Option<number> => (n % 2 ? None : Some(n / 2));
 * half(4).map((n) => n + 1) // => Some(3)
 * half(3).map((n) => n + 1) // => None
 */
export type Option<A> = Some<A> | None;

/** An Option that holds a value, which may be `null` or `undefined`. */
export interface Some<out A> extends OptionMethods<A> {
  readonly _tag: "Some";
  /** The value that it holds. */
  readonly value: A;
}

/** The Option that holds nothing. */
export interface None extends OptionMethods<never> {
  readonly _tag: "None";
}

/**
 * `Option<_>`: Option with its value's type left open, for types such as `Monad` and `Kind`.
 *
 * @example
 * const found: Kind<OptionLambda, number> = Some(1); // an Option<number>
 * found.map((n) => n + 1) // => Some(2)
 */
export interface OptionLambda extends TypeLambda {
  /** The Option of a `Target`. It exists only as a type. */
  readonly type: Option<this["Target"]>;
}

/** What the successful cases of `O` hold. */
export type ValueOf<O> = O extends { readonly value: infer A } ? A : never;

type AnyOption = Option<unknown>;

// Each method takes its receiver's type `O` as a parameter, so it can be called on any union of Options.
abstract class OptionMethods<out A> extends Variant {
  /** @internal */
  get [KIND](): string {
    return "Option";
  }

  /**
   * Whether this is a Some. It narrows the type.
   *
   * @example
   * [Some(1), None].map((option) => (option.isDefined() ? option.value : 0)) // => [1, 0]
   */
  isDefined(this: AnyOption): this is Some<unknown> {
    return this._tag === "Some";
  }

  /**
   * Whether this is None. It narrows the type.
   *
   * @example
   * [Some(1), None].map((option) => (option.isEmpty() ? 0 : option.value)) // => [1, 0]
   */
  isEmpty(this: AnyOption): this is None {
    return this._tag === "None";
  }

  /**
   * The result of `f` on the value, or of `ifEmpty`.
   *
   * @example
   * [Some(1), None].map((option) => option.fold(() => "nothing", (n) => `got ${n}`)) // => ["got 1", "nothing"]
   */
  fold<O extends AnyOption, B, C = B>(this: O, ifEmpty: () => B, f: (value: ValueOf<O>) => C): B | C;
  fold(this: AnyOption, ifEmpty: () => unknown, f: Step): unknown {
    return this._tag === "Some" ? f(this.value) : ifEmpty();
  }

  /**
   * The value, or the result of `ifEmpty`.
   *
   * @example
   * [Some(1).getOrElse(() => 0), None.getOrElse(() => 0)] // => [1, 0]
   */
  abstract getOrElse<O extends AnyOption>(this: O, ifEmpty: () => Literal<ValueOf<O>>): ValueOf<O>;
  abstract getOrElse<O extends AnyOption, B>(this: O, ifEmpty: () => B): ValueOf<O> | B;

  /**
   * The value. Throws on None.
   *
   * @example
   * Some(1).getOrThrow() // => 1
   * None.getOrThrow() // throws: the Option is None
   */
  getOrThrow<O extends AnyOption>(this: O): ValueOf<O> {
    return this.getOrElse(() => {
      throw new Error("Option.getOrThrow: the Option is None");
    });
  }

  /**
   * The value, or `null`.
   *
   * @example
   * [Some(1).orNull(), None.orNull()] // => [1, null]
   */
  orNull<O extends AnyOption>(this: O): ValueOf<O> | null {
    return this.getOrElse(() => null);
  }

  /**
   * The value, or `undefined`.
   *
   * @example
   * [Some(1).orUndefined(), None.orUndefined()] // => [1, undefined]
   */
  orUndefined<O extends AnyOption>(this: O): ValueOf<O> | undefined {
    return this.getOrElse(() => undefined);
  }

  /**
   * Applies `f` to the value. A `null` result stays a Some.
   *
   * @example
   * Some(2).map((n) => n * 10) // => Some(20)
   * Some(2).map(() => null) // => Some(null)
   */
  abstract map<O extends AnyOption, B>(this: O, f: (value: ValueOf<O>) => B): Option<B>;

  /**
   * Goes on with the Option that `f` makes from the value.
   *
   * @example
   * Some(3).flatMap((n) => (n % 2 ? None : Some(n / 2))) // => None
   */
  abstract flatMap<O extends AnyOption, B = never>(this: O, f: (value: ValueOf<O>) => Option<B>): Option<B>;

  /**
   * The inner Option of a nested one.
   *
   * @example
   * [Some(Some(1)).flatten(), Some(None).flatten()] // => [Some(1), None]
   */
  flatten<O extends Option<AnyOption>>(this: O): Option<ValueOf<ValueOf<O>>>;
  flatten(this: Option<AnyOption>): AnyOption {
    return this._tag === "Some" ? checked("Option.flatten", "Option", this.value) : this;
  }

  /**
   * Keeps the value if it passes `test`. A type guard narrows it.
   *
   * @example
   * [Some(1), Some(-1)].map((option) => option.filter((n) => n > 0)) // => [Some(1), None]
   */
  filter<O extends AnyOption, B extends ValueOf<O>>(
    this: O,
    test: (value: ValueOf<O>) => value is B,
  ): Option<B>;
  filter<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): Option<ValueOf<O>>;
  filter(this: AnyOption, test: (value: unknown) => boolean): AnyOption {
    return this.flatMap((value) => (test(value) ? this : None));
  }

  /**
   * Keeps the value if it fails `test`.
   *
   * @example
   * Some(1).filterNot((n) => n > 0) // => None
   */
  filterNot<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): Option<ValueOf<O>> {
    return this.filter((value) => !test(value));
  }

  /**
   * Applies a partial function to the value: one that gives None where it is not defined, as a matcher's `partial()`
   * does.
   *
   * @example
   * const length = matcher<unknown>().case(P.string, (_, text) => text.length).partial();
   * [Some("abc").collect(length), Some(1).collect(length)] // => [Some(3), None]
   */
  collect<O extends AnyOption, B = never>(this: O, partial: (value: ValueOf<O>) => Option<B>): Option<B> {
    return this.flatMap((value) => checked("Option.collect", "Option", partial(value)));
  }

  /**
   * This if it is a Some, or else the result of `alternative`.
   *
   * @example
   * [Some(1).orElse(() => Some(2)), None.orElse(() => Some(2))] // => [Some(1), Some(2)]
   */
  orElse<O extends AnyOption, B = never>(this: O, alternative: () => Option<B>): Option<ValueOf<O> | B>;
  orElse(this: AnyOption, alternative: () => AnyOption): AnyOption {
    return this._tag === "Some" ? this : checked("Option.orElse", "Option", alternative());
  }

  /**
   * Whether the value equals `value`, by `equals`.
   *
   * @example
   * Some([1, 2]).contains([1, 2]) // => true
   */
  contains<O extends AnyOption>(this: O, value: ValueOf<O>): boolean {
    return this.equals(Some(value));
  }

  /**
   * Whether there is a value and it passes `test`.
   *
   * @example
   * [Some(1), Some(-1), None].map((option) => option.exists((n) => n > 0)) // => [true, false, false]
   */
  exists<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): boolean {
    return this.fold(() => false, test);
  }

  /**
   * Whether there is no value or it passes `test`.
   *
   * @example
   * [Some(1), Some(-1), None].map((option) => option.forall((n) => n > 0)) // => [true, false, true]
   */
  forall<O extends AnyOption>(this: O, test: (value: ValueOf<O>) => boolean): boolean {
    return this.fold(() => true, test);
  }

  /**
   * Calls `f` on the value, if there is one.
   *
   * @example
   * for (const option of [Some(1), None]) option.forEach((n) => console.log(n));
   * // prints:
   * // 1
   */
  forEach<O extends AnyOption>(this: O, f: (value: ValueOf<O>) => void): void {
    this.map(f);
  }

  /**
   * Calls `f` on the value, if there is one, and gives this Option.
   *
   * @example
   * const seen: number[] = [];
   * Some(1).tap((n) => seen.push(n)) // => Some(1)
   * seen // => [1]
   */
  tap<O extends AnyOption>(this: O, f: (value: ValueOf<O>) => void): O {
    this.map(f);
    return this;
  }

  /**
   * Both values as a pair, if both are there.
   *
   * @example
   * [Some(1).zip(Some("a")), Some(1).zip(None)] // => [Some([1, "a"]), None]
   */
  zip<O extends AnyOption, B = never>(this: O, that: Option<B>): Option<readonly [ValueOf<O>, B]> {
    return all(family, "Option.zip", [this, that]);
  }

  /**
   * An optional pair as a pair of Options.
   *
   * @example
   * Some([1, "a"] as const).unzip() // => [Some(1), Some("a")]
   */
  unzip<B, C>(this: Option<readonly [B, C]>): readonly [Option<B>, Option<C>] {
    return [this.map((pair) => pair[0]), this.map((pair) => pair[1])];
  }

  /**
   * The value as a Right, or the result of `left` as a Left.
   *
   * @example
   * [Some(1), None].map((option) => option.toRight(() => "missing")) // => [Right(1), Left("missing")]
   */
  toRight<O extends AnyOption, E extends Tagged>(this: O, left: () => KeepingTag<E>): Either<E, ValueOf<O>> {
    return this.fold(() => Left(left()), Right);
  }

  /**
   * The value as a Left, or the result of `right` as a Right.
   *
   * @example
   * [Some("taken"), None].map((problem) => problem.toLeft(() => "saved")) // => [Left("taken"), Right("saved")]
   */
  toLeft<O extends AnyOption, B>(this: O, right: () => B): Either<ValueOf<O>, B> {
    return this.toRight(right).swap();
  }

  /**
   * The value as a Success, or the result of `error` as a Failure.
   *
   * @example
   * [Some(1), None].map((option) => option.toTry(() => "missing")) // => [Success(1), Failure("missing")]
   */
  toTry<O extends AnyOption>(this: O, error: () => unknown): Try<ValueOf<O>> {
    return this.fold(() => Failure(error()), Success);
  }

  /**
   * An array of no or one element.
   *
   * @example
   * [Some(1).toArray(), None.toArray()] // => [[1], []]
   */
  toArray<O extends AnyOption>(this: O): ValueOf<O>[] {
    return this.fold(
      () => [],
      (value) => [value],
    );
  }

  /** Serves `yield*` in `Option.gen`. For the elements, use `toArray`. */
  [Symbol.iterator](): Iterator<None, A, unknown> {
    return handOver(this);
  }
}

// Two things here each take a tenth off a chain. V8 takes a `const` for constant, but not a class declaration. And
// `flatMap` reads the kind itself, where `checked` has seen too many types to be quick.
const SomeCase = class {
  declare readonly _tag: "Some";
  declare readonly value: unknown;

  constructor(value: unknown) {
    this._tag = "Some";
    this.value = value;
  }

  map(f: Step): unknown {
    return new SomeCase(f(this.value));
  }

  flatMap(f: (value: unknown) => AnyOption | undefined) {
    const next = f(this.value);
    return next?.[KIND] === "Option" ? next : checked("Option.flatMap", "Option", next);
  }

  getOrElse() {
    return this.value;
  }

  [PARTS]() {
    return [this._tag, this.value];
  }
};

const NoneCase = class {
  declare readonly _tag: "None";

  constructor() {
    this._tag = "None";
  }

  map() {
    return this;
  }

  flatMap() {
    return this;
  }

  getOrElse(ifEmpty: () => unknown) {
    return ifEmpty();
  }
};

inherit(SomeCase, OptionMethods);
inherit(NoneCase, OptionMethods);

/**
 * An Option that holds `value`.
 *
 * @example
 * Some(1).value // => 1
 * Some(null).isDefined() // => true
 */
export function Some<A>(value: A): Some<A> {
  return new SomeCase(value) as never;
}

/**
 * The Option that holds nothing.
 *
 * @example
 * Option.fromNullable(null) === None // => true
 */
export const None: None = Object.freeze(new NoneCase()) as never;

const family: Family = { kind: "Option", good: "Some", pure: Some };

/** Ways to make and combine Options. */
export const Option = {
  /**
   * Whether `value` is an Option.
   *
   * @example
   * [Some(1), None, null].map(Option.is) // => [true, true, false]
   */
  is: (value: unknown): value is Option<unknown> => kindOf(value) === "Option",

  /**
   * None for `null` and `undefined`, and a Some for anything else.
   *
   * @example
   * [0, null, undefined].map(Option.fromNullable) // => [Some(0), None, None]
   */
  fromNullable: <A>(value: A): Option<NonNullable<A>> => (value == null ? None : Some(value)),

  /**
   * The result of `value` if `condition` holds, or else None.
   *
   * @example
   * [4, -4].map((n) => Option.when(n >= 0, () => Math.sqrt(n))) // => [Some(2), None]
   */
  when: <A>(condition: boolean, value: () => A): Option<A> => (condition ? Some(value()) : None),

  /**
   * The result of `value` unless `condition` holds.
   *
   * @example
   * [4, 0].map((n) => Option.unless(n === 0, () => 1 / n)) // => [Some(0.25), None]
   */
  unless: <A>(condition: boolean, value: () => A): Option<A> => (condition ? None : Some(value())),

  /**
   * Runs a generator in which `yield*` unwraps an Option. The first None stops it: `finally` blocks run,
   * and `catch` sees nothing.
   *
   * @example
   * Option.gen(function* () { return (yield* Some(1)) + (yield* Some(2)); }) // => Some(3)
   */
  gen: <A>(body: () => Generator<None, A, unknown>): Option<A> => gen(family, "Option.gen", body),

  /**
   * `gen` for a generator function with parameters. Each call runs it.
   *
   * @example
   * const add = Option.fn(function* (a: Option<number>, b: Option<number>) { return (yield* a) + (yield* b); });
   * add(Some(1), None) // => None
   */
  fn: <A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<None, A, unknown>,
  ): ((...args: Args) => Option<A>) => fn(family, "Option.fn", body),

  /**
   * The values of a tuple, an array or a record of Options, in the same shape, if all are there.
   *
   * @example
   * Option.all({ x: Some(1), y: Some("a") }) // => Some({ x: 1, y: "a" })
   */
  all: <C extends Collection<AnyOption>>(options: C): Option<{ readonly [K in keyof C]: ValueOf<C[K]> }> =>
    all(family, "Option.all", options),

  /**
   * The results of `f` on each item. Stops at the first None.
   *
   * @example
   * const half = (n: number) => (n % 2 ? None : Some(n / 2));
   * Option.traverse([2, 4], half) // => Some([1, 2])
   * Option.traverse([2, 3], half) // => None
   */
  traverse: <A, B = never>(items: Elements<A>, f: (item: A) => Option<B>): Option<B[]> =>
    traverseResults(family, "Option.traverse", items, f),

  /**
   * The first Some that `f` gives. Later items are not tried.
   *
   * @example
   * Option.firstSuccess([3, 4, 6], (n) => (n % 2 ? None : Some(n / 2))) // => Some(2)
   */
  firstSuccess: <A, B = never>(items: Elements<A>, f: (item: A) => Option<B>): Option<B> =>
    firstSuccess(family, "Option.firstSuccess", items, f) ?? None,

  /**
   * Combines the values that are there, and skips None.
   *
   * @example
   * const { combine } = Option.monoid(Monoid.sum);
   * [combine(Some(1), Some(2)), combine(Some(1), None)] // => [Some(3), Some(1)]
   */
  monoid: <A>(semigroup: Semigroup<A>): Monoid<Option<A>> => ({
    empty: None,
    combine(a, b) {
      if (a._tag === "None") return b;
      return b._tag === "None" ? a : Some(semigroup.combine(a.value, b.value));
    },
  }),

  /** The Monad instance. */
  monad: /* @__PURE__ */ monadOf<OptionLambda>(family),
};
