// How a sorted collection checks and compares its keys.
import { isOrdered, isUnordered, naturalOrder, type Order } from "../../typeclass/order.js";
import { mismatch } from "../../value/errors.js";

/** Undefined where `<` will do, which halves the time of a search. */
export type Comparison<K> = Order<K> | undefined;

const refusal = (operation: string, key: unknown) =>
  mismatch(operation, "the order cannot compare this key", key);

/** Passes on a key, once it is known that `order`, or else the natural one, can give it a place. */
export function checkedKey<K>(operation: string, order: Order<K> | undefined, key: K): K {
  if (order !== undefined) {
    if (isUnordered(key) || order(key, key) !== 0) throw refusal(operation, key);
  } else if (!(Array.isArray(key) ? Array.from(key).every(isOrdered) : isOrdered(key))) {
    throw refusal(operation, key);
  }
  return key;
}

/** `order`, or else the natural one, with errors that name `operation`. */
export function checkedOrder<K>(operation: string, order: Order<K> | undefined): Order<K> {
  if (order === undefined) return naturalOrder(operation);
  return (a, b) => {
    const result = order(a, b);
    if (typeof result !== "number" || Number.isNaN(result))
      throw mismatch(operation, "the order cannot compare these keys", [a, b]);
    return result;
  };
}

/** Checks `key`, and gives the way to compare it with keys of which `sample` is one. */
export function comparisonFor<K>(
  operation: string,
  order: Order<K> | undefined,
  key: K,
  sample: K | undefined,
): Comparison<K> {
  if (order === undefined) {
    if (typeof key === "number" && typeof sample === "number" && !Number.isNaN(key)) return undefined;
    if (typeof key === "string" && typeof sample === "string") return undefined;
  }
  checkedKey(operation, order, key);
  return checkedOrder(operation, order);
}

/** A scan has one branch that the processor cannot foresee, and a binary search has four. */
function placeOfNumber(keys: readonly number[], key: number): number {
  let place = 0;
  while (place < keys.length && keys[place]! < key) place++;
  return place;
}

/** The index of the first of `keys` that is not less than `key`, or else their number. */
export function placeOf<K>(keys: readonly K[], key: K, order: Comparison<K>): number {
  if (order === undefined && typeof key === "number") return placeOfNumber(keys as readonly number[], key);
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order === undefined ? keys[middle]! < key : order(keys[middle]!, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether `key` ties with the one at its place, as a number may with a bigint. */
export const isAt = <K>(keys: readonly K[], place: number, key: K, order: Comparison<K>): boolean =>
  place < keys.length && (order === undefined ? !(key < keys[place]!) : order(keys[place]!, key) === 0);
