// What a walk in pre-order can tell about where a node stands.
import { type List, Nil, None, type Option, Some } from "@unapply/core";
import type { PreOrder } from "../walk/pre-order.js";
import type { Visit } from "./types.js";

export class Visits<T> implements IterableIterator<Visit<T>> {
  private readonly walk: PreOrder<T>;
  /** At each depth, the latest node there and its ancestors. Its first child makes the List, and the rest share it. */
  private readonly lines: List<T>[] = [Nil];

  constructor(walk: PreOrder<T>) {
    this.walk = walk;
  }

  next(): IteratorResult<Visit<T>, undefined> {
    const { walk, lines } = this;
    if (walk.next().done) return { done: true, value: undefined };
    const { value: node, parent, index } = walk;
    const depth = parent ? parent.depth : 0;
    if (parent && index === 0) lines[depth] = lines[depth - 1]!.prepended(parent.node);
    return { done: false, value: { node, index, ancestors: lines[depth]! } };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

export function pathTo<T>(walk: PreOrder<T>, test: (node: T) => boolean): Option<T[]> {
  while (!walk.next().done) {
    if (!test(walk.value)) continue;
    const path = [walk.value];
    for (let at = walk.parent; at; at = at.above) path.push(at.node);
    return Some(path.reverse());
  }
  return None;
}
