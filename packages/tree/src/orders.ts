// The three orders of visiting. Each is lazy, and opens a place only when it needs what lies beneath.
import { after, child, firstLeaf, type Open, type Place, start } from "./place.js";

export type Order = <T>(open: Open<T>, root: T) => Iterable<Place<T>>;

export function* preOrder<T>(open: Open<T>, root: T): Iterable<Place<T>> {
  for (let at = start(root); ;) {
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
  for (let at: Place<T> | undefined = firstLeaf(open, start(root)); at; at = after(open, at)) yield at;
}

export function* levelOrder<T>(open: Open<T>, root: T): Iterable<Place<T>> {
  let level = [start(root)];
  yield level[0]!;
  // Each turn of a cycle multiplies a level's width, so waiting for the marks could exhaust the heap. Whole
  // paths are searched instead, as often as a constant allowance for each node pays for.
  let allowance = 0;
  while (level.length) {
    const parents = level;
    level = [];
    for (const parent of parents) {
      if ((allowance += 16) > parent.depth) {
        allowance -= parent.depth;
        for (let at = parent.parent; at; at = at.parent) if (at.node === parent.node) parent.mark = at.node;
      }
      open(parent);
      for (let i = 0; i < parent.children.length; i++) yield (level[level.length] = child(parent, i));
    }
  }
}
