import { None, type Option, Some } from "../../data/option.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Hidden, layoutOf, showElements } from "../shared/hidden.js";
import { Linear } from "../shared/linear.js";
import { type Ends, endsOf, itemsOf, withLast, withoutFirst } from "./ends.js";

/**
 * An immutable first-in, first-out queue. Both ends cost O(1), even if old versions are reused.
 *
 * @example
 * const jobs: Queue<string> = Queue.of("wash").enqueue("dry");
 * jobs.dequeueOption() // => Some(["wash", Queue.of("dry")])
 */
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

  /**
   * The element at the back, or None if there are none. O(1).
   *
   * @example
   * Queue.of(1, 2).enqueue(3).lastOption() // => Some(3)
   */
  override lastOption<A>(this: Items<A>): Option<A> {
    const { size, last } = (this as Queue<A>).layout();
    return size === 0 ? None : Some(last as A);
  }

  /**
   * How many elements there are. O(1).
   *
   * @example
   * Queue.of("a", "b").size() // => 2
   */
  override size(): number {
    return this.layout().size;
  }

  /**
   * A Queue with `item` at the back.
   *
   * @example
   * Queue.of(1, 2).enqueue(3) // => Queue.of(1, 2, 3)
   */
  enqueue(item: T): Queue<T>;
  enqueue<B>(item: B): Queue<T | B>;
  enqueue<B>(item: B): Queue<T | B> {
    return new RealTimeQueue(withLast<T | B>(this.layout(), item));
  }

  /**
   * A Queue with `items` at the back, in their order.
   *
   * @example
   * Queue.of(1).enqueueAll([2, 3]) // => Queue.of(1, 2, 3)
   */
  enqueueAll(items: Elements<T>): Queue<T>;
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B>;
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B> {
    const added = [...elements("Queue.enqueueAll", items)];
    if (this.size() === 0) return queueOf(added);
    let ends: Ends<T | B> = this.layout();
    for (const item of added) ends = withLast(ends, item);
    return new RealTimeQueue(ends);
  }

  /**
   * The element at the front, and the Queue without it. None if it is empty.
   *
   * @example
   * Queue.of(1, 2, 3).dequeueOption() // => Some([1, Queue.of(2, 3)])
   */
  dequeueOption(): Option<readonly [T, Queue<T>]> {
    const ends = this.layout();
    return ends.front === undefined ? None : Some([ends.front.item, new RealTimeQueue(withoutFirst(ends))]);
  }

  /**
   * The results of `f` on each element, in the same order.
   *
   * @example
   * Queue.of(1, 2).map((n) => n * 10) // => Queue.of(10, 20)
   */
  map<B>(f: (item: T) => B): Queue<B> {
    return queueOf(Array.from(this, (item) => f(item)));
  }

  /**
   * The elements that pass `test`, in the same order. A type guard narrows them.
   *
   * @example
   * Queue.of(5, 1, 7).filter((n) => n > 2) // => Queue.of(5, 7)
   */
  filter<B extends T>(test: (item: T) => item is B): Queue<B>;
  filter(test: (item: T) => boolean): Queue<T>;
  filter(test: (item: T) => boolean): Queue<T> {
    const passed = this.toArray<T>().filter((item) => test(item));
    return passed.length === this.size() ? this : queueOf(passed);
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(Queue.of(1, 2)) // => "[1,2]"
   */
  toJSON(): T[] {
    return this.toArray();
  }
}

const queueOf = <A>(items: readonly A[]): Queue<A> => new RealTimeQueue(endsOf(items));

/** Ways to make Queues. */
export const Queue = {
  /**
   * Whether `value` is a Queue.
   *
   * @example
   * Queue.is(Queue.of(1)) // => true
   * Queue.is(List.of(1)) // => false
   */
  is: (value: unknown): value is Queue<unknown> => kindOf(value) === "Queue",

  /**
   * The Queue with no elements.
   *
   * @example
   * Queue.empty<number>().dequeueOption() // => None
   */
  empty: <A = never>(): Queue<A> => queueOf([]),

  /**
   * The Queue of the arguments, the first at the front.
   *
   * @example
   * Queue.of(1, 2).headOption() // => Some(1)
   */
  of: <A = never>(...items: Arguments<A>): Queue<A> => queueOf(items),

  /**
   * The elements of an iterable or an Option, the first at the front.
   *
   * @example
   * Queue.from(new Set([1, 2])) // => Queue.of(1, 2)
   */
  from: <A = never>(items: Elements<A>): Queue<A> => queueOf([...elements("Queue.from", items)]),
};
