import { None, type Option, Some } from "../../data/option.js";
import type { Monoid, Semigroup } from "../../typeclass/monoid.js";
import { callable, checked, mismatch } from "../../value/errors.js";
import { KIND, kindOf, PARTS, UNSHARED } from "../../value/protocol.js";
import { type Arguments, type Elements, elements, flatMapped, identity } from "../shared/elements.js";
import { Foldable, type Items } from "../shared/foldable.js";
import { groups } from "../shared/groups.js";
import { checkedPair, collected, type Pairs, partitioned } from "../shared/keyed.js";
import { build, merge, type Merging, revise, unshared } from "./bulk.js";
import { type Kept, keyOf, withValue } from "./entry.js";
import { type HashSet, keySetOf } from "./hash-set.js";
import { hashKey } from "./keys.js";
import { At, EMPTY, type Node } from "./node.js";
import { foldEntries, mapEntries, TrieIterator } from "./reading.js";
import { find, put, remove } from "./trie.js";

/**
 * An immutable map whose keys go by `equals` and `hash`. Updating or finding one costs O(log n), with a base of
 * 32. Its elements are pairs, in an order that is unspecified but the same on every run.
 *
 * @example
 * const board: HashMap<[number, number], string> = HashMap.of([[0, 1], "rook"]);
 * board.get([0, 1]) // => Some("rook")
 */
export interface HashMap<out K, out V> extends TrieMap<K, V> {}

const pairOf = <K, V>(kept: Kept<K>, value: V): readonly [K, V] => [keyOf(kept), value];

/** A HashMap of another installed copy is read like any other iterable, since its hashes may differ. */
function trieOf<K, V>(operation: string, pairs: Pairs<K, V>): Node<K, V> {
  if (pairs instanceof TrieMap) return pairs.root;
  return build(
    elements(operation, pairs),
    (pair) => checkedPair(operation, pair)[0],
    (pair) => pair[1],
  );
}

class TrieMap<out K, out V> extends Foldable<readonly [K, V]> {
  /** Only for the compiler, which would otherwise take a SortedMap for a HashMap. */
  declare readonly "~kind"?: "HashMap";

  /** @internal */
  readonly root: Node<K, V>;

  /** @internal */
  constructor(root: Node<K, V>) {
    super();
    this.root = root;
  }

  /** @internal */
  get [KIND](): string {
    return "HashMap";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return [new Map(this.toArray())];
  }

  /** @internal */
  [UNSHARED](that: object): unknown[][] | undefined {
    if (!(that instanceof TrieMap)) return undefined;
    return unshared<K, V>(this.root, that.root).map((entries) =>
      entries.flatMap(({ kept, value }) => pairOf(kept, value)),
    );
  }

  /** @internal */
  iterator(): Iterator<readonly [K, V]> {
    return new TrieIterator<K, V, readonly [K, V]>(this.root, pairOf);
  }

  /**
   * Combines the pairs in the order of iteration, starting with `initial`.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).foldLeft(0, (sum, [, n]) => sum + n) // => 3
   */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B;
  override foldLeft<B>(initial: B, f: (result: B, pair: readonly [K, V]) => B): B {
    return foldEntries<K, V, B>(this.root, initial, (result, kept, value) => f(result, pairOf(kept, value)));
  }

  /**
   * How many keys there are. O(1).
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2], ["a", 3]).size() // => 2
   */
  override size(): number {
    return this.root[At.Size];
  }

  /**
   * Whether there are no keys. O(1).
   *
   * @example
   * HashMap.of(["a", 1]).removed("a").isEmpty() // => true
   */
  override isEmpty(): boolean {
    return this.root[At.Size] === 0;
  }

  /**
   * Whether it has a key that equals `key`.
   *
   * @example
   * HashMap.of([{ id: 1 }, "Ada"]).contains({ id: 1 }) // => true
   */
  contains(key: K): boolean {
    return find(this.root, hashKey(key), key) !== undefined;
  }

  /**
   * The value of `key`, or None if it has no such key.
   *
   * @example
   * HashMap.of(["a", 1]).get("a") // => Some(1)
   * HashMap.of(["a", 1]).get("b") // => None
   */
  get(key: K): Option<V> {
    const entry = find(this.root, hashKey(key), key);
    return entry === undefined ? None : Some(entry.value);
  }

  /**
   * The value of `key`, or else what `orElse` gives.
   *
   * @example
   * HashMap.of(["a", 1]).getOrElse("b", () => 0) // => 0
   */
  getOrElse(key: K, orElse: () => V): V;
  getOrElse<B>(key: K, orElse: () => B): V | B;
  getOrElse<B>(key: K, orElse: () => B): V | B {
    callable("HashMap.getOrElse", orElse);
    const entry = find(this.root, hashKey(key), key);
    return entry === undefined ? orElse() : entry.value;
  }

  /**
   * A HashMap where `key` has `value`. If it has that very value already, by `Object.is`, you get this HashMap back.
   *
   * @example
   * HashMap.of(["a", 1]).updated("a", 9).updated("b", 2) // => HashMap.of(["a", 9], ["b", 2])
   */
  updated(key: K, value: V): HashMap<K, V>;
  updated<L, W>(key: L, value: W): HashMap<K | L, V | W>;
  updated(key: K, value: V): HashMap<K, V> {
    return changed(this, put(this.root, hashKey(key), key, value, 0));
  }

