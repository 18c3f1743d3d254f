import { None, type Option, Some } from "../../data/option.js";
import { naturalOrder, type Order, type Sortable } from "../../typeclass/order.js";
import { outOfRange } from "../../value/errors.js";
import { inherit } from "../../value/inherit.js";
import { KIND } from "../../value/protocol.js";
import { prependAll } from "../list/cons.js";
import { type Elements, elements, flatMapped, identity, whole } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Hidden, type Hiding, layoutOf, shownLater } from "../shared/hidden.js";
import { REST, SKIP, type Stage } from "../shared/stages.js";
import { orderFrom, sortedBy, Strict } from "../shared/strict.js";
import { VectorIterator } from "./iterator.js";
import {
  dropped,
  foldRows,
  itemsOf,
  joined,
  laidOut,
  type Layout,
  mapped,
  read,
  taken,
  withFirst,
  withLast,
  written,
} from "./layout.js";
import type { Vector, VectorLambda } from "./vector.js";

/** Every receiver is a Vector, which the signatures that it shares cannot say. */
const asVector = <A>(receiver: Items<A>) => receiver as Vector<A>;

const layoutIn = <A>(receiver: Items<A>): Layout<A> => layoutOf<A, Layout<A>>(asVector(receiver));

export class VectorMethods<out T> extends Strict<T, VectorLambda> {
  /** Only for the compiler, which would otherwise take a List for a Vector. */
  declare readonly "~kind": "Vector";

  /** @internal */
  declare readonly hidden: Hidden<Layout<T>>;

  /** @internal */
  get [KIND](): string {
    return "Vector";
  }

  /** @internal */
  restore(items: readonly T[]): Layout<T> {
    return laidOut(items);
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new VectorIterator(layoutIn<T>(this));
  }

  /** @internal */
  build<B>(items: readonly B[]): Vector<B> {
    return vectorOf(items);
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal */
  via<B>(stage: Stage<T, B>): Vector<B> {
    let isDone = false;
    const step = stage(() => {
      isDone = true;
    });
    const results: B[] = [];
    let index = 0;
    for (const item of this) {
      if (isDone) break;
      const result = step(item);
      if (result === REST)
        return vectorOf(results).concat(this.drop<T>(index) as Vector<unknown> as Vector<B>);
      if (result !== SKIP) results.push(result);
      index++;
    }
    return vectorOf(results);
  }

  /** @internal */
  bind<B>(operation: string, f: (item: T) => Elements<B>): Vector<B> {
    return vectorOf([...flatMapped(operation, this, f)]);
  }

  /** @internal */
  pairUp<B, C>(that: Iterable<B>, f: (item: T, other: B) => C): Vector<C> {
    const layout = layoutIn<T>(this);
    const results: C[] = [];
    if (layout.size === 0) return vectorOf(results);
    for (const other of that) {
      results.push(f(read(layout, results.length), other));
      if (results.length === layout.size) break;
    }
    return vectorOf(results);
  }

  // These are the shared methods again, at the costs of a trie.

  /** @internal */
  override size(): number {
    return layoutIn<T>(this).size;
  }

  /** @internal */
  override isEmpty(): boolean {
    return this.size() === 0;
  }

  /** @internal */
  override at<A>(this: Items<A>, index: number): Option<A> {
    const layout = layoutIn(this);
    return whole("Vector.at", index) >= 0 && index < layout.size ? Some(read(layout, index)) : None;
  }

  /** @internal */
  override headOption<A>(this: Items<A>): Option<A> {
    return asVector(this).at(0);
  }

  /** @internal */
  override lastOption<A>(this: Items<A>): Option<A> {
    return asVector(this).at(this.size() - 1);
  }

  /** @internal */
  override appended<A, B>(this: Items<A>, item: B): Vector<A | B> {
    return new Handle(withLast<A | B>(layoutIn(this), item));
  }

  /** @internal */
  override prepended<A, B>(this: Items<A>, item: B): Vector<A | B> {
    return new Handle(withFirst<A | B>(layoutIn(this), item));
  }

  /** @internal */
  override concat<A, B>(this: Items<A>, that: Elements<B>): Vector<A | B> {
    const other = vectorFrom("Vector.concat", that);
    if (other.isEmpty()) return asVector(this);
    return this.isEmpty() ? other : new Handle(joined<A | B>(layoutIn(this), layoutIn(other)));
  }

  /** @internal */
  override take<A>(this: Items<A>, count: number): Vector<A> {
    if (whole("Vector.take", count) >= this.size()) return asVector(this);
    return count > 0 ? new Handle(taken(layoutIn(this), count)) : vectorOf([]);
  }

  /** @internal */
  override drop<A>(this: Items<A>, count: number): Vector<A> {
    if (whole("Vector.drop", count) <= 0) return asVector(this);
    return count < this.size() ? new Handle(dropped(layoutIn(this), count)) : vectorOf([]);
  }

  /** @internal */
  override init<A>(this: Items<A>): Vector<A> {
    return asVector(this).take(this.size() - 1);
  }

  /** @internal */
  override map<A, B>(this: Items<A>, f: (item: A) => B): Vector<B> {
    return new Handle(mapped(layoutIn(this), f));
  }

  /** @internal */
  override filter<A>(this: Items<A>, test: (item: A) => boolean): Vector<A> {
    const passed: A[] = [];
    foldRows<A, void>(layoutIn(this), undefined, (_, row) => {
      for (let i = 0; i < row.length; i++) if (test(row[i]!)) passed.push(row[i]!);
    });
    return passed.length === this.size() ? asVector(this) : vectorOf(passed);
  }

  /** @internal */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    return foldRows(layoutIn(this), initial, (before, row) => {
      let result = before;
      for (let i = 0; i < row.length; i++) result = f(result, row[i]!);
      return result;
    });
  }

