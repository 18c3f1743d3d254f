// The three orders of visiting. Each is lazy, and opens a place only when it needs what lies beneath.
import {
  child,
  firstLeaf,
  nextInPostOrder,
  nextInPreOrder,
  type Open,
  type Place,
  placeOf,
} from "./place.js";

/** Gives the next place on each call, and undefined at the end, after which it must not be called. */
export type Walk<T> = () => Place<T> | undefined;

export type Order = <T>(open: Open<T>, root: T) => Walk<T>;

export function preOrder<T>(open: Open<T>, root: T): Walk<T> {
  let at: Place<T> | undefined;
  return () => {
    at = at ? nextInPreOrder(open(at)) : placeOf(root);
    return at;
  };
}

export function postOrder<T>(open: Open<T>, root: T): Walk<T> {
  let at: Place<T> | undefined;
  return () => {
    at = at ? nextInPostOrder(open, at) : firstLeaf(open, placeOf(root));
    return at;
  };
}

/** How many ancestors `levelOrder` may look at for each node, on average. */
const ALLOWANCE = 16;

function* levels<T>(open: Open<T>, root: T): Generator<Place<T>, undefined> {
  const first = placeOf(root);
  yield first;
  // Each turn of a cycle multiplies a level's width, so waiting for the marks could exhaust the heap. Whole
  // paths are searched instead, as often as a constant allowance for each node pays for.
  let allowance = 0;
  const queue = [first];
  for (const place of queue) {
    allowance += ALLOWANCE;
    if (allowance > place.depth) {
      allowance -= place.depth;
      for (let at = place.parent; at; at = at.parent) if (at.node === place.node) place.mark = at.node;
    }
    open(place);
    for (let i = 0; i < place.children.length; i++) {
      const next = child(place, i);
      queue.push(next);
      yield next;
    }
  }
}

export function levelOrder<T>(open: Open<T>, root: T): Walk<T> {
  const places = levels(open, root);
  return () => places.next().value;
}

/** What `read` makes of each place of a walk. A generator would slow a walk of a syntax tree by a third. */
export class Reading<T, A> implements IterableIterator<A> {
  private walk: Walk<T> | undefined;
  private readonly read: (place: Place<T>) => A;

  constructor(walk: Walk<T>, read: (place: Place<T>) => A) {
    this.walk = walk;
    this.read = read;
  }

  next(): IteratorResult<A, undefined> {
    const place = this.walk?.();
    if (place) return { done: false, value: this.read(place) };
    this.walk = undefined;
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }
}
