// What a program is made of, seen without its types. Two installed copies share this layout.
import { mismatch } from "./errors.js";

/** `a` is the result. */
export const PURE = 0;
/** `a` is an Operation and `b` its arguments. */
export const CALL = 1;
/** Runs `a`, then the program that `b` makes from its result. */
export const FLAT_MAP = 2;
/** Runs `a`, and applies `b` to its result. */
export const MAP = 3;
/** Runs the program that `a` gives. */
export const DEFER = 4;
/** Drives the generator that `a` starts. */
export const GEN = 5;
/** Runs the Batch `b` if the target can do so concurrently, and else `a`, which does the same in sequence. */
export const BATCH = 6;
/** Runs `a` with the handlers in the Table `b`. */
export const TRANSLATE = 7;
/** Gives the answer `b` to the frames `a`, which `step` saved. */
export const RESUME = 8;
/** Hands `a` to the runner: a None, a Left or a Failure, which ends the run, or a State of several steps. */
export const FAIL = 9;

export interface Node {
  readonly op: number;
  readonly a: unknown;
  readonly b?: unknown;
}

export interface Batch {
  readonly items: readonly unknown[];
  readonly start: (item: unknown) => Node;
  readonly limit: number;
}

export const BRAND: unique symbol = Symbol.for("unapply.Free");

export const isNode = (value: unknown): value is Node =>
  (value as { readonly [BRAND]?: boolean } | undefined)?.[BRAND] === true;

/** Passes on what user code gave to `operation`, once it is known to be a program. */
export function checked(operation: string, value: unknown): Node {
  if (!isNode(value)) throw mismatch(operation, "expected a Free program", value);
  return value;
}
