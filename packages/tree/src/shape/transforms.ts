// The schemes that apply a function to each node once.
import type { Monad, TypeLambda } from "@unapply/core";
import { brief, mismatch, misuse, outOfRange } from "@unapply/core/internal";
import { checkedCount } from "../walk/checks.js";
import { NATIVE_DEPTH } from "../walk/kernel.js";
import {
  checkedChildren,
  firstLeaf,
  markBelow,
  nextInPostOrder,
  NO_MARK,
  type Open,
  type Place,
  placeOf,
  takeResults,
} from "../walk/place.js";
import { type Definition, reuse } from "./definition.js";
import { type Descend, foldInMonad, foldWithContext, foldWithSubtrees } from "./folds.js";

const transformDeep = <T>(
  operation: string,
  { children, rebuild }: Definition<T>,
  root: T,
  f: (node: T) => T,
): T =>
  foldWithSubtrees<T, T>(operation, root, children, (node, results, had) =>
    f(reuse(rebuild, node, results, had)),
  );

// The kernel's fold, but with no array of results for a node until one of its children changes. That takes
// a third off a transform of a syntax tree.
export function transform<T>(
  operation: string,
  definition: Definition<T>,
  node: T,
  f: (node: T) => T,
  depth = 1,
  mark: unknown = NO_MARK,
): T {
  if (depth > NATIVE_DEPTH) return transformDeep(operation, definition, node, f);
  const { children, rebuild } = definition;
  const had = checkedChildren(operation, node, children(node), mark);
  const childMark = markBelow(node, depth, mark);
  let changed: T[] | undefined;
  for (let i = 0; i < had.length; i++) {
    const result = transform(operation, definition, had[i] as T, f, depth + 1, childMark);
    if (Object.is(result, had[i])) continue;
    changed ??= [...had];
    changed[i] = result;
  }
  return f(changed ? rebuild(node, changed) : node);
}

export function transformWithContext<T, C>(
  operation: string,
  { children, rebuild }: Definition<T>,
  root: T,
  initial: C,
  descend: Descend<T, C>,
  f: (node: T, context: C, below: C[]) => T,
): T {
  /** The contexts of the nodes whose parents are not yet finished. */
  const contexts: C[] = [];
  return foldWithContext<T, C, T>(
    operation,
    root,
    children,
    initial,
    descend,
    (node, results, had, context) => {
      const below = contexts.splice(contexts.length - had.length);
      contexts.push(context);
      return f(reuse(rebuild, node, results, had), context, below);
    },
  );
}

export const transformM = <T>(
  operation: string,
  { children, rebuild }: Definition<T>,
  monad: Monad<TypeLambda>,
  root: T,
  f: (node: T) => unknown,
): unknown =>
  foldInMonad(operation, monad, root, children, (node, results, had) =>
    f(reuse(rebuild, node, results as T[], had)),
  );

/** The error for a function that is still making changes at its limit. */
export const unsettled = (operation: string, limit: number, from: unknown, to: unknown): RangeError =>
  misuse(
    new RangeError(
      `${operation}: not settled at { limit: ${limit} }, the rule still turns ${brief(from)} into ${brief(to)}`,
    ),
  );

export function transformDown<T>(
  operation: string,
  { children, rebuild }: Definition<T>,
  root: T,
  f: (node: T) => T,
  limit = Infinity,
): T {
  checkedCount(operation, "limit", limit);
  let changes = 0;
  const path: T[] = [];
  const open: Open<T> = (place) => {
    const node = f(place.node);
    if (!Object.is(node, place.node)) {
      changes++;
      if (changes > limit) throw unsettled(operation, limit, place.node, node);
    }
    path.push(node);
    // Without a limit, a search for cycles among the originals is all that stops a node being wrapped for ever.
    if (limit !== Infinity) place.node = node;
    place.children = checkedChildren(operation, place.node, children(node), place.mark);
    return place;
  };
  const results: T[] = [];
  for (let at: Place<T> | undefined = firstLeaf(open, placeOf(root)); at; at = nextInPostOrder(open, at))
    results.push(reuse(rebuild, path.pop() as T, takeResults(results, at), at.children));
  return results[0] as T;
}

export function flatTransform<T>(
  operation: string,
  { children, rebuild, splice }: Definition<T>,
  root: T,
  f: (node: T) => readonly T[],
  allChildren: Definition<T>["children"],
): T[] {
  function refilled(node: T, groups: readonly (readonly T[])[], had: readonly T[]): T {
    if (groups.every((group, i) => group.length === 1 && Object.is(group[0], had[i]))) return node;
    if (splice) return splice(node, groups);
    const given = groups.flat();
    const count = given.length;
    const rebuilt = rebuild(node, given);
    // A `rebuild` written for a fixed number of children would drop some, or make up others.
    if (count !== had.length && allChildren(rebuilt).length !== count)
      throw outOfRange(operation, `rebuild must keep the ${count} children that it is given`, rebuilt);
    return rebuilt;
  }

  return foldWithSubtrees<T, T[]>(operation, root, children, (node, groups, had) => {
    const group = f(refilled(node, groups, had));
    if (!Array.isArray(group)) throw mismatch(operation, "expected an array of nodes", group);
    // The array is read only when the parent's turn comes, and `f` may have used it again by then.
    return group.slice();
  });
}
