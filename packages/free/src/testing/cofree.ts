import type { Functor, IdLambda, Kind, TypeLambda } from "@unapply/core";
import { callable, checkedArbitrary, isArbitrary, mismatch, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { Cofree } from "../cofree.js";

/** What the tails of generated Cofrees are like. */
interface CofreeShape<F extends TypeLambda> {
  /** Makes tails from an arbitrary of the nodes in them, as `arbOption` and `arbList` do. */
  readonly tails: <Node>(nodes: fc.Arbitrary<Node>) => fc.Arbitrary<Kind<F, Node>>;
  /** The tail with no node in it, such as None. */
  readonly leaf: Kind<F, never>;
  /** The most levels, where a leaf has 1. The default is 4. */
  readonly maxDepth?: number;
}

/** A node before it is made a Cofree. */
interface Seed {
  readonly head: unknown;
  readonly tail: unknown;
}

function seedOf([head, tail]: readonly [unknown, unknown]): Seed {
  const text = () => `Cofree(${fc.stringify(head)}, ${fc.stringify(tail)})`;
  return Object.defineProperty({ head, tail }, fc.toStringMethod, { value: text });
}

/**
 * Finite Cofrees with no tail computed. They shrink towards a leaf, and a counterexample prints in full.
 *
 * @example
 * const chains = arbCofree(Option.monad, fc.nat(), { tails: arbOption, leaf: None });
 * const isOneNode = fc.property(chains, (chain) => chain.tail().isEmpty());
 * fc.check(isOneNode, { seed: 1 }).failed // => true
 */
export function arbCofree<F extends TypeLambda, A>(
  functor: Functor<F>,
  values: fc.Arbitrary<A>,
  shape: NoInfer<CofreeShape<F>>,
): fc.Arbitrary<Cofree<F, A>>;
export function arbCofree(
  functor: Functor<IdLambda>,
  values: fc.Arbitrary<unknown>,
  shape: CofreeShape<IdLambda>,
): fc.Arbitrary<unknown> {
  if (typeof functor?.map !== "function") throw mismatch("arbCofree", "expected a Functor", functor);
  checkedArbitrary("arbCofree", values);
  if (shape?.leaf === undefined) throw mismatch("arbCofree", "expected { tails, leaf }", shape);
  const { tails, leaf, maxDepth = 4 } = shape;
  callable("arbCofree", tails);
  if (!Number.isInteger(maxDepth) || maxDepth < 1)
    throw outOfRange("arbCofree", "maxDepth must be a positive integer", maxDepth);

  let seeds = fc.tuple(values, fc.constant(leaf)).map(seedOf);
  for (let depth = 1; depth < maxDepth; depth++) {
    const deeper = tails(seeds);
    if (!isArbitrary(deeper)) throw mismatch("arbCofree", "tails must give a fast-check arbitrary", deeper);
    const tail = fc.oneof({ withCrossShrink: true }, fc.constant(leaf), { arbitrary: deeper, weight: 7 });
    seeds = fc.tuple(values, tail).map(seedOf);
  }
  return seeds.map((root) => {
    const cofree = Cofree.unfold(functor, root, (seed) => seed.tail as Seed).map((seed) => seed.head);
    return Object.defineProperty(cofree, fc.toStringMethod, { value: () => fc.stringify(root) });
  });
}
