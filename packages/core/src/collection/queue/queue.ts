import { None, type Option, Some } from "../../data/option.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import { Opaque } from "../shared/opaque.js";

/** An immutable first-in, first-out queue. Both ends cost O(1), even if old versions are reused. */
export interface Queue<out A> extends RealTimeQueue<A> {}

type Chain<A> = Link<A> | undefined;

interface Link<A> {
  readonly head: A;
  /** A function builds the tail when it is first needed. */
  tail: Chain<A> | (() => Chain<A>);
}

const tailOf = <A>(link: Link<A>): Chain<A> =>
  typeof link.tail === "function" ? (link.tail = link.tail()) : link.tail;

/** `front`, `rear` reversed and `back`. `front` is fully built, and one shorter than `rear`. */
function rotate<A>(front: Chain<A>, rear: Link<A>, back?: Chain<A>): Link<A> {
  back = { head: rear.head, tail: back };
  return front ? { head: front.head, tail: () => rotate(tailOf(front), tailOf(rear)!, back) } : back;
}

// Okasaki's real-time queue. The rear is moved to the front as soon as it is the longer, but lazily: each
// later operation builds one link, and all versions share the result.

/** `schedule` is the end of the front that is still to be built. It is as long as the front less the rear. */
type Ends<A> = readonly [front?: Chain<A>, rear?: Chain<A>, schedule?: Chain<A>];

const balanced = <A>(front: Chain<A>, rear: Chain<A>, schedule: Chain<A>): Ends<A> =>
  schedule ? [front, rear, tailOf(schedule)] : [(front = rotate(front, rear!)), undefined, front];

const added = <A>([front, rear, schedule]: Ends<A>, head: A): Ends<A> =>
  balanced(front, { head, tail: rear }, schedule);

const rest = <A>([front, rear, schedule]: Ends<A>): Ends<A> => balanced(tailOf(front!), rear, schedule);

class RealTimeQueue<out T> extends Opaque<T> {
  readonly #size: number;
  readonly #ends: Ends<T>;

  /** @internal */
  constructor(size: number, ends: Ends<T>) {
    super();
    this.#size = size;
    this.#ends = ends;
  }

  /** @internal */
  get [KIND](): string {
    return "Queue";
  }

  /** @internal */
  *iterator(): Iterator<T> {
    for (let ends = this.#ends; ends[0]; ends = rest(ends)) yield ends[0].head;
  }

  override size(): number {
    return this.#size;
  }

  /** A Queue with `item` at the back. */
  enqueue<B>(item: B): Queue<T | B> {
    return new RealTimeQueue(this.#size + 1, added<T | B>(this.#ends, item));
  }

  /** A Queue with `items` at the back, in their order. */
  enqueueAll<B = never>(items: Elements<B>): Queue<T | B> {
    return queueOf<T | B>([...elements("Queue.enqueueAll", items)], this.#size, this.#ends);
  }

  /** The element at the front, and the Queue without it. */
  dequeueOption(): Option<readonly [T, Queue<T>]> {
    const front = this.#ends[0];
    return front ? Some([front.head, new RealTimeQueue(this.#size - 1, rest(this.#ends))]) : None;
  }
}

const queueOf = <A>(items: readonly A[], size = 0, ends: Ends<A> = []): Queue<A> =>
  new RealTimeQueue(size + items.length, items.reduce(added, ends));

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
