import type { TypeLambda } from "../../typeclass/kind.js";
import { naturalOrder, type Order, type Sortable } from "../../typeclass/order.js";
import { checked, outOfRange } from "../../value/errors.js";
import { inherit } from "../../value/inherit.js";
import { KIND, kindOf, PARTS } from "../../value/protocol.js";
import { type Elements, elements, finiteLength, identity } from "../shared/elements.js";
import { extreme } from "../shared/foldable.js";
import { HostIterator } from "../shared/host-iterator.js";
import { REST, SKIP, type Stage } from "../shared/stages.js";
import { orderFrom, sortedBy, Strict } from "../shared/strict.js";
import type { List } from "./list.js";

/**
 * A List with a first element, so its `last`, `reduce`, `min` and `max` give a value and not an Option.
 *
 * @example
 * const list: Cons<number> = Cons(1, List.of(2, 3));
 * list.head // => 1
 * list.tail // => List.of(2, 3)
 */
export interface Cons<out A> extends ConsCase<A> {}

/** The empty List. */
export interface Nil extends NilCase {}

/**
 * List with its element type left open, for code that works on any container: `Kind<ListLambda, A>` is `List<A>`.
 *
 * @example
 * const list: Kind<ListLambda, number> = List.monad.pure(1) // => List.of(1)
 */
export interface ListLambda extends TypeLambda {
  /** A List of whatever `Kind` puts in `Target`. */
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
  finiteLength(operation, length);
  const start = anchor<A>(Nil);
  let last = start;
  for (let index = 0; index < length; index++) last = append(last, f(index));
  return start.tail;
}

class ListIterator<A> extends HostIterator {
  constructor(private rest: List<A>) {
    super();
  }

  next(): IteratorResult<A, undefined> {
    const { rest } = this;
    if (rest._tag === "Nil") return { done: true, value: undefined };
    this.rest = rest.tail;
    return { done: false, value: rest.head };
  }
}

