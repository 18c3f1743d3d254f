import type { Option } from "../../data/option.js";
import type { Monoid } from "../../typeclass/monoid.js";
import type { Order, Sortable, Widened } from "../../typeclass/order.js";
import { KIND, kindOf, PARTS } from "../../value/protocol.js";
import { type Elements, elements, flatMapped } from "../shared/elements.js";
import { collected } from "../shared/keyed.js";
import type { Ordering } from "../shared/ordering.js";
import { treeOf, treeOfAscending } from "./bulk.js";
import { asRoot, EMPTY, type Node } from "./node.js";
import { orderingFor, Sorted } from "./sorted.js";
import { ABSENT, find, put } from "./tree.js";

/**
 * An immutable set whose elements are kept in an order, and are the same if they tie in it. Adding, removing or finding
 * one costs O(log n), as do the ends and the ranges.
 *
 * @example
 * const ports: SortedSet<number> = SortedSet.of(443, 22, 80);
 * ports.rangeFrom(80).toArray() // => [80, 443]
 */
export interface SortedSet<A> extends TreeSet<A> {}

type Members<A> = Node<A, undefined>;

function membersOf<A>(operation: string, ordering: Ordering<A> | undefined, items: Elements<A>): Members<A> {
  if (items instanceof TreeSet && items.ordering === ordering) return items.root();
  const entries = Array.from(elements(operation, items), (item) => [item, undefined] as const);
  return treeOf(operation, ordering?.compare, entries);
}

function setOf<A>(operation: string, items: Elements<A>, order?: Order<A>): SortedSet<A> {
  const ordering = orderingFor(operation, order);
  return new TreeSet(ordering, membersOf(operation, ordering, items));
}

class TreeSet<T> extends Sorted<T, undefined, T> {
  /** Only for the compiler, which would otherwise take it for a HashSet. */
  declare readonly "~kind": "SortedSet";

  /** @internal */
  get [KIND](): string {
    return "SortedSet";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return [new Set(this.toArray())];
  }

  /** @internal */
  element(key: T): T {
    return key;
  }

  /** @internal */
  restore(ascending: readonly T[]): Members<T> {
    const values = ascending.map(() => undefined);
    return treeOfAscending([...ascending], values);
  }

  /** @internal */
  remade(root: Members<T>): this {
    return new TreeSet(this.ordering, root) as this;
  }

  /** @internal */
  isIn(operation: string, root: Members<T>, item: T): boolean {
    return find(root, item, this.comparison(operation, item, root)) !== ABSENT;
  }

  /**
   * Whether it has an element that ties with `item`.
   *
   * @example
   * const caseless = Order.by((word: string) => word.toLowerCase());
   * SortedSet.from(["Ada"], caseless).contains("ADA") // => true
   */
  contains(item: T): boolean {
    return this.isIn("SortedSet.contains", this.root(), item);
  }

  /**
   * A SortedSet that also has `item`: this one, if it has an element that ties with it.
   *
   * @example
   * SortedSet.of(1, 3).incl(2) // => SortedSet.of(1, 2, 3)
   */
  incl(item: T): SortedSet<T> {
    const root = this.root();
    return this.changed(put(root, item, undefined, this.comparison("SortedSet.incl", item, root)));
  }

  /**
   * A SortedSet without `item`: this one, if it has no such element.
   *
   * @example
   * SortedSet.of(1, 2, 3).excl(2) // => SortedSet.of(1, 3)
   */
  excl(item: T): SortedSet<T> {
    return this.withoutKeys("SortedSet.excl", [item]);
  }

  /**
   * The elements that are here or in `that`, in this order. O(log n) for each of `that`.
   *
   * @example
   * SortedSet.of(1, 2).union([2, 3]) // => SortedSet.of(1, 2, 3)
   */
  union(that: Elements<T>): SortedSet<T> {
    const operation = "SortedSet.union";
    let root = this.root();
    for (const item of elements(operation, that))
      root = asRoot(put(root, item, undefined, this.comparison(operation, item, root)));
    return this.changed(root);
  }

  /**
   * The elements that are also in `that`, by this order.
   *
   * @example
   * SortedSet.of(1, 2).intersect([2, 3]) // => SortedSet.of(2)
   */
  intersect(that: Elements<T>): SortedSet<T> {
    const operation = "SortedSet.intersect";
    const others = membersOf(operation, this.ordering, that);
    return this.filtered((item) => this.isIn(operation, others, item));
  }

  /**
   * The elements that are not in `that`, by this order. O(log n) for each of `that`.
   *
   * @example
   * SortedSet.of(1, 2).diff([2, 3]) // => SortedSet.of(1)
   */
  diff(that: Elements<T>): SortedSet<T> {
    return this.withoutKeys("SortedSet.diff", that);
  }

  /**
   * Whether every element is also in `that`, by this order.
   *
   * @example
   * SortedSet.of(1, 3).subsetOf([1, 2, 3]) // => true
   */
  subsetOf(that: Elements<T>): boolean {
    const operation = "SortedSet.subsetOf";
    const others = membersOf(operation, this.ordering, that);
    return this.forall((item: T) => this.isIn(operation, others, item));
  }

