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

/** An error or a result: `Left(left)` or `Right(right)`. Methods work on the Right. */
export type Either<E, A> = Left<E> | Right<A>;

/** An Either that holds an error. */
export interface Left<out E> extends EitherMethods<E, never> {
  readonly _tag: "Left";
  readonly left: E;
}

/** An Either that holds a result. */
export interface Right<out A> extends EitherMethods<never, A> {
  readonly _tag: "Right";
  readonly right: A;
}

/** `Either<E, _>`, for type classes. */
export interface EitherLambda<E> extends TypeLambda {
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

  /** Whether this is a Left. It narrows the type. */
  isLeft(this: AnyEither): this is Left<unknown> {
    return this._tag === "Left";
  }

  /** Whether this is a Right. It narrows the type. */
  isRight(this: AnyEither): this is Right<unknown> {
    return this._tag === "Right";
  }

  /** The result of whichever function fits. */
  fold<T extends AnyEither, B, C = B>(
    this: T,
    ifLeft: (left: LeftOf<T>) => B,
    ifRight: (right: RightOf<T>) => C,
  ): B | C;
  fold(this: AnyEither, ifLeft: Step, ifRight: Step): unknown {
    return this._tag === "Right" ? ifRight(this.right) : ifLeft(this.left);
  }

  /** The result, or what `ifLeft` makes of the error. */
  abstract getOrElse<T extends AnyEither>(
    this: T,
    ifLeft: (left: LeftOf<T>) => Literal<RightOf<T>>,
  ): RightOf<T>;
  abstract getOrElse<T extends AnyEither, B>(this: T, ifLeft: (left: LeftOf<T>) => B): RightOf<T> | B;

  /** The result. On a Left, throws an Error whose `cause` is the Left's value. */
  getOrThrow<T extends AnyEither>(this: T): RightOf<T> {
    return this.getOrElse((cause) => {
      throw new Error(`Either.getOrThrow: the Either is ${brief(this)}`, { cause });
    });
  }

  /** The result, or `null`. */
  orNull<T extends AnyEither>(this: T): RightOf<T> | null {
    return this.getOrElse(() => null);
  }

  /** The result, or `undefined`. */
  orUndefined<T extends AnyEither>(this: T): RightOf<T> | undefined {
    return this.getOrElse(() => undefined);
  }

  /** Whichever value is there. */
  merge<T extends AnyEither>(this: T): LeftOf<T> | RightOf<T> {
    return this.getOrElse((left) => left);
  }

  /** Applies `f` to the result. */
  abstract map<T extends AnyEither, B>(this: T, f: (right: RightOf<T>) => B): Either<LeftOf<T>, B>;

  /** Applies `f` to the error. */
  leftMap<T extends AnyEither, E extends Tagged>(
    this: T,
    f: (left: LeftOf<T>) => KeepingTag<E>,
  ): Either<E, RightOf<T>> {
    return this.fold((left) => Left(f(left)), Right);
  }

  /** Applies whichever function fits, and keeps the side. */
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

  /** Goes on with the Either that `f` makes from the result. The error types add up. */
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

  /** The inner Either of a nested one. */
  flatten<T extends Either<unknown, AnyEither>>(this: T): Either<LeftOf<T | RightOf<T>>, RightOf<RightOf<T>>>;
  flatten(this: Either<unknown, AnyEither>): AnyEither {
    return this._tag === "Right" ? checked("Either.flatten", "Either", this.right) : this;
  }

  /** Turns a result that fails `test` into a Left. A type guard narrows it. */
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

  /** This if it is a Right, or else the result of `alternative`. */
  orElse<T extends AnyEither, U extends AnyEither>(
    this: T,
    alternative: () => U,
  ): Either<LeftOf<U>, RightOf<T | U>> {
    return this.recoverWith(() => checked("Either.orElse", "Either", alternative()));
  }

  /** Turns any error into a result. */
  recover<T extends AnyEither, B>(this: T, f: (left: LeftOf<T>) => B): Either<never, RightOf<T> | B> {
    return Right(this.getOrElse(f));
  }

