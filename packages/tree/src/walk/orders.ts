// Two more orders of visiting. Each is lazy, and opens a place only when it needs what lies beneath.
import { child, type Children, firstLeaf, nextInPostOrder, opener, type Place, placeOf } from "./place.js";

export function* postOrder<T>(operation: string, root: T, childrenOf: Children<T>): Generator<T, undefined> {
  const open = opener(operation, childrenOf);
  for (let at: Place<T> | undefined = firstLeaf(open, placeOf(root)); at; at = nextInPostOrder(open, at))
    yield at.node;
}

/** How many ancestors `levelOrder` may look at for each node, on average. */
const ALLOWANCE = 16;

export function* levelOrder<T>(operation: string, root: T, childrenOf: Children<T>): Generator<T, undefined> {
  const open = opener(operation, childrenOf);
  yield root;
  // Each turn of a cycle multiplies a level's width, so waiting for the marks could exhaust the heap. Whole
  // paths are searched instead, as often as a constant allowance for each node pays for.
  let allowance = 0;
  const queue = [placeOf(root)];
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
      yield next.node;
    }
  }
}
