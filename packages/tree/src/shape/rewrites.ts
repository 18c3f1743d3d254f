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
import { type Definition, type Rebuild, reuse } from "./definition.js";
import { unsettled } from "./transforms.js";

type Rule<T> = (node: T) => Option<T>;

const BASE_LIMIT = 1_000_000;
const LIMIT_PER_NODE = 10;

function apply<T>(operation: string, rule: Rule<T>, node: T): Option<T> {
  const result = rule(node);
  if (kindOf(result) !== "Option") throw mismatch(operation, "expected an Option from the rule", result);
  return result;
}

export function rewrite<T>(
  operation: string,
  { children, rebuild }: Definition<T>,
  root: T,
  rule: Rule<T>,
  givenLimit: number | undefined,
): T {
  let limit = givenLimit === undefined ? BASE_LIMIT : checkedCount(operation, "limit", givenLimit);
  // A rule's result mostly holds subtrees that are done with. Walking them again would take quadratic time.
  const settled = new Set<T>();
  const open = opener(operation, (node: T) => (settled.has(node) ? NO_CHILDREN : children(node)));
  const results: T[] = [];
  let steps = 0;
  let at: Place<T> | undefined = firstLeaf(open, placeOf(root));
  while (at) {
    const node = reuse(rebuild, at.node, takeResults(results, at), at.children);
    const next = settled.has(node) ? None : apply(operation, rule, node);
    if (next._tag === "None") {
      if (at.children.length) settled.add(node);
      results.push(node);
      at = nextInPostOrder(open, at);
      continue;
    }
    steps++;
    // The tree is measured only for the few rewrites that get this far.
    if (steps === BASE_LIMIT && givenLimit === undefined) {
      fold(operation, root, children, () => {
        limit += LIMIT_PER_NODE;
      });
    }
    if (steps > limit) throw unsettled(operation, limit, node, next.value);
    at = firstLeaf(open, placeOf(next.value, at.parent, at.index));
  }
  return results[0] as T;
}

/** The whole tree, with the node of `place` put there. */
function rootWith<T>(rebuild: Rebuild<T>, place: Place<T>): T {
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
): Option<T> {
  const walk = new PreOrder(operation, root, children);
  while (!walk.next().done) {
    const result = apply(operation, rule, walk.value);
    if (result._tag === "Some")
      return Some(rootWith(rebuild, placeOf(result.value, walk.parent, walk.index)));
  }
  return None;
}
