import { kindOf } from "./protocol.js";
import { oneLine, render } from "./render.js";

/** A value as short text, for an error message. */
export const brief = (value: unknown): string => render(value, oneLine, 120);

/** The error for a value of the wrong type: `operation: rule, got value`. */
export const mismatch = (operation: string, rule: string, got: unknown): TypeError =>
  new TypeError(`${operation}: ${rule}, got ${brief(got)}`);

/** The error for a number or size that is not allowed: `operation: rule, got value`. */
export const outOfRange = (operation: string, rule: string, got: unknown): RangeError =>
  new RangeError(`${operation}: ${rule}, got ${brief(got)}`);

/** Passes on what a callback gave, once it is known to be of our type `kind`. */
export function checked<T>(operation: string, kind: string, value: T): T {
  if (kindOf(value) !== kind)
    throw mismatch(operation, `expected ${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`, value);
  return value;
}

/** Passes on an argument, once it is known to be a function. */
export function callable<T>(operation: string, f: T): T {
  if (typeof f !== "function") throw mismatch(operation, "expected a function", f);
  return f;
}

/** Passes on an argument, once it is known to be iterable. */
export function iterable<A>(operation: string, items: Iterable<A>): Iterable<A> {
  // The iterator of an Option, an Either or a Try serves `yield*`, and would give the wrong items.
  if (!items?.[Symbol.iterator] || (items as { getOrElse?: unknown }).getOrElse)
    throw mismatch(operation, "expected an iterable", items);
  return items;
}
