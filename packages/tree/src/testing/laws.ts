import { type Comparison, type Law, law, type ValueLawOptions } from "@unapply/core/testing";
import * as fc from "fast-check";
import { mismatch } from "../errors.js";
import type { TreeShape } from "../shape.js";

/** Compares arrays of nodes as the user compares one. */
const eachOf = <T>({ run, equals }: Comparison<T>): Comparison<readonly T[]> => ({
  ...(run && { run: (nodes) => Promise.all(nodes.map((node) => run(node))) }),
  ...(equals && {
    equals: async (as, bs) =>
      as.length === bs.length && (await Promise.all(as.map((a, i) => equals(a, bs[i]!)))).every(Boolean),
  }),
});

/**
 * The round trips between a shape's `children` and `rebuild`, on which `transform` and `rewrite` rely. They are
 * tried at any node of the generated trees, with generated trees for new children.
 *
 * @example
 * for (const law of treeShapeLaws(TreeShape.tree<number>(), { arbitrary: arbTree(fc.nat()) })) await law.check();
 */
export function treeShapeLaws<T>(shape: TreeShape<T>, options: ValueLawOptions<NoInfer<T>>): Law[] {
  if (typeof shape?.fold !== "function" || typeof shape.rebuild !== "function")
    throw mismatch("treeShapeLaws", "expected a TreeShape with rebuild", shape);
  if (typeof options?.arbitrary?.generate !== "function")
    throw mismatch("treeShapeLaws", "expected a fast-check arbitrary", options?.arbitrary);
  const { children, rebuild } = shape;
  const node = fc.tuple(options.arbitrary, fc.nat(999)).map(([root, index]) => {
    const nodes: T[] = [];
    shape.fold(root, (each) => void nodes.push(each));
    // Leaves say little, and most nodes are leaves: so the root is taken half the time.
    return index % 2 ? nodes[(index >> 1) % nodes.length]! : root;
  });
  const others = fc.array(options.arbitrary, { minLength: 1, maxLength: 4 });
  const fitted = (parent: T, trees: readonly T[]) => children(parent).map((_, i) => trees[i % trees.length]!);
  return [
    law(
      "own children: rebuild(node, children(node)) = node",
      { node },
      ({ node }) => [rebuild(node, [...children(node)]), node],
      options,
    ),
    law(
      "other children: children(rebuild(node, others)) = others",
      { node, others },
      ({ node, others }) => [children(rebuild(node, fitted(node, others))), fitted(node, others)],
      eachOf(options),
    ),
    law(
      "nothing else changes: rebuild(rebuild(node, others), children(node)) = node",
      { node, others },
      ({ node, others }) => [rebuild(rebuild(node, fitted(node, others)), [...children(node)]), node],
      options,
    ),
    law(
      "rebuild makes a copy: children(node) is the same after it",
      { node, others },
      ({ node, others }) => {
        const before = [...children(node)];
        rebuild(node, fitted(node, others));
        return [[...children(node)], before];
      },
      eachOf(options),
    ),
  ];
}
