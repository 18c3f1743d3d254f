// The three orders of visiting. Each is lazy, and opens a place only when it needs what lies beneath.
import { after, child, firstLeaf, type Open, type Place, placeOf } from "./place.js";

export type Order = <T>(open: Open<T>, root: T) => Iterable<Place<T>>;

export function* preOrder<T>(open: Open<T>, root: T): Iterable<Place<T>> {
  for (let at = placeOf(root); ;) {
    yield at;
    let next = 0;
    for (open(at); next >= at.children.length; at = at.parent) {
      if (!at.parent) return;
      next = at.index + 1;
    }
    at = child(at, next);
  }
}

export function* postOrder<T>(open: Open<T>, root: T): Iterable<Place<T>> {
  for (let at: Place<T> | undefined = firstLeaf(open, placeOf(root)); at; at = after(open, at)) yield at;
}

export function* levelOrder<T>(open: Open<T>, root: T): Iterable<Place<T>> {
  const queue = [placeOf(root)];
  yield queue[0]!;
  // Each turn of a cycle multiplies a level's width, so waiting for the marks could exhaust the heap. Whole
  // paths are searched instead, as often as a constant allowance for each node pays for.
  let allowance = 0;
  for (const place of queue) {
    if ((allowance += 16) > place.depth) {
      allowance -= place.depth;
      for (let at = place.parent; at; at = at.parent) if (at.node === place.node) place.mark = at.node;
    }
    open(place);
    for (let i = 0; i < place.children.length; i++) yield (queue[queue.length] = child(place, i));
  }
}
