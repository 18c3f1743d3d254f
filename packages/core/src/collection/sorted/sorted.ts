import { None, type Option, Some } from "../../data/option.js";
import { natural, type Order } from "../../typeclass/order.js";
import { callable } from "../../value/errors.js";
import { type Elements, elements, identity } from "../shared/elements.js";
import { Foldable, type Items } from "../shared/foldable.js";
import { groups } from "../shared/groups.js";
import { Hidden, layoutOf, shownLater } from "../shared/hidden.js";
import { partitioned } from "../shared/keyed.js";
import { type Ordering, orderingOf } from "../shared/ordering.js";
import { filter, foldLeaves, TreeIterator } from "./bulk.js";
import { type Comparison, comparisonFor, placeOf } from "./keys.js";
import { asRoot, type Node } from "./node.js";
import { between, type Bound, countBelow, entryAt, remove } from "./tree.js";
import { KIND } from "../../value/protocol.js";

/** What a collection keeps of the Order that it is given. Undefined stands for the natural one. */
export const orderingFor = <K>(operation: string, order: Order<K> | undefined): Ordering<K> | undefined =>
  order === undefined || order === natural ? undefined : orderingOf(callable(operation, order));

/** What SortedMap and SortedSet share. Each entry, of a key `K` and a value `V`, stands for an element `T`. */
export abstract class Sorted<K, out V, out T> extends Foldable<T> {
  /** @internal */
  readonly hidden: Hidden<Node<K, V>>;

  /** @internal */
  readonly shown: object;

  /** @internal */
  readonly ordering: Ordering<K> | undefined;

  /** @internal */
  constructor(ordering: Ordering<K> | undefined, root: Node<K, V>) {
    super();
    this.hidden = new Hidden(root);
    this.shown = shownLater(this);
    this.ordering = ordering;
  }

  /** @internal The element for an entry. It does not use `this`. */
  abstract element(this: void, key: K, value: V): T;

  /** @internal */
  abstract restore(ascending: readonly T[]): Node<K, V>;

  /** @internal One of this type and order, with these entries. */
  abstract remade(root: Node<K, V>): this;

  /** @internal */
  root(): Node<K, V> {
    return layoutOf<T, Node<K, V>>(this);
  }

  /** @internal This very one, if `node` is its root. */
  changed(node: Node<K, V>): this {
    return node === this.root() ? this : this.remade(asRoot(node));
  }

  /** @internal Refuses a key that the order cannot compare with those in `root`. */
  comparison(operation: string, key: K, root: Node<K, V>): Comparison<K> {
    return comparisonFor(operation, this.ordering?.compare, key, root.keys[0]);
  }

  /** @internal Whether it was made without an Order, so that its elements are all there is to store. */
  isNatural(): boolean {
    return this.ordering === undefined;
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new TreeIterator(this.root(), this.element);
  }

  /** @internal The element that has `index` others before it. */
  elementAt(index: number): Option<T> {
    if (index < 0 || index >= this.size()) return None;
    const [{ keys, items }, place] = entryAt(this.root(), index);
    return Some(this.element(keys[place]!, items[place]!));
  }

  /** @internal */
  countBelow(method: string, key: K): number {
    const root = this.root();
    return countBelow(root, key, this.comparison(`${this[KIND]}.${method}`, key, root));
  }

  /** @internal */
  bound(method: string, key: K): Bound<K> {
    const order = this.comparison(`${this[KIND]}.${method}`, key, this.root());
    return (keys) => placeOf(keys, key, order);
  }

  /** @internal */
  withoutKeys(operation: string, keys: Elements<K>): this {
    let root = this.root();
    for (const key of elements(operation, keys))
      root = asRoot(remove(root, key, this.comparison(operation, key, root)));
    return this.changed(root);
  }

