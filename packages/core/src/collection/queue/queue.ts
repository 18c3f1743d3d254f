import { None, type Option, Some } from "../../data/option.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Hidden, layoutOf, showElements } from "../shared/hidden.js";
import { Linear } from "../shared/linear.js";
import { type Ends, endsOf, itemsOf, withLast, withoutFirst } from "./ends.js";

/** An immutable first-in, first-out queue. Both ends cost O(1), even if old versions are reused. */
export interface Queue<out A> extends RealTimeQueue<A> {}

class RealTimeQueue<out T> extends Linear<T> {
  /** @internal */
  readonly hidden: Hidden<Ends<T>>;

  /** @internal */
  constructor(ends: Ends<T>) {
    super();
    this.hidden = new Hidden(ends);
    showElements(this);
  }

  /** @internal */
  get [KIND](): string {
    return "Queue";
  }

  /** @internal */
  restore(items: readonly T[]): Ends<T> {
    return endsOf(items);
  }

  /** @internal */
  layout(): Ends<T> {
    return layoutOf<T, Ends<T>>(this);
  }

  /** @internal */
  iterator(): Iterator<T> {
    return itemsOf(this.layout());
  }

  override lastOption<A>(this: Items<A>): Option<A> {
    const { size, last } = (this as Queue<A>).layout();
    return size === 0 ? None : Some(last as A);
  }

  override size(): number {
    return this.layout().size;
  }

  /** A Queue with `item` at the back. */
  enqueue(item: T): Queue<T>;
  enqueue<B>(item: B): Queue<T | B>;
  enqueue<B>(item: B): Queue<T | B> {
    return new RealTimeQueue(withLast<T | B>(this.layout(), item));
  }

  /** A Queue with `items` at the back, in their order. */
  enqueueAll(items: Elements<T>): Queue<T>;
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B>;
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B> {
    const added = [...elements("Queue.enqueueAll", items)];
    if (this.size() === 0) return queueOf(added);
    let ends: Ends<T | B> = this.layout();
    for (const item of added) ends = withLast(ends, item);
    return new RealTimeQueue(ends);
  }

  /** The element at the front, and the Queue without it. */
  dequeueOption(): Option<readonly [T, Queue<T>]> {
    const ends = this.layout();
    return ends.front === undefined ? None : Some([ends.front.item, new RealTimeQueue(withoutFirst(ends))]);
  }

  /** The results of `f` on each element, in the same order. */
  map<B>(f: (item: T) => B): Queue<B> {
    return queueOf(Array.from(this, (item) => f(item)));
  }

  /** The elements that pass `test`, in the same order. A type guard narrows them. */
  filter<B extends T>(test: (item: T) => item is B): Queue<B>;
  filter(test: (item: T) => boolean): Queue<T>;
  filter(test: (item: T) => boolean): Queue<T> {
    const passed = this.toArray<T>().filter((item) => test(item));
    return passed.length === this.size() ? this : queueOf(passed);
  }

  /** The elements, which `JSON.stringify` writes as an array. */
  toJSON(): T[] {
    return this.toArray();
  }
}

const queueOf = <A>(items: readonly A[]): Queue<A> => new RealTimeQueue(endsOf(items));

/** Ways to make Queues. */
export const Queue = {
  /** Whether `value` is a Queue. */
  is: (value: unknown): value is Queue<unknown> => kindOf(value) === "Queue",

  /** The Queue with no elements. */
  empty: <A = never>(): Queue<A> => queueOf([]),

  /** The Queue of the arguments, the first at the front. */
  of: <A = never>(...items: Arguments<A>): Queue<A> => queueOf(items),

  /** The elements of an iterable or an Option, the first at the front. */
  from: <A = never>(items: Elements<A>): Queue<A> => queueOf([...elements("Queue.from", items)]),
};
