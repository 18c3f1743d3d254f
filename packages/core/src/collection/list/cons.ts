import type { Some } from "../../data/option.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import { naturalOrder, type Order, type Ordered } from "../../typeclass/order.js";
import { checked, outOfRange } from "../../value/errors.js";
import { KIND, kindOf, PARTS } from "../../value/protocol.js";
import { type Elements, elements, identity, whole } from "../shared/elements.js";
import { flatConstructor } from "../shared/flat-constructor.js";
import { extreme } from "../shared/foldable.js";
import { ListQueries } from "./queries.js";
import type { List } from "./list.js";
import { REST, SKIP, type Stage } from "../shared/stages.js";

/** A List with a first element. It has total `last`, `reduce`, `min` and `max`. */
export interface Cons<out A> extends ConsCase<A> {}

/** The empty List. */
export interface Nil extends NilCase {}

/** `List<_>`, for type classes. */
export interface ListLambda extends TypeLambda {
  readonly type: List<this["Target"]>;
}

/** The receiver of a List's method. */
export interface Linked<A> extends Iterable<A> {}

/** @internal */
export interface Linked<A> extends Omit<ListMethods<A>, typeof Symbol.iterator> {}

/** A receiver that is known to be a Cons. The methods that keep every element give a Cons for it. */
interface NonEmpty<A> extends Linked<A> {
  readonly _tag: "Cons";
}

/** The first `length` of `items`, in front of `tail`. */
export function prependAll<A>(items: readonly A[], tail: List<A> = Nil, length = items.length): List<A> {
  while (length) tail = new Cell(items[--length]!, tail);
  return tail;
}

export function listOf<A>(operation: string, items: Elements<A>): List<A> {
  if (kindOf(items) === "List") return items as List<A>;
  return prependAll([...elements(operation, items)]);
}

export function tabulate<A>(operation: string, length: number, f: (index: number) => A): List<A> {
  if (whole(operation, length) === Infinity) throw outOfRange(operation, "length must be finite", length);
  return prependAll(Array.from({ length }, (_, index) => f(index)));
}

abstract class ListMethods<out T> extends ListQueries<T> {
  /** @internal */
  get [KIND](): string {
    return "List";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return Object.values(this);
  }

  /** @internal A generator would make loops several times slower. */
  iterator(): Iterator<T> {
    let list = this as Linked<T> as List<T>;
    return {
      next() {
        if (list._tag === "Nil") return { done: true, value: undefined };
        const value = list.head;
        list = list.tail;
        return { done: false, value };
      },
    };
  }

  /** @internal */
  via(stage: Stage<T>): never {
    let done = false;
    const step = stage(() => (done = true));
    const results = [];
    // The input from `shared` on has come through unchanged, after `changed` results.
    let shared = this as Linked<T> as List<T>;
    let changed = 0;
    for (let list = shared; list._tag === "Cons"; list = list.tail) {
      if (done) return prependAll(results) as never;
      const result = step(list.head);
      if (result === REST) break;
      if (result !== SKIP) results.push(result);
      if (!Object.is(result, list.head)) {
        shared = list.tail;
        changed = results.length;
      }
    }
    return prependAll(results, shared, changed) as never;
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    const results = [];
    for (const item of this) for (const result of elements(operation, f(item))) results.push(result);
    return prependAll(results) as never;
  }

