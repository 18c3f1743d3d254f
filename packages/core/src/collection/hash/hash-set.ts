import type { Option } from "../../data/option.js";
import type { Monoid } from "../../typeclass/monoid.js";
import { KIND, kindOf, PARTS, UNSHARED } from "../../value/protocol.js";
import { type Arguments, type Elements, elements, flatMapped, identity } from "../shared/elements.js";
import { Foldable, type Items } from "../shared/foldable.js";
import { groups } from "../shared/groups.js";
import { collected, partitioned } from "../shared/keyed.js";
import { build, isWithin, merge, type Merging, revise, unshared } from "./bulk.js";
import { keyOf, withValue } from "./entry.js";
import { hashKey } from "./keys.js";
import { At, EMPTY, type Node } from "./node.js";
import { foldEntries, TrieIterator } from "./reading.js";
import { find, put, remove } from "./trie.js";

/**
 * An immutable set whose elements go by `equals` and `hash`. Adding, removing or finding one costs O(log n), with
 * a base of 32. The order is unspecified, but the same on every run.
 *
 * @example
 * const visited: HashSet<{ x: number; y: number }> = HashSet.of({ x: 0, y: 1 });
 * visited.contains({ x: 0, y: 1 }) // => true
 */
export interface HashSet<out A> extends TrieSet<A> {}

type Members<A> = Node<A, undefined>;

const trieOf = <A>(items: Iterable<A>): Members<A> => build(items, identity, () => undefined);

/** A HashSet of another installed copy is read like any other iterable, since its hashes may differ. */
const membersOf = <A>(operation: string, items: Elements<A>): Members<A> =>
  items instanceof TrieSet ? items.root : trieOf(elements(operation, items));

const first = <E>(left: E): E => left;

class TrieSet<out T> extends Foldable<T> {
  /** Only for the compiler, which would otherwise take a SortedSet for a HashSet. */
  declare readonly "~kind"?: "HashSet";

  /** @internal */
  readonly root: Members<T>;

  /** @internal */
  constructor(root: Members<T>) {
    super();
    this.root = root;
  }

  /** @internal */
  get [KIND](): string {
    return "HashSet";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return [new Set(this.toArray())];
  }

  /** @internal */
  [UNSHARED](that: object): unknown[][] | undefined {
    if (!(that instanceof TrieSet)) return undefined;
    return unshared<T, undefined>(this.root, that.root).map((entries) =>
      entries.map(({ kept }) => keyOf(kept)),
    );
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new TrieIterator<T, undefined, T>(this.root, keyOf);
  }

