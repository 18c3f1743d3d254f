// The three orders of visiting. Each is lazy, and opens a place only when it needs what lies beneath.
import {
  checkedChildren,
  child,
  type Children,
  firstLeaf,
  markBelow,
  nextInPostOrder,
  NO_MARK,
  opener,
  type Place,
  placeOf,
} from "./place.js";

/**
 * Each node before its children. Tools run this walk most, so it is no generator, makes a Place only for a node
 * that has children, and is its own result. Together those take a third off a walk of a syntax tree.
 */
export class PreOrder<T> {
  done = false;
  /** The latest node, which is the child of `parent` at `index`. */
  value: T;
  parent: Place<T> | undefined = undefined;
  /** It is -1 until the root has been given. */
  index = -1;
  private readonly operation: string;
  private readonly childrenOf: Children<T>;

  constructor(operation: string, root: T, childrenOf: Children<T>) {
    this.operation = operation;
    this.value = root;
    this.childrenOf = childrenOf;
  }

  /** Moves to the next node. Once it is done, it must not be called again. */
  next(): this {
    let { parent, index } = this;
    if (index < 0) {
      this.index = 0;
      return this;
    }
    const { value: node, childrenOf } = this;
    const children = childrenOf(node);
    if (!Array.isArray(children) || children.length) {
      const mark = parent ? markBelow(parent.node, parent.depth, parent.mark) : NO_MARK;
      checkedChildren(this.operation, node, children, mark);
      parent = { node, parent, index, depth: parent ? parent.depth + 1 : 1, mark, children };
      index = -1;
    }
    while (parent && index + 1 >= parent.children.length) {
      index = parent.index;
      parent = parent.parent;
    }
    if (parent) {
      this.parent = parent;
      this.index = index + 1;
      this.value = parent.children[index + 1] as T;
    } else this.done = true;
    return this;
  }

  [Symbol.iterator](): Iterator<T, T> {
    return this;
  }
}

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
