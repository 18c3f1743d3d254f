// A pattern once it has been checked. parse.ts makes these, evaluate.ts runs them, and `compile` writes them as code.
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
  readonly test: Test;
  readonly mayBeAbsent: boolean;
}

/** An object or a function. Its literals go first, since they are cheap. */
export interface FieldsTest {
  readonly op: "fields";
  readonly literals: readonly Literal[];
  readonly fields: readonly Field[];
}

/** An array or a List, element by element. */
export interface SequenceTest {
  readonly op: "array" | "list";
  readonly tests: readonly Test[];
  /** Which of the tests is for the rest, or -1. */
  readonly rest: number;
  /** Where the rest is remembered, if it has to be copied. */
  readonly place: number | undefined;
}

/** Every item of a collection. Each column gathers what the items put in a slot, as an array for its own test. */
export interface EachTest {
  readonly op: "each";
  readonly itemsOf: (value: unknown) => Iterable<unknown> | undefined;
  readonly test: Test;
  readonly columns: readonly { readonly slot: number; readonly test: Test }[];
}

/** A test that calls the user's functions, after a `first` that rules out the values that they must not see. */
export interface Staged {
  readonly op: "staged";
  readonly first: Test;
  readonly test: Test;
  /** The part of `first` that calls no guard. */
  readonly withoutGuards: Test;
  /** Whether guards are all that `withoutGuards` leaves out of `test`. */
  readonly onlyGuards: boolean;
}

export type Test =
  | Call
  | FieldsTest
  | SequenceTest
  | EachTest
  | Staged
  | { readonly op: "any" }
  | { readonly op: "literal" | "equal"; readonly value: unknown }
  | { readonly op: "bind"; readonly slot: number }
  | { readonly op: "same"; readonly slot: number; readonly equal: Equality }
  | { readonly op: "and" | "or"; readonly tests: readonly Test[] }
  | { readonly op: "not" | "exists"; readonly test: Test }
  | { readonly op: "optional"; readonly test: Test; readonly otherwise: Test }
  | { readonly op: "unset"; readonly slots: readonly number[] }
  | {
      readonly op: "extract";
      readonly extract: (value: unknown) => unknown;
      readonly place: number;
      readonly test: Test;
    };

export const ALWAYS: Test = { op: "any" };

/** One test and then another. */
export function both(first: Test, second: Test): Test {
  if (first === ALWAYS) return second;
  return second === ALWAYS ? first : { op: "and", tests: [first, second] };
}