  /** @internal */
  override toArray<A>(this: Items<A>): A[] {
    return itemsOf(layoutIn(this));
  }

  /**
   * A Vector with `item` at `index`. Throws a RangeError if there is no element there to replace.
   *
   * @example
   * Vector.of("a", "b").updated(1, "x") // => Vector.of("a", "x")
   * Vector.of("a", "b").updated(2, "x") // throws: index must be within the Vector
   */
  updated(index: number, item: T): Vector<T>;
  updated<B>(index: number, item: B): Vector<T | B>;
  updated(index: number, item: T): Vector<T> {
    const layout = layoutIn<T>(this);
    if (!Number.isInteger(index) || index < 0 || index >= layout.size)
      throw outOfRange("Vector.updated", "index must be within the Vector", index);
    return new Handle(written(layout, index, item));
  }

  /**
   * The elements from last to first.
   *
   * @example
   * Vector.of(1, 2, 3).reverse() // => Vector.of(3, 2, 1)
   */
  reverse(): Vector<T> {
    return vectorOf(this.toArray<T>().reverse());
  }

  /**
   * The elements from least to greatest, by `order` or else the natural one. Those that tie keep their order.
   *
   * @example
   * Vector.of(10, 9, 1).sorted() // => Vector.of(1, 9, 10)
   * Vector.of(1, 10, 9).sorted((a, b) => b - a) // => Vector.of(10, 9, 1)
   */
  sorted<A extends Sortable>(this: Items<A>): Vector<A>;
  sorted(order: Order<T>): Vector<T>;
  sorted(order: Order<T> = naturalOrder("Vector.sorted")): Vector<T> {
    return this.sortBy(identity, order);
  }

  /**
   * The elements in the order of their keys. Those that tie keep their order, and each key is computed once.
   *
   * @example
   * Vector.of("wasp", "bee", "ant").sortBy((word) => word.length) // => Vector.of("bee", "ant", "wasp")
   */
  sortBy(key: (item: T) => Sortable): Vector<T>;
  sortBy<K>(key: (item: T) => K, order: Order<K>): Vector<T>;
  sortBy<K>(key: (item: T) => K, order: Order<K> = naturalOrder("Vector.sortBy")): Vector<T> {
    return vectorOf(sortedBy(this, key, order));
  }

  /**
   * The elements in the order that `isBefore` tells. Those that tie keep their order.
   *
   * @example
   * Vector.of(1, 3, 2).sortWith((a, b) => a > b) // => Vector.of(3, 2, 1)
   */
  sortWith(isBefore: (a: T, b: T) => boolean): Vector<T> {
    return this.sorted(orderFrom("Vector.sortWith", isBefore));
  }

  /**
   * Each result of `foldRight` on the way, the final one first and `initial` last.
   *
   * @example
   * Vector.of(1, 2, 3).scanRight(0, (n, sum) => n + sum) // => Vector.of(6, 5, 3, 0)
   */
  scanRight<B>(initial: B, f: (item: T, result: B) => B): Vector<B> {
    return this.reverse()
      .scanLeft(initial, (result, item: T) => f(item, result))
      .reverse();
  }

  /**
   * This Vector, all but its first element, and so on down to the empty one. They share their elements.
   *
   * @example
   * Vector.of(1, 2).tails() // => Vector.of(Vector.of(1, 2), Vector.of(2), Vector.empty())
   */
  tails(): Vector<Vector<T>> {
    return this.scanLeft<T, Vector<T>>(this, (rest) => rest.drop(1));
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(Vector.of(1, 2)) // => "[1,2]"
   */
  toJSON(): T[] {
    return this.toArray();
  }
}

/** The constructor of every Vector. */
const Handle = /* @__PURE__ */ inherit(
  class Vector {
    declare hidden: unknown;
    declare shown: object;

    constructor(layout: unknown) {
      this.hidden = new Hidden(layout);
      this.shown = shownLater(this as unknown as Hiding<unknown, unknown>);
    }
  },
  VectorMethods,
) as unknown as new <A>(layout: Layout<A>) => Vector<A>;

/** @internal */
export const vectorOf = <A>(items: readonly A[]): Vector<A> => new Handle(laidOut(items));

/** @internal A Vector of another installed copy is read like any other iterable, since its layout may differ. */
export function vectorFrom<A>(operation: string, source: Elements<A>): Vector<A> {
  return source instanceof VectorMethods ? source : vectorOf([...elements(operation, source)]);
}
