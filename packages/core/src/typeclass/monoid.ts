import type { Elements } from "../collection/shared/elements.js";
import { iterable } from "../value/errors.js";
import { keysOf } from "../value/protocol.js";
import { representatives } from "../value/representatives.js";
import { naturalOrder, type Order, type Sortable } from "./order.js";
import { checkMonoid, leaves, type Pairwise, pairwise } from "./pairwise.js";

/**
 * A way to combine two values. It must be associative: to combine `a` with `b` and then with `c` gives the same as to
 * combine `a` with the result of `b` and `c`.
 *
 * @example
 * const longer: Semigroup<string> = { combine: (a, b) => (b.length > a.length ? b : a) };
 * ["a", "ccc", "bb"].reduce(longer.combine) // => "ccc"
 */
export interface Semigroup<A> {
  /**
   * Makes one value of two.
   *
   * @example
   * Monoid.string.combine("a", "b") // => "ab"
   */
  combine(a: A, b: A): A;
}

/**
 * A way to combine two values, as in a Semigroup, and an `empty` value that changes nothing when combined.
 *
 * @example
 * const every: Monoid<boolean> = { empty: true, combine: (a, b) => a && b };
 * foldMap(every, [2, 3], (n) => n % 2 === 0) // => false
 */
export interface Monoid<A> extends Semigroup<A> {
  /** The value that changes nothing when combined, such as 0 for a sum. */
  readonly empty: A;
  /**
   * A faster way to combine many values, which `foldMap` then uses. It reads `values` once.
   *
   * @example
   * Monoid.array<number>().combineAll!([[1], [2, 3], [4]]) // => [1, 2, 3, 4]
   */
  combineAll?(values: Iterable<A>): A;
}

/** `B` itself. As a callback's result type, it lets `[1, "a"]` be a tuple before `B` is known. */
type Exactly<B> = NoInfer<B> | (NoInfer<B> & readonly []);

function* mapped<A, B>(items: Iterable<A>, f: (item: A) => B): Iterable<B> {
  for (const item of items) yield f(item);
}

/**
 * Combines what `f` gives for each item, in order and in one pass. Unless the monoid has `combineAll`,
 * neighbours are combined in pairs, so a `combine` that copies costs O(n log n) in all and not O(n²).
 *
 * @example
 * foldMap(Monoid.sum, ["a", "bc"], (word) => word.length) // => 3
 */
export function foldMap<A, B>(monoid: Monoid<B>, items: Elements<A>, f: (item: A) => Exactly<B>): B {
  checkMonoid("foldMap", monoid);
  const source = iterable("foldMap", items);
  if (monoid.combineAll) return monoid.combineAll(mapped(source, f));
  const results = pairwise(monoid);
  for (const item of source) results.add(f(item));
  return results.total();
}

const inBulk = <A>(combineAll: (values: Iterable<A>) => A): Monoid<A> => ({
  empty: combineAll([]),
  combine: (a, b) => combineAll([a, b]),
  combineAll,
});

function min<A extends Sortable = number>(): Semigroup<A>;
function min<A>(order: Order<A>): Semigroup<A>;
function min<A>(order: Order<A> = naturalOrder("Semigroup.min")): Semigroup<A> {
  return { combine: (a, b) => (order(a, b) > 0 ? b : a) };
}

function max<A extends Sortable = number>(): Semigroup<A>;
function max<A>(order: Order<A>): Semigroup<A>;
function max<A>(order: Order<A> = naturalOrder("Semigroup.max")): Semigroup<A> {
  return { combine: (a, b) => (order(a, b) < 0 ? b : a) };
}

/**
 * Semigroups that have no empty value. `Option.monoid` makes a Monoid of any of them.
 *
 * @example
 * foldMap(Option.monoid(Semigroup.max()), [1, 3, 2], (n) => Some(n)) // => Some(3)
 */
export const Semigroup = {
  /**
   * Keeps the first value.
   *
   * @example
   * Semigroup.first<string>().combine("a", "b") // => "a"
   */
  first: <A>(): Semigroup<A> => ({ combine: (a) => a }),

  /**
   * Keeps the last value.
   *
   * @example
   * Semigroup.last<string>().combine("a", "b") // => "b"
   */
  last: <A>(): Semigroup<A> => ({ combine: (_, b) => b }),

  /**
   * Keeps the least value, by `order` or else naturally. Of a tie, it keeps the first.
   *
   * @example
   * Semigroup.min().combine(2, 1) // => 1
   * Semigroup.min(Order.by((word: string) => word.length)).combine("b", "a") // => "b"
   */
  min,

  /**
   * Keeps the greatest value, by `order` or else naturally. Of a tie, it keeps the first.
   *
   * @example
   * Semigroup.max().combine(1, 2) // => 2
   * Semigroup.max(Order.by((word: string) => word.length)).combine("a", "b") // => "a"
   */
  max,

  /**
   * Carries a Semigroup to another type. `to` and `from` must undo each other.
   *
   * @example
   * Semigroup.imap(Semigroup.max(), String, Number).combine("9", "10") // => "10"
   */
  imap: <A, B>(semigroup: Semigroup<A>, to: (a: A) => B, from: (b: B) => A): Semigroup<B> => ({
    combine: (a, b) => to(semigroup.combine(from(a), from(b))),
  }),
};

