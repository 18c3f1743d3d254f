import { None, type Option, Some } from "../../data/option.js";
import { naturalOrder, type Order, type Sortable } from "../../typeclass/order.js";
import { callable, checked, mismatch } from "../../value/errors.js";
import { DRAFTABLE } from "../../value/hosts/immer.js";
import { isObject, KIND, PARTS, PRINTED, type Printed } from "../../value/protocol.js";
import { render } from "../../value/render.js";
import { Value } from "../../value/value.js";
import { choosable } from "./choice.js";
import { type ElementOf, identity } from "./elements.js";
import { totals } from "./groups.js";

/** A method's receiver. Inferring `A` from it lets the method be called on any union of `Cons` and `Nil`. */
export interface Items<A> extends Iterable<A> {}

/** @internal What the bodies of the methods see of it. */
export interface Items<A> extends Omit<Foldable<A>, typeof Symbol.iterator> {}

/** What `to` hands over. The `any` in a plain `Iterable<A>` would be inferred for the element of an Option. */
export type Handed<A> = Iterable<A, never>;

/** The name of an operation, for an error message. */
export const named = (items: Items<unknown>, method: string): string => `${items[KIND]}.${method}`;

/** The first element whose key is least if `sign` is 1, or greatest if it is -1. */
export function extreme<A, K>(
  items: Items<A>,
  method: string,
  sign: number,
  keyOf: (item: A) => K,
  order: Order<K> = naturalOrder(named(items, method)),
): Option<A> {
  let bestKey: K;
  return items.foldLeft<A, Option<A>>(None, (best, item) => {
    const key = keyOf(item);
    const isBetter = best._tag === "None" || sign * order(key, bestKey) < 0;
    if (!isBetter) return best;
    bestKey = key;
    return Some(item);
  });
}

/** The folds and searches that all the collections share. A search stops as soon as it has its answer. */
export abstract class Foldable<out T> extends Value {
  /** @internal */
  abstract get [KIND](): string;

  /** @internal Immer looks into every collection that holds its elements. */
  get [DRAFTABLE](): boolean {
    return true;
  }

  /** @internal For a Stream or a View, it must not hold the elements it has passed. */
  abstract iterator(): Iterator<T>;

  /** The elements in order. In `List.gen`, `yield*` gives each of them in turn. */
  [Symbol.iterator](): IteratorObject<T, T, unknown> {
    // Each is a HostIterator or a generator's.
    return choosable(this, this.iterator()) as IteratorObject<T, T, unknown>;
  }

