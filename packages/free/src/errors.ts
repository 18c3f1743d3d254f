import { show } from "@unapply/core";

/** A mistake in how the library is used. A Try target throws it, where it would catch any other error. */
export class Misuse extends TypeError {}

/** The error for a value of the wrong type: `operation: rule, got value`. */
export const mismatch = (operation: string, rule: string, got: unknown): Misuse =>
  new Misuse(`${operation}: ${rule}, got ${show(got, { maxLength: 120 })}`);

/** Passes on an argument, once it is known to be a function. */
export function callable<T>(operation: string, f: T): T {
  if (typeof f !== "function") throw mismatch(operation, "expected a function", f);
  return f;
}
