// The checks on arguments that core has no use for.
import { mismatch, outOfRange } from "@unapply/core/internal";

/** Passes on a count, once it is known to be an integer or infinite. */
export function checkedCount(operation: string, name: string, count: number): number {
  if (Math.trunc(count) !== count) throw outOfRange(operation, `${name} must be an integer`, count);
  return count;
}

/** Passes on options, once they are known to be an object or absent. */
export function checkedOptions<O extends object>(operation: string, options: O | undefined): Partial<O> {
  if (options == null) return {};
  if (typeof options !== "object") throw mismatch(operation, "expected an object of options", options);
  return options;
}