  /**
   * Combines the elements in the order of iteration, starting with `initial`.
   *
   * @example
   * HashSet.of(2, 3, 2).foldLeft(1, (product, n) => product * n) // => 6
   */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    return foldEntries<A, undefined, B>((this as HashSet<A>).root, initial, (result, kept) =>
      f(result, keyOf(kept)),
    );
  }

  /**
   * How many elements there are. O(1).
   *
   * @example
   * HashSet.of("a", "b", "a").size() // => 2
   */
  override size(): number {
    return this.root[At.Size];
  }

  /**
   * Whether there are no elements. O(1).
   *
   * @example
   * HashSet.of(1).excl(1).isEmpty() // => true
   */
  override isEmpty(): boolean {
    return this.root[At.Size] === 0;
  }

  /**
   * Whether it has an element that equals `item`.
   *
   * @example
   * HashSet.of([1, 2]).contains([1, 2]) // => true
   */
  contains(item: T): boolean {
    return find(this.root, hashKey(item), item) !== undefined;
  }

  /**
   * A HashSet that also has `item`: this one, if it has an equal element.
   *
   * @example
   * HashSet.of(1, 3).incl(2) // => HashSet.of(1, 2, 3)
   */
  incl(item: T): HashSet<T>;
  incl<B>(item: B): HashSet<T | B>;
  incl<B>(item: B): HashSet<T | B> {
    return changed<T | B>(this, put<T | B, undefined>(this.root, hashKey(item), item, undefined, 0));
  }

  /**
   * A HashSet without `item`: this one, if it has no equal element.
   *
   * @example
   * HashSet.of(1, 2, 3).excl(2) // => HashSet.of(1, 3)
   */
  excl(item: T): HashSet<T> {
    return changed(this, remove(this.root, hashKey(item), item, 0));
  }

  /**
   * The elements that are here or in `that`. It skips what two HashSets share, as do `intersect` and `diff`.
   *
   * @example
   * HashSet.of(1, 2).union([2, 3]) // => HashSet.of(1, 2, 3)
   */
  union(that: Elements<T>): HashSet<T>;
  union<B = never>(that: Elements<B>): HashSet<T | B>;
  union<B = never>(that: Elements<B>): HashSet<T | B> {
    const how = { keepsOnlyLeft: true, keepsOnlyRight: true, both: first, shared: "keep" } as const;
    return merged<T | B>("HashSet.union", this, that, how);
  }

  /**
   * The elements that are also in `that`.
   *
   * @example
   * HashSet.of(1, 2).intersect([2, 3]) // => HashSet.of(2)
   */
  intersect(that: Elements<T>): HashSet<T> {
    const how = { keepsOnlyLeft: false, keepsOnlyRight: false, both: first, shared: "keep" } as const;
    return merged("HashSet.intersect", this, that, how);
  }

  /**
   * The elements that are not in `that`.
   *
   * @example
   * HashSet.of(1, 2).diff([2, 3]) // => HashSet.of(1)
   */
  diff(that: Elements<T>): HashSet<T> {
    const how = {
      keepsOnlyLeft: true,
      keepsOnlyRight: false,
      both: () => undefined,
      shared: "drop",
    } as const;
    return merged("HashSet.diff", this, that, how);
  }

  /**
   * Whether every element is also in `that`. It skips what two HashSets share.
   *
   * @example
   * HashSet.of(1, 3).subsetOf([1, 2, 3]) // => true
   */
  subsetOf(that: Elements<T>): boolean {
    return isWithin(this.root, membersOf("HashSet.subsetOf", that));
  }

  /**
   * The elements that pass `test`. A type guard narrows them.
   *
   * @example
   * HashSet.of(1, 5, 7).filter((n) => n > 2) // => HashSet.of(5, 7)
   */
  filter<B extends T>(test: (item: T) => item is B): HashSet<B>;
  filter(test: (item: T) => boolean): HashSet<T>;
  filter(test: (item: T) => boolean): HashSet<T> {
    return changed(
      this,
      revise(this.root, (entry) => (test(keyOf(entry.kept)) ? entry : undefined)),
    );
  }

  /**
   * The elements that fail `test`.
   *
   * @example
   * HashSet.of(1, 5, 7).filterNot((n) => n > 2) // => HashSet.of(1)
   */
  filterNot(test: (item: T) => boolean): HashSet<T> {
    return this.filter((item) => !test(item));
  }

  /**
   * The elements that pass `test`, and those that fail it. A type guard narrows the first.
   *
   * @example
   * HashSet.of(1, 5, 7).partition((n) => n > 2) // => [HashSet.of(5, 7), HashSet.of(1)]
   */
  partition<B extends T>(test: (item: T) => item is B): readonly [HashSet<B>, HashSet<T>];
  partition(test: (item: T) => boolean): readonly [HashSet<T>, HashSet<T>];
  partition(test: (item: T) => boolean): readonly [HashSet<T>, HashSet<T>] {
    return partitioned(this, test);
  }

  /**
   * The elements for each result of `key`, in first-seen order. `get` and `has` go by `equals`.
   *
   * @example
   * HashSet.of("ant", "bee", "asp").groupBy((word) => word[0]).get("a") // => HashSet.of("ant", "asp")
   */
  groupBy<G>(key: (item: T) => G): ReadonlyMap<G, HashSet<T>> {
    return groups(this, key, identity, (items) => new TrieSet(trieOf(items)));
  }

  /**
   * Filters and maps in one step: keeps what is in each Some that `partial` gives, and skips each None.
   *
   * @example
   * HashSet.of(1, 5, 7).collect((n) => (n > 2 ? Some(n * 10) : None)) // => HashSet.of(50, 70)
   */
  collect<B = never>(partial: (item: T) => Option<B>): HashSet<B> {
    return new TrieSet(trieOf(collected("HashSet.collect", this, partial)));
  }

  /**
   * The results of `f` on each element, of which equal ones count once.
   *
   * @example
   * HashSet.of(-1, 1, 2).map((n) => n * n) // => HashSet.of(1, 4)
   */
  map<B>(f: (item: T) => B): HashSet<B> {
    return new TrieSet(build<T, B, undefined>(this, f, () => undefined));
  }

  /**
   * The elements of what `f` gives for each element: any iterable, or an Option.
   *
   * @example
   * HashSet.of(1, 2).flatMap((n) => [n, n + 1]) // => HashSet.of(1, 2, 3)
   */
  flatMap<B = never>(f: (item: T) => Elements<B>): HashSet<B> {
    return new TrieSet(trieOf(flatMapped<T, B>("HashSet.flatMap", this, f)));
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(HashSet.of("a", "a")) // => '["a"]'
   */
  toJSON(): T[] {
    return this.toArray();
  }
}

const changed = <A>(set: HashSet<A>, root: Members<A>): HashSet<A> =>
  root === set.root ? set : new TrieSet(root);

const merged = <A>(operation: string, set: HashSet<A>, that: Elements<A>, how: Merging<A, undefined>) =>
  changed(set, merge(set.root, membersOf(operation, that), how));

/** @internal The keys of a trie. */
export const keySetOf = <K>(root: Node<K, unknown>): HashSet<K> =>
  new TrieSet(revise<K, unknown>(root, (entry) => withValue(entry, undefined)) as Members<K>);

/** Ways to make HashSets. */
export const HashSet = {
  /**
   * Whether `value` is a HashSet.
   *
   * @example
   * HashSet.is(HashSet.of(1)) // => true
   * HashSet.is(new Set([1])) // => false
   */
  is: (value: unknown): value is HashSet<unknown> => kindOf(value) === "HashSet",

  /**
   * The HashSet with no elements.
   *
   * @example
   * HashSet.empty<number>().incl(1) // => HashSet.of(1)
   */
  empty: <A = never>(): HashSet<A> => new TrieSet(EMPTY),

  /**
   * The HashSet of the arguments. Of equal ones, it has the first.
   *
   * @example
   * HashSet.of([1], [1], [2]).size() // => 2
   */
  of: <A = never>(...items: Arguments<A>): HashSet<A> => new TrieSet(trieOf<A>(items)),

  /**
   * The elements of an iterable or an Option.
   *
   * @example
   * HashSet.from([1, 2, 1]) // => HashSet.of(1, 2)
   */
  from: <A = never>(items: Elements<A>): HashSet<A> => new TrieSet(membersOf("HashSet.from", items)),

  /**
   * The Monoid that combines HashSets by `union`.
   *
   * @example
   * foldMap(HashSet.monoid<number>(), [1, 2], (n) => HashSet.of(n, n + 1)) // => HashSet.of(1, 2, 3)
   */
  monoid: <A>(): Monoid<HashSet<A>> => ({ empty: new TrieSet(EMPTY), combine: (a, b) => a.union(b) }),
};