  /**
   * Combines the elements from the left, starting with `initial`.
   *
   * @example
   * List.of("a", "b").foldLeft(">", (text, letter) => text + letter) // => ">ab"
   */
  foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    let result = initial;
    for (const item of this) result = f(result, item);
    return result;
  }

  /**
   * Combines the elements from the left, starting with the first. None if there are none.
   *
   * @example
   * List.of(10, 2, 3).reduceOption((a, b) => a - b) // => Some(5)
   */
  reduceOption<A>(this: Items<A>, f: (result: A, item: A) => A): Option<A> {
    return this.foldLeft<A, Option<A>>(None, (result, item) =>
      Some(result._tag === "Some" ? f(result.value, item) : item),
    );
  }

  /**
   * Calls `f` on each element.
   *
   * @example
   * List.of("a", "b").forEach((letter) => console.log(letter))
   * // prints:
   * // a
   * // b
   */
  forEach<A>(this: Items<A>, f: (item: A) => void): void {
    this.foldLeft<A, void>(undefined, (_, item) => f(item));
  }

  /**
   * The elements, in a new array.
   *
   * @example
   * List.of(1, 2).toArray() // => [1, 2]
   */
  toArray<A>(this: Items<A>): A[] {
    return this.foldLeft<A, A[]>([], (array, item) => {
      array.push(item);
      return array;
    });
  }

  /**
   * What `make` gives for these elements, so that a chain can go on in another type.
   *
   * @example
   * View.range(0, 3).map(String).to(Vector.from) // => Vector.of("0", "1", "2")
   */
  to<A, R>(this: Items<A>, make: (items: Handed<A>) => R): R {
    return callable(named(this, "to"), make)(this as Handed<A>);
  }

  /**
   * The total of these numbers, added from the left. 0 if there are none.
   *
   * @example
   * List.of(1, 2, 3).sum() // => 6
   */
  sum(this: Items<number>): number {
    return this.foldLeft<number, number>(0, (total, item) => {
      if (typeof item !== "number") throw mismatch(named(this, "sum"), "expected a number", item);
      return total + item;
    });
  }

  /**
   * For each key, in first-seen order, the results of `f` on its elements, combined from the left. It holds one
   * value for each key. `get` and `has` go by `equals`.
   *
   * @example
   * List.of("ant", "bee", "asp").groupMapReduce((word) => word[0], () => 1, (a, b) => a + b).get("a") // => 2
   */
  groupMapReduce<A, K, B>(
    this: Items<A>,
    key: (item: A) => K,
    f: (item: A) => B,
    combine: (total: B, value: B) => B,
  ): ReadonlyMap<K, B> {
    return totals(this, key, f, combine);
  }

  /**
   * How many elements pass `test`.
   *
   * @example
   * List.of(1, 5, 7).count((n) => n > 2) // => 2
   */
  count<A>(this: Items<A>, test: (item: A) => boolean): number {
    return this.foldLeft(0, (count, item: A) => (test(item) ? count + 1 : count));
  }

  /**
   * How many elements there are. O(n) for a List, a Stream or a View, and otherwise O(1).
   *
   * @example
   * List.of("a", "b").size() // => 2
   */
  size(): number {
    return this.count(() => true);
  }

  /**
   * Whether there are no elements. It looks at one at most.
   *
   * @example
   * Queue.empty().isEmpty() // => true
   * Stream.range(0, Infinity).isEmpty() // => false
   */
  isEmpty(): boolean {
    return this.forall(() => false);
  }

  /**
   * Whether there is an element. It looks at one at most.
   *
   * @example
   * Vector.of(1).nonEmpty() // => true
   */
  nonEmpty(): boolean {
    return !this.isEmpty();
  }

  /**
   * The first Some that `partial` gives for an element, or None if it gives none.
   *
   * @example
   * List.of(1, 5, 7).collectFirst((n) => (n > 2 ? Some(n * 10) : None)) // => Some(50)
   */
  collectFirst<A, B = never>(this: Items<A>, partial: (item: A) => Option<B>): Option<B>;
  collectFirst<A, O extends Option<unknown>>(this: Items<A>, partial: (item: A) => O): Option<ElementOf<O>>;
  collectFirst<A>(this: Items<A>, partial: (item: A) => Option<unknown>): Option<unknown> {
    const operation = named(this, "collectFirst");
    for (const item of this) {
      const result = checked(operation, "Option", partial(item));
      if (result._tag === "Some") return result;
    }
    return None;
  }

  /**
   * The first element that passes `test`. A type guard narrows it.
   *
   * @example
   * List.of(1, 5, 7).find((n) => n > 2) // => Some(5)
   */
  find<A, B extends A>(this: Items<A>, test: (item: A) => item is B): Option<B>;
  find<A>(this: Items<A>, test: (item: A) => boolean): Option<A>;
  find<A>(this: Items<A>, test: (item: A) => boolean): Option<A> {
    for (const item of this) if (test(item)) return Some(item);
    return None;
  }

  /**
   * Whether some element passes `test`.
   *
   * @example
   * List.of(1, 5).exists((n) => n > 2) // => true
   */
  exists<A>(this: Items<A>, test: (item: A) => boolean): boolean {
    return this.find(test).isDefined();
  }

  /**
   * Whether every element passes `test`. True if there are none.
   *
   * @example
   * List.of(1, 5).forall((n) => n > 2) // => false
   */
  forall<A>(this: Items<A>, test: (item: A) => boolean): boolean {
    return !this.exists((item: A) => !test(item));
  }

  /**
   * The first element, or None if there are none.
   *
   * @example
   * List.of(1, 2).headOption() // => Some(1)
   */
  headOption<A>(this: Items<A>): Option<A> {
    return this.find<A>(() => true);
  }

  /**
   * The last element, or None if there are none.
   *
   * @example
   * List.of(1, 2).lastOption() // => Some(2)
   */
  lastOption<A>(this: Items<A>): Option<A> {
    return this.reduceOption((_: A, item) => item);
  }

  /**
   * The least element, or None if there are none. Of several that tie, it gives the first.
   *
   * @example
   * List.of(2, 1, 3).minOption() // => Some(1)
   */
  minOption<A extends Sortable>(this: Items<A>): Option<A>;
  minOption<A>(this: Items<A>, order: Order<A>): Option<A>;
  minOption<A>(this: Items<A>, order?: Order<A>): Option<A> {
    return extreme(this, "minOption", 1, identity, order);
  }

  /**
   * The greatest element, or None if there are none. Of several that tie, it gives the first.
   *
   * @example
   * List.of(2, 3, 1).maxOption() // => Some(3)
   */
  maxOption<A extends Sortable>(this: Items<A>): Option<A>;
  maxOption<A>(this: Items<A>, order: Order<A>): Option<A>;
  maxOption<A>(this: Items<A>, order?: Order<A>): Option<A> {
    return extreme(this, "maxOption", -1, identity, order);
  }

  /**
   * The first element whose key is least.
   *
   * @example
   * List.of("wasp", "bee", "ant").minByOption((word) => word.length) // => Some("bee")
   */
  minByOption<A>(this: Items<A>, key: (item: A) => Sortable): Option<A>;
  minByOption<A, K>(this: Items<A>, key: (item: A) => K, order: Order<K>): Option<A>;
  minByOption<A, K>(this: Items<A>, key: (item: A) => K, order?: Order<K>): Option<A> {
    return extreme(this, "minByOption", 1, key, order);
  }

  /**
   * The first element whose key is greatest.
   *
   * @example
   * List.of("bee", "wasp", "moth").maxByOption((word) => word.length) // => Some("wasp")
   */
  maxByOption<A>(this: Items<A>, key: (item: A) => Sortable): Option<A>;
  maxByOption<A, K>(this: Items<A>, key: (item: A) => K, order: Order<K>): Option<A>;
  maxByOption<A, K>(this: Items<A>, key: (item: A) => K, order?: Order<K>): Option<A> {
    return extreme(this, "maxByOption", -1, key, order);
  }

  /**
   * The elements as text. Strings go in as they are, and objects as `show` prints them.
   *
   * @example
   * List.of(1, 2).mkString("[", "; ", "]") // => "[1; 2]"
   */
  mkString(separator?: string): string;
  mkString(start: string, separator: string, end: string): string;
  mkString(...parts: (string | undefined)[]): string {
    const [start, separator = "", end = ""] = parts.length > 1 ? parts : ["", parts[0]];
    const texts = Array.from(this, (item) => (isObject(item) ? render(item) : String(item)));
    return start + texts.join(separator) + end;
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return this.toArray();
  }

  /** @internal */
  override [PRINTED](): Printed {
    return [this[KIND], this.toArray()];
  }
}
