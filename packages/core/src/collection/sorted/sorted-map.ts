import { None, type Option, Some } from "../../data/option.js";
import type { Monoid, Semigroup } from "../../typeclass/monoid.js";
import type { Order, Sortable, Widened } from "../../typeclass/order.js";
import { callable, checked, mismatch } from "../../value/errors.js";
import { KIND, kindOf, PARTS } from "../../value/protocol.js";
import { type Elements, elements, flatMapped } from "../shared/elements.js";
import { checkedPair, collected, type Pairs } from "../shared/keyed.js";
import type { Ordering } from "../shared/ordering.js";
import { forEachEntry, mapValues, treeOf, treeOfAscending } from "./bulk.js";
import { asRoot, type Node } from "./node.js";
import { type SortedSet, sortedSetAt } from "./sorted-set.js";
import { orderingFor, Sorted } from "./sorted.js";
import { ABSENT, find, put } from "./tree.js";

/**
 * An immutable map whose keys are kept in an order, and are the same if they tie in it. Updating or finding one costs
 * O(log n), as do the ends and the ranges. Its elements are pairs.
 *
 * @example
 * const grades: SortedMap<number, string> = SortedMap.of([90, "A"], [70, "C"], [80, "B"]);
 * grades.maxBefore(85) // => Some([80, "B"])
 */
export interface SortedMap<K, out V> extends TreeMap<K, V> {}

function entriesOf<K, V>(
  operation: string,
  ordering: Ordering<K> | undefined,
  pairs: Pairs<K, V>,
): Node<K, V> {
  if (pairs instanceof TreeMap && pairs.ordering === ordering) return pairs.root();
  const entries = Array.from(elements(operation, pairs), (pair) => checkedPair(operation, pair));
  return treeOf(operation, ordering?.compare, entries);
}

function mapOf<K, V>(operation: string, pairs: Pairs<K, V>, order?: Order<K>): SortedMap<K, V> {
  const ordering = orderingFor(operation, order);
  return new TreeMap(ordering, entriesOf(operation, ordering, pairs));
}

class TreeMap<K, out V> extends Sorted<K, V, readonly [K, V]> {
  /** Only for the compiler, which would otherwise take it for a HashMap. */
  declare readonly "~kind": "SortedMap";

  /** @internal */
  get [KIND](): string {
    return "SortedMap";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return [new Map(this.toArray())];
  }

  /** @internal */
  element(key: K, value: V): readonly [K, V] {
    return [key, value];
  }

  /** @internal */
  restore(ascending: readonly (readonly [K, V])[]): Node<K, V> {
    return treeOfAscending(
      ascending.map(([key]) => key),
      ascending.map(([, value]) => value),
    );
  }

  /** @internal */
  remade(root: Node<K, V>): this {
    return new TreeMap(this.ordering, root) as this;
  }

  /** @internal */
  valueAt(operation: string, key: K): V | typeof ABSENT {
    const root = this.root();
    return find(root, key, this.comparison(operation, key, root));
  }

  /** @internal These entries and those of `that`. A key that both have gets what `both` gives. */
  merged(operation: string, that: Pairs<K, V>, both: (ours: V, theirs: V) => V): this {
    const theirs = entriesOf(operation, this.ordering, that);
    let root = this.root();
    if (root.size === 0 && theirs.size > 0) return this.remade(theirs);
    forEachEntry(theirs, (key, value) => {
      const order = this.comparison(operation, key, root);
      const ours = find(root, key, order);
      root = asRoot(put(root, key, ours === ABSENT ? value : both(ours, value), order));
    });
    return this.changed(root);
  }

  /**
   * Whether it has a key that ties with `key`.
   *
   * @example
   * SortedMap.of(["a", 1]).contains("a") // => true
   */
  contains(key: K): boolean {
    return this.valueAt("SortedMap.contains", key) !== ABSENT;
  }

  /**
   * The value of `key`, or None if it has no such key.
   *
   * @example
   * SortedMap.of(["a", 1]).get("a") // => Some(1)
   * SortedMap.of(["a", 1]).get("b") // => None
   */
  get(key: K): Option<V> {
    const value = this.valueAt("SortedMap.get", key);
    return value === ABSENT ? None : Some(value);
  }

  /**
   * The value of `key`, or else what `orElse` gives.
   *
   * @example
   * SortedMap.of(["a", 1]).getOrElse("b", () => 0) // => 0
   */
  getOrElse(key: K, orElse: () => V): V;
  getOrElse<B>(key: K, orElse: () => B): V | B;
  getOrElse<B>(key: K, orElse: () => B): V | B {
    callable("SortedMap.getOrElse", orElse);
    const value = this.valueAt("SortedMap.getOrElse", key);
    return value === ABSENT ? orElse() : value;
  }

  /**
   * A SortedMap where `key` has `value`. If it has that very value already, by `Object.is`, you get this SortedMap
   * back.
   *
   * @example
   * SortedMap.of(["a", 1]).updated("a", 9).updated("b", 2) // => SortedMap.of(["a", 9], ["b", 2])
   */
  updated(key: K, value: V): SortedMap<K, V>;
  updated<W>(key: K, value: W): SortedMap<K, V | W>;
  updated(key: K, value: V): SortedMap<K, V> {
    const root = this.root();
    return this.changed(put(root, key, value, this.comparison("SortedMap.updated", key, root)));
  }

