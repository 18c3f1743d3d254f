import type { Elements } from "../collection/shared/elements.js";
import type { TypeLambda } from "../typeclass/kind.js";
import { brief, callable, checked, mismatch } from "../value/errors.js";
import { handOver } from "../generator/handover.js";
import type { Collection } from "../value/members.js";
import { KIND, kindOf } from "../value/protocol.js";
import { type Either, Left, Right } from "./either.js";
import { None, type Option, Some, type ValueOf } from "./option.js";
import type { Family } from "./result/family.js";
import { fn, gen } from "./result/gen.js";
import type { Literal } from "./result/literal.js";
import { monadOf } from "./result/monad.js";
import { all, firstSuccess, traverseResults } from "./result/traverse.js";
import { Variant } from "./result/variant.js";

/**
 * The outcome of code that may throw: `Success(value)` or `Failure(error)`. A method that gives a Try
 * catches what its callback throws, so the monad laws hold only for functions that do not throw.
 *
 * @example
 * const parse = (text: string): Try<number[]> => Try.of(() => JSON.parse(text));
 * parse("[1, 2]").map((items) => items.length) // => Success(2)
 * parse("[1,").map((items) => items.length).isFailure() // => true
 */
export type Try<A> = Success<A> | Failure;

/** A Try that holds a value. */
export interface Success<out A> extends TryMethods<A> {
  readonly _tag: "Success";
  /** The value that it holds. */
  readonly value: A;
}

/** A Try that holds whatever was thrown. */
export interface Failure extends TryMethods<never> {
  readonly _tag: "Failure";
  /** What was thrown. It need not be an Error. */
  readonly error: unknown;
}

/**
 * `Try<_>`: Try with its value's type left open, for types such as `Monad` and `Kind`.
 *
 * @example
 * const parsed: Kind<TryLambda, number> = Success(1); // a Try<number>
 * parsed.map((n) => n + 1) // => Success(2)
 */
export interface TryLambda extends TypeLambda {
  /** The Try of a `Target`. It exists only as a type. */
  readonly type: Try<this["Target"]>;
}

type AnyTry = Try<unknown>;

type Next = (value: unknown) => AnyTry;

/** Calls `f`, and turns a throw into a Failure. */
function attempt<A, T>(f: (a: A) => T, a: A): T | Failure {
  try {
    return f(a);
  } catch (error) {
    return Failure(error);
  }
}

/** What `f` gives, which must be a Try, or what it throws as a Failure. */
const proceed = (method: string, f: Next, value?: unknown): AnyTry =>
  checked(method, "Try", attempt(f, value));

// Each method takes its receiver's type `T` as a parameter, so it can be called on any union of Trys.
abstract class TryMethods<out A> extends Variant {
  /** @internal */
  get [KIND](): string {
    return "Try";
  }

  /**
   * Whether this is a Success. It narrows the type.
   *
   * @example
   * [Success(1), Failure("boom")].map((result) => (result.isSuccess() ? result.value : 0)) // => [1, 0]
   */
  isSuccess(this: AnyTry): this is Success<unknown> {
    return this._tag === "Success";
  }

  /**
   * Whether this is a Failure. It narrows the type.
   *
   * @example
   * const results = [Success(1), Failure("boom")];
   * results.map((result) => (result.isFailure() ? result.error : "fine")) // => ["fine", "boom"]
   */
  isFailure(this: AnyTry): this is Failure {
    return this._tag === "Failure";
  }

  /**
   * What `ifFailure` makes of the error, or `ifSuccess` of the value. As in Scala, `ifFailure` also gets what
   * `ifSuccess` throws.
   *
   * @example
   * Success("12").fold(() => "no number", BigInt) // => 12n
   * Success("x").fold(() => "no number", BigInt) // => "no number"
   */
  fold<T extends AnyTry, B, C = B>(
    this: T,
    ifFailure: (error: unknown) => B,
    ifSuccess: (value: ValueOf<T>) => C,
  ): B | C {
    return this.map(ifSuccess).getOrElse(ifFailure);
  }

  /**
   * The value, or what `ifFailure` makes of the error.
   *
   * @example
   * Try.of(() => BigInt("x")).getOrElse(() => 0n) // => 0n
   */
  getOrElse<T extends AnyTry>(this: T, ifFailure: (error: unknown) => Literal<ValueOf<T>>): ValueOf<T>;
  getOrElse<T extends AnyTry, B>(this: T, ifFailure: (error: unknown) => B): ValueOf<T> | B;
  getOrElse(this: AnyTry, ifFailure: (error: unknown) => unknown): unknown {
    return this._tag === "Success" ? this.value : ifFailure(this.error);
  }

