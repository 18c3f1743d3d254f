// Option, Either and Try share their loops: each goes on past successes and stops at the first failure.
import type { ResultKind } from "../../typeclass/target.js";
import { checked } from "../../value/errors.js";

export type Step = (value: unknown) => unknown;

/** A case of Option, Either or Try, as those loops see it. */
export interface Result {
  readonly _tag: string;
  readonly value?: unknown;
  readonly left?: unknown;
  readonly right?: unknown;
  map(f: Step): unknown;
  flatMap(f: Step): unknown;
}

/** What the loops need to know about one of the three types. */
export interface Family {
  readonly kind: ResultKind;
  /** The `_tag` of the successful case. */
  readonly good: string;
  readonly pure: (value: unknown) => unknown;
  /** Turns what a generator throws into a failure. */
  readonly caught?: (error: unknown) => unknown;
}

/** What a callback gave, once it is known to be a `kind`. */
export const resultOf = (operation: string, kind: ResultKind, value: unknown): Result =>
  checked(operation, kind, value as Result);

/** What a successful case holds. */
export const contents = (result: Result): unknown => (result._tag === "Right" ? result.right : result.value);
