import type { Either, LeftOf, RightOf } from "../data/either.js";
import type { Some } from "../data/option.js";
import type { TypeLambda } from "../typeclass/kind.js";
import { naturalOrder, type Order, type Ordered } from "../typeclass/order.js";
import { checked, outOfRange } from "../value/errors.js";
import { KIND, kindOf, PARTS } from "../value/protocol.js";
import { counted, type Elements, elements, identity, whole } from "./elements.js";
import { flatConstructor } from "./flat.js";
import { extreme, type Items } from "./foldable.js";
import { cells, ListQueries } from "./list-queries.js";
import type { List } from "./list.js";
import { separate } from "./sequence.js";
import { type Plan, REST, SKIP, type Wrap } from "./stages.js";

/** A List with a first element. It has total `last`, `reduce`, `min` and `max`. */
export interface Cons<out A> extends ConsCase<A> {}

/** The empty List. */
export interface Nil extends NilCase {}

/** `List<_>`, for type classes. */
export interface ListLambda extends TypeLambda {
  readonly type: List<this["Target"]>;
}

/** A receiver that is known to be a Cons. The methods that keep every element give a Cons for it. */
interface NonEmpty<A> extends Items<A> {
  readonly _tag: "Cons";
}

/** The first `length` of `items`, in front of `tail`. */
export function prependAll<A>(items: readonly A[], tail: List<A> = Nil, length = items.length): List<A> {
  while (length) tail = new Cell(items[--length]!, tail);
  return tail;
}

export function listOf<A>(operation: string, items: Elements<A>): List<A> {
  if (kindOf(items) === "List") return items as List<A>;
  return prependAll(Array.isArray(items) ? items : [...elements(operation, items)]);
}

/** The count of elements to add, which has to be finite. */
export function finite(operation: string, name: string, count: number): number {
  if (count === Infinity) throw outOfRange(operation, `${name} must be finite`, count);
  return counted(operation, name, count);
}