  /** @internal */
  override concat(that: Elements<unknown>): never {
    const tail = listOf("List.concat", that);
    return (tail._tag === "Nil" ? this : prependAll(this.toArray(), tail)) as never;
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    const results = [];
    let list = this as Linked<T> as List<T>;
    if (list._tag === "Cons") {
      for (const other of that) {
        results.push(f(list.head, other));
        if ((list = list.tail)._tag === "Nil") break;
      }
    }
    return prependAll(results) as never;
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal As `via` would do it, without the array. */
  override filter<A>(this: Linked<A>, test: (item: A) => boolean): List<A> {
    const start: { tail: List<A> } = new Cell(undefined as A, this as List<A>);
    let last = start;
    // The result always ends in a suffix of the input, whose cells are copied only when a later one fails.
    for (let list = start.tail; list._tag === "Cons"; list = list.tail) {
      if (test(list.head)) continue;
      for (let kept = last.tail as Cons<A>; kept !== list; kept = kept.tail as Cons<A>)
        last = last.tail = new Cell(kept.head, Nil);
      last.tail = list.tail;
    }
    return start.tail;
  }

  /** Whether this is Nil. It narrows the type. */
  override isEmpty(): this is Nil {
    return (this as Linked<T> as List<T>)._tag === "Nil";
  }

  override foldLeft<A, B>(this: Linked<A>, initial: B, f: (result: B, item: A) => B): B {
    for (let list = this as List<A>; list._tag === "Cons"; list = list.tail) initial = f(initial, list.head);
    return initial;
  }

  override map<A, B>(this: NonEmpty<A>, f: (item: A) => B): Cons<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B> {
    const start: { tail: List<B> } = new Cell(undefined as B, Nil);
    let last = start;
    for (let list = this as List<A>; list._tag === "Cons"; list = list.tail)
      last = last.tail = new Cell(f(list.head), Nil);
    return start.tail;
  }

  /** `item`, and then these elements. O(1). */
  prepended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return new Cell<A | B>(item, this as List<A>);
  }

  /** These elements, and then `item`. O(n): a Queue does it in O(1). */
  appended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return this.concat([item]) as Cons<A | B>;
  }

  /** The elements from last to first. */
  reverse<A>(this: NonEmpty<A>): Cons<A>;
  reverse<A>(this: Linked<A>): List<A>;
  reverse<A>(this: Linked<A>): List<A> {
    return this.foldLeft(Nil as List<A>, (tail, head: A) => new Cell(head, tail));
  }

  /** A List with `item` at `index`. Throws a RangeError if there is no element there to replace. */
  updated<A, B>(this: Linked<A>, index: number, item: B): List<A | B> {
    if (!Number.isInteger(index) || this.at(index).isEmpty())
      throw outOfRange("List.updated", "index must be within the List", index);
    return this.patch(index, [item], 1);
  }

  /** A List with `that` in place of the `replaced` elements that start at index `from`. */
  patch<A, B = never>(this: Linked<A>, from: number, that: Elements<B>, replaced: number): List<A | B> {
    const kept = this.drop(whole("List.patch", from)).drop(whole("List.patch", replaced));
    return this.take(from).concat(listOf("List.patch", that).concat(kept));
  }

  /** These elements, and then `item` until there are `length`. */
  padTo<A, B>(this: Linked<A>, length: number, item: B): List<A | B> {
    return this.concat(tabulate("List.padTo", length, () => item).drop(this.size()));
  }

  /** The elements that pass `test`, and those that fail it. A type guard narrows the first. */
  partition<A, B extends A>(this: Linked<A>, test: (item: A) => item is B): readonly [List<B>, List<A>];
  partition<A>(this: Linked<A>, test: (item: A) => boolean): readonly [List<A>, List<A>];
  partition<A>(this: Linked<A>, test: (item: A) => boolean): readonly [List<A>, List<A>] {
    const failed: A[] = [];
    const passed: List<A> = this.filter((item: A) => test(item) || !failed.push(item));
    return [passed, passed.isEmpty() ? (this as List<A>) : prependAll(failed)];
  }

  /** The elements in order. Stable. */
  sorted<A extends Ordered>(this: NonEmpty<A>): Cons<A>;
  sorted<A extends Ordered>(this: Linked<A>): List<A>;
  sorted<A>(this: NonEmpty<A>, order: Order<A>): Cons<A>;
  sorted<A>(this: Linked<A>, order: Order<A>): List<A>;
  sorted<A>(this: Linked<A>, order: Order<A> = naturalOrder("List.sorted")): List<A> {
    return this.sortBy(identity<A>, order);
  }

  /** The elements in the order of their keys. Stable, and each key is computed once. */
  sortBy<A>(this: NonEmpty<A>, key: (item: A) => Ordered): Cons<A>;
  sortBy<A>(this: Linked<A>, key: (item: A) => Ordered): List<A>;
  sortBy<A, K>(this: NonEmpty<A>, key: (item: A) => K, order: Order<K>): Cons<A>;
  sortBy<A, K>(this: Linked<A>, key: (item: A) => K, order: Order<K>): List<A>;
  sortBy<A, K>(this: Linked<A>, key: (item: A) => K, order: Order<K> = naturalOrder("List.sortBy")): List<A> {
    // Pairs compute each key once, and keep `sort` from setting `undefined` aside.
    const keyed = Array.from(this, (item) => [key(item), item] as const);
    return prependAll(keyed.sort((a, b) => order(a[0], b[0])).map((pair) => pair[1]));
  }

  /** Pairs of elements at the same index. The shorter side goes on with `thisItem` or `thatItem`. */
  zipAll<A, B, C = A, D = B>(
    this: Linked<A>,
    that: Elements<B>,
    thisItem: C,
    thatItem: D,
  ): List<readonly [A | C, B | D]> {
    const other = listOf("List.zipAll", that);
    return this.padTo(other.size(), thisItem).zip(other.padTo(this.size(), thatItem));
  }

  /** A List of pairs as a pair of Lists. */
  unzip<A, B>(this: Linked<readonly [A, B]>): readonly [List<A>, List<B>] {
    return [this.map((pair) => pair[0]), this.map((pair) => pair[1])];
  }

  /** Combines the elements from the right, starting with `initial`. */
  foldRight<A, B>(this: Linked<A>, initial: B, f: (item: A, result: B) => B): B {
    return this.reverse().foldLeft(initial, (result, item: A) => f(item, result));
  }

  /** Each result of `foldRight` on the way, the final one first and `initial` last. */
  scanRight<A, B>(this: Linked<A>, initial: B, f: (item: A, result: B) => B): Cons<B> {
    return this.reverse()
      .scanLeft(initial, (result, item: A) => f(item, result))
      .reverse() as Cons<B>;
  }

  /** This List, its tail, and so on down to Nil. All are shared, so it costs O(n). */
  tails<A>(this: Linked<A>): Cons<List<A>> {
    return this.scanLeft(this as List<A>, (rest) => (rest as Cons<A>).tail) as Cons<List<A>>;
  }

  /** The elements, which `JSON.stringify` writes as an array. */
  toJSON<A>(this: Linked<A>): A[] {
    return this.toArray();
  }
}

