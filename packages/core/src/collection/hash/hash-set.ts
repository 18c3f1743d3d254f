import type { Monoid } from "../../typeclass/monoid.js";
import { DRAFTABLE } from "../../value/hosts/immer.js";
import { KIND, kindOf, PARTS, UNSHARED } from "../../value/protocol.js";
import { type Arguments, type Elements, elements, flatMapped } from "../shared/elements.js";
import { Foldable, type Items } from "../shared/foldable.js";
import { build, foldEntries, isWithin, merge, type Merging, readEntries, revise, unshared } from "./bulk.js";
import { Entry, keyOf } from "./entry.js";
import { hashKey } from "./keys.js";
import { EMPTY, type Node } from "./node.js";
import { find, put, remove } from "./trie.js";

/**
 * An immutable set whose elements go by `equals` and `hash`. Adding, removing or finding one costs O(log n), with
 * a base of 32. The order is unspecified, but the same on every run.
 */
export interface HashSet<out A> extends TrieSet<A> {}

type Members<A> = Node<A, undefined>;

const member = <A>(item: A) => new Entry(hashKey(item), item, undefined);

/** A HashSet of another installed copy is read like any other iterable, since its hashes may differ. */
const membersOf = <A>(operation: string, items: Elements<A>): Members<A> =>
  items instanceof TrieSet ? items.root : build(elements(operation, items), member);

const first = <E>(left: E): E => left;

class TrieSet<out T> extends Foldable<T> {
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
  get [DRAFTABLE](): boolean {
    return true;
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return [new Set(this.toArray())];
  }

  /** @internal */
  [UNSHARED](that: object): unknown[][] | undefined {
    if (!(that instanceof TrieSet)) return undefined;
    return unshared<T, undefined>(this.root, that.root).map((entries) => entries.map(keyOf));
  }

  /** @internal */
  iterator(): Iterator<T> {
    return readEntries(this.root, keyOf);
  }

  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    return foldEntries((this as HashSet<A>).root, initial, (result, entry) => f(result, keyOf(entry)));
  }

  override size(): number {
    return this.root.size;
  }

  override isEmpty(): boolean {
    return this.root.size === 0;
  }

  /** Whether it has an element that equals `item`. */
  contains(item: T): boolean {
    return find(this.root, hashKey(item), item) !== undefined;
  }

  /** A HashSet that also has `item`: this one, if it has an equal element. */
  incl(item: T): HashSet<T>;
  incl<B>(item: B): HashSet<T | B>;
  incl<B>(item: B): HashSet<T | B> {
    return changed<T | B>(this, put<T | B, undefined>(this.root, member(item), 0));
  }

  /** A HashSet without `item`: this one, if it has no equal element. */
  excl(item: T): HashSet<T> {
    return changed(this, remove(this.root, hashKey(item), item, 0));
  }

  /** The elements that are here or in `that`. It skips what two HashSets share, as do `intersect` and `diff`. */
  union<B = never>(that: Elements<B>): HashSet<T | B> {
    const how = { keepsOnlyLeft: true, keepsOnlyRight: true, both: first, shared: "keep" } as const;
    return merged<T | B>("HashSet.union", this, that, how);
  }

  /** The elements that are also in `that`. */
  intersect(that: Elements<T>): HashSet<T> {
    const how = { keepsOnlyLeft: false, keepsOnlyRight: false, both: first, shared: "keep" } as const;
    return merged("HashSet.intersect", this, that, how);
  }

  /** The elements that are not in `that`. */
  diff(that: Elements<T>): HashSet<T> {
    const how = {
      keepsOnlyLeft: true,
      keepsOnlyRight: false,
      both: () => undefined,
      shared: "drop",
    } as const;
    return merged("HashSet.diff", this, that, how);
  }

  /** Whether every element is also in `that`. It skips what two HashSets share. */
  subsetOf(that: Elements<T>): boolean {
    return isWithin(this.root, membersOf("HashSet.subsetOf", that));
  }

  /** The elements that pass `test`. A type guard narrows them. */
  filter<B extends T>(test: (item: T) => item is B): HashSet<B>;
  filter(test: (item: T) => boolean): HashSet<T>;
  filter(test: (item: T) => boolean): HashSet<T> {
    return changed(
      this,
      revise(this.root, (entry) => (test(keyOf(entry)) ? entry : undefined)),
    );
  }

  /** The elements that fail `test`. */
  filterNot(test: (item: T) => boolean): HashSet<T> {
    return this.filter((item) => !test(item));
  }

  /** The results of `f` on each element, of which equal ones count once. */
  map<B>(f: (item: T) => B): HashSet<B> {
    return new TrieSet(build(this, (item: T) => member(f(item))));
  }

  /** The elements of what `f` gives for each element: any iterable, or an Option. */
  flatMap<B = never>(f: (item: T) => Elements<B>): HashSet<B> {
    return new TrieSet(build(flatMapped<T, B>("HashSet.flatMap", this, f), member));
  }

  /** The elements, which `JSON.stringify` writes as an array. */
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
  new TrieSet(revise(root, (entry) => new Entry(entry.hash, keyOf(entry), undefined)));

/** Ways to make HashSets. */
export const HashSet = {
  /** Whether `value` is a HashSet. */
  is: (value: unknown): value is HashSet<unknown> => kindOf(value) === "HashSet",

  /** The HashSet with no elements. */
  empty: <A = never>(): HashSet<A> => new TrieSet(EMPTY),

  /**
   * The HashSet of the arguments. Of equal ones, it has the first.
   *
   * @example
   * HashSet.of([1], [1], [2]).size() // => 2
   */
  of: <A = never>(...items: Arguments<A>): HashSet<A> => new TrieSet(build<A, A, undefined>(items, member)),

  /** The elements of an iterable or an Option. */
  from: <A = never>(items: Elements<A>): HashSet<A> => new TrieSet(membersOf("HashSet.from", items)),

  /** Union. */
  monoid: <A>(): Monoid<HashSet<A>> => ({ empty: new TrieSet(EMPTY), combine: (a, b) => a.union(b) }),
};
