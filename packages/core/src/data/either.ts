import type { Elements } from "../collection/shared/elements.js";
import type { TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import { brief, checked, mismatch } from "../value/errors.js";
import { handOver } from "../generator/handover.js";
import { inherit } from "../value/inherit.js";
import type { Collection, Member } from "../value/members.js";
import { KIND, kindOf, PARTS } from "../value/protocol.js";
import { None, type Option, Some } from "./option.js";
import type { Family, Step } from "./result/family.js";
import { fn, gen } from "./result/gen.js";
import type { Literal } from "./result/literal.js";
import { monadOf } from "./result/monad.js";
import { all, firstSuccess, traverseResults } from "./result/traverse.js";
import { Variant } from "./result/variant.js";
import { Failure, Success, type Try } from "./try.js";

/**
 * An error or a result: `Left(left)` or `Right(right)`. Methods work on the Right.
 *
 * @example
 * const half = (n: number): Either<string, number> => (n % 2 ? Left("odd") : Right(n / 2));
 * half(4).map((n) => n + 1) // => Right(3)
 * half(3).map((n) => n + 1) // => Left("odd")
 */
export type Either<E, A> = Left<E> | Right<A>;

/** An Either that holds an error. */
export interface Left<out E> extends EitherMethods<E, never> {
  readonly _tag: "Left";
  /** The error. */
  readonly left: E;
}

/** An Either that holds a result. */
export interface Right<out A> extends EitherMethods<never, A> {
  readonly _tag: "Right";
  /** The result. */
  readonly right: A;
}

/**
 * `Either<E, _>`: Either with its result type left open, for types such as `Monad` and `Kind`.
 *
 * @example
 * const parsed: Kind<EitherLambda<string>, number> = Right(1); // an Either<string, number>
 * parsed.map((n) => n + 1) // => Right(2)
 */
export interface EitherLambda<E> extends TypeLambda {
  /** The Either whose result is a `Target`. It exists only as a type. */
  readonly type: Either<E, this["Target"]>;
}

/** What the Left cases of `T` hold. */
export type LeftOf<T> = T extends { readonly left: infer E } ? E : never;

/** What the Right cases of `T` hold. */
export type RightOf<T> = T extends { readonly right: infer A } ? A : never;

/** Any type at all. As a constraint, it keeps the `_tag` of an error literal from widening to `string`. */
export type Tagged = {} | null | undefined | { readonly _tag: "" };

/** `E` itself, since no value has the other type. Within a callback, TypeScript 5.9 needs it to keep a `_tag` literal. */
export type KeepingTag<E> = E | { readonly _tag: ""; readonly "~never": never };

/** The tags of the errors in `E`. */
export type TagOf<E> = E extends { readonly _tag: infer Tag extends string } ? Tag : never;

type AnyEither = Either<unknown, unknown>;

// Each method takes its receiver's type `T` as a parameter, so it can be called on any union of Eithers.
abstract class EitherMethods<out L, out R> extends Variant {
  /** @internal */
  get [KIND](): string {
    return "Either";
  }

  /**
   * Whether this is a Left. It narrows the type.
   *
   * @example
   * const results = [Right(1), Left("odd")];
   * results.map((result) => (result.isLeft() ? result.left : "fine")) // => ["fine", "odd"]
   */
  isLeft(this: AnyEither): this is Left<unknown> {
    return this._tag === "Left";
  }

  /**
   * Whether this is a Right. It narrows the type.
   *
   * @example
   * const results = [Right(1), Left("odd")];
   * results.map((result) => (result.isRight() ? result.right : 0)) // => [1, 0]
   */
  isRight(this: AnyEither): this is Right<unknown> {
    return this._tag === "Right";
  }

  /**
   * What `ifLeft` makes of the error, or `ifRight` of the result.
   *
   * @example
   * Left("odd").fold((error) => `failed: ${error}`, (n) => `got ${n}`) // => "failed: odd"
   */
  fold<T extends AnyEither, B, C = B>(
    this: T,
    ifLeft: (left: LeftOf<T>) => B,
    ifRight: (right: RightOf<T>) => C,
  ): B | C;
  fold(this: AnyEither, ifLeft: Step, ifRight: Step): unknown {
    return this._tag === "Right" ? ifRight(this.right) : ifLeft(this.left);
  }

  /**
   * The result, or what `ifLeft` makes of the error.
   *
   * @example
   * Left("odd").getOrElse((error) => error.length) // => 3
   */
  abstract getOrElse<T extends AnyEither>(
    this: T,
    ifLeft: (left: LeftOf<T>) => Literal<RightOf<T>>,
  ): RightOf<T>;
  abstract getOrElse<T extends AnyEither, B>(this: T, ifLeft: (left: LeftOf<T>) => B): RightOf<T> | B;

  /**
   * The result. On a Left, throws an Error whose `cause` is the Left's value.
   *
   * @example
   * Right(1).getOrThrow() // => 1
   * Left("odd").getOrThrow() // throws: the Either is Left("odd")
   */
  getOrThrow<T extends AnyEither>(this: T): RightOf<T> {
    return this.getOrElse((cause) => {
      throw new Error(`Either.getOrThrow: the Either is ${brief(this)}`, { cause });
    });
  }

  /**
   * The result, or `null`.
   *
   * @example
   * [Right(1).orNull(), Left("odd").orNull()] // => [1, null]
   */
  orNull<T extends AnyEither>(this: T): RightOf<T> | null {
    return this.getOrElse(() => null);
  }

  /**
   * The result, or `undefined`.
   *
   * @example
   * [Right(1).orUndefined(), Left("odd").orUndefined()] // => [1, undefined]
   */
  orUndefined<T extends AnyEither>(this: T): RightOf<T> | undefined {
    return this.getOrElse(() => undefined);
  }

  /**
   * Whichever value is there.
   *
   * @example
   * [Right(1).merge(), Left("odd").merge()] // => [1, "odd"]
   */
  merge<T extends AnyEither>(this: T): LeftOf<T> | RightOf<T> {
    return this.getOrElse((left) => left);
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * Right(2).map((n) => n * 10) // => Right(20)
   */
  abstract map<T extends AnyEither, B>(this: T, f: (right: RightOf<T>) => B): Either<LeftOf<T>, B>;

  /**
   * Applies `f` to the error.
   *
   * @example
   * Left(404).leftMap((status) => `HTTP ${status}`) // => Left("HTTP 404")
   */
  leftMap<T extends AnyEither, E extends Tagged>(
    this: T,
    f: (left: LeftOf<T>) => KeepingTag<E>,
  ): Either<E, RightOf<T>> {
    return this.fold((left) => Left(f(left)), Right);
  }

  /**
   * Applies whichever function fits, and keeps the side.
   *
   * @example
   * const results = [Left("odd"), Right(2)];
   * results.map((result) => result.bimap((error) => `${error}!`, (n) => n * 10)) // => [Left("odd!"), Right(20)]
   */
  bimap<T extends AnyEither, E extends Tagged, B>(
    this: T,
    ifLeft: (left: LeftOf<T>) => KeepingTag<E>,
    ifRight: (right: RightOf<T>) => B,
  ): Either<E, B> {
    return this.fold(
      (left) => Left(ifLeft(left)),
      (right) => Right(ifRight(right)),
    );
  }

  /**
   * Goes on with the Either that `f` makes from the result. The error types add up.
   *
   * @example
   * Right(3).flatMap((n) => (n % 2 ? Left("odd") : Right(n / 2))) // => Left("odd")
   */
  abstract flatMap<T extends AnyEither, E = never, B = never>(
    this: T,
    f: (right: RightOf<T>) => Either<E, B>,
  ): Either<LeftOf<T> | E, B>;
  abstract flatMap<T extends AnyEither, U extends AnyEither>(
    this: T,
    f: (right: RightOf<T>) => U,
  ): Either<LeftOf<T | U>, RightOf<U>>;

  /**
   * Runs a check on the result. It keeps the result, unless `f` gives a Left. The error types add up.
   *
   * @example
   * Right(3).flatTap((n) => (n > 0 ? Right("fine") : Left("negative"))) // => Right(3)
   */
  flatTap<T extends AnyEither, U extends AnyEither>(
    this: T,
    f: (right: RightOf<T>) => U,
  ): Either<LeftOf<T | U>, RightOf<T>>;
  flatTap(this: AnyEither, f: (right: unknown) => AnyEither): AnyEither {
    if (this._tag === "Left") return this;
    const check = checked("Either.flatTap", "Either", f(this.right));
    return check._tag === "Left" ? check : this;
  }

  /**
   * The inner Either of a nested one.
   *
   * @example
   * Right(Left("odd")).flatten() // => Left("odd")
   */
  flatten<T extends Either<unknown, AnyEither>>(this: T): Either<LeftOf<T | RightOf<T>>, RightOf<RightOf<T>>>;
  flatten(this: Either<unknown, AnyEither>): AnyEither {
    return this._tag === "Right" ? checked("Either.flatten", "Either", this.right) : this;
  }

  /**
   * Turns a result that fails `test` into a Left. A type guard narrows it.
   *
   * @example
   * Right(-1).filterOrElse((n) => n > 0, (n) => `${n} is too small`) // => Left("-1 is too small")
   */
  filterOrElse<T extends AnyEither, B extends RightOf<T>, E extends Tagged>(
    this: T,
    test: (right: RightOf<T>) => right is B,
    left: (right: RightOf<T>) => KeepingTag<E>,
  ): Either<LeftOf<T> | E, B>;
  filterOrElse<T extends AnyEither, E extends Tagged>(
    this: T,
    test: (right: RightOf<T>) => boolean,
    left: (right: RightOf<T>) => KeepingTag<E>,
  ): Either<LeftOf<T> | E, RightOf<T>>;
  filterOrElse(
    this: AnyEither,
    test: (right: unknown) => boolean,
    left: (right: unknown) => unknown,
  ): AnyEither {
    return this.flatMap((right) => (test(right) ? this : Left(left(right))));
  }

  /**
   * This if it is a Right, or else the result of `alternative`.
   *
   * @example
   * Left("not cached").orElse(() => Right(1)) // => Right(1)
   */
  orElse<T extends AnyEither, U extends AnyEither>(
    this: T,
    alternative: () => U,
  ): Either<LeftOf<U>, RightOf<T | U>> {
    return this.recoverWith(() => checked("Either.orElse", "Either", alternative()));
  }

  /**
   * Turns any error into a result.
   *
   * @example
   * Left("odd").recover((error) => error.length) // => Right(3)
   */
  recover<T extends AnyEither, B>(this: T, f: (left: LeftOf<T>) => B): Either<never, RightOf<T> | B> {
    return Right(this.getOrElse(f));
  }

  /**
   * Goes on from any error with the Either that `f` makes.
   *
   * @example
   * Left(404).recoverWith((status) => (status === 404 ? Right([]) : Left(status))) // => Right([])
   */
  recoverWith<T extends AnyEither, U extends AnyEither>(
    this: T,
    f: (left: LeftOf<T>) => U,
  ): Either<LeftOf<U>, RightOf<T | U>>;
  recoverWith(this: AnyEither, f: (left: unknown) => AnyEither): AnyEither {
    return this._tag === "Right" ? this : checked("Either.recoverWith", "Either", f(this.left));
  }

  /**
   * Goes on from the errors with this `_tag`, which leave the error type.
   *
   * @example
   * Left({ _tag: "Missing", key: "a" }).recoverTag("Missing", (error) => Right(error.key)) // => Right("a")
   */
  recoverTag<T extends AnyEither, Tag extends TagOf<LeftOf<T>>, U extends AnyEither>(
    this: T,
    tag: Tag,
    f: (left: Extract<LeftOf<T>, { readonly _tag: Tag }>) => U,
  ): Either<Exclude<LeftOf<T>, { readonly _tag: Tag }> | LeftOf<U>, RightOf<T | U>>;
  recoverTag(this: AnyEither, tag: string, f: (left: never) => AnyEither): AnyEither {
    if (this._tag === "Right" || (this.left as Partial<AnyEither> | null)?._tag !== tag) return this;
    return checked("Either.recoverTag", "Either", f(this.left as never));
  }

  /**
   * The same value on the other side.
   *
   * @example
   * Left("odd").swap() // => Right("odd")
   */
  swap<T extends AnyEither>(this: T): Either<RightOf<T>, LeftOf<T>> {
    return this.fold(Right, Left<RightOf<T>>);
  }

  /**
   * Whether the result equals `value`, by `equals`.
   *
   * @example
   * Right([1, 2]).contains([1, 2]) // => true
   */
  contains<T extends AnyEither>(this: T, value: RightOf<T>): boolean {
    return this.equals(Right(value));
  }

  /**
   * Whether there is a result and it passes `test`.
   *
   * @example
   * [Right(1), Right(-1), Left("odd")].map((result) => result.exists((n) => n > 0)) // => [true, false, false]
   */
  exists<T extends AnyEither>(this: T, test: (right: RightOf<T>) => boolean): boolean {
    return this.fold(() => false, test);
  }

  /**
   * Whether there is no result or it passes `test`.
   *
   * @example
   * [Right(1), Right(-1), Left("odd")].map((result) => result.forall((n) => n > 0)) // => [true, false, true]
   */
  forall<T extends AnyEither>(this: T, test: (right: RightOf<T>) => boolean): boolean {
    return this.fold(() => true, test);
  }

  /**
   * Calls `f` on the result, if there is one.
   *
   * @example
   * for (const result of [Right(1), Left("odd")]) result.forEach((n) => console.log(n));
   * // prints:
   * // 1
   */
  forEach<T extends AnyEither>(this: T, f: (right: RightOf<T>) => void): void {
    this.map(f);
  }

  /**
   * Calls `f` on the result, if there is one, and gives this Either.
   *
   * @example
   * const seen: number[] = [];
   * Right(1).tap((n) => seen.push(n)) // => Right(1)
   * seen // => [1]
   */
  tap<T extends AnyEither>(this: T, f: (right: RightOf<T>) => void): T {
    this.map(f);
    return this;
  }

  /**
   * Calls `f` on the error, if there is one, and gives this Either.
   *
   * @example
   * const errors: string[] = [];
   * Left("odd").leftTap((error) => errors.push(error)) // => Left("odd")
   * errors // => ["odd"]
   */
  leftTap<T extends AnyEither>(this: T, f: (left: LeftOf<T>) => void): T {
    this.fold(f, () => {});
    return this;
  }

  /**
   * The result as a Some. The error is dropped.
   *
   * @example
   * [Right(1).toOption(), Left("odd").toOption()] // => [Some(1), None]
   */
  toOption<T extends AnyEither>(this: T): Option<RightOf<T>> {
    return this.fold(() => None, Some);
  }

  /**
   * The result as a Success, or the error as a Failure.
   *
   * @example
   * [Right(1).toTry(), Left("odd").toTry()] // => [Success(1), Failure("odd")]
   */
  toTry<T extends AnyEither>(this: T): Try<RightOf<T>> {
    return this.fold(Failure, Success);
  }

  /** Serves `yield*` in `Either.gen`. */
  [Symbol.iterator](): Iterator<Left<L>, R, unknown> {
    return handOver(this);
  }
}

// These are tuned as the cases of Option are.
const LeftCase = class {
  declare readonly _tag: "Left";
  declare readonly left: unknown;

  constructor(left: unknown) {
    this._tag = "Left";
    this.left = left;
  }

  map() {
    return this;
  }

  flatMap() {
    return this;
  }

  getOrElse(ifLeft: Step) {
    return ifLeft(this.left);
  }

  [PARTS]() {
    return [this._tag, this.left];
  }
};

const RightCase = class {
  declare readonly _tag: "Right";
  declare readonly right: unknown;

  constructor(right: unknown) {
    this._tag = "Right";
    this.right = right;
  }

  map(f: Step): unknown {
    return new RightCase(f(this.right));
  }

  flatMap(f: (right: unknown) => AnyEither | undefined) {
    const next = f(this.right);
    return next?.[KIND] === "Either" ? next : checked("Either.flatMap", "Either", next);
  }

  getOrElse() {
    return this.right;
  }

  [PARTS]() {
    return [this._tag, this.right];
  }
};

inherit(LeftCase, EitherMethods);
inherit(RightCase, EitherMethods);

/**
 * An Either that holds the error `left`.
 *
 * @example
 * Left("odd").left // => "odd"
 */
export function Left<E extends Tagged>(left: KeepingTag<E>): Left<E> {
  return new LeftCase(left) as never;
}

/**
 * An Either that holds the result `right`.
 *
 * @example
 * Right(1).right // => 1
 */
export function Right<A>(right: A): Right<A> {
  return new RightCase(right) as never;
}

const family: Family = { kind: "Either", good: "Right", pure: Right };

const monad = /* @__PURE__ */ monadOf<EitherLambda<unknown>>(family);

/** Ways to make and combine Eithers. */
export const Either = {
  /**
   * Whether `value` is an Either.
   *
   * @example
   * [Left("odd"), { _tag: "Left", left: "odd" }].map(Either.is) // => [true, false]
   */
  is: (value: unknown): value is Either<unknown, unknown> => kindOf(value) === "Either",

  /**
   * `value` as a Right, or the result of `left` as a Left if it is `null` or `undefined`.
   *
   * @example
   * Either.fromNullable(null, () => "missing") // => Left("missing")
   * Either.fromNullable(0, () => "missing") // => Right(0)
   */
  fromNullable: <A, E extends Tagged>(value: A, left: () => KeepingTag<E>): Either<E, NonNullable<A>> =>
    value == null ? Left(left()) : Right(value),

  /**
   * The result of `right` as a Right if `condition` holds, or else that of `left` as a Left.
   *
   * @example
   * const admit = (age: number) => Either.cond(age >= 18, () => age, () => "too young");
   * [admit(30), admit(12)] // => [Right(30), Left("too young")]
   */
  cond: <A, E extends Tagged>(condition: boolean, right: () => A, left: () => KeepingTag<E>): Either<E, A> =>
    condition ? Right(right()) : Left(left()),

  /**
   * Runs a generator in which `yield*` unwraps an Either. The first Left stops it: `finally` blocks run,
   * and `catch` sees nothing. The error types add up. What it returns goes in a Right, even a Left, so fail
   * with `yield*`.
   *
   * @example
   * Either.gen(function* () { return (yield* Right(1)) + (yield* Right(2)); }) // => Right(3)
   * Either.gen(function* () { return yield* Left("no"); }) // => Left("no")
   */
  gen: <Y extends Left<unknown>, A>(body: () => Generator<Y, A, unknown>): Either<LeftOf<Y>, A> =>
    gen(family, "Either.gen", body),

  /**
   * `gen` for a generator function with parameters. Each call runs it.
   *
   * @example
   * const half = Either.fn(function* (n: number) { return n % 2 ? yield* Left("odd") : n / 2; });
   * half(3) // => Left("odd")
   */
  fn: <Y extends Left<unknown>, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Y, A, unknown>,
  ): ((...args: Args) => Either<LeftOf<Y>, A>) => fn(family, "Either.fn", body),

  /**
   * The results of a tuple, an array or a record of Eithers, in the same shape, or the first Left.
   *
   * @example
   * Either.all([Right(1), Left("a"), Left("b")]) // => Left("a")
   */
  all: <C extends Collection<AnyEither>>(
    eithers: C,
  ): Either<LeftOf<Member<C>>, { readonly [K in keyof C]: RightOf<C[K]> }> =>
    all(family, "Either.all", eithers),

  /**
   * The results of `f` on each item. Stops at the first Left.
   *
   * @example
   * const half = (n: number) => (n % 2 ? Left(`${n} is odd`) : Right(n / 2));
   * Either.traverse([2, 4], half) // => Right([1, 2])
   * Either.traverse([2, 3, 5], half) // => Left("3 is odd")
   */
  traverse: <A, U extends AnyEither>(
    items: Elements<A>,
    f: (item: A) => U,
  ): Either<LeftOf<U>, RightOf<U>[]> => traverseResults(family, "Either.traverse", items, f),

  /**
   * The first Right that `f` gives, or else the last Left. Throws if there are no items.
   *
   * @example
   * const half = (n: number) => (n % 2 ? Left(`${n} is odd`) : Right(n / 2));
   * Either.firstSuccess([3, 4, 6], half) // => Right(2)
   * Either.firstSuccess([3, 5], half) // => Left("5 is odd")
   */
  firstSuccess<A, U extends AnyEither>(items: Elements<A>, f: (item: A) => U): Either<LeftOf<U>, RightOf<U>> {
    const result: AnyEither | undefined = firstSuccess(family, "Either.firstSuccess", items, f);
    if (!result) throw mismatch("Either.firstSuccess", "expected at least one item", items);
    return result as Right<never>;
  },

  /**
   * The Monad instance for errors of type `E`. It lets generic code, such as `traverse` or `interpreter`, work in
   * Either.
   *
   * @example
   * Either.monad<string>().flatMap(Right(3), (n) => Left(`${n} is odd`)) // => Left("3 is odd")
   */
  monad: <E = never>(): Monad<EitherLambda<E>> => monad as Monad<EitherLambda<E>>,
};
