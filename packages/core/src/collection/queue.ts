import type { Option } from "../data/option.js";
import { KIND, kindOf } from "../value/protocol.js";
import { Nil } from "./cons.js";
import { type Elements, elements } from "./elements.js";
import type { List } from "./list.js";
import { Opaque } from "./opaque.js";
import { Stream } from "./stream.js";

/** An immutable first-in, first-out queue. Both ends cost amortised O(1), even if old versions are reused. */
export interface Queue<out A> extends BankersQueue<A> {}

/** Stands outside the class so that its closure holds no Queue. */
const reversed = <A>(rear: List<A>) => Stream.defer(() => Stream.from(rear.toArray().reverse()));

// Okasaki's banker's queue. The rear is reversed lazily as soon as it outgrows the front, so the dequeues
// that lead up to the reversal pay for it, and all versions share the result.
class BankersQueue<out T> extends Opaque<T> {
  readonly #front: Stream<T>;
  readonly #frontSize: number;
  readonly #rear: List<T>;
  readonly #rearSize: number;

  /** @internal */
  constructor(front: Stream<T>, frontSize: number, rear: List<T>, rearSize: number) {
    super();
    const balanced = rearSize <= frontSize;
    this.#front = balanced ? front : front.concat(reversed(rear));
    this.#frontSize = balanced ? frontSize : frontSize + rearSize;
    this.#rear = balanced ? rear : Nil;
    this.#rearSize = balanced ? rearSize : 0;
  }

  /** @internal */
  get [KIND](): string {
    return "Queue";
  }

  /** @internal */
  iterator(): Iterator<T> {
    return this.#front.concat(reversed(this.#rear)).iterator();
  }

  override size(): number {
    return this.#frontSize + this.#rearSize;
  }

  /** A Queue with `item` at the back. */
  enqueue<B>(item: B): Queue<T | B> {
    return new BankersQueue<T | B>(
      this.#front,
      this.#frontSize,
      this.#rear.prepended(item),
      this.#rearSize + 1,
    );
  }

  /** A Queue with `items` at the back, in their order. */
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B> {
    let queue: Queue<T | B> = this;
    for (const item of elements("Queue.enqueueAll", items)) queue = queue.enqueue(item);
    return queue;
  }

  /** The element at the front, and the Queue without it. */
  dequeueOption(): Option<readonly [T, Queue<T>]> {
    return this.#front
      .uncons()
      .map(([head, tail]) => [head, new BankersQueue(tail, this.#frontSize - 1, this.#rear, this.#rearSize)]);
  }
}

const queueOf = <A>(items: readonly A[]): Queue<A> =>
  new BankersQueue(Stream.from(items), items.length, Nil, 0);

/** Ways to make Queues. */
export const Queue = {
  /** Whether `value` is a Queue. */
  is: (value: unknown): value is Queue<unknown> => kindOf(value) === "Queue",

  /** The Queue with no elements. */
  empty: <A = never>(): Queue<A> => queueOf([]),

  /** The Queue of the arguments, the first at the front. */
  of: <A = never>(...items: A[]): Queue<A> => queueOf(items),

  /** The elements of an iterable or an Option, the first at the front. */
  from: <A = never>(items: Elements<A>): Queue<A> => queueOf([...elements("Queue.from", items)]),
};