  /**
   * The value. On a Failure, throws its error again.
   *
   * @example
   * Success(1).getOrThrow() // => 1
   * Failure(new RangeError("too big")).getOrThrow() // throws: RangeError: too big
   */
  getOrThrow<T extends AnyTry>(this: T): ValueOf<T> {
    return this.getOrElse((error) => {
      throw error;
    });
  }

  /**
   * The value, or `null`.
   *
   * @example
   * [Success(1).orNull(), Failure("boom").orNull()] // => [1, null]
   */
  orNull<T extends AnyTry>(this: T): ValueOf<T> | null {
    return this.getOrElse(() => null);
  }

  /**
   * The value, or `undefined`.
   *
   * @example
   * [Success(1).orUndefined(), Failure("boom").orUndefined()] // => [1, undefined]
   */
  orUndefined<T extends AnyTry>(this: T): ValueOf<T> | undefined {
    return this.getOrElse(() => undefined);
  }

  /**
   * Applies `f` to the value. It does not wait for an async `f`, or catch its rejection: use `Try.async`.
   *
   * @example
   * Success("12").map(BigInt) // => Success(12n)
   * Success("x").map(BigInt).isFailure() // => true
   */
  map<T extends AnyTry, B>(this: T, f: (value: ValueOf<T>) => B): Try<B> {
    return this.flatMap((value) => Success(f(value)));
  }

  /**
   * Goes on with the Try that `f` makes from the value.
   *
   * @example
   * Success(3).flatMap((n) => (n % 2 ? Failure("odd") : Success(n / 2))) // => Failure("odd")
   */
  flatMap<T extends AnyTry, B = never>(this: T, f: (value: ValueOf<T>) => Try<B>): Try<B>;
  flatMap(this: AnyTry, f: Next): AnyTry {
    return this._tag === "Success" ? proceed("Try.flatMap", f, this.value) : this;
  }

  /**
   * The inner Try of a nested one.
   *
   * @example
   * Success(Failure("boom")).flatten() // => Failure("boom")
   */
  flatten<T extends Try<AnyTry>>(this: T): Try<ValueOf<ValueOf<T>>>;
  flatten(this: Try<AnyTry>): AnyTry {
    return this._tag === "Success" ? checked("Try.flatten", "Try", this.value) : this;
  }

  /**
   * Turns a value that fails `test` into a Failure. A type guard narrows it.
   *
   * @example
   * Success(-1).filter((n) => n > 0).getOrThrow() // throws: Try.filter: not defined at -1
   */
  filter<T extends AnyTry, B extends ValueOf<T>>(this: T, test: (value: ValueOf<T>) => value is B): Try<B>;
  filter<T extends AnyTry>(this: T, test: (value: ValueOf<T>) => boolean): Try<ValueOf<T>>;
  filter(this: AnyTry, test: (value: unknown) => boolean): AnyTry {
    return this.flatMap((value) => (test(value) ? this : refused("filter", value)));
  }

  /**
   * Applies a partial function to the value, and fails where it is not defined, which is where it gives None.
   *
   * @example
   * const length = matcher<unknown>().case(P.string, (_, text) => text.length).partial();
   * Success("abc").collect(length) // => Success(3)
   * Success(1).collect(length).getOrThrow() // throws: Try.collect: not defined at 1
   */
  collect<T extends AnyTry, B = never>(this: T, partial: (value: ValueOf<T>) => Option<B>): Try<B> {
    return this.flatMap((value) =>
      checked("Try.collect", "Option", partial(value)).fold(() => refused("collect", value), Success),
    );
  }

  /**
   * This if it is a Success, or else the result of `alternative`.
   *
   * @example
   * Failure("boom").orElse(() => Success(1)) // => Success(1)
   */
  orElse<T extends AnyTry, B = never>(this: T, alternative: () => Try<B>): Try<ValueOf<T> | B>;
  orElse(this: AnyTry, alternative: () => AnyTry): AnyTry {
    return this._tag === "Success" ? this : proceed("Try.orElse", () => alternative());
  }