  /**
   * The elements that pass `test`. A type guard narrows them.
   *
   * @example
   * SortedSet.of(1, 5, 7).filter((n) => n > 2) // => SortedSet.of(5, 7)
   */
  filter<B extends T>(test: (item: T) => item is B): SortedSet<B>;
  filter(test: (item: T) => boolean): SortedSet<T>;
  filter(test: (item: T) => boolean): SortedSet<T> {
    return this.filtered(test);
  }

  /**
   * The results of `f` on each element, in `order` or else the natural one.
   *
   * @example
   * SortedSet.of(-3, 1, 3).map((n) => n * n).toArray() // => [1, 9]
   */
  map<B extends Sortable>(f: (item: T) => B): SortedSet<Widened<B>>;
  map<B>(f: (item: T) => B, order: Order<B>): SortedSet<B>;
  map<B>(f: (item: T) => B, order?: Order<B>): SortedSet<B> {
    const results = Array.from(this, (item) => f(item));
    return setOf("SortedSet.map", results, order);
  }

  /**
   * The elements of what `f` gives for each element, in `order` or else the natural one.
   *
   * @example
   * SortedSet.of(1, 2).flatMap((n) => [n, n + 1]) // => SortedSet.of(1, 2, 3)
   */
  flatMap<B extends Sortable = never>(f: (item: T) => Elements<B>): SortedSet<Widened<B>>;
  flatMap<B>(f: (item: T) => Elements<B>, order: Order<B>): SortedSet<B>;
  flatMap<B>(f: (item: T) => Elements<B>, order?: Order<B>): SortedSet<B> {
    return setOf("SortedSet.flatMap", flatMapped("SortedSet.flatMap", this, f), order);
  }

  /**
   * Filters and maps in one step: keeps what is in each Some that `partial` gives, and skips each None. The result is
   * in `order` or else the natural one.
   *
   * @example
   * SortedSet.of(1, 5, 7).collect((n) => (n > 2 ? Some(n * 10) : None)) // => SortedSet.of(50, 70)
   */
  collect<B extends Sortable = never>(partial: (item: T) => Option<B>): SortedSet<Widened<B>>;
  collect<B>(partial: (item: T) => Option<B>, order: Order<B>): SortedSet<B>;
  collect<B>(partial: (item: T) => Option<B>, order?: Order<B>): SortedSet<B> {
    return setOf("SortedSet.collect", collected("SortedSet.collect", this, partial), order);
  }
}

/** @internal */
export const sortedSetAt = <A>(ordering: Ordering<A> | undefined, root: Members<A>): SortedSet<A> =>
  new TreeSet(ordering, root);

export interface Empty {
  <A extends Sortable>(): SortedSet<A>;
  <A>(order: Order<A>): SortedSet<A>;
}

export interface Union {
  <A extends Sortable>(): Monoid<SortedSet<A>>;
  <A>(order: Order<A>): Monoid<SortedSet<A>>;
}

/** The arguments of `from`, as one signature and not two, so that `to(SortedSet.from)` can infer `A`. */
export type Source<A> = [items: Elements<A>, order: Order<A>] | [items: Elements<A & Sortable>];

/**
 * Ways to make SortedSets. Without an Order, the elements must be numbers, bigints, strings, dates or tuples of those.
 */
export const SortedSet = {
  /**
   * Whether `value` is a SortedSet.
   *
   * @example
   * SortedSet.is(SortedSet.of(1)) // => true
   * SortedSet.is(HashSet.of(1)) // => false
   */
  is: (value: unknown): value is SortedSet<unknown> => kindOf(value) === "SortedSet",

  /**
   * The SortedSet with no elements.
   *
   * @example
   * SortedSet.empty<number>((a, b) => b - a).incl(1).incl(2).toArray() // => [2, 1]
   */
  empty: (<A>(order?: Order<A>) => sortedSetAt(orderingFor("SortedSet.empty", order), EMPTY)) as Empty,

  /**
   * The SortedSet of the arguments.
   *
   * @example
   * SortedSet.of(5, 1, 3).rangeFrom(2).toArray() // => [3, 5]
   */
  of: <A extends Sortable>(...items: A[]): SortedSet<Widened<A>> =>
    setOf("SortedSet.of", items as Widened<A>[]),

  /**
   * The elements of an iterable or an Option. Of those that tie, it has the first. O(n log n).
   *
   * @example
   * SortedSet.from(["wasp", "bee", "ant"], (a, b) => a.length - b.length).toArray() // => ["bee", "wasp"]
   */
  from: <A>(...[items, order]: Source<A>): SortedSet<A> => setOf<A>("SortedSet.from", items, order),

  /**
   * The Monoid that combines SortedSets by `union`, in `order` or else the natural one.
   *
   * @example
   * foldMap(SortedSet.monoid<number>(), [2, 1], (n) => SortedSet.of(n, n + 1)).toArray() // => [1, 2, 3]
   */
  monoid: (<A>(order?: Order<A>): Monoid<SortedSet<A>> => ({
    empty: setOf("SortedSet.monoid", [], order),
    combine: (a, b) => setOf("SortedSet.monoid", a, order).union(b),
  })) as Union,
};
