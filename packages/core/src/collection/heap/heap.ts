import { None, type Option, Some } from "../../data/option.js";
import { naturalOrder, type Order, type Ordered } from "../../typeclass/order.js";
import { callable, checked } from "../../value/errors.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Elements, elements } from "../shared/elements.js";
import { Opaque } from "../shared/opaque.js";

/**
 * An immutable priority queue: the least element comes out first, and its folds and searches go in that
 * order. Elements that tie come out in no promised order.
 */
export interface Heap<A> extends LeftistHeap<A> {}

/** No child has a smaller item, and `right` is never larger than `left`. */
type Node<A> =
  | { readonly item: A; readonly size: number; readonly left: Node<A>; readonly right: Node<A> }
  | undefined;

const sizeOf = (node: Node<unknown>): number => node?.size ?? 0;

function node<A>(item: A, a?: Node<A>, b?: Node<A>): Node<A> {
  const size = sizeOf(a) + sizeOf(b) + 1;
  return sizeOf(a) < sizeOf(b) ? { item, size, left: b, right: a } : { item, size, left: a, right: b };
}

/** It recurses down right children only, each of which at least halves the size. */
function meld<A>(order: Order<A>, a: Node<A>, b: Node<A>): Node<A> {
  if (!a || !b) return a ?? b;
  return order(b.item, a.item) < 0
    ? node(b.item, b.left, meld(order, a, b.right))
    : node(a.item, a.left, meld(order, a.right, b));
}

/** Melding in pairs, then pairs of pairs, costs O(n) in all. */
function heapify<A>(order: Order<A>, items: Iterable<A>): Node<A> {
  const nodes = Array.from(items, (item) => node(item));
  for (let i = 0; i + 1 < nodes.length; i += 2) nodes.push(meld(order, nodes[i], nodes[i + 1]));
  return nodes.pop();
}

class LeftistHeap<T> extends Opaque<T> {
  readonly #order: Order<T>;
  readonly #root: Node<T>;

  /** @internal */
  constructor(order: Order<T>, root: Node<T>) {
    super();
    this.#order = order;
    this.#root = root;
  }

  /** @internal */
  get [KIND](): string {
    return "Heap";
  }

  /** @internal */
  *iterator(): Iterator<T> {
    for (let root = this.#root; root; root = meld(this.#order, root.left, root.right)) yield root.item;
  }

  /** @internal Whether it was made without an Order, so that its elements are all there is to store. */
  isNatural(): boolean {
    return this.#order === natural;
  }

  override size(): number {
    return sizeOf(this.#root);
  }

  /** A Heap that also has `item`. O(log n). */
  enqueue(item: T): Heap<T> {
    return melded(this.#order, this.#root, node(item));
  }

  /** A Heap that also has `items`. O(m + log n). */
  enqueueAll(items: Elements<T>): Heap<T> {
    return melded(this.#order, this.#root, heapify(this.#order, elements("Heap.enqueueAll", items)));
  }

  /** The least element, and the Heap without it. O(log n); `headOption` is O(1). */
  dequeueOption(): Option<readonly [T, Heap<T>]> {
    const root = this.#root;
    return root ? Some([root.item, melded(this.#order, root.left, root.right)]) : None;
  }

  /** The elements of both, in this Heap's order. O(log n) if both have the same Order function. */
  merge(that: Heap<T>): Heap<T> {
    return #order in checked("Heap.merge", "Heap", that) && that.#order === this.#order
      ? melded(this.#order, this.#root, that.#root)
      : this.enqueueAll(that);
  }
}

const melded = <A>(order: Order<A>, a: Node<A>, b?: Node<A>): Heap<A> =>
  new LeftistHeap(order, meld(order, a, b));

const natural = /* @__PURE__ */ naturalOrder("Heap");

const heapOf = <A>(operation: string, items: Elements<A>, order: Order<A> = natural): Heap<A> =>
  melded(order, heapify(callable(operation, order), elements(operation, items)));

interface Empty {
  <A extends Ordered>(): Heap<A>;
  <A>(order: Order<A>): Heap<A>;
}

interface From {
  <A extends Ordered>(items: Elements<A>): Heap<Widened<A>>;
  <A>(items: Elements<A>, order: Order<A>): Heap<A>;
}

/** A constraint keeps literal types, and `Heap.of(1, 2)` must take other numbers. */
type Widened<A> = A extends number ? number : A extends string ? string : A extends bigint ? bigint : A;

/** Ways to make Heaps. Without an Order, the elements must be numbers, bigints, strings or dates. */
export const Heap = {
  /** Whether `value` is a Heap. */
  is: (value: unknown): value is Heap<unknown> => kindOf(value) === "Heap",

  /** The Heap with no elements. */
  empty: (<A>(order?: Order<A>) => heapOf("Heap.empty", [], order)) as Empty,

  /** The Heap of the arguments. */
  of: <A extends Ordered>(...items: A[]): Heap<Widened<A>> => heapOf("Heap.of", items as Widened<A>[]),

  /** The elements of an iterable or an Option. O(n). */
  from: (<A>(items: Elements<A>, order?: Order<A>) => heapOf("Heap.from", items, order)) as From,
};