function sortedBy<A, K>(list: Items<A>, keyOf: (item: A) => K, order: Order<K>): List<A> {
  // Pairs compute each key once, and keep `sort` from setting `undefined` aside.
  const keyed = Array.from(list, (item) => [keyOf(item), item] as const);
  return prependAll(keyed.sort((a, b) => order(a[0], b[0])).map((pair) => pair[1]));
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

  /** @internal */
  iterator(): Iterator<T> {
    return walk(cells(this));
  }

  /** @internal */
  via(plan: Plan<T>): never {
    const stage = plan();
    const { step, end } = stage;
    const results = [];
    // The input from `shared` on has come through unchanged, after `changed` results.
    let shared = cells<T>(this);
    let changed = 0;
    for (let list = shared; list._tag === "Cons"; list = list.tail) {
      if (stage.done) return prependAll(results) as never;
      const result = step(list.head);
      if (result === REST) break;
      if (result !== SKIP) results.push(result);
      if (!Object.is(result, list.head)) {
        shared = list.tail;
        changed = results.length;
      }
    }
    const last = end ? end() : SKIP;
    return (last === SKIP ? prependAll(results, shared, changed) : prependAll([...results, last])) as never;
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    const results = [];
    for (const item of this) for (const result of elements(operation, f(item))) results.push(result);
    return prependAll(results) as never;
  }

  /** @internal */
  join(that: Iterable<unknown>): never {
    const tail = listOf("List.concat", that);
    return (tail._tag === "Nil" ? this : prependAll(this.toArray(), tail)) as never;
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    const results = [];
    let list = cells<T>(this);
    if (list._tag === "Cons") {
      for (const other of that) {
        results.push(f(list.head, other));
        if ((list = list.tail)._tag === "Nil") break;
      }
    }
    return prependAll(results) as never;
  }

  /** @internal */
  make(items: readonly unknown[]): never {
    return prependAll(items) as never;
  }

  /** @internal */
  get wrap(): Wrap {
    return prependAll;
  }

  /** @internal As `via` would do it, without the array. */
  override keep(test: (item: T) => boolean): never {
    const start: { tail: List<T> } = new Cell(undefined as T, cells(this));
    let last = start;
    // The result always ends in a suffix of the input, whose cells are copied only when a later one fails.
    for (let list = start.tail; list._tag === "Cons"; list = list.tail) {
      if (test(list.head)) continue;
      for (let kept = last.tail as Cons<T>; kept !== list; kept = kept.tail as Cons<T>)
        last = last.tail = new Cell(kept.head, Nil);
      last.tail = list.tail;
    }
    return start.tail as never;
  }

  /** Whether this is Nil. It narrows the type. */
  override isEmpty(): this is Nil {
    return cells(this)._tag === "Nil";
  }

  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    for (let list = cells(this); list._tag === "Cons"; list = list.tail) initial = f(initial, list.head);
    return initial;
  }

  override map<A, B>(this: NonEmpty<A>, f: (item: A) => B): Cons<B>;
  override map<A, B>(this: Items<A>, f: (item: A) => B): List<B>;
  override map<A, B>(this: Items<A>, f: (item: A) => B): List<B> {
    const start: { tail: List<B> } = new Cell(undefined as B, Nil);
    let last = start;
    for (let list = cells(this); list._tag === "Cons"; list = list.tail)
      last = last.tail = new Cell(f(list.head), Nil);
    return start.tail;
  }

  /** `item`, and then these elements. O(1). */
  prepended<A, B>(this: Items<A>, item: B): Cons<A | B> {
    return new Cell<A | B>(item, cells(this));
  }

  /** These elements, and then `item`. O(n): a Queue does it in O(1). */
  appended<A, B>(this: Items<A>, item: B): Cons<A | B> {
    return cells(this).join([item]);
  }

  /** The elements from last to first. */
  reverse<A>(this: NonEmpty<A>): Cons<A>;
  reverse<A>(this: Items<A>): List<A>;
  reverse<A>(this: Items<A>): List<A> {
    return cells(this).foldLeft(Nil as List<A>, (tail, head: A) => new Cell(head, tail));
  }

  /** A List with `item` at `index`. Throws a RangeError if there is no element there to replace. */
  updated<A, B>(this: Items<A>, index: number, item: B): List<A | B> {
    const list = cells(this);
    if (list.at(whole("List.updated", "index", index)).isEmpty())
      throw outOfRange("List.updated", `index must be within the List's ${list.size()} elements`, index);
    return list.patch(index, [item], 1);
  }

  /** A List with `that` in place of the `replaced` elements that start at index `from`. */
  patch<A, B = never>(this: Items<A>, from: number, that: Elements<B>, replaced: number): List<A | B> {
    const [before, after] = cells(this).splitAt(counted("List.patch", "from", from));
    const kept = after.drop(counted("List.patch", "replaced", replaced));
    return before.concat(listOf("List.patch", that).concat(kept));
  }

  /** These elements, and then `item` until there are `length`. */
  padTo<A, B>(this: Items<A>, length: number, item: B): List<A | B> {
    const list = cells(this);
    return list.concat(
      Array.from({ length: finite("List.padTo", "length", length) - list.size() }, () => item),
    );
  }

  /** The elements that pass `test`, and those that fail it. A type guard narrows the first. */
  partition<A, B extends A>(this: Items<A>, test: (item: A) => item is B): readonly [List<B>, List<A>];
  partition<A>(this: Items<A>, test: (item: A) => boolean): readonly [List<A>, List<A>];
  partition<A>(this: Items<A>, test: (item: A) => boolean): readonly [List<A>, List<A>] {
    const failed: A[] = [];
    const passed = cells(this).filter((item: A) => test(item) || !failed.push(item));
    return [passed, passed.isEmpty() ? cells(this) : prependAll(failed)];
  }

  /** What is in the Lefts that `f` gives, and what is in the Rights. */
  partitionMap<A, E extends Either<unknown, unknown>>(
    this: Items<A>,
    f: (item: A) => E,
  ): readonly [List<LeftOf<E>>, List<RightOf<E>>] {
    const [lefts, rights] = separate(this, f);
    return [prependAll(lefts), prependAll(rights)];
  }

  /** The elements in order. Stable. */
  sorted<A extends Ordered>(this: NonEmpty<A>): Cons<A>;
  sorted<A extends Ordered>(this: Items<A>): List<A>;
  sorted<A>(this: NonEmpty<A>, order: Order<A>): Cons<A>;
  sorted<A>(this: Items<A>, order: Order<A>): List<A>;
  sorted<A>(this: Items<A>, order: Order<A> = naturalOrder("List.sorted")): List<A> {
    return sortedBy(this, identity, order);
  }

  /** The elements in the order of their keys. Stable, and each key is computed once. */
  sortBy<A>(this: NonEmpty<A>, key: (item: A) => Ordered): Cons<A>;
  sortBy<A>(this: Items<A>, key: (item: A) => Ordered): List<A>;
  sortBy<A, K>(this: NonEmpty<A>, key: (item: A) => K, order: Order<K>): Cons<A>;
  sortBy<A, K>(this: Items<A>, key: (item: A) => K, order: Order<K>): List<A>;
  sortBy<A, K>(this: Items<A>, key: (item: A) => K, order: Order<K> = naturalOrder("List.sortBy")): List<A> {
    return sortedBy(this, key, order);
  }

  /** Pairs of elements at the same index. The shorter side goes on with `thisItem` or `thatItem`. */
  zipAll<A, B, C = A, D = B>(
    this: Items<A>,
    that: Elements<B>,
    thisItem: C,
    thatItem: D,
  ): List<readonly [A | C, B | D]> {
    const list = cells(this);
    const other = listOf("List.zipAll", that);
    return list.padTo(other.size(), thisItem).zip(other.padTo(list.size(), thatItem));
  }

  /** A List of pairs as a pair of Lists. */
  unzip<A, B>(this: Items<readonly [A, B]>): readonly [List<A>, List<B>] {
    return [cells(this).map((pair) => pair[0]), cells(this).map((pair) => pair[1])];
  }

  /** Combines the elements from the right, starting with `initial`. */
  foldRight<A, B>(this: Items<A>, initial: B, f: (item: A, result: B) => B): B {
    return cells(this)
      .toArray()
      .reduceRight((result, item) => f(item, result), initial);
  }

  /** Each result of `foldRight` on the way, the final one first and `initial` last. */
  scanRight<A, B>(this: Items<A>, initial: B, f: (item: A, result: B) => B): Cons<B> {
    return cells(this).foldRight(Cons(initial, Nil), (item: A, results) =>
      Cons(f(item, results.head), results),
    );
  }

  /** This List, its tail, and so on down to Nil. All are shared, so it costs O(n). */
  tails<A>(this: Items<A>): Cons<List<A>> {
    const list = cells(this);
    return list.scanLeft(list, (rest) => (rest as Cons<A>).tail) as Cons<List<A>>;
  }

  /** The elements, which `JSON.stringify` writes as an array. */
  toJSON<A>(this: Items<A>): A[] {
    return cells(this).toArray();
  }
}

function walk<A>(list: List<A>): Iterator<A> {
  return {
    next() {
      if (list._tag === "Nil") return { done: true, value: undefined };
      const value = list.head;
      list = list.tail;
      return { done: false, value };
    },
  };
}

class ConsCase<out T> extends ListMethods<T> {
  declare readonly _tag: "Cons";
  declare readonly head: T;
  declare readonly tail: List<T>;

  /** The last element. */
  last(): T {
    return this.reduce<T>((_, item) => item);
  }

  /** Combines the elements from the left, starting with the first. */
  reduce<A>(this: NonEmpty<A>, f: (result: A, item: A) => A): A {
    const { head, tail } = this as Cons<A>;
    return tail.foldLeft(head, f);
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
  function (head, tail) {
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
