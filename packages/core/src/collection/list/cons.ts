import type { TypeLambda } from "../../typeclass/kind.js";
import { naturalOrder, type Order, type Ordered } from "../../typeclass/order.js";
import { checked, outOfRange } from "../../value/errors.js";
import { DRAFTABLE } from "../../value/hosts/immer.js";
import { inherit } from "../../value/inherit.js";
import { KIND, kindOf, PARTS } from "../../value/protocol.js";
import { type Elements, elements, identity, whole } from "../shared/elements.js";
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

/** Every receiver is a Cons or Nil, which the methods that they share cannot know. */
const asList = <A>(receiver: Linked<A>) => receiver as List<A>;

/** A cell of a List that nobody has seen yet, so that more can be put after it. */
interface Unfinished<A> {
  tail: List<A>;
}

/** A cell to build after. It is a real one, so that the loops meet only one layout. */
const anchor = <A>(tail: List<A>): Unfinished<A> => new Cell(undefined as A, tail);

function append<A>(last: Unfinished<A>, item: A): Unfinished<A> {
  const cell = new Cell(item, Nil);
  last.tail = cell;
  return cell;
}

/** The first `length` of `items`, in front of `tail`. */
export function prependAll<A>(items: readonly A[], tail: List<A> = Nil, length = items.length): List<A> {
  let list = tail;
  for (let i = length - 1; i >= 0; i--) list = new Cell(items[i]!, list);
  return list;
}

export const isList = (value: unknown): value is List<unknown> => kindOf(value) === "List";

export function listOf<A>(operation: string, source: Elements<A>): List<A> {
  if (isList(source)) return source as List<A>;
  const items = elements(operation, source);
  return prependAll(Array.isArray(items) ? items : [...items]);
}

export function tabulate<A>(operation: string, length: number, f: (index: number) => A): List<A> {
  if (whole(operation, length) === Infinity) throw outOfRange(operation, "length must be finite", length);
  const start = anchor<A>(Nil);
  let last = start;
  for (let index = 0; index < length; index++) last = append(last, f(index));
  return start.tail;
}

abstract class ListMethods<out T> extends ListQueries<T> {
  /** @internal */
  get [KIND](): string {
    return "List";
  }

  /** @internal */
  get [DRAFTABLE](): boolean {
    return true;
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return Object.values(this);
  }

  /** @internal A generator would make loops several times slower. */
  iterator(): Iterator<T> {
    let list = asList<T>(this);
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
  via<B>(stage: Stage<T, B>): List<B> {
    let isDone = false;
    const step = stage(() => {
      isDone = true;
    });
    const results: B[] = [];
    // The input from `shared` on has come through unchanged, after `changed` results.
    let shared = asList<T>(this);
    let changed = 0;
    for (let list = shared; list._tag === "Cons"; list = list.tail) {
      if (isDone) return prependAll(results);
      const result = step(list.head);
      if (result === REST) break;
      if (result !== SKIP) results.push(result);
      if (!Object.is(result, list.head)) {
        shared = list.tail;
        changed = results.length;
      }
    }
    return prependAll(results, shared as List<unknown> as List<B>, changed);
  }

  /** @internal */
  bind<B>(operation: string, f: (item: T) => Elements<B>): List<B> {
    const start = anchor<B>(Nil);
    let last = start;
    for (let list = asList<T>(this); list._tag === "Cons"; list = list.tail)
      for (const result of elements(operation, f(list.head))) last = append(last, result);
    return start.tail;
  }

  /** @internal */
  override concat<A, B>(this: Linked<A>, that: Elements<B>): List<A | B> {
    const tail = listOf("List.concat", that);
    if (tail._tag === "Nil") return asList(this);
    const start = anchor<A | B>(Nil);
    let last = start;
    for (let list = asList(this); list._tag === "Cons"; list = list.tail) last = append(last, list.head);
    last.tail = tail;
    return start.tail;
  }

  /** @internal */
  pairUp<B, C>(that: Iterable<B>, f: (item: T, other: B) => C): List<C> {
    let list = asList<T>(this);
    if (list._tag === "Nil") return Nil;
    const start = anchor<C>(Nil);
    let last = start;
    for (const other of that) {
      last = append(last, f(list.head, other));
      list = list.tail;
      if (list._tag === "Nil") break;
    }
    return start.tail;
  }

  /** @internal */
  kept(): List<T> {
    return asList<T>(this);
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal As `via` would do it, without the array. */
  override filter<A>(this: Linked<A>, test: (item: A) => boolean): List<A> {
    const start = anchor(asList(this));
    let last = start;
    // The result always ends in a suffix of the input, whose cells are copied only when a later one fails.
    for (let list = start.tail; list._tag === "Cons"; list = list.tail) {
      if (test(list.head)) continue;
      for (let kept = last.tail as Cons<A>; kept !== list; kept = kept.tail as Cons<A>)
        last = append(last, kept.head);
      last.tail = list.tail;
    }
    return start.tail;
  }

  /** Whether this is Nil. It narrows the type. */
  override isEmpty(): this is Nil {
    return asList<T>(this)._tag === "Nil";
  }

  override foldLeft<A, B>(this: Linked<A>, initial: B, f: (result: B, item: A) => B): B {
    let result = initial;
    for (let list = asList(this); list._tag === "Cons"; list = list.tail) result = f(result, list.head);
    return result;
  }

  override map<A, B>(this: NonEmpty<A>, f: (item: A) => B): Cons<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B> {
    const start = anchor<B>(Nil);
    let last = start;
    for (let list = asList(this); list._tag === "Cons"; list = list.tail) last = append(last, f(list.head));
    return start.tail;
  }

  /** `item`, and then these elements. O(1). */
  override prepended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return new Cell<A | B>(item, asList(this));
  }

  /** These elements, and then `item`. O(n): a Queue does it in O(1). */
  override appended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return this.concat([item]) as Cons<A | B>;
  }