  /**
   * Adds, changes or removes the value of `key`: `f` gets the value that is there, and gives the one to be there.
   *
   * @example
   * HashMap.of(["nut", 3]).updatedWith("nut", (n) => n.map((k) => k + 1)) // => HashMap.of(["nut", 4])
   */
  updatedWith(key: K, f: (value: Option<V>) => Option<V>): HashMap<K, V>;
  updatedWith<L, W>(key: L, f: (value: Option<V>) => Option<W>): HashMap<K | L, V | W>;
  updatedWith(key: K, f: (value: Option<V>) => Option<V>): HashMap<K, V> {
    const code = hashKey(key);
    const old = find(this.root, code, key);
    const result = checked("HashMap.updatedWith", "Option", f(old ? Some(old.value) : None));
    // The key that was found is told by its identity, so it is compared only once.
    const known = old ? keyOf(old.kept) : key;
    if (result._tag === "Some") return changed(this, put(this.root, code, known, result.value, 0));
    return old ? new TrieMap(remove(this.root, code, known, 0)) : this;
  }

  /**
   * A HashMap without `key`: this one, if it has no such key.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).removed("a") // => HashMap.of(["b", 2])
   */
  removed(key: K): HashMap<K, V> {
    return changed(this, remove(this.root, hashKey(key), key, 0));
  }

  /**
   * A HashMap without any of `keys`.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).removedAll(["a", "z"]) // => HashMap.of(["b", 2])
   */
  removedAll(keys: Elements<K>): HashMap<K, V> {
    let root = this.root;
    for (const key of elements("HashMap.removedAll", keys)) root = remove(root, hashKey(key), key, 0);
    return changed(this, root);
  }

  /**
   * The keys, in a new array.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).keys().sort() // => ["a", "b"]
   */
  keys(): K[] {
    return mapEntries<K, V, K>(this.root, keyOf);
  }

  /**
   * The values, in a new array, in the order of the keys.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).values().sort() // => [1, 2]
   */
  values(): V[] {
    return mapEntries(this.root, (_, value) => value);
  }

  /**
   * The keys, as a HashSet. O(n).
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).keySet() // => HashSet.of("a", "b")
   */
  keySet(): HashSet<K> {
    return keySetOf(this.root);
  }

  /**
   * The same keys, with the results of `f` on their values. It runs at once.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).mapValues((n) => n * 10) // => HashMap.of(["a", 10], ["b", 20])
   */
  mapValues<W>(f: (value: V) => W): HashMap<K, W>;
  mapValues(f: (value: V) => V): HashMap<K, V> {
    return changed(
      this,
      revise(this.root, (entry) => withValue(entry, f(entry.value))),
    );
  }

  /**
   * The pairs that pass `test`.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).filter(([, n]) => n > 1) // => HashMap.of(["b", 2])
   */
  filter(test: (pair: readonly [K, V]) => boolean): HashMap<K, V> {
    return changed(
      this,
      revise(this.root, (entry) => (test(pairOf(entry.kept, entry.value)) ? entry : undefined)),
    );
  }

  /**
   * The pairs that fail `test`.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).filterNot(([, n]) => n > 1) // => HashMap.of(["a", 1])
   */
  filterNot(test: (pair: readonly [K, V]) => boolean): HashMap<K, V> {
    return this.filter((pair) => !test(pair));
  }

  /**
   * The pairs that pass `test`, and those that fail it.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).partition(([, n]) => n > 1) // => [HashMap.of(["b", 2]), HashMap.of(["a", 1])]
   */
  partition(test: (pair: readonly [K, V]) => boolean): readonly [HashMap<K, V>, HashMap<K, V>] {
    return partitioned(this, test);
  }

  /**
   * The pairs for each result of `key`, in first-seen order. `get` and `has` go by `equals`.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2], ["c", 3]).groupBy(([, n]) => n % 2).get(1) // => HashMap.of(["a", 1], ["c", 3])
   */
  groupBy<G>(key: (pair: readonly [K, V]) => G): ReadonlyMap<G, HashMap<K, V>> {
    return groups(this, key, identity, (pairs) => new TrieMap(trieOf("HashMap.groupBy", pairs)));
  }

  /**
   * Filters and maps in one step: keeps the pair in each Some that `partial` gives, and skips each None.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).collect(([key, n]) => (n > 1 ? Some([n, key]) : None)) // => HashMap.of([2, "b"])
   */
  collect<L = never, W = never>(partial: (pair: readonly [K, V]) => Option<readonly [L, W]>): HashMap<L, W> {
    return new TrieMap(trieOf("HashMap.collect", collected("HashMap.collect", this, partial)));
  }

