import { None, type Option, Some } from "../data/option.js";
import { KIND, kindOf } from "../value/protocol.js";
import { type Arguments, type Elements, elements } from "./elements.js";
import { Opaque } from "./opaque.js";

/** An immutable first-in, first-out queue. Both ends cost O(1), even if old versions are reused. */
export interface Queue<out A> extends RealTimeQueue<A> {}

type Chain<A> = Link<A> | undefined;

/** While it has a `rear`, what follows `head` is yet to be built: `tail`, then `rear` reversed, then `back`. */
interface Link<A> {
  readonly head: A;
  tail: Chain<A>;
  rear?: Chain<A>;
  back?: Chain<A>;
}

/** The first link of `front`, `rear` reversed and `back`. `front` is fully built, and one shorter than `rear`. */
function rotate<A>(front: Chain<A>, rear: Link<A>, back?: Chain<A>): Link<A> {
  back = { head: rear.head, tail: back };
  return front ? { head: front.head, tail: front.tail, rear: rear.tail, back } : back;
}

function tailOf<A>(link: Link<A>): Chain<A> {
  if (link.rear) {
    link.tail = rotate(link.tail, link.rear, link.back);
    link.rear = link.back = undefined;
  }
  return link.tail;
}

// Okasaki's real-time queue. The rear is moved to the front as soon as it is the longer, but lazily: each
// later operation builds one link, and all versions share the result.
class RealTimeQueue<out T> extends Opaque<T> {
  readonly #size: number;
  readonly #front: Chain<T>;
  readonly #rear: Chain<T>;
  /** The end of the front that is still to be built. It is as long as the front less the rear. */
  readonly #schedule: Chain<T>;

  /** @internal */
  constructor(size: number, front: Chain<T>, rear?: Chain<T>, schedule?: Chain<T>) {
    super();
    this.#size = size;
    this.#front = front;
    this.#rear = rear;
    this.#schedule = schedule;
  }

  /** @internal */
  get [KIND](): string {
    return "Queue";
  }

  /** @internal */
  *iterator(): Iterator<T> {
    for (let link = this.#front; link; link = tailOf(link)) yield link.head;
    const rear = [];
    for (let link = this.#rear; link; link = link.tail) rear.push(link.head);
    yield* rear.reverse();
  }

  override size(): number {
    return this.#size;
  }

  /** A Queue with `item` at the back. */
  enqueue<B>(item: B): Queue<T | B> {
    return this.#next<T | B>(1, this.#front, { head: item, tail: this.#rear });
  }

  /** A Queue with `items` at the back, in their order. */
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B> {
    let queue: Queue<T | B> = this;
    for (const item of elements("Queue.enqueueAll", items)) queue = queue.enqueue(item);
    return queue;
  }

  /** The element at the front, and the Queue without it. */
  dequeueOption(): Option<readonly [T, Queue<T>]> {
    const front = this.#front;
    return front ? Some([front.head, this.#next(-1, tailOf(front), this.#rear)]) : None;
  }

  #next<A>(growth: number, front: Chain<A>, rear: Chain<A>): Queue<A> {
    const size = this.#size + growth;
    if (this.#schedule) return new RealTimeQueue(size, front, rear, tailOf(this.#schedule) as Chain<A>);
    front = rotate(front, rear!);
    return new RealTimeQueue(size, front, undefined, front);
  }
}

function queueOf<A>(items: readonly A[]): Queue<A> {
  const front = items.reduceRight<Chain<A>>((tail, head) => ({ head, tail }), undefined);
  return new RealTimeQueue(items.length, front, undefined, front);
}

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
