import { mismatch } from "../value/errors.js";
import { isObject, structureOf } from "../value/protocol.js";

/** A comparator: negative if `a` comes first, positive if `b` does, and 0 for a tie. */
export type Order<A> = (a: A, b: A) => number;

/** What the default order can compare. */
export type Ordered = number | bigint | string | Date;

function sortOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  return isObject(value) && structureOf(value) === "Date" ? "Date" : undefined;
}

/** The default order, with errors that name `operation`. NaN and invalid dates come last. */
export const naturalOrder =
  (operation: string): Order<unknown> =>
  (a, b) => {
    const sort = sortOf(a);
    if (!sort || sort !== sortOf(b)) {
      throw mismatch(operation, "without an Order, values must be all numbers, all strings or all dates", [
        a,
        b,
      ]);
    }
    const x = (sort === "Date" ? Number(a) : a) as number;
    const y = (sort === "Date" ? Number(b) : b) as number;
    return x < y ? -1 : x > y ? 1 : Number(Number.isNaN(x)) - Number(Number.isNaN(y));
  };
