// The one fold from which the other schemes follow.
import { mismatch } from "./errors.js";
import {
  after,
  checkedChildren,
  type Children,
  firstLeaf,
  markBelow,
  NO_MARK,
  opener,
  type Place,
  start,
  takeResults,
} from "./place.js";

/**
 * What the callback of a fold may give when its `results` are of type `B`. TypeScript cannot learn the type
 * of a parameter from the same function's result, so without a type argument or an annotation `B` is
 * `never`, and the fold has whatever type the callback gives.
 */
export type FoldResult<B> = [B] extends [never] ? unknown : B;

/** The call stack is the fastest stack there is, and most trees are shallower than this. */
const NATIVE_DEPTH = 100;

type Combine<T, R> = (node: T, results: R[]) => R;

function foldOnHeap<T, R>(operation: string, root: T, childrenOf: Children<T>, combine: Combine<T, R>): R {
  const open = opener(operation, childrenOf);
  const results: R[] = [];
  for (let at: Place<T> | undefined = firstLeaf(open, start(root)); at; at = after(open, at))
    results.push(combine(at.node, takeResults(results, at)));
  return results[0] as R;
}

/**
 * Calls `childrenOf` on the way down to each node and `combine` on the way up. The two calls nest like
 * brackets, so a scheme can carry what it likes from one to the other on a stack of its own.
 */
export function fold<T, R>(operation: string, root: T, childrenOf: Children<T>, combine: Combine<T, R>): R {
  function visit(node: T, depth: number, mark: unknown): R {
    if (depth > NATIVE_DEPTH) return foldOnHeap(operation, node, childrenOf, combine);
    const children = checkedChildren(operation, node, childrenOf(node), mark);
    if (!children.length) return combine(node, []);
    const results = new Array<R>(children.length);
    for (let i = 0; i < results.length; i++)
      results[i] = visit(children[i] as T, depth + 1, markBelow(node, depth, mark));
    return combine(node, results);
  }
  return visit(root, 1, NO_MARK);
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