  /**
   * The HashMap of the pair that `f` gives for each pair.
   *
   * @example
   * HashMap.of(["a", 2], ["b", 1]).map(([key, n]) => [n, key]) // => HashMap.of([1, "b"], [2, "a"])
   */
  map<L, W>(f: (pair: readonly [K, V]) => readonly [L, W]): HashMap<L, W> {
    const pairs = mapEntries<K, V, readonly [L, W]>(this.root, (kept, value) => f(pairOf(kept, value)));
    return new TrieMap(trieOf("HashMap.map", pairs));
  }

  /**
   * The HashMap of the pairs that `f` gives for each pair: any iterable, or an Option.
   *
   * @example
   * HashMap.of(["a", 1]).flatMap(([key, n]) => [[key, n], [`-${key}`, -n]]) // => HashMap.of(["a", 1], ["-a", -1])
   */
  flatMap<L = never, W = never>(f: (pair: readonly [K, V]) => Pairs<L, W>): HashMap<L, W> {
    return new TrieMap(trieOf("HashMap.flatMap", flatMapped("HashMap.flatMap", this, f)));
  }

  /**
   * These pairs and those of `that`, whose values win. It skips what two HashMaps share.
   *
   * @example
   * HashMap.of(["a", 1], ["b", 2]).concat([["b", 9]]) // => HashMap.of(["a", 1], ["b", 9])
   */
  concat(that: Pairs<K, V>): HashMap<K, V>;
  concat<L = never, W = never>(that: Pairs<L, W>): HashMap<K | L, V | W>;
  concat<L = never, W = never>(that: Pairs<L, W>): HashMap<K | L, V | W> {
    return united<K | L, V | W>(this, trieOf("HashMap.concat", that), {
      both: (ours, theirs) => withValue(ours, theirs.value),
      shared: "keep",
    });
  }

  /**
   * These pairs and those of `that`. A key that both have gets what `f` gives for its two values.
   *
   * @example
   * HashMap.of(["a", 1]).mergedWith([["a", 2], ["b", 5]], (x, y) => x + y) // => HashMap.of(["a", 3], ["b", 5])
   */
  mergedWith(that: Pairs<K, V>, f: (ours: V, theirs: V) => V): HashMap<K, V> {
    callable("HashMap.mergedWith", f);
    return united(this, trieOf("HashMap.mergedWith", that), {
      both: (ours, theirs) => withValue(ours, f(ours.value, theirs.value)),
    });
  }

  /**
   * The pairs, which `JSON.stringify` writes as an array, since a key need not be a string.
   *
   * @example
   * JSON.stringify(HashMap.of(["a", 1])) // => '[["a",1]]'
   */
  toJSON(): (readonly [K, V])[] {
    return this.toArray();
  }
}

const changed = <K, V>(map: HashMap<K, V>, root: Node<K, V>): HashMap<K, V> =>
  root === map.root ? map : new TrieMap(root);

const united = <K, V>(map: HashMap<K, V>, that: Node<K, V>, how: Pick<Merging<K, V>, "both" | "shared">) =>
  changed(map, merge(map.root, that, { keepsOnlyLeft: true, keepsOnlyRight: true, ...how }));

/** Ways to make HashMaps. Of pairs with equal keys, the last gives the value. */
export const HashMap = {
  /**
   * Whether `value` is a HashMap.
   *
   * @example
   * HashMap.is(HashMap.of(["a", 1])) // => true
   * HashMap.is(new Map()) // => false
   */
  is: (value: unknown): value is HashMap<unknown, unknown> => kindOf(value) === "HashMap",

  /**
   * The HashMap with no keys.
   *
   * @example
   * HashMap.empty<string, number>().updated("a", 1) // => HashMap.of(["a", 1])
   */
  empty: <K = never, V = never>(): HashMap<K, V> => new TrieMap(EMPTY),

  /**
   * The HashMap of the arguments.
   *
   * @example
   * HashMap.of(["nut", 3], ["bolt", 5]).get("nut") // => Some(3)
   */
  of: <K = never, V = never>(...pairs: Arguments<readonly [K, V]>): HashMap<K, V> =>
    new TrieMap(trieOf<K, V>("HashMap.of", pairs)),

  /**
   * The pairs of an iterable, such as a Map, or of an Option.
   *
   * @example
   * HashMap.from(Object.entries({ a: 1, b: 2 })) // => HashMap.of(["a", 1], ["b", 2])
   */
  from: <K = never, V = never>(pairs: Pairs<K, V>): HashMap<K, V> =>
    new TrieMap(trieOf("HashMap.from", pairs)),

  /**
   * The Monoid that merges HashMaps, and combines the values of the keys that they share.
   *
   * @example
   * const counts = HashMap.monoid<string, number>(Monoid.sum);
   * foldMap(counts, ["a", "b", "a"], (word) => HashMap.of([word, 1])) // => HashMap.of(["a", 2], ["b", 1])
   */
  monoid<K, V>(values: Semigroup<V>): Monoid<HashMap<K, V>> {
    if (typeof values?.combine !== "function")
      throw mismatch("HashMap.monoid", "expected a Semigroup", values);
    return {
      empty: new TrieMap(EMPTY),
      combine: (a, b) => a.mergedWith(b, (x, y) => values.combine(x, y)),
    };
  },
};