  /**
   * Adds, changes or removes the value of `key`: `f` gets the value that is there, and gives the one to be there.
   *
   * @example
   * SortedMap.of(["a", 1]).updatedWith("a", (old) => old.map((n) => n + 1)) // => SortedMap.of(["a", 2])
   * SortedMap.of(["a", 1]).updatedWith("a", () => None) // => SortedMap.empty()
   */
  updatedWith(key: K, f: (value: Option<V>) => Option<V>): SortedMap<K, V>;
  updatedWith<W>(key: K, f: (value: Option<V>) => Option<W>): SortedMap<K, V | W>;
  updatedWith(key: K, f: (value: Option<V>) => Option<V>): SortedMap<K, V> {
    const old = this.valueAt("SortedMap.updatedWith", key);
    const result = checked("SortedMap.updatedWith", "Option", f(old === ABSENT ? None : Some(old)));
    return result._tag === "Some" ? this.updated(key, result.value) : this.removed(key);
  }

  /**
   * A SortedMap without `key`: this one, if it has no such key.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).removed("a") // => SortedMap.of(["b", 2])
   */
  removed(key: K): SortedMap<K, V> {
    return this.withoutKeys("SortedMap.removed", [key]);
  }

  /**
   * A SortedMap without any of `keys`.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).removedAll(["a", "z"]) // => SortedMap.of(["b", 2])
   */
  removedAll(keys: Elements<K>): SortedMap<K, V> {
    return this.withoutKeys("SortedMap.removedAll", keys);
  }

  /**
   * The keys, in order, in a new array.
   *
   * @example
   * SortedMap.of(["b", 1], ["a", 2]).keys() // => ["a", "b"]
   */
  keys(): K[] {
    const keys: K[] = [];
    forEachEntry(this.root(), (key) => keys.push(key));
    return keys;
  }

  /**
   * The values, in a new array, in the order of the keys.
   *
   * @example
   * SortedMap.of(["b", 1], ["a", 2]).values() // => [2, 1]
   */
  values(): V[] {
    const values: V[] = [];
    forEachEntry(this.root(), (_, value) => values.push(value));
    return values;
  }

  /**
   * The keys, as a SortedSet in the same order. O(n).
   *
   * @example
   * SortedMap.of(["b", 1], ["a", 2]).keySet() // => SortedSet.of("a", "b")
   */
  keySet(): SortedSet<K> {
    const members = mapValues(this.root(), () => undefined);
    return sortedSetAt(this.ordering, members);
  }

  /**
   * The same keys, with the results of `f` on their values. It runs at once.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).mapValues((n) => n * 10) // => SortedMap.of(["a", 10], ["b", 20])
   */
  mapValues<W>(f: (value: V) => W): SortedMap<K, W> {
    return new TreeMap(this.ordering, mapValues(this.root(), f));
  }

  /**
   * The pairs that pass `test`.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).filter(([, n]) => n > 1) // => SortedMap.of(["b", 2])
   */
  filter(test: (pair: readonly [K, V]) => boolean): SortedMap<K, V> {
    return this.filtered(test);
  }

  /**
   * The SortedMap of the pair that `f` gives for each pair, in `order` or else the natural one.
   *
   * @example
   * SortedMap.of(["a", 2], ["b", 1]).map(([key, n]) => [n, key]) // => SortedMap.of([1, "b"], [2, "a"])
   */
  map<L extends Sortable, W>(f: (pair: readonly [K, V]) => readonly [L, W]): SortedMap<Widened<L>, W>;
  map<L, W>(f: (pair: readonly [K, V]) => readonly [L, W], order: Order<L>): SortedMap<L, W>;
  map<L, W>(f: (pair: readonly [K, V]) => readonly [L, W], order?: Order<L>): SortedMap<L, W> {
    const pairs = Array.from(this, (pair) => f(pair));
    return mapOf("SortedMap.map", pairs, order);
  }

  /**
   * The SortedMap of the pairs that `f` gives for each pair, in `order` or else the natural one.
   *
   * @example
   * SortedMap.of(["a", 1]).flatMap(([key, n]) => [[key, n], [`-${key}`, -n]]) // => SortedMap.of(["a", 1], ["-a", -1])
   */
  flatMap<L extends Sortable = never, W = never>(
    f: (pair: readonly [K, V]) => Pairs<L, W>,
  ): SortedMap<Widened<L>, W>;
  flatMap<L, W>(f: (pair: readonly [K, V]) => Pairs<L, W>, order: Order<L>): SortedMap<L, W>;
  flatMap<L, W>(f: (pair: readonly [K, V]) => Pairs<L, W>, order?: Order<L>): SortedMap<L, W> {
    return mapOf("SortedMap.flatMap", flatMapped("SortedMap.flatMap", this, f), order);
  }