class ConsCase<out T> extends ListMethods<T> {
  declare readonly _tag: "Cons";
  declare readonly head: T;
  declare readonly tail: List<T>;

  /** The last element. */
  last(): T {
    return (this.lastOption() as Some<T>).value;
  }

  /** Combines the elements from the left, starting with the first. */
  reduce<A>(this: NonEmpty<A>, f: (result: A, item: A) => A): A {
    return (this.reduceOption(f) as Some<A>).value;
  }

  /** The least element, and the first of several. */
  min<A extends Ordered>(this: NonEmpty<A>): A;
  min<A>(this: NonEmpty<A>, order: Order<A>): A;
  min<A>(this: NonEmpty<A>, order?: Order<A>): A {
    return (extreme(this, "min", 1, identity, order) as Some<A>).value;
  }

  /** The greatest element, and the first of several. */
  max<A extends Ordered>(this: NonEmpty<A>): A;
  max<A>(this: NonEmpty<A>, order: Order<A>): A;
  max<A>(this: NonEmpty<A>, order?: Order<A>): A {
    return (extreme(this, "max", -1, identity, order) as Some<A>).value;
  }
}

const Cell = /* @__PURE__ */ flatConstructor<new <A>(head: A, tail: List<A>) => Cons<A>>(
  ConsCase,
  function (this: Record<string, unknown>, head: unknown, tail: unknown) {
    this._tag = "Cons";
    this.head = head;
    this.tail = tail;
  },
);

class NilCase extends ListMethods<never> {
  readonly _tag = "Nil";
}

/** The List of `head` and then `tail`. O(1). */
export function Cons<A, B = A>(head: A, tail: List<B>): Cons<A | B> {
  return new Cell<A | B>(head, checked("Cons", "List", tail));
}

/** The empty List. */
export const Nil: Nil = /* @__PURE__ */ new NilCase();
