// The schemes that apply a partial function.
import { None, type Option, Some } from "@unapply/core";
import { kindOf, mismatch } from "@unapply/core/internal";
import { checkedCount } from "../walk/checks.js";
import { fold } from "../walk/kernel.js";
import { PreOrder } from "../walk/orders.js";
import {
  firstLeaf,
  nextInPostOrder,
  NO_CHILDREN,
  opener,
  type Place,
  placeOf,
  takeResults,
} from "../walk/place.js";
import { type Definition, type Rebuild, reuse, type Rule } from "./definition.js";
import { withMetaOf } from "./meta.js";
import { Outermost } from "./outermost.js";
import { unsettled } from "./transforms.js";
import type { RewriteOptions } from "./types.js";

const BASE_LIMIT = 1_000_000;
const LIMIT_PER_NODE = 10;

function apply<T>(operation: string, rule: Rule<T>, node: T): Option<T> {
  const result = rule(node);
  if (kindOf(result) !== "Option") throw mismatch(operation, "expected an Option from the rule", result);
  return result;
}

/** The rule, with its results checked and given their meta fields if the options say so. */
function stepOf<T>(operation: string, rule: Rule<T>, { keepMeta = false }: RewriteOptions<T>): Rule<T> {
  if (keepMeta === false) return (node) => apply(operation, rule, node);
  if (keepMeta !== true && !Array.isArray(keepMeta))
    throw mismatch(operation, "keepMeta must be a boolean or an array of field names", keepMeta);
  const names = keepMeta === true ? undefined : keepMeta;
  return (node) => apply(operation, rule, node).map((next) => withMetaOf(node, next, names));
}

/** The step, made to throw once it has applied too often. */
function limited<T>(
  operation: string,
  step: Rule<T>,
  givenLimit: number | undefined,
  forEachNode: (f: () => void) => void,
): Rule<T> {
  let limit = givenLimit === undefined ? BASE_LIMIT : checkedCount(operation, "limit", givenLimit);
  let steps = 0;
  return (node) => {
    const next = step(node);
    if (next._tag === "None") return next;
    steps++;
    // The tree is measured only for the few rewrites that get this far.
    if (steps === BASE_LIMIT && givenLimit === undefined) forEachNode(() => void (limit += LIMIT_PER_NODE));
    if (steps > limit) throw unsettled(operation, limit, node, next.value);
    return next;
  };
}

function innermost<T>(operation: string, { children, rebuild }: Definition<T>, root: T, step: Rule<T>): T {
  // A rule's result mostly holds subtrees that are done with. Walking them again would take quadratic time.
  const settled = new Set<T>();
  const open = opener(operation, (node: T) => (settled.has(node) ? NO_CHILDREN : children(node)));
  const results: T[] = [];
  let at: Place<T> | undefined = firstLeaf(open, placeOf(root));
  while (at) {
    const node: T = reuse(rebuild, at.node, takeResults(results, at), at.children);
    const next: Option<T> = settled.has(node) ? None : step(node);
    if (next._tag === "Some") {
      at = firstLeaf(open, placeOf(next.value, at.parent, at.index));
      continue;
    }
    if (at.children.length) settled.add(node);
    results.push(node);
    at = nextInPostOrder(open, at);
  }
  return results[0] as T;
}

export function rewrite<T>(
  operation: string,
  definition: Definition<T>,
  root: T,
  rule: Rule<T>,
  options: RewriteOptions<T>,
): T {
  const { order = "innermost", limit } = options;
  const forEachNode = (f: () => void) => fold(operation, root, definition.children, f);
  const step = limited(operation, stepOf(operation, rule, options), limit, forEachNode);
  if (order === "innermost") return innermost(operation, definition, root, step);
  if (order === "outermost") return new Outermost(operation, definition, step).normalise(root);
  throw mismatch(operation, 'order must be "innermost" or "outermost"', order);
}

/** The whole tree, with the node of `place` put there. */
export function rootWith<T>(rebuild: Rebuild<T>, place: Place<T>): T {
  let { node } = place;
  for (let at = place; at.parent; at = at.parent) {
    const siblings = [...at.parent.children];
    siblings[at.index] = node;
    node = reuse(rebuild, at.parent.node, siblings, at.parent.children);
  }
  return node;
}

export function rewriteOnce<T>(
  operation: string,
  { children, rebuild }: Definition<T>,
  root: T,
  rule: Rule<T>,
  options: RewriteOptions<T>,
): Option<T> {
  const step = stepOf(operation, rule, options);
  const walk = new PreOrder(operation, root, children);
  while (!walk.next().done) {
    const result = step(walk.value);
    if (result._tag === "Some")
      return Some(rootWith(rebuild, placeOf(result.value, walk.parent, walk.index)));
  }
  return None;
}
