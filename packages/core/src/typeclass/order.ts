import type { Option } from "../data/option.js";
import { mismatch } from "../value/errors.js";
import { isObject, structureOf } from "../value/protocol.js";

/**
 * A comparator: negative if `a` comes first, positive if `b` does, and 0 for a tie.
 *
 * @example
 * const byLength: Order<string> = (a, b) => a.length - b.length;
 * ["aa", "b"].sort(byLength) // => ["b", "aa"]
 */
export type Order<A> = (a: A, b: A) => number;

/**
 * A single value that the default order can compare.
 *
 * @example
 * const least = <A extends Ordered>(a: A, b: A) => (Order.natural(a, b) <= 0 ? a : b);
 * least(new Date(5), new Date(1)) // => new Date(1)
 */
export type Ordered = number | bigint | string | Date;

/**
 * All that the default order can compare: a number, bigint, string or Date, or a tuple of them.
 *
 * @example
 * const key = (word: string): Sortable => [word.length, word];
 * ["bb", "c", "aa"].sort(Order.by(key)) // => ["c", "aa", "bb"]
 */
export type Sortable = Ordered | readonly [] | readonly Ordered[];

/** A constraint keeps literal types, and `Heap.of(1, 2)` must take other numbers. */
export type Widened<A> = A extends number
  ? number
  : A extends string
    ? string
    : A extends bigint
      ? bigint
      : A extends readonly unknown[]
        ? { [I in keyof A]: Widened<A[I]> }
        : A;

function sortOf(value: unknown): string | undefined {
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  return isObject(value) && structureOf(value) === "Date" ? "Date" : undefined;
}

/** Whether the default order can compare `value`, and not just put it last. */
export const isOrdered = (value: unknown): boolean => sortOf(value) !== undefined && !isUnordered(value);

/** Whether this is NaN or an invalid date. */
export const isUnordered = (value: unknown): boolean =>
  Number.isNaN(sortOf(value) === "Date" ? Number(value) : value);

function compareSingle(operation: string, a: unknown, b: unknown): number {
  const sort = sortOf(a);
  if (!sort || sort !== sortOf(b)) {
    const rule = "without an Order, values must be all numbers, all strings or all dates, or tuples of those";
    throw mismatch(operation, rule, [a, b]);
  }
  const x = a as number;
  const y = b as number;
  if (x < y) return -1;
  if (x > y) return 1;
  // Only NaN and invalid dates are not at most themselves.
  // oxlint-disable-next-line oxc/const-comparisons
  return Number(y <= y) - Number(x <= x);
}

/** The default order, with errors that name `operation`. NaN and invalid dates come last. */
export const naturalOrder =
  (operation: string): Order<unknown> =>
  (a, b) => {
    if (!Array.isArray(a) || !Array.isArray(b)) return compareSingle(operation, a, b);
    for (let i = 0; i < a.length && i < b.length; i++) {
      const result = compareSingle(operation, a[i], b[i]);
      if (result !== 0) return result;
    }
    return Math.sign(a.length - b.length);
  };

/** `Order.natural`. */
export const natural: Order<unknown> = /* @__PURE__ */ naturalOrder("Order.natural");

function by<A>(key: (a: A) => Sortable): Order<A>;
function by<A, K>(key: (a: A) => K, order: Order<K>): Order<A>;
function by<A, K>(key: (a: A) => K, order: Order<K> = naturalOrder("Order.by")): Order<A> {
  return (a, b) => order(key(a), key(b));
}

const orElse =
  <A>(...orders: readonly Order<A>[]): Order<A> =>
  (a, b) => {
    let result = 0;
    for (const order of orders) result ||= order(a, b);
    return result;
  };

/**
 * Ways to make and combine Orders.
 *
 * @example
 * ["a", "ccc", "bb"].sort(Order.reverse(Order.by((word: string) => word.length))) // => ["ccc", "bb", "a"]
 */
export const Order = {
  /**
   * Numbers, bigints, strings (by UTF-16 code unit) and dates, by value. NaN and invalid dates come last. Tuples of
   * those go part by part, and one that starts another comes before it.
   *
   * @example
   * [10, NaN, 9].sort(Order.natural) // => [9, 10, NaN]
   */
  // A type is inferred from the last signature, so `Heap.empty(Order.natural)` is a Heap of single values.
  natural: natural as Order<Sortable> & Order<Ordered>,

  /**
   * Compares what `key` gives, by `order` or else naturally.
   *
   * @example
   * ["aa", "b"].sort(Order.by((word) => word.length)) // => ["b", "aa"]
   */
  by,

  /**
   * The opposite order.
   *
   * @example
   * [1, 3, 2].sort(Order.reverse(Order.natural)) // => [3, 2, 1]
   */
  reverse:
    <A>(order: Order<A>): Order<A> =>
    (a, b) =>
      order(b, a),

  /**
   * The first of these orders that does not give a tie.
   *
   * @example
   * const shortFirst = Order.orElse<string>(Order.by((word) => word.length), Order.natural);
   * ["bb", "c", "aa"].sort(shortFirst) // => ["c", "aa", "bb"]
   */
  orElse,

  /**
   * Compares tuples position by position, each with its own order.
   *
   * @example
   * const order = Order.tuple<[string, number]>(Order.natural, Order.reverse(Order.natural));
   * const scores: [string, number][] = [["b", 3], ["a", 1], ["a", 2]];
   * scores.sort(order) // => [["a", 2], ["a", 1], ["b", 3]]
   */
  tuple: <T extends readonly unknown[]>(...orders: { [K in keyof T]: Order<T[K]> }): Order<Readonly<T>> =>
    orElse(...orders.map((order, i) => by((tuple: Readonly<T>) => tuple[i], order))),

  /**
   * Puts None first, and compares the values of two Somes.
   *
   * @example
   * [Some(2), None, Some(1)].sort(Order.option(Order.natural)) // => [None, Some(1), Some(2)]
   */
  option:
    <A>(order: Order<A>): Order<Option<A>> =>
    (a, b) => {
      if (a._tag === "None") return b._tag === "None" ? 0 : -1;
      return b._tag === "None" ? 1 : order(a.value, b.value);
    },
};
