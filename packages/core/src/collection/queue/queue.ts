import { None, type Option, Some } from "../../data/option.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import { Opaque } from "../shared/opaque.js";
import { type Ends, endsOf, type Link, links, withLast, withoutFirst } from "./ends.js";

/** An immutable first-in, first-out queue. Both ends cost O(1), even if old versions are reused. */
export interface Queue<out A> extends RealTimeQueue<A> {}

class RealTimeQueue<out T> extends Opaque<T, Ends<T>> {
  /** @internal */
  get [KIND](): string {
    return "Queue";
  }

  /** @internal */
  restore(items: readonly T[]): Ends<T> {
    return endsOf(items);
  }

  /** @internal */
  holders(): Iterable<Link<T>> {
    return links(this.layout());
  }

  /** @internal */
  *iterator(): Iterator<T> {
    for (const link of this.holders()) yield link.item;
  }

  override size(): number {
    return this.layout().size;
  }

  /** A Queue with `item` at the back. */
  enqueue<B>(item: B): Queue<T | B> {
    return new RealTimeQueue(withLast<T | B>(this.layout(), item));
  }

  /** A Queue with `items` at the back, in their order. */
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
