// The schemes that apply a partial function.
import { None, type Option, Some } from "@unapply/core";
import { kindOf, mismatch } from "@unapply/core/internal";
import { checkedCount } from "../walk/checks.js";
import { fold } from "../walk/kernel.js";
import type { Place } from "../walk/place.js";
import { PreOrder } from "../walk/pre-order.js";
import { type Definition, type Rebuild, reuse, type Rule } from "./definition.js";
import { Innermost } from "./innermost.js";
import { withMetaOf } from "./meta.js";
import { Outermost } from "./outermost.js";
import { unsettled } from "./transforms.js";
import type { RewriteOptions } from "./types.js";

const BASE_LIMIT = 1_000_000;
const LIMIT_PER_NODE = 10;

/** Passes on what a rule gave for a node, once it is checked and has its meta fields. */
type Finish<T> = (node: T, result: Option<T>) => Option<T>;

function finishing<T>(operation: string, { keepMeta = false }: RewriteOptions<T>): Finish<T> {
  if (typeof keepMeta !== "boolean" && !Array.isArray(keepMeta))
    throw mismatch(operation, "keepMeta must be a boolean or an array of field names", keepMeta);
  const names = typeof keepMeta === "boolean" ? undefined : keepMeta;
  return (node, result) => {
    if (kindOf(result) !== "Option") throw mismatch(operation, "expected an Option from the rule", result);
    return keepMeta ? result.map((next) => withMetaOf(node, next, names)) : result;
  };
}

/** The same, made to throw once the rule has applied too often. */
function limited<T>(
  operation: string,
  finish: Finish<T>,
  givenLimit: number | undefined,
  forEachNode: (f: () => void) => void,
): Finish<T> {
  let limit = givenLimit === undefined ? BASE_LIMIT : checkedCount(operation, "limit", givenLimit);
  let steps = 0;
  return (node, result) => {
    const next = finish(node, result);
    if (next._tag === "None") return next;
    steps++;
    // The tree is measured only for the few rewrites that get this far.
    if (steps === BASE_LIMIT && givenLimit === undefined) forEachNode(() => void (limit += LIMIT_PER_NODE));
    if (steps > limit) throw unsettled(operation, limit, node, next.value);
    return next;
  };
}

const stepOf =
  <T>(rule: Rule<T>, finish: Finish<T>): Rule<T> =>
  (node) => {
    const result = rule(node);
    return result === None ? None : finish(node, result);
  };

export function rewrite<T>(
  operation: string,
  definition: Definition<T>,
  root: T,
  rule: Rule<T>,
  options: RewriteOptions<T>,
): T {
  const { order = "innermost", limit } = options;
  const forEachNode = (f: () => void) => fold(operation, root, definition.children, f);
  const step = stepOf(rule, limited(operation, finishing(operation, options), limit, forEachNode));
  if (order === "innermost") return new Innermost(operation, definition, step).normalise(root);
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
  const step = stepOf(rule, finishing(operation, options));
  const walk = new PreOrder(operation, root, children);
  while (!walk.next().done) {
    const result = step(walk.value);
    if (result._tag === "Some") return Some(rootWith(rebuild, walk.placeFor(result.value)));
  }
  return None;
}
