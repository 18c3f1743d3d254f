import type { Option } from "../../data/option.js";
import type { CaseIn, Hint } from "../../data/pattern.js";
import type { PartialFunction } from "../partial.js";
import type { Data, Is, Sequence, Sides } from "./basics.js";
import type { Missing, Uncovered } from "./coverage.js";
import type { Bindings, Fit, Narrowed } from "./fit.js";

/** In a compile error: no value of type `T` matches the pattern, or one of its alternatives. */
interface CannotMatch<T> {
  readonly "~cannotMatch": T;
}

/** In a compile error: the cases that are left out, each as the types at some paths. */
interface MissingCases<Cases> {
  readonly "~missing": Cases;
}

/** The sides of an `or` or a `not` in `P` that nothing in `T` matches. They are most likely misspelt. */
type Dead<T, P> = unknown extends P
  ? never
  : P extends Is<string>
    ? P extends Is<"or">
      ? DeadSide<T, Sides<P>>
      : P extends Is<"not" | "optional">
        ? DeadSide<T, P["~inner"]>
        : P extends Is<"bind">
          ? Dead<T, P["~inner"]>
          : P extends Is<"case">
            ? Dead<CaseIn<T, P["~arg"]>, P["~inner"]>
            : never
    : P extends Data
      ? never
      : DeadField<T, P, P extends Sequence ? number : keyof P>;

type DeadSide<T, P> = P extends unknown ? ([Fit<T, P>] extends [never] ? [P] : Dead<T, P>) : never;

type DeadField<T, P, K> = K extends keyof P
  ? P[K] extends Data | Is<"any">
    ? never
    : Dead<
        T extends unknown ? (K extends keyof T ? T[K] : [keyof T] extends [never] ? unknown : never) : never,
        P[K]
      >
  : never;

// Where a type parameter leaves the question open, the index reads the constraint and lets the pattern in.
type Possible<T, P> = ([Fit<T, P>] extends [never]
  ? never
  : [Dead<T, P>] extends [never]
    ? [unknown]
    : never)[0];

/** The type of `case`'s first parameter: `P`, if it can match `T`. */
type Checked<T, P> = (P & (Possible<T, P> | CannotMatch<T>)) | Hint<T>;

type Handler<T, P, R> = (bindings: Bindings<T, P>, value: Narrowed<T, P>) => R;

type IfCovered<T, Rows, F> = [Missing<T, Rows>] extends [never] ? F : MissingCases<Missing<T, Rows>>;

/**
 * The cases of a function on `T`, so far. Each method gives a new value and leaves this one as it is.
 * Handlers must return a `Limit` and do return an `Out`; `Rows` holds the patterns that have no guard.
 */
export interface Matcher<in out T, in out Limit = unknown, out Out = never, in out Rows = never> {
  /** Adds a case. The handler gets what the pattern binds, and the value. */
  case<const P, R extends Limit>(
    pattern: Checked<T, P>,
    handler: Handler<T, P, R>,
  ): Matcher<T, Limit, Out | R, Rows | [P]>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<const P, R extends Limit>(
    pattern: Checked<T, P>,
    guard: Handler<T, P, boolean>,
    handler: Handler<T, P, R>,
  ): Matcher<T, Limit, Out | R, Rows>;

  /** Builds the function. It compiles only if the cases cover `T`. */
  readonly exhaustive: IfCovered<T, Rows, () => (value: T) => Out>;

  /** Builds the function, with `fallback` for the values that no case matches. */
  otherwise<R extends Limit>(fallback: (value: Uncovered<T, Rows>) => R): (value: T) => Out | R;

  /** Builds a partial function, which gives None for the values that no case matches. */
  partial(): PartialFunction<T, Out>;
}

/** The cases for one value, so far. It is like `Matcher`, but ends in the result and not in a function. */
export interface Match<in out T, in out Limit = unknown, out Out = never, in out Rows = never> {
  /** Adds a case. The handler gets what the pattern binds, and the value. */
  case<const P, R extends Limit>(
    pattern: Checked<T, P>,
    handler: Handler<T, P, R>,
  ): Match<T, Limit, Out | R, Rows | [P]>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<const P, R extends Limit>(
    pattern: Checked<T, P>,
    guard: Handler<T, P, boolean>,
    handler: Handler<T, P, R>,
  ): Match<T, Limit, Out | R, Rows>;

  /** The result. It compiles only if the cases cover `T`. */
  readonly exhaustive: IfCovered<T, Rows, () => Out>;

  /** The result, or that of `fallback` if no case matches. */
  otherwise<R extends Limit>(fallback: (value: Uncovered<T, Rows>) => R): Out | R;

  /** The result as a Some, or None if no case matches. */
  partial(): Option<Out>;
}

/** The type guard that `matches` makes of the pattern `P`. */
export type Matches<P> = <T>(value: T) => value is T & Narrowed<T, P>;