  /**
   * Turns any error into a value.
   *
   * @example
   * Failure("boom").recover((error) => `after ${error}`) // => Success("after boom")
   */
  recover<T extends AnyTry, B>(this: T, f: (error: unknown) => B): Try<ValueOf<T> | B> {
    return this.recoverWith((error) => Success(f(error)));
  }

  /**
   * Goes on from any error with the Try that `f` makes.
   *
   * @example
   * Failure(404).recoverWith((error) => (error === 404 ? Success([]) : Failure(error))) // => Success([])
   */
  recoverWith<T extends AnyTry, B = never>(this: T, f: (error: unknown) => Try<B>): Try<ValueOf<T> | B>;
  recoverWith(this: AnyTry, f: Next): AnyTry {
    return this._tag === "Success" ? this : proceed("Try.recoverWith", f, this.error);
  }

  /**
   * Goes on with the Try that `ifSuccess` makes from the value, or `ifFailure` from the error. The order of the two is
   * Scala's, and the reverse of `fold`'s.
   *
   * @example
   * Failure("boom").transform(() => Success("fine"), (error) => Failure(`${error}!`)) // => Failure("boom!")
   */
  transform<T extends AnyTry, B = never, C = never>(
    this: T,
    ifSuccess: (value: ValueOf<T>) => Try<B>,
    ifFailure: (error: unknown) => Try<C>,
  ): Try<B | C>;
  transform(this: AnyTry, ifSuccess: Next, ifFailure: Next): AnyTry {
    return this._tag === "Success"
      ? proceed("Try.transform", ifSuccess, this.value)
      : proceed("Try.transform", ifFailure, this.error);
  }

  /**
   * The error as a Success. A Success becomes a Failure.
   *
   * @example
   * Failure("boom").failed() // => Success("boom")
   * Success(1).failed().isFailure() // => true
   */
  failed(this: AnyTry): Try<unknown> {
    return this._tag === "Success" ? refused("failed", this) : Success(this.error);
  }

  /**
   * Calls `f` on the value, if there is one. It does not catch.
   *
   * @example
   * for (const result of [Success(1), Failure("boom")]) result.forEach((n) => console.log(n));
   * // prints:
   * // 1
   */
  forEach<T extends AnyTry>(this: T, f: (value: ValueOf<T>) => void): void {
    this.toOption().map(f);
  }

  /**
   * Calls `f` on the value, if there is one, and gives this Try unless `f` throws.
   *
   * @example
   * Success("[1]").tap(JSON.parse) // => Success("[1]")
   * Success("[1").tap(JSON.parse).isFailure() // => true
   */
  tap<T extends AnyTry>(this: T, f: (value: ValueOf<T>) => void): Try<ValueOf<T>> {
    return this.map((value) => {
      f(value);
      return value;
    });
  }

  /**
   * The value as a Some. The error is dropped.
   *
   * @example
   * [Success(1).toOption(), Failure("boom").toOption()] // => [Some(1), None]
   */
  toOption<T extends AnyTry>(this: T): Option<ValueOf<T>> {
    return this.fold(() => None, Some);
  }

  /**
   * The value as a Right, or the error as a Left.
   *
   * @example
   * [Success(1).toEither(), Failure("boom").toEither()] // => [Right(1), Left("boom")]
   */
  toEither<T extends AnyTry>(this: T): Either<unknown, ValueOf<T>> {
    return this.fold(Left, Right);
  }

  /** Serves `yield*` in `Try.gen`. */
  [Symbol.iterator](): Iterator<Failure, A, unknown> {
    return handOver(this);
  }
}

class SuccessCase<A> extends TryMethods<A> {
  declare readonly _tag: "Success";
  declare readonly value: A;

  constructor(value: A) {
    super();
    this._tag = "Success";
    this.value = value;
  }
}

class FailureCase extends TryMethods<never> {
  declare readonly _tag: "Failure";
  declare readonly error: unknown;

  constructor(error: unknown) {
    super();
    this._tag = "Failure";
    this.error = error;
  }
}

/**
 * A Try that holds `value`.
 *
 * @example
 * Success(1).value // => 1
 */
export function Success<A>(value: A): Success<A> {
  return new SuccessCase(value);
}

/**
 * A Try that holds `error`.
 *
 * @example
 * Failure("boom").error // => "boom"
 */
export function Failure(error: unknown): Failure {
  return new FailureCase(error);
}

const refused = (method: string, value: unknown): Failure =>
  Failure(new Error(`Try.${method}: not defined at ${brief(value)}`));

