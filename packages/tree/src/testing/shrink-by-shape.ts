import { checkedArbitrary } from "@unapply/core/internal";
import * as fc from "fast-check";
import type { ForSort, NodeOf } from "../shape/case-types.js";
import type { Definition } from "../shape/definition.js";
import type { SortedTreeShape, TreeShape } from "../shape/types.js";
import { definitionIn, type Shrinks, shrinksFrom } from "./shrinks.js";
import { smallerTrees } from "./smaller.js";

/** Holds the context of a tree that the user's arbitrary has made. A tree that we have edited has none. */
class Original {
  constructor(readonly context: unknown) {}
}

const wrapped = <T>({ value, context }: fc.Value<T>): fc.Value<T> =>
  new fc.Value(value, new Original(context));

class ByShape<T> extends fc.Arbitrary<T> {
  constructor(
    private readonly trees: fc.Arbitrary<T>,
    private readonly definition: Definition<T>,
  ) {
    super();
  }

  override generate(random: fc.Random, bias: number | undefined): fc.Value<T> {
    return wrapped(this.trees.generate(random, bias));
  }

  override canShrinkWithoutContext(value: unknown): value is T {
    return this.trees.canShrinkWithoutContext(value);
  }

  override shrink(tree: T, context: unknown): Shrinks<T> {
    return shrinksFrom(this.smaller(tree, context));
  }

  /** The arbitrary goes first, since only it can shrink names and numbers, and it may not know an edited tree. */
  private *smaller(tree: T, context: unknown): Generator<fc.Value<T>> {
    const { trees } = this;
    if (context instanceof Original)
      for (const each of trees.shrink(tree, context.context)) yield wrapped(each);
    else if (trees.canShrinkWithoutContext(tree))
      for (const each of trees.shrink(tree, undefined)) yield wrapped(each);
    for (const each of smallerTrees(this.definition, tree)) yield new fc.Value(each, undefined);
  }
}

/**
 * The same trees, which shrink further: any node, the root too, gives way to one of its sort from beneath it, and a
 * list loses items. If some such trees are not allowed, as with a list that may not be empty, `filter` the result.
 *
 * @example
 * const trees = shrinkByShape(fc.constant<Json>([1, [2, [3, "bad"]]]), TreeShape.json());
 * await fc.assert(fc.asyncProperty(trees, async (tree) => !String(tree).includes("bad")));
 * // throws: Counterexample: ["bad"]
 */
export function shrinkByShape<N extends NodeOf<S>, S>(
  trees: fc.Arbitrary<N>,
  shape: SortedTreeShape<S>,
): fc.Arbitrary<ForSort<N, S, S>>;
export function shrinkByShape<T>(trees: fc.Arbitrary<NoInfer<T>>, shape: TreeShape<T>): fc.Arbitrary<T>;
export function shrinkByShape(trees: fc.Arbitrary<unknown>, shape: unknown): fc.Arbitrary<unknown> {
  return new ByShape(checkedArbitrary("shrinkByShape", trees), definitionIn("shrinkByShape", shape));
}
