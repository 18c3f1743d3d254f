import type { Option } from "../../data/option.js";
import type { Hint } from "../../data/pattern.js";
import type { PartialFunction } from "../partial.js";
import type { Is } from "./basics.js";
import type { Missing, Uncovered } from "./coverage.js";
import type { Bindings, Narrowed } from "./fit.js";
import type { Possible } from "./possible.js";

/** In a compile error: no value of type `T` matches the pattern, or one of its alternatives. */
interface CannotMatch<T> extends Is<"cannot match"> {
  readonly "~type": T;
}

/** In a compile error: the cases that are left out, each as the types at some paths. */
interface MissingCases<Cases> {
  readonly "~missing": Cases;
}

/** What a pattern `P` must be: anything, if it can match `T`. */
type Checked<T, P> = Possible<T, P> | CannotMatch<T>;

type Handler<T, P, R> = (bindings: Bindings<T, P>, value: Narrowed<T, P>) => R;

type IfCovered<T, Rows, F> = [Missing<T, Rows>] extends [never] ? F : MissingCases<Missing<T, Rows>>;

/**
 * The cases of a function on `T`, so far. Each method gives a new value and leaves this one as it is.
 * Handlers must return a `Limit` and do return an `Out`; `Rows` holds the patterns that have no guard.
 */
export interface Matcher<
  in out T,
  in out Limit = unknown,
  out Out = never,
  in out Rows = never,
> extends MatcherCases<T, Limit> {
  /** Builds the function. It compiles only if the cases cover `T`. */
  readonly exhaustive: IfCovered<T, Rows, () => (value: T) => Out>;

  /** Builds the function, with `fallback` for the values that no case matches. */
  otherwise<R extends Limit>(fallback: (value: Uncovered<T, Rows>) => R): (value: T) => Out | R;

  /** Builds a partial function, which gives None for the values that no case matches. */
  partial(): PartialFunction<T, Out>;
}

/**
 * The cases for one value, so far. It is like `Matcher`, but ends in the result and not in a function. The
 * cases must cover `T`, and may speak of all of `Wide`.
 */
export interface Match<
  in out T,
  in out Limit = unknown,
  out Out = never,
  in out Rows = never,
  in out Wide = T,
> extends MatchCases<T, Limit, Wide> {
  /** The result. It compiles only if the cases cover `T`. */
  readonly exhaustive: IfCovered<T, Rows, () => Out>;

  /** The result, or that of `fallback` if no case matches. */
  otherwise<R extends Limit>(fallback: (value: Uncovered<T, Rows>) => R): Out | R;

  /** The result as a Some, or None if no case matches. */
  partial(): Option<Out>;
}

/** The type guard that `matches` makes of the pattern `P`. */
export type Matches<P> = <T>(value: T) => value is T & Proven<Narrowed<T, P>, P>;

/** An object may have keys that its type does not list, so where no part of the type fits, the pattern decides. */
type Proven<Part, P> = [Part] extends [never] ? Narrowed<unknown, P> : Part;

// `case` stands apart and reads the cases so far from `this`. That way the compiler works out its signature
// once for `T`, and not again after each case.
interface MatcherCases<in out T, in out Limit> {
  /** Adds a case. The handler gets what the pattern binds, and the value. */
  case<const P extends Checked<T, P>, R extends Limit, Out, Rows>(
    this: Matcher<T, Limit, Out, Rows>,
    pattern: P | Hint<T>,
    handler: Handler<T, P, R>,
  ): Matcher<T, Limit, Out | R, Rows | [P]>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<const P extends Checked<T, P>, R extends Limit, Out, Rows>(
    this: Matcher<T, Limit, Out, Rows>,
    pattern: P | Hint<T>,
    guard: Handler<T, P, boolean>,
    handler: Handler<T, P, R>,
  ): Matcher<T, Limit, Out | R, Rows>;
}

interface MatchCases<in out T, in out Limit, in out Wide> {
  /** Adds a case. The handler gets what the pattern binds, and the value. */
  case<const P extends Checked<Wide, P>, R extends Limit, Out, Rows>(
    this: Match<T, Limit, Out, Rows, Wide>,
    pattern: P | Hint<Wide>,
    handler: Handler<Wide, P, R>,
  ): Match<T, Limit, Out | R, Rows | [P], Wide>;
  /** Adds a case that applies only if `guard` holds. It does not count towards exhaustiveness. */
  case<const P extends Checked<Wide, P>, R extends Limit, Out, Rows>(
    this: Match<T, Limit, Out, Rows, Wide>,
    pattern: P | Hint<Wide>,
    guard: Handler<Wide, P, boolean>,
    handler: Handler<Wide, P, R>,
  ): Match<T, Limit, Out | R, Rows, Wide>;
}
