import type { Elements } from "../collection/shared/elements.js";
import {
  type Either,
  Left,
  type LeftOf,
  Right,
  type RightOf,
  type KeepingTag,
  type Tagged,
} from "../data/either.js";
import { None, type Option, Some, type ValueOf } from "../data/option.js";
import type { Literal } from "../data/result/literal.js";
import { Variant } from "../data/result/variant.js";
import type { TypeLambda } from "../typeclass/kind.js";
import type { Applicative } from "../typeclass/monad.js";
import { leaves } from "../typeclass/pairwise.js";
import { brief, checked, iterable } from "../value/errors.js";
import { type Collection, type Member, members } from "../value/members.js";
import { KIND, kindOf, PRINTED, type Printed } from "../value/protocol.js";

/**
 * A result, or every error that was found: `Valid(value)` or `Invalid(...errors)`.
 *
 * @example
 * const age = (n: number): Validated<string, number> => (n >= 0 ? Valid(n) : Invalid(`${n} is negative`));
 * Validated.all([age(-1), age(30), age(-2)]) // => Invalid("-1 is negative", "-2 is negative")
 */
export type Validated<E, A> = Invalid<E> | Valid<A>;

/** A Validated that holds a result. */
export interface Valid<out A> extends ValidatedMethods {
  readonly _tag: "Valid";
  /** The result. */
  readonly value: A;
}

/** A Validated that holds one error or more, in the order in which they were found. */
export interface Invalid<out E> extends ValidatedMethods {
  readonly _tag: "Invalid";
  /** The errors, in the order in which they were found. Never empty. */
  readonly errors: readonly [E, ...E[]];
}

/**
 * Validated with its result type left open, for code that works with any Applicative: `Kind<ValidatedLambda<E>, A>` is
 * `Validated<E, A>`.
 *
 * @example
 * const age: Kind<ValidatedLambda<string>, number> = Valid(30);
 * age.map((n) => n + 1) // => Valid(31)
 */
export interface ValidatedLambda<E> extends TypeLambda {
  readonly type: Validated<E, this["Target"]>;
}

/** The type of one error in the Invalid cases of `T`. */
export type ErrorOf<T> = T extends { readonly errors: readonly (infer E)[] } ? E : never;

type Any = Validated<unknown, unknown>;

type Errors = Invalid<unknown>["errors"];

// Each method takes its receiver's type `T` as a parameter, so it can be called on any union of Validateds.
abstract class ValidatedMethods extends Variant {
  /** @internal */
  get [KIND](): string {
    return "Validated";
  }

  /**
   * Whether this is a Valid. It narrows the type.
   *
   * @example
   * [Valid(1), Invalid("a")].map((checked) => (checked.isValid() ? checked.value : 0)) // => [1, 0]
   */
  isValid(this: Any): this is Valid<unknown> {
    return this._tag === "Valid";
  }

  /**
   * Whether this is an Invalid. It narrows the type.
   *
   * @example
   * [Valid(1), Invalid("a")].map((checked) => (checked.isInvalid() ? checked.errors : [])) // => [[], ["a"]]
   */
  isInvalid(this: Any): this is Invalid<unknown> {
    return this._tag === "Invalid";
  }

  /**
   * The result of whichever function fits.
   *
   * @example
   * Invalid("a", "b").fold((errors) => errors.join(", "), () => "fine") // => "a, b"
   * Valid(1).fold(() => 0, (n) => n + 1) // => 2
   */
  fold<T extends Any, B, C = B>(
    this: T,
    ifInvalid: (errors: readonly [ErrorOf<T>, ...ErrorOf<T>[]]) => B,
    ifValid: (value: ValueOf<T>) => C,
  ): B | C;
  fold(this: Any, ifInvalid: (errors: Errors) => unknown, ifValid: (value: unknown) => unknown): unknown {
    return this._tag === "Valid" ? ifValid(this.value) : ifInvalid(this.errors);
  }

  /**
   * The result, or what `ifInvalid` makes of the errors.
   *
   * @example
   * Valid(1).getOrElse(() => 0) // => 1
   * Invalid("a", "b").getOrElse((errors) => errors.length) // => 2
   */
  getOrElse<T extends Any>(
    this: T,
    ifInvalid: (errors: readonly [ErrorOf<T>, ...ErrorOf<T>[]]) => Literal<ValueOf<T>>,
  ): ValueOf<T>;
  getOrElse<T extends Any, B>(
    this: T,
    ifInvalid: (errors: readonly [ErrorOf<T>, ...ErrorOf<T>[]]) => B,
  ): ValueOf<T> | B;
  getOrElse(this: Any, ifInvalid: (errors: Errors) => unknown): unknown {
    return this._tag === "Valid" ? this.value : ifInvalid(this.errors);
  }