  /** The elements from last to first. */
  reverse<A>(this: NonEmpty<A>): Cons<A>;
  reverse<A>(this: Linked<A>): List<A>;
  reverse<A>(this: Linked<A>): List<A> {
    return this.foldLeft<A, List<A>>(Nil, (tail, head) => new Cell(head, tail));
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
    const passed: List<A> = this.filter((item: A) => {
      if (test(item)) return true;
      failed.push(item);
      return false;
    });
    return [passed, passed.isEmpty() ? asList(this) : prependAll(failed)];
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
    const keyed = Array.from(this, (item) => ({ key: key(item), item }));
    return prependAll(keyed.sort((a, b) => order(a.key, b.key)).map((pair) => pair.item));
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
    return this.scanLeft(asList(this), (rest) => (rest as Cons<A>).tail) as Cons<List<A>>;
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
    return this.lastOption<T>().getOrThrow();
  }

  /** Combines the elements from the left, starting with the first. */
  reduce<A>(this: NonEmpty<A>, f: (result: A, item: A) => A): A {
    return this.reduceOption(f).getOrThrow();
  }

  /** The least element, and the first of several. */
  min<A extends Ordered>(this: NonEmpty<A>): A;
  min<A>(this: NonEmpty<A>, order: Order<A>): A;
  min<A>(this: NonEmpty<A>, order?: Order<A>): A {
    return extreme(this, "min", 1, identity, order).getOrThrow();
  }

  /** The greatest element, and the first of several. */
  max<A extends Ordered>(this: NonEmpty<A>): A;
  max<A>(this: NonEmpty<A>, order: Order<A>): A;
  max<A>(this: NonEmpty<A>, order?: Order<A>): A {
    return extreme(this, "max", -1, identity, order).getOrThrow();
  }
}

/** The constructor of every Cons. */
const Cell = /* @__PURE__ */ inherit(
  class Cons {
    constructor(head: unknown, tail: unknown) {
      this._tag = "Cons";
      this.head = head;
      this.tail = tail;
    }

    declare _tag: "Cons";
    declare head: unknown;
    declare tail: unknown;
  },
  ConsCase,
) as new <A>(head: A, tail: List<A>) => Cons<A>;

class NilCase extends ListMethods<never> {
  readonly _tag = "Nil";
}

/** The List of `head` and then `tail`. O(1). */
export function Cons<A, B = A>(head: A, tail: List<B>): Cons<A | B> {
  return new Cell<A | B>(head, checked("Cons", "List", tail));
}

/** The empty List. */
export const Nil: Nil = /* @__PURE__ */ new NilCase();