  /** Goes on from any error with the Either that `f` makes. */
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

  /** The same value on the other side. */
  swap<T extends AnyEither>(this: T): Either<RightOf<T>, LeftOf<T>> {
    return this.fold(Right, Left<RightOf<T>>);
  }

  /** Whether the result equals `value`, by `equals`. */
  contains<T extends AnyEither>(this: T, value: RightOf<T>): boolean {
    return this.equals(Right(value));
  }

  /** Whether there is a result and it passes `test`. */
  exists<T extends AnyEither>(this: T, test: (right: RightOf<T>) => boolean): boolean {
    return this.fold(() => false, test);
  }

  /** Whether there is no result or it passes `test`. */
  forall<T extends AnyEither>(this: T, test: (right: RightOf<T>) => boolean): boolean {
    return this.fold(() => true, test);
  }

  /** Calls `f` on the result, if there is one. */
  forEach<T extends AnyEither>(this: T, f: (right: RightOf<T>) => void): void {
    this.map(f);
  }

  /** Calls `f` on the result, if there is one, and gives this Either. */
  tap<T extends AnyEither>(this: T, f: (right: RightOf<T>) => void): T {
    this.map(f);
    return this;
  }

  /** Calls `f` on the error, if there is one, and gives this Either. */
  leftTap<T extends AnyEither>(this: T, f: (left: LeftOf<T>) => void): T {
    this.fold(f, () => {});
    return this;
  }

  /** The result as a Some. The error is dropped. */
  toOption<T extends AnyEither>(this: T): Option<RightOf<T>> {
    return this.fold(() => None, Some);
  }

  /** The result as a Success, or the error as a Failure. */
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

/** An Either that holds the error `left`. */
export function Left<E extends Tagged>(left: KeepingTag<E>): Left<E> {
  return new LeftCase(left) as never;
}

/** An Either that holds the result `right`. */
export function Right<A>(right: A): Right<A> {
  return new RightCase(right) as never;
}

const family: Family = { kind: "Either", good: "Right", pure: Right };

const monad = /* @__PURE__ */ monadOf<EitherLambda<unknown>>(family);

/** Ways to make and combine Eithers. */
export const Either = {
  /** Whether `value` is an Either. */
  is: (value: unknown): value is Either<unknown, unknown> => kindOf(value) === "Either",

  /** `value` as a Right, or the result of `left` as a Left if it is `null` or `undefined`. */
  fromNullable: <A, E extends Tagged>(value: A, left: () => KeepingTag<E>): Either<E, NonNullable<A>> =>
    value == null ? Left(left()) : Right(value),

  /** A Right if `condition` holds, or else a Left. */
  cond: <A, E extends Tagged>(condition: boolean, right: () => A, left: () => KeepingTag<E>): Either<E, A> =>
    condition ? Right(right()) : Left(left()),

  /**
   * Runs a generator in which `yield*` unwraps an Either. The first Left stops it: `finally` blocks run,
   * and `catch` sees nothing. The error types add up.
   *
   * @example
   * Either.gen(function* () { return (yield* Right(1)) + (yield* Right(2)); }) // => Right(3)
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

  /** The results of `f` on each item. Stops at the first Left. */
  traverse: <A, U extends AnyEither>(
    items: Elements<A>,
    f: (item: A) => U,
  ): Either<LeftOf<U>, RightOf<U>[]> => traverseResults(family, "Either.traverse", items, f),

  /** The first Right that `f` gives, or else the last Left. Throws if there are no items. */
  firstSuccess<A, U extends AnyEither>(items: Elements<A>, f: (item: A) => U): Either<LeftOf<U>, RightOf<U>> {
    const result: AnyEither | undefined = firstSuccess(family, "Either.firstSuccess", items, f);
    if (!result) throw mismatch("Either.firstSuccess", "expected at least one item", items);
    return result as Right<never>;
  },

  /** The Monad instance for errors of type `E`. */
  monad: <E = never>(): Monad<EitherLambda<E>> => monad as Monad<EitherLambda<E>>,
};