abstract class ListMethods<out T> extends Strict<T, ListLambda> {
  /** @internal */
  get [KIND](): string {
    return "List";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return Object.values(this);
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new ListIterator(asList<T>(this));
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
  build<B>(items: readonly B[]): List<B> {
    return prependAll(items);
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

  /**
   * Whether this is Nil. It narrows the type.
   *
   * @example
   * const first = (list: List<number>) => (list.isEmpty() ? 0 : list.head);
   * first(Nil) // => 0
   * first(List.of(7, 8)) // => 7
   */
  override isEmpty(): this is Nil {
    return asList<T>(this)._tag === "Nil";
  }

  /**
   * Whether this is a Cons. It narrows the type.
   *
   * @example
   * const list = List.of(7, 8);
   * list.nonEmpty() ? list.head : 0 // => 7
   */
  override nonEmpty(): this is { readonly _tag: "Cons" } {
    return asList<T>(this)._tag === "Cons";
  }

  override foldLeft<A, B>(this: Linked<A>, initial: B, f: (result: B, item: A) => B): B {
    let result = initial;
    for (let list = asList(this); list._tag === "Cons"; list = list.tail) result = f(result, list.head);
    return result;
  }

  /**
   * The results of `f` on each element. A Cons gives a Cons.
   *
   * @example
   * List.of(1, 2).map((n) => n * 10) // => List.of(10, 20)
   */
  override map<A, B>(this: NonEmpty<A>, f: (item: A) => B): Cons<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B>;
  override map<A, B>(this: Linked<A>, f: (item: A) => B): List<B> {
    const start = anchor<B>(Nil);
    let last = start;
    for (let list = asList(this); list._tag === "Cons"; list = list.tail) last = append(last, f(list.head));
    return start.tail;
  }

  /**
   * `item`, and then these elements. O(1).
   *
   * @example
   * List.of(2, 3).prepended(1) // => List.of(1, 2, 3)
   */
  override prepended<A>(this: Linked<A>, item: NoInfer<A>): Cons<A>;
  override prepended<A, B>(this: Linked<A>, item: B): Cons<A | B>;
  override prepended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return new Cell<A | B>(item, asList(this));
  }

  /**
   * These elements, and then `item`. O(n): a Vector does it in O(1).
   *
   * @example
   * List.of(1, 2).appended(3) // => List.of(1, 2, 3)
   */
  override appended<A>(this: Linked<A>, item: NoInfer<A>): Cons<A>;
  override appended<A, B>(this: Linked<A>, item: B): Cons<A | B>;
  override appended<A, B>(this: Linked<A>, item: B): Cons<A | B> {
    return this.concat([item]) as Cons<A | B>;
  }

  /**
   * The elements from last to first.
   *
   * @example
   * List.of(1, 2, 3).reverse() // => List.of(3, 2, 1)
   */
  reverse<A>(this: NonEmpty<A>): Cons<A>;
  reverse<A>(this: Linked<A>): List<A>;
  reverse<A>(this: Linked<A>): List<A> {
    return this.foldLeft<A, List<A>>(Nil, (tail, head) => new Cell(head, tail));
  }

  /**
   * A List with `item` at `index`. Throws a RangeError if there is no element there to replace.
   *
   * @example
   * List.of("a", "b").updated(1, "x") // => List.of("a", "x")
   * List.of("a", "b").updated(2, "x") // throws: index must be within the List
   */
  updated<A>(this: Linked<A>, index: number, item: NoInfer<A>): List<A>;
  updated<A, B>(this: Linked<A>, index: number, item: B): List<A | B>;
  updated<A, B>(this: Linked<A>, index: number, item: B): List<A | B> {
    if (!Number.isInteger(index) || this.at(index).isEmpty())
      throw outOfRange("List.updated", "index must be within the List", index);
    return this.patch(index, [item], 1);
  }

  /**
   * The elements from least to greatest, by `order` or else the natural one. Those that tie keep their order.
   *
   * @example
   * List.of(10, 9, 1).sorted() // => List.of(1, 9, 10)
   * List.of(1, 10, 9).sorted((a, b) => b - a) // => List.of(10, 9, 1)
   */
  sorted<A extends Sortable>(this: NonEmpty<A>): Cons<A>;
  sorted<A extends Sortable>(this: Linked<A>): List<A>;
  sorted<A>(this: NonEmpty<A>, order: Order<A>): Cons<A>;
  sorted<A>(this: Linked<A>, order: Order<A>): List<A>;
  sorted<A>(this: Linked<A>, order: Order<A> = naturalOrder("List.sorted")): List<A> {
    return this.sortBy(identity<A>, order);
  }

  /**
   * The elements in the order of their keys. Those that tie keep their order, and each key is computed once.
   *
   * @example
   * List.of("wasp", "bee", "ant").sortBy((word) => word.length) // => List.of("bee", "ant", "wasp")
   */
  sortBy<A>(this: NonEmpty<A>, key: (item: A) => Sortable): Cons<A>;
  sortBy<A>(this: Linked<A>, key: (item: A) => Sortable): List<A>;
  sortBy<A, K>(this: NonEmpty<A>, key: (item: A) => K, order: Order<K>): Cons<A>;
  sortBy<A, K>(this: Linked<A>, key: (item: A) => K, order: Order<K>): List<A>;
  sortBy<A, K>(this: Linked<A>, key: (item: A) => K, order: Order<K> = naturalOrder("List.sortBy")): List<A> {
    return prependAll(sortedBy(this, key, order));
  }

  /**
   * The elements in the order that `isBefore` tells. Those that tie keep their order.
   *
   * @example
   * List.of(1, 3, 2).sortWith((a, b) => a > b) // => List.of(3, 2, 1)
   */
  sortWith<A>(this: NonEmpty<A>, isBefore: (a: A, b: A) => boolean): Cons<A>;
  sortWith<A>(this: Linked<A>, isBefore: (a: A, b: A) => boolean): List<A>;
  sortWith<A>(this: Linked<A>, isBefore: (a: A, b: A) => boolean): List<A> {
    return this.sorted(orderFrom("List.sortWith", isBefore));
  }

  /**
   * Each result of `foldRight` on the way, the final one first and `initial` last.
   *
   * @example
   * List.of(1, 2, 3).scanRight(0, (n, sum) => n + sum) // => List.of(6, 5, 3, 0)
   */
  scanRight<A, B>(this: Linked<A>, initial: B, f: (item: A, result: B) => B): Cons<B> {
    return this.reverse()
      .scanLeft(initial, (result, item: A) => f(item, result))
      .reverse() as Cons<B>;
  }

  /**
   * This List, its tail, and so on down to Nil. All are shared, so it costs O(n).
   *
   * @example
   * List.of(1, 2).tails() // => List.of(List.of(1, 2), List.of(2), Nil)
   */
  tails<A>(this: Linked<A>): Cons<List<A>> {
    return this.scanLeft(asList(this), (rest) => (rest as Cons<A>).tail) as Cons<List<A>>;
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(List.of(1, 2)) // => "[1,2]"
   */
  toJSON<A>(this: Linked<A>): A[] {
    return this.toArray();
  }
}

class ConsCase<out T> extends ListMethods<T> {
  declare readonly _tag: "Cons";
  /** The first element. */
  declare readonly head: T;
  /** The List of the elements after the first. */
  declare readonly tail: List<T>;

  /**
   * The last element.
   *
   * @example
   * NonEmptyList.of(1, 2, 3).last() // => 3
   */
  last(): T {
    return this.lastOption<T>().getOrThrow();
  }

  /**
   * Combines the elements from the left, starting with the first.
   *
   * @example
   * NonEmptyList.of(10, 2, 3).reduce((a, b) => a - b) // => 5
   */
  reduce<A>(this: NonEmpty<A>, f: (result: A, item: A) => A): A {
    return this.reduceOption(f).getOrThrow();
  }

  /**
   * The least element. Of several that tie, it gives the first.
   *
   * @example
   * NonEmptyList.of(2, 1, 3).min() // => 1
   */
  min<A extends Sortable>(this: NonEmpty<A>): A;
  min<A>(this: NonEmpty<A>, order: Order<A>): A;
  min<A>(this: NonEmpty<A>, order?: Order<A>): A {
    return extreme(this, "min", 1, identity, order).getOrThrow();
  }

  /**
   * The greatest element. Of several that tie, it gives the first.
   *
   * @example
   * NonEmptyList.of(2, 3, 1).max() // => 3
   */
  max<A extends Sortable>(this: NonEmpty<A>): A;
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

/**
 * The List of `head` and then `tail`. O(1).
 *
 * @example
 * Cons(1, Cons(2, Nil)) // => List.of(1, 2)
 */
export function Cons<A, B = A>(head: A, tail: List<B>): Cons<A | B> {
  return new Cell<A | B>(head, checked("Cons", "List", tail));
}

/**
 * The empty List.
 *
 * @example
 * List.of(1).drop(1) // => Nil
 */
export const Nil: Nil = /* @__PURE__ */ new NilCase();
