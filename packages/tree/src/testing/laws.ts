import { checkedArbitrary, mismatch } from "@unapply/core/internal";
import { type Comparison, type Law, law, type ValueLawOptions } from "@unapply/core/testing";
import * as fc from "fast-check";
import type { TreeShape } from "../shape/shape.js";

/** Compares arrays of nodes as the user compares one. */
function eachOf<T>({ run, equals }: Comparison<T>): Comparison<readonly T[]> {
  const running = run ? { run: (nodes: readonly T[]) => Promise.all(nodes.map((node) => run(node))) } : {};
  if (!equals) return running;
  return {
    ...running,
    async equals(as, bs) {
      if (as.length !== bs.length) return false;
      const verdicts = await Promise.all(as.map((a, i) => equals(a, bs[i]!)));
      return verdicts.every(Boolean);
    },
  };
}

/**
 * The round trips between a shape's `children` and `rebuild`, on which `transform` and `rewrite` rely. They are
 * tried at any node of the generated trees but a leaf, which is never rebuilt, with generated trees for new children.
 *
 * @example
 * for (const law of treeShapeLaws(TreeShape.tree<number>(), { arbitrary: arbTree(fc.nat()) })) await law.check();
 */
export function treeShapeLaws<T>(shape: TreeShape<T>, options: ValueLawOptions<NoInfer<T>>): Law[] {
  if (typeof shape?.fold !== "function" || typeof shape.rebuild !== "function")
    throw mismatch("treeShapeLaws", "expected a TreeShape with rebuild", shape);
  checkedArbitrary("treeShapeLaws", options?.arbitrary);
  const { children, rebuild } = shape;
  const branches = fc.tuple(options.arbitrary, fc.nat(999)).map(([root, index]) => {
    const nodes: T[] = [];
    shape.fold(root, (each, results) => {
      if (results.length) nodes.push(each);
    });
    return nodes[index % nodes.length] ?? root;
  });
  const trees = fc.array(options.arbitrary, { minLength: 1, maxLength: 4 });

  /** A law about a node, its own children, and as many others. */
  const about = <R>(
    name: string,
    sides: (node: T, own: T[], others: T[]) => readonly [R, R],
    comparison: Comparison<R>,
  ) =>
    law(
      name,
      { node: branches, others: trees },
      ({ node, others }) => {
        const own = [...children(node)];
        fc.pre(own.length > 0);
        const result = sides(
          node,
          [...own],
          own.map((_, i) => others[i % others.length]!),
        );
        // If `rebuild` changes its node, this changes it back: shrinking uses the same trees again.
        rebuild(node, own);
        return result;
      },
      comparison,
    );

  return [
    about(
      "own children: rebuild(node, children(node)) = node",
      (node, own) => [rebuild(node, own), node],
      options,
    ),
    about(
      "other children: children(rebuild(node, others)) = others",
      (node, _, others) => [[...children(rebuild(node, [...others]))], others],
      eachOf(options),
    ),
    about(
      "nothing else changes: rebuild(rebuild(node, others), children(node)) = node",
      (node, own, others) => [rebuild(rebuild(node, others), own), node],
      options,
    ),
    about(
      "rebuild makes a copy: children(node) is the same after it",
      (node, own, others) => {
        rebuild(node, others);
        return [[...children(node)], own];
      },
      eachOf(options),
    ),
  ];
}
