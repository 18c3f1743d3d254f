// The schemes behind TreeShape that need more than one call to the kernel.
import { type Either, Left, type Monad, type Option, Right, type TypeLambda } from "@unapply/core";
import { brief, checkedCount, checkedOptions, kindOf, mismatch } from "../walk/checks.js";
import { fold, refold } from "../walk/kernel.js";
import { after, type Children, firstLeaf, opener, type Place, placeOf, takeResults } from "../walk/place.js";

export type Rebuild<T> = (node: T, children: T[]) => T;

export const identity = <A>(a: A): A => a;

/** The node itself if its children are the ones it had, so that untouched subtrees stay shared. */
const reuse = <T>(rebuild: Rebuild<T>, node: T, children: T[], had: readonly T[]): T =>
  children.every((child, i) => Object.is(child, had[i])) ? node : rebuild(node, children);

/** A fold that also sees each node's subtrees, and may swap a node on the way down. */
export const foldWithSubtrees = <T, R>(
  operation: string,
  root: T,
  childrenOf: Children<T>,
  combine: (node: T, results: R[], subtrees: readonly T[]) => R,
  down: (node: T) => T = identity,
): R =>
  refold<T, readonly [T, readonly T[]], R>(
    operation,
    root,
    (seed) => {
      const node = down(seed);
      const subtrees = childrenOf(node);
      return [[node, subtrees], subtrees];
    },
    ([node, subtrees], results) => combine(node, results, subtrees),
  );

export const transform = <T>(
  operation: string,
  root: T,
  childrenOf: Children<T>,
  rebuild: Rebuild<T>,
  up: (node: T) => T,
  down?: (node: T) => T,
): T =>
  foldWithSubtrees<T, T>(
    operation,
    root,
    childrenOf,
    (node, children, had) => up(reuse(rebuild, node, children, had)),
    down,
  );

export function foldWithContext<T, C, R>(
  root: T,
  childrenOf: Children<T>,
  initial: C,
  descend: (parent: T, context: C, index: number) => C,
  combine: (node: T, results: R[], context: C) => R,
): R {
  const path: [node: T, context: C, nextChild: number][] = [];
  return fold<T, R>(
    "TreeShape.foldWithContext",
    root,
    (node) => {
      const parent = path.at(-1);
      path.push([node, parent ? descend(parent[0], parent[1], parent[2]++) : initial, 0]);
      return childrenOf(node);
    },
    (node, results) => combine(node, results, path.pop()![1]),
  );
}

/** Results that wait for their parent, latest first. */
type Waiting = readonly [result: unknown, earlier: Waiting] | undefined;

export function foldM<T>(
  M: Monad<TypeLambda>,
  root: T,
  childrenOf: Children<T>,
  combine: (node: T, results: never[]) => unknown,
): unknown {
  if (!M?.tailRecM) throw mismatch("TreeShape.foldM", "expected a Monad", M);
  const open = opener("TreeShape.foldM", childrenOf);
  // Nothing in it is ever changed, because a monad may resume from it on another branch or in another run.
  type Progress = readonly [finished?: Place<T>, waiting?: Waiting];
  return M.tailRecM<Progress, unknown>([], ([finished, waiting]) => {
    const at = finished ? after(open, finished)! : firstLeaf(open, placeOf(root));
    const results = new Array<unknown>(at.children.length);
    for (let i = results.length; i--;) [results[i], waiting] = waiting!;
    return M.map(combine(at.node, results as never[]), (result): Either<Progress, unknown> =>
      at.parent ? Left([at, [result, waiting]]) : Right(result),
    );
  });
}

const BASE_LIMIT = 1_000_000;
const LIMIT_PER_NODE = 10;

export function rewrite<T>(
  root: T,
  childrenOf: Children<T>,
  rebuild: Rebuild<T>,
  rule: (node: T) => Option<T>,
  options?: { readonly limit?: number },
): T {
  const operation = "TreeShape.rewrite";
  let { limit = BASE_LIMIT } = checkedOptions(operation, options);
  checkedCount(operation, "limit", limit);
  if (typeof rule !== "function") throw mismatch(operation, "expected a function", rule);
  // A rule's result mostly holds subtrees that are done with. Walking them again would take quadratic time.
  const settled = new Set<T>();
  const open = opener(operation, (node: T) => (settled.has(node) ? [] : childrenOf(node)));
  const results: T[] = [];
  let steps = 0;
  for (let at: Place<T> | undefined = firstLeaf(open, placeOf(root)); at;) {
    const node = reuse(rebuild, at.node, takeResults(results, at), at.children);
    if (!settled.has(node)) {
      const next = rule(node);
      if (kindOf(next) !== "Option") throw mismatch(operation, "expected an Option from the rule", next);
      if (next._tag === "Some") {
        // The tree is measured only for the few rewrites that get this far.
        if (++steps === BASE_LIMIT && !options?.limit)
          fold(operation, root, childrenOf, () => (limit += LIMIT_PER_NODE));
        if (steps > limit) {
          throw new RangeError(
            `${operation}: not settled at { limit: ${limit} }, the rule still turns ${brief(node)} into ${brief(next.value)}`,
          );
        }
        at = firstLeaf(open, placeOf(next.value, at.parent, at.index));
        continue;
      }
      if (at.children.length) settled.add(node);
    }
    results.push(node);
    at = after(open, at);
  }
  return results[0] as T;
}
