import { show } from "@unapply/core";

/** The name of a value's type if it is one of ours, from any installed copy. */
export const KIND: unique symbol = Symbol.for("unapply.kind");

export const kindOf = (value: unknown): string | undefined => (value as { [KIND]?: string })?.[KIND];

/** A value as short text, for an error message. */
export const brief = (value: unknown): string => show(value, { maxLength: 120 });

/** The error for a value of the wrong type: `operation: rule, got value`. */
export const mismatch = (operation: string, rule: string, got: unknown): TypeError =>
  new TypeError(`${operation}: ${rule}, got ${brief(got)}`);

/** Passes on a value, once it is known to be a Tree. */
export function checkedTree<T>(operation: string, value: T): T {
  if (kindOf(value) !== "Tree") throw mismatch(operation, "expected a Tree", value);
  return value;
}

/** Passes on a count, once it is known to be an integer or infinite. */
export function checkedCount(operation: string, name: string, count: number): number {
  if (Math.trunc(count) !== count)
    throw new RangeError(`${operation}: ${name} must be an integer, got ${brief(count)}`);
  return count;
}

/** Passes on options, once they are known to be an object or absent. */
export function checkedOptions<O extends object>(operation: string, options: O | undefined): Partial<O> {
  if (typeof (options ?? {}) !== "object")
    throw mismatch(operation, "expected an object of options", options);
  return options ?? {};
}
