// What the collections accept as arguments.
import type { Option } from "../../data/option.js";
import { checked, iterable, iteratesForYield, mismatch, outOfRange } from "../../value/errors.js";
import { kindOf } from "../../value/protocol.js";

/** Any iterable, or an Option as no or one element. */
export type Elements<A> = Option<A> | Iterable<A>;

/** A rest parameter from which `A` is inferred as a union, as for an array literal: `of(Some(1), None)`. */
export type Arguments<A> = A[] | [];

/** What is in the `Elements` type `E`. Unlike inference, it unites the elements of `Some<A> | Some<B>`. */
export type ElementOf<E> =
  E extends Option<infer A>
    ? E extends { readonly value: unknown }
      ? A
      : never
    : E extends Iterable<infer A>
      ? A
      : never;

/** Checks `items`, and turns an Option into an array. */
export function elements<A>(operation: string, items: Elements<A>): Iterable<A> {
  if (Array.isArray(items)) return items;
  if (kindOf(items) !== undefined && !isOption(items) && iteratesForYield(items))
    throw mismatch(operation, "expected a collection or an Option", items);
  return iterable(operation, items);
}

export const isOption = (value: unknown): value is Option<unknown> => kindOf(value) === "Option";

/** An integer or an infinity, as it is. */
export function whole(operation: string, value: number): number {
  if (Math.trunc(value) !== value) throw outOfRange(operation, "expected an integer", value);
  return value;
}

/** The length of a collection that is computed at once. */
export function finiteLength(operation: string, length: number): number {
  if (whole(operation, length) === Infinity) throw outOfRange(operation, "length must be finite", length);
  return length;
}

export function positive(operation: string, name: string, value: number): number {
  if (whole(operation, value) < 1) throw outOfRange(operation, `${name} must be a positive integer`, value);
  return value;
}

export const identity = <A>(item: A): A => item;

/** The elements of what `f` gives for each of `items`, on demand. */
export function* flatMapped<A, B>(
  operation: string,
  items: Iterable<A>,
  f: (item: A) => Elements<B>,
): Iterable<B> {
  for (const item of items) for (const result of elements(operation, f(item))) yield result;
}

/** The elements that `step` gives, each with the next seed, until it gives None. */
export function unfolded<S, A>(operation: string, seed: S, step: (seed: S) => Option<readonly [A, S]>): A[] {
  const items: A[] = [];
  let state = seed;
  for (;;) {
    const next = checked(operation, "Option", step(state));
    if (next._tag === "None") return items;
    items.push(next.value[0]);
    state = next.value[1];
  }
}

/** Whether the elements are there already, so that reading one too many does no harm. */
export function isStrict(items: Iterable<unknown>): boolean {
  const kind = kindOf(items);
  if (kind !== undefined) return kind !== "Stream" && kind !== "View";
  if (typeof items === "string" || ArrayBuffer.isView(items)) return true;
  return Array.isArray(items) || items instanceof Set || items instanceof Map;
}

/** How many integers a range has. It is negative if `end` is on the wrong side of `start`. */
export function rangeLength(
  operation: string,
  start: number,
  end: number,
  step: number,
  mayBeEndless = false,
): number {
  const isEndValid = Number.isInteger(end) || (mayBeEndless && (end === Infinity || end === -Infinity));
  if (!Number.isInteger(start) || !isEndValid || !Number.isInteger(step) || step === 0)
    throw outOfRange(operation, "start, end and step must be integers, and step not 0", [start, end, step]);
  return Math.ceil((end - start) / step);
}
