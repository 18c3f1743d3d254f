// A cursor that walks any tree without the call stack, and notices cycles.
import { brief, mismatch, misuse } from "@unapply/core/internal";

/** Writes a node's children into `stack` from `start` on, and gives the index after the last. */
export type Append<T> = (node: T, stack: T[], start: number) => number;

export type Children<T> = (node: T) => readonly T[];

/** Children that would need a new array for each node may have a faster way. */
export type Appending<T> = Children<T> & { readonly [APPEND]?: Append<T> };

export const APPEND: unique symbol = Symbol();

/** A node and the way back to the root. It never changes once opened, so a walk can resume from it twice. */
export interface Place<T> {
  node: T;
  readonly parent: Place<T> | undefined;
  /** Which of the parent's children this is. */
  readonly index: number;
  /** 1 at the root. */
  readonly depth: number;
  /** An ancestor's node. If this node is the same and has children, there is a cycle. */
  mark: unknown;
  children: readonly T[];
}

/** Gives a place its children. */
export type Open<T> = (place: Place<T>) => Place<T>;

export const NO_CHILDREN: readonly never[] = [];

/** The mark of a root, which no node can equal. */
export const NO_MARK = {};

/**
 * The mark to hand to a node's children: their nearest ancestor whose depth is a power of two. A cycle makes
 * the path repeat, so comparing each node with its mark finds it within three times its first return.
 */
export function markBelow(node: unknown, depth: number, mark: unknown): unknown {
  const isPowerOfTwo = (depth & (depth - 1)) === 0;
  return isPowerOfTwo ? node : mark;
}

export const cycleAt = (operation: string, node: unknown): RangeError =>
  misuse(new RangeError(`${operation}: found a cycle at ${brief(node)}`));

/** Passes on a node's children, once they are known to be an array that does not close a cycle. */
export function checkedChildren<T>(
  operation: string,
  node: T,
  children: readonly T[],
  mark: unknown,
): readonly T[] {
  if (!Array.isArray(children)) throw mismatch(operation, "expected an array of children", children);
  if (children.length && node === mark) throw cycleAt(operation, node);
  return children;
}

export const appendOf = <T>(operation: string, childrenOf: Appending<T>): Append<T> =>
  childrenOf[APPEND] ??
  ((node, stack, start) =>
    copyInto(stack, start, checkedChildren(operation, node, childrenOf(node), NO_MARK)));

export function copyInto<T>(stack: T[], start: number, children: readonly T[]): number {
  for (let i = 0; i < children.length; i++) stack[start + i] = children[i] as T;
  return start + children.length;
}

export const opener =
  <T>(operation: string, childrenOf: Children<T>): Open<T> =>
  (place) => {
    place.children = checkedChildren(operation, place.node, childrenOf(place.node), place.mark);
    return place;
  };

export const placeOf = <T>(node: T, parent?: Place<T>, index = 0): Place<T> => ({
  node,
  parent,
  index,
  depth: parent ? parent.depth + 1 : 1,
  mark: parent ? markBelow(parent.node, parent.depth, parent.mark) : NO_MARK,
  children: NO_CHILDREN,
});

export const child = <T>(parent: Place<T>, index: number): Place<T> =>
  placeOf(parent.children[index] as T, parent, index);

/** The first place in post-order at or beneath `place`. */
export function firstLeaf<T>(open: Open<T>, place: Place<T>): Place<T> {
  while (open(place).children.length) place = child(place, 0);
  return place;
}

export const nextInPostOrder = <T>(open: Open<T>, { parent, index }: Place<T>): Place<T> | undefined =>
  parent && index + 1 < parent.children.length ? firstLeaf(open, child(parent, index + 1)) : parent;

/** Takes the results of a place's children off the end of `results`. */
export const takeResults = <R>(results: R[], place: Place<unknown>): R[] =>
  place.children.length ? results.splice(results.length - place.children.length) : [];
