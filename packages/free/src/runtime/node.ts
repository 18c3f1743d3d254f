// What a program is made of, seen without its types. Two installed copies share this layout.
import { mismatch } from "../errors.js";

/** A const enum, because the loop is a sixth slower when it has to load imported constants. */
export const enum Tag {
  /** `a` is the result. */
  Pure = 0,
  /** `a` is an Operation and `b` its arguments. */
  Call = 1,
  /** Runs `a`, then the program that `b` makes from its result. */
  FlatMap = 2,
  /** Runs `a`, and applies `b` to its result. */
  Map = 3,
  /** Runs the program that `a` gives. */
  Defer = 4,
  /** Drives the generator that `a` starts. */
  Gen = 5,
  /** Runs the Batch `b` if the target can do so concurrently, and else `a`, which does the same in sequence. */
  Batch = 6,
  /** Runs `a` with the handlers in the Table `b`. */
  Translate = 7,
  /** Gives the answer `b` to the frames `a`, which `step` saved. */
  Resume = 8,
  /** Hands `a` to the runner: a None, a Left or a Failure, which ends the run, or a State of several steps. */
  Fail = 9,
}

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