  /** @internal */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    const sorted = this as Sorted<unknown, unknown, A>;
    return foldLeaves(sorted.root(), initial, (before, { keys, items }) => {
      let result = before;
      for (let i = 0; i < keys.length; i++) result = f(result, sorted.element(keys[i], items[i]));
      return result;
    });
  }

  /**
   * How many elements there are. O(1).
   *
   * @example
   * SortedSet.of(2, 1, 2).size() // => 2
   */
  override size(): number {
    return this.root().size;
  }

  /**
   * Whether there are no elements. O(1).
   *
   * @example
   * SortedSet.of(1, 2).rangeFrom(3).isEmpty() // => true
   */
  override isEmpty(): boolean {
    return this.size() === 0;
  }

  /**
   * The element with the least key. O(log n).
   *
   * @example
   * SortedSet.of(3, 1, 2).headOption() // => Some(1)
   * SortedMap.of([2, "b"], [1, "a"]).headOption() // => Some([1, "a"])
   */
  override headOption<A>(this: Items<A>): Option<A> {
    return (this as Sorted<unknown, unknown, A>).elementAt(0);
  }

  /**
   * The element with the greatest key. O(log n).
   *
   * @example
   * SortedSet.of(3, 1, 2).lastOption() // => Some(3)
   * SortedMap.of([2, "b"], [1, "a"]).lastOption() // => Some([2, "b"])
   */
  override lastOption<A>(this: Items<A>): Option<A> {
    return (this as Sorted<unknown, unknown, A>).elementAt(this.size() - 1);
  }

  /**
   * The first element whose key is `key` or comes after it. O(log n).
   *
   * @example
   * SortedSet.of(10, 20).minAfter(10) // => Some(10)
   * SortedMap.of([10, "a"], [20, "b"]).minAfter(11) // => Some([20, "b"])
   */
  minAfter(key: K): Option<T> {
    return this.elementAt(this.countBelow("minAfter", key));
  }

  /**
   * The last element whose key comes before `key`. O(log n).
   *
   * @example
   * SortedSet.of(10, 20).maxBefore(20) // => Some(10)
   * SortedMap.of([10, "a"], [20, "b"]).maxBefore(21) // => Some([20, "b"])
   */
  maxBefore(key: K): Option<T> {
    return this.elementAt(this.countBelow("maxBefore", key) - 1);
  }

  /**
   * The part from the key `from` up to, but not including, the key `until`. O(log n), and it holds no other keys.
   *
   * @example
   * SortedSet.of(1, 2, 3, 4).range(2, 4) // => SortedSet.of(2, 3)
   * SortedMap.of([1, "a"], [2, "b"], [3, "c"]).range(2, 3) // => SortedMap.of([2, "b"])
   */
  range(from: K, until: K): this {
    return this.changed(between(this.root(), this.bound("range", from), this.bound("range", until)));
  }

  /**
   * The part from the key `from` on. O(log n).
   *
   * @example
   * SortedSet.of(1, 2, 3).rangeFrom(2) // => SortedSet.of(2, 3)
   * SortedMap.of([1, "a"], [2, "b"]).rangeFrom(2) // => SortedMap.of([2, "b"])
   */
  rangeFrom(from: K): this {
    return this.changed(between(this.root(), this.bound("rangeFrom", from), undefined));
  }

  /**
   * The part before the key `until`. O(log n).
   *
   * @example
   * SortedSet.of(1, 2, 3).rangeUntil(3) // => SortedSet.of(1, 2)
   * SortedMap.of([1, "a"], [2, "b"]).rangeUntil(2) // => SortedMap.of([1, "a"])
   */
  rangeUntil(until: K): this {
    return this.changed(between(this.root(), undefined, this.bound("rangeUntil", until)));
  }

  /** @internal */
  filtered(test: (item: T) => boolean): this {
    return this.changed(filter(this.root(), (key, value) => test(this.element(key, value))));
  }

  /**
   * The elements that fail `test`.
   *
   * @example
   * SortedSet.of(1, 5, 7).filterNot((n) => n > 2) // => SortedSet.of(1)
   * SortedMap.of(["a", 1], ["b", 2]).filterNot(([, n]) => n > 1) // => SortedMap.of(["a", 1])
   */
  filterNot(test: (item: T) => boolean): this {
    return this.filtered((item) => !test(item));
  }

  /**
   * The elements that pass `test`, and those that fail it.
   *
   * @example
   * SortedSet.of(1, 5, 7).partition((n) => n > 2) // => [SortedSet.of(5, 7), SortedSet.of(1)]
   */
  partition(test: (item: T) => boolean): readonly [this, this] {
    return partitioned({ filter: (each) => this.filtered(each) }, test);
  }

  /**
   * The elements for each result of `key`, in first-seen order. `get` and `has` go by `equals`.
   *
   * @example
   * SortedSet.of("asp", "bee", "ant").groupBy((word) => word[0]).get("a") // => SortedSet.of("ant", "asp")
   */
  groupBy<G>(key: (item: T) => G): ReadonlyMap<G, this> {
    return groups<T, G, T, this>(this, key, identity, (group) => this.remade(this.restore(group)));
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(SortedSet.of(2, 1)) // => "[1,2]"
   * JSON.stringify(SortedMap.of(["b", 2], ["a", 1])) // => '[["a",1],["b",2]]'
   */
  toJSON(): T[] {
    return this.toArray();
  }
}
