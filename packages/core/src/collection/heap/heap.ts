import { None, type Option, Some } from "../../data/option.js";
import { naturalOrder, type Order, type Sortable, type Widened } from "../../typeclass/order.js";
import { callable, checked } from "../../value/errors.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Elements, elements } from "../shared/elements.js";
import { Hidden, layoutOf, showElements } from "../shared/hidden.js";
import { Linear } from "../shared/linear.js";
import { type Ordering, orderingOf } from "../shared/ordering.js";
import { chainOf, heapify, meld, type Node, node, sizeOf } from "./leftist.js";

/**
 * An immutable priority queue: the least element comes out first, and its folds and searches go in that
 * order. Elements that tie come out in no promised order.
 *
 * @example
 * const due: Heap<[number, string]> = Heap.of<[number, string]>([2, "dry"], [1, "wash"]);
 * due.headOption() // => Some([1, "wash"])
 */
export interface Heap<A> extends LeftistHeap<A> {}

interface Layout<T> {
  readonly root: Node<T>;
}

class LeftistHeap<T> extends Linear<T> {
  /** @internal */
  readonly hidden: Hidden<Layout<T>>;

  /** @internal */
  readonly ordering: Ordering<T>;

  /** @internal */
  constructor(ordering: Ordering<T>, root: Node<T>) {
    super();
    this.hidden = new Hidden({ root });
    showElements(this);
    this.ordering = ordering;
  }

  /** @internal */
  get [KIND](): string {
    return "Heap";
  }

  /** @internal */
  restore(sorted: readonly T[]): Layout<T> {
    return { root: chainOf(sorted) };
  }

  /** @internal */
  layout(): Layout<T> {
    return layoutOf<T, Layout<T>>(this);
  }

  /** @internal */
  *iterator(): Iterator<T> {
    const order = this.ordering.compare;
    for (let { root } = this.layout(); root; root = meld(order, root.left, root.right)) yield root.item;
  }

  /** @internal Whether it was made without an Order, so that its elements are all there is to store. */
  isNatural(): boolean {
    return this.ordering.compare === natural;
  }

  /**
   * How many elements there are, counting repeats. O(1).
   *
   * @example
   * Heap.of(2, 1, 2).size() // => 3
   */
  override size(): number {
    return sizeOf(this.layout().root);
  }

  /**
   * A Heap that also has `item`. O(log n).
   *
   * @example
   * Heap.of(3, 1).enqueue(2).toArray() // => [1, 2, 3]
   */
  enqueue(item: T): Heap<T> {
    return melded(this.ordering, this.layout().root, node(item));
  }

  /**
   * A Heap that also has `items`. O(m + log n), for m items.
   *
   * @example
   * Heap.of(2).enqueueAll([3, 1]).toArray() // => [1, 2, 3]
   */
  enqueueAll(items: Elements<T>): Heap<T> {
    const added = heapify(this.ordering.compare, elements("Heap.enqueueAll", items));
    return melded(this.ordering, this.layout().root, added);
  }

  /**
   * The least element, and the Heap without it. None if it is empty. O(log n); `headOption` is O(1).
   *
   * @example
   * Heap.of(3, 1, 2).dequeueOption() // => Some([1, Heap.of(2, 3)])
   */
  dequeueOption(): Option<readonly [T, Heap<T>]> {
    const { root } = this.layout();
    return root ? Some([root.item, melded(this.ordering, root.left, root.right)]) : None;
  }

  /**
   * The elements of both, in this Heap's order. O(log n) if both have the same Order function.
   *
   * @example
   * Heap.of(1, 4).merge(Heap.of(3, 2)).toArray() // => [1, 2, 3, 4]
   */
  merge(that: Heap<T>): Heap<T> {
    if (checked("Heap.merge", "Heap", that).ordering !== this.ordering) return this.enqueueAll(that);
    return melded(this.ordering, this.layout().root, that.layout().root);
  }

  /**
   * The elements, which `JSON.stringify` writes as an array.
   *
   * @example
   * JSON.stringify(Heap.of(2, 1)) // => "[1,2]"
   */
  toJSON(): T[] {
    return this.toArray();
  }
}

const melded = <A>(ordering: Ordering<A>, a: Node<A>, b: Node<A>): Heap<A> =>
  new LeftistHeap(ordering, meld(ordering.compare, a, b));

const natural = /* @__PURE__ */ naturalOrder("Heap");

const heapOf = <A>(operation: string, items: Elements<A>, order: Order<A> = natural): Heap<A> =>
  new LeftistHeap(orderingOf(callable(operation, order)), heapify(order, elements(operation, items)));

interface Empty {
  <A extends Sortable>(): Heap<A>;
  <A>(order: Order<A>): Heap<A>;
}

interface From {
  <A extends Sortable>(items: Elements<A>): Heap<Widened<A>>;
  <A>(items: Elements<A>, order: Order<A>): Heap<A>;
}

/** Ways to make Heaps. Without an Order, the elements must be numbers, bigints, strings, dates or tuples of those. */
export const Heap = {
  /**
   * Whether `value` is a Heap.
   *
   * @example
   * Heap.is(Heap.of(1)) // => true
   * Heap.is(Queue.of(1)) // => false
   */
  is: (value: unknown): value is Heap<unknown> => kindOf(value) === "Heap",

  /**
   * The Heap with no elements.
   *
   * @example
   * Heap.empty<number>((a, b) => b - a).enqueueAll([1, 3, 2]).headOption() // => Some(3)
   */
  empty: (<A>(order?: Order<A>) => heapOf("Heap.empty", [], order)) as Empty,

  /**
   * The Heap of the arguments.
   *
   * @example
   * Heap.of(3, 1, 2).toArray() // => [1, 2, 3]
   */
  of: <A extends Sortable>(...items: A[]): Heap<Widened<A>> => heapOf("Heap.of", items as Widened<A>[]),

  /**
   * The elements of an iterable or an Option. O(n).
   *
   * @example
   * Heap.from(["wasp", "bee"], (a, b) => a.length - b.length).headOption() // => Some("bee")
   */
  from: (<A>(items: Elements<A>, order?: Order<A>) => heapOf("Heap.from", items, order)) as From,
};
