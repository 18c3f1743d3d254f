// The one fold from which the other schemes follow.
import { mismatch } from "@unapply/core/internal";
import {
  checkedChildren,
  type Children,
  firstLeaf,
  markBelow,
  nextInPostOrder,
  NO_MARK,
  opener,
  type Place,
  placeOf,
  takeResults,
} from "./place.js";

/**
 * What the callback of a fold may give when its `results` are of type `B`. TypeScript cannot learn the type
 * of a parameter from the same function's result, so without a type argument or an annotation `B` is
 * `never`, and the fold has whatever type the callback gives.
 *
 * @example
 * const deepest = (_: string, depths: number[]): FoldResult<number> => 1 + Math.max(0, ...depths);
 * Tree.of("a", [Tree.of("b")]).fold(deepest) // => 2
 */
export type FoldResult<B> = [B] extends [never] ? unknown : B;

/** The call stack is the fastest stack there is, and most trees are shallower than this. */
export const NATIVE_DEPTH = 100;

type Combine<T, R> = (node: T, results: R[]) => R;

export function foldOnHeap<T, R>(
  operation: string,
  root: T,
  childrenOf: Children<T>,
  combine: Combine<T, R>,
): R {
  const open = opener(operation, childrenOf);
  const results: R[] = [];
  for (let at: Place<T> | undefined = firstLeaf(open, placeOf(root)); at; at = nextInPostOrder(open, at))
    results.push(combine(at.node, takeResults(results, at)));
  return results[0] as R;
}

// Two things keep this level with plain recursion. It is no closure, so V8 keeps its optimised code from one
// fold to the next. And leaves have a call to `combine` of their own, where V8 can drop the empty array.
function foldOnStack<T, R>(
  operation: string,
  node: T,
  children: readonly T[],
  childrenOf: Children<T>,
  combine: Combine<T, R>,
  depth: number,
  mark: unknown,
): R {
  const results = new Array<R>(children.length);
  const childMark = markBelow(node, depth, mark);
  for (let i = 0; i < results.length; i++) {
    const child = children[i] as T;
    if (depth < NATIVE_DEPTH) {
      const below = checkedChildren(operation, child, childrenOf(child), childMark);
      results[i] = below.length
        ? foldOnStack(operation, child, below, childrenOf, combine, depth + 1, childMark)
        : combine(child, []);
    } else results[i] = foldOnHeap(operation, child, childrenOf, combine);
  }
  return combine(node, results);
}

/**
 * Calls `childrenOf` on the way down to each node and `combine` on the way up. The two calls nest like
 * brackets, so a scheme can carry what it likes from one to the other on a stack of its own.
 */
export function fold<T, R>(operation: string, root: T, childrenOf: Children<T>, combine: Combine<T, R>): R {
  const children = checkedChildren(operation, root, childrenOf(root), NO_MARK);
  return foldOnStack(operation, root, children, childrenOf, combine, 1, NO_MARK);
}

/** Gives a node's value and the seeds of its children. */
export type Expand<S, A> = (seed: S) => readonly [value: A, seeds: readonly S[]];

export function refold<S, A, R>(operation: string, root: S, expand: Expand<S, A>, combine: Combine<A, R>): R {
  const values: A[] = [];
  return fold<S, R>(
    operation,
    root,
    (seed) => {
      const pair = expand(seed);
      if (!Array.isArray(pair)) throw mismatch(operation, "expected [value, seeds]", pair);
      values.push(pair[0]);
      return pair[1];
    },
    (_, results) => combine(values.pop() as A, results),
  );
}

/**
 * `Tree.unfold` and then `fold`, without building the tree: only the current path is held. A seed that turns
 * up beneath itself and has children again is reported as a cycle.
 *
 * @example
 * hylo(10, (n) => [n, n < 2 ? [] : [n - 1, n - 2]], (n, [a, b]: number[]) => (n < 2 ? n : a! + b!)) // => 55
 */
export const hylo = <S, A, B = never, R extends FoldResult<B> = B>(
  seed: S,
  expand: Expand<S, A>,
  combine: (value: A, results: B[]) => R,
): B | R => refold("hylo", seed, expand, combine as Combine<A, B | R>);
