// `Some(1)` is a `Some<number>`, and yet a match on it should be allowed a case for None.
import type { Validated } from "../../control/validated.js";
import type { Either } from "../../data/either.js";
import type { Option } from "../../data/option.js";
import type { Try } from "../../data/try.js";

/** Any of our types that have two cases, holding an `A`. */
export type Result<A = unknown> = Option<A> | Either<A, A> | Try<A> | Validated<A, A>;

interface Opposites {
  Some: "None";
  None: "Some";
  Left: "Right";
  Right: "Left";
  Success: "Failure";
  Failure: "Success";
  Valid: "Invalid";
  Invalid: "Valid";
}

/** `T`, with any case that it lacks. */
export type BothCases<T extends Result> =
  | T
  | Extract<Result<never>, { readonly _tag: Exclude<Opposites[T["_tag"]], T["_tag"]> }>;
