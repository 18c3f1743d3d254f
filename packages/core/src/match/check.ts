// A check is a parsed pattern. parse.ts makes checks, evaluate.ts runs them, and `compile` writes them as code.
//
// What a case binds is kept in numbered slots, and what an extractor gave at a numbered place in a memo.

export type Equality = (a: unknown, b: unknown) => unknown;

/** Calls a function. With a `place`, it does so once for each value in one match. */
export interface Call {
  readonly op: "call";
  /** The library, `P.is` or `P.when`. Within a pattern they run in that order. */
  readonly from: "library" | "guard" | "user";
  readonly call: (value: unknown) => unknown;
  place: number | undefined;
}

export interface Literal {
  readonly key: PropertyKey;
  readonly value: unknown;
}

export interface Field {
  readonly key: PropertyKey;
  readonly check: Check;
  /** Whether `undefined` must be told from an absent key, since `check` might pass it. */
  readonly needsKey: boolean;
}

/** An object or a function. Its literals go first, since they are cheap. */
export interface FieldsCheck {
  readonly op: "fields";
  readonly literals: readonly Literal[];
  readonly fields: readonly Field[];
}

/** An array or a List, element by element. */
export interface SequenceCheck {
  readonly op: "array" | "list";
  readonly checks: readonly Check[];
  /** Which of the checks is for the rest, or -1. */
  readonly rest: number;
  /** Where the rest is remembered, if it has to be copied. */
  readonly place: number | undefined;
}

/** Every item of a collection. Each column gathers what the items put in a slot, as an array for its own check. */
export interface EachCheck {
  readonly op: "each";
  readonly itemsOf: (value: unknown) => Iterable<unknown> | undefined;
  readonly check: Check;
  readonly columns: readonly { readonly slot: number; readonly check: Check }[];
}

/** A check that calls the user's functions, after a `first` that rules out the values that they must not see. */
export interface Staged {
  readonly op: "staged";
  readonly first: Check;
  readonly check: Check;
  /** The part of `first` that calls no guard. */
  readonly withoutGuards: Check;
  /** Whether guards are all that `withoutGuards` leaves out of `check`. */
  readonly onlyGuards: boolean;
}

export type Check =
  | Call
  | FieldsCheck
  | SequenceCheck
  | EachCheck
  | Staged
  | { readonly op: "any" }
  | { readonly op: "literal" | "equal"; readonly value: unknown }
  | { readonly op: "bind"; readonly slot: number }
  | { readonly op: "same"; readonly slot: number; readonly equal: Equality }
  | { readonly op: "and" | "or"; readonly checks: readonly Check[] }
  | { readonly op: "not" | "exists"; readonly check: Check }
  | { readonly op: "optional"; readonly check: Check; readonly otherwise: Check }
  | { readonly op: "unset"; readonly slots: readonly number[] }
  | {
      readonly op: "extract";
      readonly extract: (value: unknown) => unknown;
      readonly place: number;
      readonly check: Check;
    };

export const ALWAYS: Check = { op: "any" };

/** One check and then another. */
export function both(first: Check, second: Check): Check {
  if (first === ALWAYS) return second;
  return second === ALWAYS ? first : { op: "and", checks: [first, second] };
}