  /**
   * Filters and maps in one step: keeps the pair in each Some that `partial` gives, and skips each None. The result is
   * in `order` or else the natural one.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).collect(([key, n]) => (n > 1 ? Some([n, key]) : None))
   * // => SortedMap.of([2, "b"])
   */
  collect<L extends Sortable = never, W = never>(
    partial: (pair: readonly [K, V]) => Option<readonly [L, W]>,
  ): SortedMap<Widened<L>, W>;
  collect<L, W>(
    partial: (pair: readonly [K, V]) => Option<readonly [L, W]>,
    order: Order<L>,
  ): SortedMap<L, W>;
  collect<L, W>(
    partial: (pair: readonly [K, V]) => Option<readonly [L, W]>,
    order?: Order<L>,
  ): SortedMap<L, W> {
    return mapOf("SortedMap.collect", collected("SortedMap.collect", this, partial), order);
  }

  /**
   * These pairs and those of `that`, whose values win, in this order. O(log n) for each of `that`.
   *
   * @example
   * SortedMap.of(["a", 1], ["b", 2]).concat([["b", 9]]) // => SortedMap.of(["a", 1], ["b", 9])
   */
  concat(that: Pairs<K, V>): SortedMap<K, V>;
  concat<W>(that: Pairs<K, W>): SortedMap<K, V | W>;
  concat(that: Pairs<K, V>): SortedMap<K, V> {
    return this.merged("SortedMap.concat", that, (_, theirs) => theirs);
  }

  /**
   * These pairs and those of `that`. A key that both have gets what `f` gives for its two values.
   *
   * @example
   * SortedMap.of(["a", 1]).mergedWith([["a", 2], ["b", 5]], (x, y) => x + y) // => SortedMap.of(["a", 3], ["b", 5])
   */
  mergedWith(that: Pairs<K, V>, f: (ours: V, theirs: V) => V): SortedMap<K, V> {
    return this.merged("SortedMap.mergedWith", that, callable("SortedMap.mergedWith", f));
  }
}

export interface Empty {
  <K extends Sortable, V = never>(): SortedMap<K, V>;
  <K, V = never>(order: Order<K>): SortedMap<K, V>;
}

/** The arguments of `from`, as one signature and not two, so that `to(SortedMap.from)` can infer `K` and `V`. */
export type Source<K, V> = [pairs: Pairs<K, V>, order: Order<K>] | [pairs: Pairs<K & Sortable, V>];

function monoid<K extends Sortable, V>(values: Semigroup<V>): Monoid<SortedMap<K, V>>;
function monoid<K, V>(values: Semigroup<V>, order: Order<K>): Monoid<SortedMap<K, V>>;
function monoid<K, V>(values: Semigroup<V>, order?: Order<K>): Monoid<SortedMap<K, V>> {
  const operation = "SortedMap.monoid";
  if (typeof values?.combine !== "function") throw mismatch(operation, "expected a Semigroup", values);
  return {
    empty: mapOf<K, V>(operation, [], order),
    combine: (a, b) => mapOf(operation, a, order).mergedWith(b, (x, y) => values.combine(x, y)),
  };
}

/**
 * Ways to make SortedMaps. Without an Order, the keys must be numbers, bigints, strings, dates or tuples of those. Of
 * pairs whose keys tie, the last gives the value.
 */
export const SortedMap = {
  /**
   * Whether `value` is a SortedMap.
   *
   * @example
   * SortedMap.is(SortedMap.of(["a", 1])) // => true
   * SortedMap.is(HashMap.of(["a", 1])) // => false
   */
  is: (value: unknown): value is SortedMap<unknown, unknown> => kindOf(value) === "SortedMap",

  /**
   * The SortedMap with no keys.
   *
   * @example
   * SortedMap.empty<number, string>((a, b) => b - a).updated(1, "a").updated(2, "b").keys() // => [2, 1]
   */
  empty: (<K, V>(order?: Order<K>) => mapOf<K, V>("SortedMap.empty", [], order)) as Empty,

  /**
   * The SortedMap of the arguments.
   *
   * @example
   * SortedMap.of([3, "c"], [1, "a"]).minAfter(2) // => Some([3, "c"])
   */
  of: <K extends Sortable, V = never>(...pairs: (readonly [K, V])[]): SortedMap<Widened<K>, V> =>
    mapOf("SortedMap.of", pairs as (readonly [Widened<K>, V])[]),

  /**
   * The pairs of an iterable, such as a Map, or of an Option. O(n log n).
   *
   * @example
   * SortedMap.from(Object.entries({ b: 2, a: 1 })).toArray() // => [["a", 1], ["b", 2]]
   */
  from: <K, V>(...[pairs, order]: Source<K, V>): SortedMap<K, V> =>
    mapOf<K, V>("SortedMap.from", pairs, order),

  /**
   * The Monoid that merges SortedMaps, in `order` or else the natural one, and combines the values of the keys that
   * they share.
   *
   * @example
   * const counts = SortedMap.monoid<string, number>(Monoid.sum);
   * foldMap(counts, ["b", "a", "b"], (word) => SortedMap.of([word, 1])).toArray() // => [["a", 1], ["b", 2]]
   */
  monoid,
};
