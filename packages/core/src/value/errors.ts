import type { Elements } from "../collection/shared/elements.js";
import type { Option } from "../data/option.js";
import { oldValueIteratesForYield } from "../releases.js";
import { FOR_YIELD, isObject, kindOf } from "./protocol.js";
import { oneLine, render } from "./render.js";

/** A value as short text, for an error message. */
export const brief = (value: unknown): string => render(value, oneLine, 120);

const MISUSE = Symbol.for("unapply.misuse");

/** Marks an error as a mistake in how the library is used, from which no program recovers. */
export const misuse = <E extends Error>(error: E): E => Object.defineProperty(error, MISUSE, { value: true });

export const isMisuse = (error: unknown): boolean => isObject(error) && MISUSE in error;

/** A class of errors for the checks below to throw, in place of TypeError itself. */
export type Refusal = new (message: string) => TypeError;

/** The error for a value of the wrong type: `operation: rule, got value`. */
export const mismatch = (
  operation: string,
  rule: string,
  got: unknown,
  Class: Refusal = TypeError,
): TypeError => misuse(new Class(`${operation}: ${rule}, got ${brief(got)}`));

/** The error for a number or size that is not allowed: `operation: rule, got value`. */
export const outOfRange = (operation: string, rule: string, got: unknown): RangeError =>
  misuse(new RangeError(`${operation}: ${rule}, got ${brief(got)}`));

/** Passes on the option `concurrency`, once it is known to be a count. */
export function checkedConcurrency(operation: string, concurrency: number): number {
  const isCount = concurrency >= 1 && Math.floor(concurrency) === concurrency;
  if (!isCount)
    throw outOfRange(operation, "concurrency must be a positive integer or Infinity", concurrency);
  return concurrency;
}

const withArticle = (kind: string): string => `${"AEIO".includes(kind.charAt(0)) ? "an" : "a"} ${kind}`;

/** Passes on what a callback gave, once it is known to be of our type `kind`. */
export function checked<T>(operation: string, kind: string, value: T, Class?: Refusal): T {
  if (kindOf(value) !== kind) throw mismatch(operation, `expected ${withArticle(kind)}`, value, Class);
  return value;
}

/** Passes on an argument, once it is known to be a function. */
export function callable<T>(operation: string, f: T, Class?: Refusal): T {
  if (typeof f !== "function") throw mismatch(operation, "expected a function", f, Class);
  return f;
}

/** Whether this is an Option, an Either, an Eval or the like, whose iterator serves `yield*` and has no items. */
export function iteratesForYield(value: unknown): boolean {
  if (!isObject(value) || !(Symbol.iterator in value)) return false;
  return FOR_YIELD in value || oldValueIteratesForYield(value, kindOf(value));
}

/** Passes on an argument, once it is known to be iterable. An Option becomes an array of no or one element. */
export function iterable<A>(operation: string, items: Elements<A>, Class?: Refusal): Iterable<A> {
  if (kindOf(items) === "Option") return (items as Option<A>).toArray();
  if (!items?.[Symbol.iterator] || iteratesForYield(items))
    throw mismatch(operation, "expected an iterable", items, Class);
  return items as Iterable<A>;
}