  /**
   * The result. On an Invalid, throws an Error whose `cause` is the array of errors.
   *
   * @example
   * Valid(1).getOrThrow() // => 1
   * Invalid("a").getOrThrow() // throws: the Validated is Invalid("a")
   */
  getOrThrow<T extends Any>(this: T): ValueOf<T> {
    return this.getOrElse((cause) => {
      throw new Error(`Validated.getOrThrow: the Validated is ${brief(this)}`, { cause });
    });
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * Valid(1).map((n) => n + 1) // => Valid(2)
   */
  map<T extends Any, B>(this: T, f: (value: ValueOf<T>) => B): Validated<ErrorOf<T>, B>;
  map(this: Any, f: (value: unknown) => unknown): Any {
    return this._tag === "Valid" ? Valid(f(this.value)) : this;
  }

  /**
   * Applies `f` to each error.
   *
   * @example
   * Invalid("a", "b").leftMap((error) => `name: ${error}`) // => Invalid("name: a", "name: b")
   */
  leftMap<T extends Any, E extends Tagged>(
    this: T,
    f: (error: ErrorOf<T>) => KeepingTag<E>,
  ): Validated<E, ValueOf<T>>;
  leftMap(this: Any, f: (error: unknown) => unknown): Any {
    return this._tag === "Valid" ? this : invalid(this.errors.map((error) => f(error)));
  }

  /**
   * Goes on with a check that needs the result, and so cannot run on an Invalid. The error types add up.
   *
   * @example
   * Valid(-1).andThen((n) => (n >= 0 ? Valid(n) : Invalid("negative"))) // => Invalid("negative")
   * Invalid("a").andThen(() => Invalid("b")) // => Invalid("a")
   */
  andThen<T extends Any, E = never, B = never>(
    this: T,
    f: (value: ValueOf<T>) => Validated<E, B>,
  ): Validated<ErrorOf<T> | E, B>;
  andThen<T extends Any, U extends Any>(
    this: T,
    f: (value: ValueOf<T>) => U,
  ): Validated<ErrorOf<T | U>, ValueOf<U>>;
  andThen(this: Any, f: (value: unknown) => Any): Any {
    return this._tag === "Valid" ? checked("Validated.andThen", "Validated", f(this.value)) : this;
  }

  /**
   * This if it is a Valid, or else the result of `alternative`. The errors of this one are dropped.
   *
   * @example
   * Invalid("a").orElse(() => Valid(0)) // => Valid(0)
   * Invalid("a").orElse(() => Invalid("b")) // => Invalid("b")
   */
  orElse<T extends Any, U extends Any>(this: T, alternative: () => U): Validated<ErrorOf<U>, ValueOf<T | U>>;
  orElse(this: Any, alternative: () => Any): Any {
    return this._tag === "Valid" ? this : checked("Validated.orElse", "Validated", alternative());
  }

  /**
   * The result as a Right, or all the errors in one Left.
   *
   * @example
   * Valid(1).toEither() // => Right(1)
   * Invalid("a", "b").toEither() // => Left(["a", "b"])
   */
  toEither<T extends Any>(this: T): Either<readonly [ErrorOf<T>, ...ErrorOf<T>[]], ValueOf<T>> {
    return this.fold(Left, Right);
  }

  /**
   * The result as a Some. The errors are dropped.
   *
   * @example
   * Valid(1).toOption() // => Some(1)
   * Invalid("a").toOption() // => None
   */
  toOption<T extends Any>(this: T): Option<ValueOf<T>> {
    return this.fold(() => None, Some);
  }
}

class ValidCase<A> extends ValidatedMethods {
  declare readonly _tag: "Valid";
  declare readonly value: A;

  constructor(value: A) {
    super();
    this._tag = "Valid";
    this.value = value;
  }
}

class InvalidCase<E> extends ValidatedMethods {
  declare readonly _tag: "Invalid";
  declare readonly errors: readonly [E, ...E[]];

  constructor(errors: readonly E[]) {
    super();
    this._tag = "Invalid";
    this.errors = errors as [E];
  }

