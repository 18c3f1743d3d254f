import { checkedArbitrary, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { node, type Tree } from "../rose/tree.js";

/** Bounds on generated Trees. */
interface ArbTreeOptions {
  /** The most nodes. The default is 30. */
  readonly maxSize?: number;
  /** The most levels, where a leaf has 1. The default is no limit. */
  readonly maxDepth?: number;
  /** The most children of one node. The default is no limit. */
  readonly maxChildren?: number;
}

function bound(name: string, value: number, least: number): number {
  if (Math.trunc(value) === value && value >= least) return value;
  throw outOfRange("arbTree", `${name} must be an integer of at least ${least}`, value);
}

/** The tree whose nodes in pre-order these are, each as near to its level as it can be. A full parent takes no more. */
function build<A>(
  nodes: readonly (readonly [value: A, level: number])[],
  maxDepth: number,
  maxChildren: number,
): Tree<A> {
  const rootChildren: Tree<A>[] = [];
  // The children so far of each node on the way from the root to the last one added.
  const path = [rootChildren];
  const belowRoot = maxDepth > 1 ? nodes.slice(1) : [];
  for (const [value, level] of belowRoot) {
    const depth = Math.min(level, path.length, maxDepth - 1);
    const siblings = path[depth - 1]!;
    if (siblings.length >= maxChildren) continue;
    const children: Tree<A>[] = [];
    siblings.push(node(value, children));
    path.splice(depth, Infinity, children);
  }
  const [rootValue] = nodes[0]!;
  return node(rootValue, rootChildren);
}

/**
 * A fast-check arbitrary of Trees of every shape within the bounds, from chains to single wide levels. They shrink by
 * losing nodes, by flattening, and by shrinking their values.
 *
 * @example
 * const trees = fc.sample(arbTree(fc.nat(), { maxDepth: 2 }), { seed: 1, numRuns: 10 });
 * Math.max(...trees.map((tree) => tree.depth())) // => 2
 */
export function arbTree<A>(values: fc.Arbitrary<A>, options: ArbTreeOptions = {}): fc.Arbitrary<Tree<A>> {
  checkedArbitrary("arbTree", values);
  const maxSize = bound("maxSize", options.maxSize ?? 30, 1);
  if (maxSize === Infinity) throw outOfRange("arbTree", "maxSize must be finite", maxSize);
  const maxDepth = bound("maxDepth", options.maxDepth ?? Infinity, 1);
  const maxChildren = bound("maxChildren", options.maxChildren ?? Infinity, 0);
  // Low levels make a tree branch near its root, and high ones make it grow down.
  const levels = fc.oneof(
    { withCrossShrink: true },
    fc.integer({ min: 1, max: 4 }),
    fc.integer({ min: 1, max: maxSize }),
  );
  // Under a `minLength`, fast-check would never drop the last node.
  return fc
    .array(fc.tuple(values, levels), { maxLength: maxSize, size: "max" })
    .filter((nodes) => nodes.length > 0)
    .map((nodes) => build(nodes, maxDepth, maxChildren));
}