/**
 * Monoids for the built-in types, and ways to combine them. See also `Option.monoid` and `List.monoid`.
 *
 * @example
 * foldMap(Monoid.product, [2, 3, 4], (n) => n) // => 24
 */
export const Monoid = {
  /** Adds numbers. */
  sum: { empty: 0, combine: (a, b) => a + b } as Monoid<number>,

  /** Multiplies numbers. */
  product: { empty: 1, combine: (a, b) => a * b } as Monoid<number>,

  /** Concatenates strings. */
  string: { empty: "", combine: (a, b) => a + b } as Monoid<string>,

  /**
   * Concatenates arrays.
   *
   * @example
   * Monoid.array<number>().combine([1], [2, 3]) // => [1, 2, 3]
   */
  array: <A>(): Monoid<readonly A[]> =>
    inBulk<readonly A[]>((arrays) => {
      const all: A[] = [];
      for (const array of arrays) for (const item of array) all.push(item);
      return all;
    }),

  /**
   * Combines tuples position by position.
   *
   * @example
   * Monoid.tuple(Monoid.sum, Monoid.string).combine([1, "a"], [2, "b"]) // => [3, "ab"]
   */
  tuple: <T extends readonly unknown[]>(
    ...monoids: { [K in keyof T]: Monoid<T[K]> }
  ): Monoid<Readonly<T>> => ({
    empty: monoids.map((monoid) => checkMonoid("Monoid.tuple", monoid).empty) as never,
    combine: (a, b) => monoids.map((monoid, i) => monoid.combine(a[i], b[i])) as never,
  }),

  /**
   * Combines records field by field.
   *
   * @example
   * const totals = Monoid.record({ count: Monoid.sum, text: Monoid.string });
   * foldMap(totals, ["a", "b"], (text) => ({ count: 1, text })) // => { count: 2, text: "ab" }
   */
  record<R extends object>(monoids: { [K in keyof R]: Monoid<R[K]> }): Monoid<Readonly<R>> {
    const keys = keysOf(monoids) as (keyof R)[];
    const fields = keys.map((key) => ({ key, monoid: checkMonoid("Monoid.record", monoids[key]) }));
    const build = (valueOf: (field: (typeof fields)[number]) => unknown) =>
      Object.fromEntries(fields.map((field) => [field.key, valueOf(field)])) as R;
    return {
      empty: build(({ monoid }) => monoid.empty),
      combine: (a, b) => build(({ key, monoid }) => monoid.combine(a[key], b[key])),
    };
  },

  /**
   * Merges Maps, and combines the values of keys that are equal by `equals`. Keys stay in first-seen order.
   *
   * @example
   * const counts = Monoid.map<string, number>(Monoid.sum);
   * foldMap(counts, ["a", "b", "a"], (word) => new Map([[word, 1]])) // => new Map([["a", 2], ["b", 1]])
   */
  map: <K, V>(values: Semigroup<V>): Monoid<ReadonlyMap<K, V>> =>
    inBulk<ReadonlyMap<K, V>>((maps) => {
      const representative = representatives();
      const totals = new Map<K, Pairwise<V>>();
      for (const map of maps) {
        for (const [given, value] of map) {
          const key = representative(given);
          const total = totals.get(key) ?? pairwise(values);
          total.add(value);
          totals.set(key, total);
        }
      }
      return new Map(mapped(totals, ([key, results]) => [key, results.total()]));
    }),

  /**
   * Combines functions by combining their results.
   *
   * @example
   * const price = Monoid.function<number, number>(Monoid.sum).combine((kilos) => kilos * 2, () => 5);
   * price(10) // => 25
   */
  function: <A, B>(results: Monoid<B>): Monoid<(a: A) => B> => {
    // A combined function calls its parts in a loop, so it needs no stack however it was nested.
    const parts = new WeakMap<object, unknown>();
    return {
      empty: () => results.empty,
      combine(f, g) {
        const tree = [parts.get(f) ?? f, parts.get(g) ?? g];
        const both = (a: A) => foldMap(results, leaves<typeof f>(tree), (part) => part(a));
        parts.set(both, tree);
        return both;
      },
    };
  },

  /**
   * Carries a Monoid to another type. `to` and `from` must undo each other.
   *
   * @example
   * Monoid.imap(Monoid.sum, String, Number).combine("1", "2") // => "3"
   */
  imap: <A, B>(monoid: Monoid<A>, to: (a: A) => B, from: (b: B) => A): Monoid<B> =>
    inBulk((values) => to(foldMap(monoid, values, from))),
};
