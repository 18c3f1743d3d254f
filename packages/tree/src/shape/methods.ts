// Gives a definition its methods, each of which checks its arguments and calls one scheme.
import { type Monad, type TypeLambda, View } from "@unapply/core";
import { callable, mismatch } from "@unapply/core/internal";
import { fold } from "../walk/kernel.js";
import { levelOrder, postOrder } from "../walk/orders.js";
import type { Children } from "../walk/place.js";
import { PreOrder } from "../walk/pre-order.js";
import { byCases, casesOf } from "./cases.js";
import { childrenToVisit, DEFINITION, type Definition, type Rule } from "./definition.js";
import { CaseFold } from "./fold-cases.js";
import { type Descend, foldInMonad, foldWithContext, foldWithSubtrees } from "./folds.js";
import { rewrite, rewriteOnce } from "./rewrites.js";
import { sortedRule } from "./sorted.js";
import { flatTransform, transform, transformDown, transformM, transformWithContext } from "./transforms.js";
import type { ReadonlyTreeShape, TraversalOptions, TreeShape, Visit } from "./types.js";
import { pathTo, Visits } from "./walks.js";

/** A fold's callback as a scheme calls it. Its public type keeps apart what it takes and gives, for inference. */
const combining = <A, Rest extends unknown[], B, R>(
  operation: string,
  f: (node: A, results: B[], ...rest: Rest) => R,
) => callable(operation, f) as (node: A, results: (B | R)[], ...rest: Rest) => B | R;

type Order<T, A> = (operation: string, root: T, children: Children<T>) => Iterable<A>;

function readers<T>(definition: Definition<T>): ReadonlyTreeShape<T> {
  const { children } = definition;
  function walking<A>(
    operation: string,
    order: Order<T, A>,
    root: T,
    options?: TraversalOptions<T>,
  ): View<A> {
    const visited = childrenToVisit(operation, children, options);
    return View.from(() => order(operation, root, visited));
  }
  const preOrder: Order<T, T> = (...start) => new PreOrder(...start);
  const visits: Order<T, Visit<T>> = (...start) => new Visits(new PreOrder(...start));

  return {
    children,
    fold: (root, f) => fold("TreeShape.fold", root, children, combining("TreeShape.fold", f)),
    foldWithSubtrees(root, f) {
      const operation = "TreeShape.foldWithSubtrees";
      return foldWithSubtrees(operation, root, children, combining(operation, f));
    },
    foldWithContext(root, initial, descend, f) {
      const operation = "TreeShape.foldWithContext";
      const combine = combining(operation, f);
      return foldWithContext(
        operation,
        root,
        children,
        initial,
        (parent, context, index) => descend(parent, context, index),
        (node, results, _subtrees, context) => combine(node, results, context),
      );
    },
    foldCases<R>(cases: unknown) {
      const folder = new CaseFold(definition, casesOf("TreeShape.foldCases", definition, cases, true));
      return (root: T) => folder.of(root) as R;
    },
    foldM(monad: Monad<TypeLambda>, root: T, f: (node: T, results: never[]) => unknown) {
      const combine = combining("TreeShape.foldM", f);
      return foldInMonad("TreeShape.foldM", monad, root, children, (node, results) => combine(node, results));
    },
    preOrder: (root, options) => walking("TreeShape.preOrder", preOrder, root, options),
    postOrder: (root, options) => walking("TreeShape.postOrder", postOrder, root, options),
    levelOrder: (root, options) => walking("TreeShape.levelOrder", levelOrder, root, options),
    visits: (root, options) => walking("TreeShape.visits", visits, root, options),
    pathTo: (root, test) =>
      pathTo(new PreOrder("TreeShape.pathTo", root, children), callable("TreeShape.pathTo", test)),
  };
}

export function shapeOf<T>(definition: Definition<T>): TreeShape<T> {
  const { children, rebuild, sorts } = definition;

  /** The definition as one call is to see it. A shape that can only read has these methods too, to refuse. */
  function prepared(operation: string, options: TraversalOptions<T> | undefined): Definition<T> {
    if (typeof rebuild !== "function") throw mismatch(operation, "expected a rebuild function", rebuild);
    return { ...definition, children: childrenToVisit(operation, children, options) };
  }

  /** The user's function, whose results must keep to the sort of its node if there are sorts. */
  function replacing<Rest extends unknown[]>(operation: string, f: (node: T, ...rest: Rest) => T): typeof f {
    callable(operation, f);
    return sorts ? (node, ...rest) => sorts.checked(operation, node, f(node, ...rest)) : f;
  }

  const ruleFor = (operation: string, root: T, rule: Rule<T>): Rule<T> =>
    sorts ? sortedRule(operation, sorts, root, rule) : callable(operation, rule);

  const shape: TreeShape<T> = {
    ...readers(definition),
    rebuild,
    transform(root, f, options) {
      const operation = "TreeShape.transform";
      return transform(operation, prepared(operation, options), root, replacing(operation, f));
    },
    transformCases(cases, options) {
      const operation = "TreeShape.transformCases";
      const visited = prepared(operation, options);
      const f = replacing(operation, byCases<T>(casesOf(operation, definition, cases, false)));
      return (root) => transform(operation, visited, root, f);
    },
    transformDown(root, f, options) {
      const operation = "TreeShape.transformDown";
      return transformDown(
        operation,
        prepared(operation, options),
        root,
        replacing(operation, f),
        options?.limit,
      );
    },
    transformWithContext<C>(
      root: T,
      context: C,
      descend: Descend<T, C>,
      f: (node: T, context: C, below: C[]) => T,
      options?: TraversalOptions<T>,
    ) {
      const operation = "TreeShape.transformWithContext";
      callable(operation, descend);
      // A third parameter with a default is the function's own, as it was for the first releases.
      const hasTwo = callable(operation, f).length === 2;
      const given: typeof f = hasTwo ? (node, own) => (f as (node: T, context: C) => T)(node, own) : f;
      const visited = prepared(operation, options);
      return transformWithContext(operation, visited, root, context, descend, replacing(operation, given));
    },
    transformM(monad: Monad<TypeLambda>, root: T, f: (node: T) => unknown, options?: TraversalOptions<T>) {
      const operation = "TreeShape.transformM";
      callable(operation, f);
      const checked = (node: T) => monad.map(f(node), (result) => sorts!.checked(operation, node, result));
      return transformM(operation, prepared(operation, options), monad, root, sorts ? checked : f);
    },
    flatTransform(root, f, options) {
      const operation = "TreeShape.flatTransform";
      callable(operation, f);
      function checked(node: T): readonly T[] {
        const group = f(node);
        return Array.isArray(group) ? group.map((each) => sorts!.checked(operation, node, each)) : group;
      }
      return flatTransform(operation, prepared(operation, options), root, sorts ? checked : f, children);
    },
    rewrite(root, rule, options) {
      const operation = "TreeShape.rewrite";
      return rewrite(
        operation,
        prepared(operation, options),
        root,
        ruleFor(operation, root, rule),
        options ?? {},
      );
    },
    rewriteOnce(root, rule, options) {
      const operation = "TreeShape.rewriteOnce";
      return rewriteOnce(
        operation,
        prepared(operation, options),
        root,
        ruleFor(operation, root, rule),
        options ?? {},
      );
    },
  };
  return Object.defineProperty(shape, DEFINITION, { value: definition });
}