const family: Family = { kind: "Try", good: "Success", pure: Success, caught: Failure };

/** Refuses a function that returns a promise. `Then` is inferred only from one, so a generic `A` passes. */
type Synchronous<Then> = (() => { readonly then: Then } | {} | null | undefined | void) &
  ([Then] extends [never]
    ? unknown
    : [Then] extends [(...args: never) => unknown]
      ? "Try.of cannot catch a rejection: use Try.async"
      : unknown);

/** Ways to make and combine Trys. */
export const Try = {
  /**
   * Whether `value` is a Try.
   *
   * @example
   * [Failure("boom"), new Error("boom")].map(Try.is) // => [true, false]
   */
  is: (value: unknown): value is Try<unknown> => kindOf(value) === "Try",

  /**
   * Calls `f` now, and catches whatever it throws. For a promise, use `Try.async`.
   *
   * @example
   * Try.of(() => JSON.parse("[1]")) // => Success([1])
   */
  of<A, Then = never>(f: (() => A) & Synchronous<Then>): Try<A> {
    const result = Success(callable("Try.of", f as () => A)).map((call) => call());
    const promise = result.orNull() as PromiseLike<unknown> | null;
    if (typeof promise?.then !== "function") return result;
    // The error below reports the mistake, so a later rejection need not end the process as well.
    promise.then(undefined, () => {});
    throw new TypeError("Try.of: the function gave a promise, use Try.async");
  },

  /**
   * Calls `f` now, and catches both what it throws and its rejection. Nothing that `f` does makes it reject.
   *
   * @example
   * await Try.async(() => Promise.reject("offline")) // => Failure("offline")
   */
  async async<A>(f: () => A): Promise<Try<Awaited<A>>> {
    callable("Try.async", f);
    try {
      return Success(await f());
    } catch (error) {
      return Failure(error);
    }
  },

  /**
   * Runs a generator in which `yield*` unwraps a Try. A throw becomes a Failure. The first Failure stops it:
   * `finally` blocks run, and `catch` sees nothing.
   *
   * @example
   * Try.gen(function* () { return (yield* Success(1)) + (yield* Success(2)); }) // => Success(3)
   * Try.gen(function* () { return BigInt(yield* Success("x")); }).isFailure() // => true
   */
  gen: <A>(body: () => Generator<Failure, A, unknown>): Try<A> => gen(family, "Try.gen", body),

  /**
   * `gen` for a generator function with parameters. Each call runs it.
   *
   * @example
   * const add = Try.fn(function* (a: Try<number>, b: Try<number>) { return (yield* a) + (yield* b); });
   * add(Success(1), Failure("boom")) // => Failure("boom")
   */
  fn: <A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Failure, A, unknown>,
  ): ((...args: Args) => Try<A>) => fn(family, "Try.fn", body),

  /**
   * The values of a tuple, an array or a record of Trys, in the same shape, or the first Failure.
   *
   * @example
   * Try.all({ x: Success(1), y: Success("a") }) // => Success({ x: 1, y: "a" })
   * Try.all([Success(1), Failure("a"), Failure("b")]) // => Failure("a")
   */
  all: <C extends Collection<AnyTry>>(tries: C): Try<{ readonly [K in keyof C]: ValueOf<C[K]> }> =>
    all(family, "Try.all", tries),

  /**
   * The results of `f` on each item. Stops at the first Failure or throw.
   *
   * @example
   * Try.traverse(["1", "2"], (text) => Try.of(() => BigInt(text))) // => Success([1n, 2n])
   */
  traverse: <A, B = never>(items: Elements<A>, f: (item: A) => Try<B>): Try<B[]> =>
    traverseResults(family, "Try.traverse", items, (item) => attempt(f, item)),

  /**
   * The first Success that `f` gives, or else the last Failure. No items give a Failure too.
   *
   * @example
   * Try.firstSuccess(["x", "2", "3"], (text) => Try.of(() => BigInt(text))) // => Success(2n)
   */
  firstSuccess: <A, B = never>(items: Elements<A>, f: (item: A) => Try<B>): Try<B> =>
    firstSuccess(family, "Try.firstSuccess", items, (item) => attempt(f, item)) ??
    Failure(mismatch("Try.firstSuccess", "expected at least one item", items)),

  /** The Monad instance. */
  monad: /* @__PURE__ */ monadOf<TryLambda>(family, attempt),
};