  override [PRINTED](): Printed {
    return ["Invalid", this.errors];
  }
}

/**
 * A Validated that holds the result `value`.
 *
 * @example
 * Valid(1).value // => 1
 */
export function Valid<A>(value: A): Valid<A> {
  return new ValidCase(value);
}

/**
 * A Validated that holds these errors.
 *
 * @example
 * Invalid("too short", "no digit").errors // => ["too short", "no digit"]
 */
export function Invalid<E extends Tagged, More extends (Tagged | string | number)[] = []>(
  error: KeepingTag<E>,
  ...more: More
): Invalid<E | More[number]> {
  return invalid([error as E, ...more]);
}

/** An Invalid that takes over an array of errors, which must not be empty. */
export function invalid<E>(errors: readonly E[]): Invalid<E> {
  return new InvalidCase(errors);
}

/** The Invalids that each result of `join` stands for, as nested pairs. */
const parts = /* @__PURE__ */ new WeakMap<Any, unknown>();

/** The errors of both in O(1). Long arrays are copied once, when `errors` is read, however joins nest. */
function join<E>(a: Invalid<E>, b: Invalid<E>): Invalid<E> {
  if (!parts.has(a) && !parts.has(b) && a.errors.length + b.errors.length < 64)
    return invalid([...a.errors, ...b.errors]);
  const tree = [parts.get(a) ?? a, parts.get(b) ?? b];
  let errors: E[] | undefined;
  const both = Object.defineProperty(invalid<E>([]), "errors", {
    get() {
      errors ??= leaves<Invalid<E>>(tree).flatMap((part) => part.errors);
      return errors;
    },
  });
  parts.set(both, tree);
  return both;
}

function gather<A, T>(operation: string, items: Elements<A>, f: (item: A) => unknown): T {
  const values = [];
  const errors = [];
  for (const item of iterable(operation, items)) {
    const result = checked(operation, "Validated", f(item)) as Any;
    if (result._tag === "Valid") values.push(result.value);
    else for (const error of result.errors) errors.push(error);
  }
  return (errors.length ? invalid(errors) : Valid(values)) as T;
}

/** Ways to make and combine Validateds. */
export const Validated = {
  /**
   * Whether `value` is a Validated.
   *
   * @example
   * [Invalid("a"), Left("a")].map(Validated.is) // => [true, false]
   */
  is: (value: unknown): value is Validated<unknown, unknown> => kindOf(value) === "Validated",

  /**
   * A Valid if `condition` holds, or else an Invalid with one error.
   *
   * @example
   * [20, 12].map((age) => Validated.cond(age >= 18, () => age, () => "minor")) // => [Valid(20), Invalid("minor")]
   */
  cond: <A, E extends Tagged>(
    condition: boolean,
    value: () => A,
    error: () => KeepingTag<E>,
  ): Validated<E, A> => (condition ? Valid(value()) : Invalid(error())),

  /**
   * A Right as a Valid, or a Left as an Invalid with one error.
   *
   * @example
   * Validated.fromEither(Left("a")) // => Invalid("a")
   */
  fromEither: <T extends Either<unknown, unknown>>(either: T): Validated<LeftOf<T>, RightOf<T>> =>
    checked("Validated.fromEither", "Either", either).fold((left) => invalid([left]), Valid),

  /**
   * A Some as a Valid, or None as an Invalid with the result of `error`.
   *
   * @example
   * Validated.fromOption(None, () => "missing") // => Invalid("missing")
   */
  fromOption: <O extends Option<unknown>, E extends Tagged>(
    option: O,
    error: () => KeepingTag<E>,
  ): Validated<E, ValueOf<O>> =>
    checked("Validated.fromOption", "Option", option).fold(() => Invalid(error()), Valid),

  /**
   * The results of a tuple, an array or a record of Validateds, in the same shape, or every error in order.
   *
   * @example
   * Validated.all([Invalid("a"), Valid(1), Invalid("b", "c")]) // => Invalid("a", "b", "c")
   */
  all<C extends Collection<Any>>(
    validateds: C,
  ): Validated<ErrorOf<Member<C>>, { readonly [K in keyof C]: ValueOf<C[K]> }> {
    const [results, rebuild] = members("Validated.all", validateds);
    const gathered: Validated<unknown, unknown[]> = gather("Validated.all", results, (result) => result);
    return gathered.map(rebuild) as never;
  },

  /**
   * The results of `f` on each item, or every error in order.
   *
   * @example
   * Validated.traverse(["x", "1", "y"], (text) => (+text ? Valid(+text) : Invalid(text))) // => Invalid("x", "y")
   */
  traverse: <A, U extends Any>(items: Elements<A>, f: (item: A) => U): Validated<ErrorOf<U>, ValueOf<U>[]> =>
    gather("Validated.traverse", items, f),

  /**
   * The Applicative instance for errors of type `E`. There is no Monad: `flatMap` could not gather errors.
   *
   * @example
   * sequence(Validated.applicative<string>(), [Invalid("a"), Valid(1), Invalid("b")]) // => Invalid("a", "b")
   */
  applicative: <E = never>(): Applicative<ValidatedLambda<E>> => ({
    pure: Valid,
    map: (validated, f) => checked("Validated.applicative.map", "Validated", validated).map(f),
    map2(a, b, f) {
      checked("Validated.applicative.map2", "Validated", a);
      checked("Validated.applicative.map2", "Validated", b);
      if (a._tag === "Valid") return b.map((value) => f(a.value, value));
      return b._tag === "Valid" ? a : join(a, b);
    },
  }),
};
