// Gives a definition its methods, each of which checks its arguments and calls one scheme.
import { type Monad, type TypeLambda, View } from "@unapply/core";
import { callable, mismatch } from "@unapply/core/internal";
import { fold } from "../walk/kernel.js";
import { levelOrder, postOrder, PreOrder } from "../walk/orders.js";
import type { Children } from "../walk/place.js";
import { childrenToVisit, type Definition } from "./definition.js";
import { foldM, foldWithContext, foldWithSubtrees } from "./folds.js";
import { rewrite, rewriteOnce } from "./rewrites.js";
import { flatTransform, transform, transformDown, transformWithContext } from "./transforms.js";
import type { ReadonlyTreeShape, TraversalOptions, TreeShape, Visit } from "./types.js";
import { pathTo, Visits } from "./walks.js";

/** A fold's callback as a scheme calls it. Its public type keeps apart what it takes and gives, for inference. */
const combining = <A, Rest extends unknown[], B, R>(
  operation: string,
  f: (node: A, results: B[], ...rest: Rest) => R,
) => callable(operation, f) as (node: A, results: (B | R)[], ...rest: Rest) => B | R;

type Order<T, A> = (operation: string, root: T, children: Children<T>) => Iterable<A>;

function readers<T>(children: Children<T>): ReadonlyTreeShape<T> {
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
    foldM: (monad: Monad<TypeLambda>, root: T, f: (node: T, results: never[]) => unknown) =>
      foldM(monad, root, children, combining("TreeShape.foldM", f)),
    preOrder: (root, options) => walking("TreeShape.preOrder", preOrder, root, options),
    postOrder: (root, options) => walking("TreeShape.postOrder", postOrder, root, options),
    levelOrder: (root, options) => walking("TreeShape.levelOrder", levelOrder, root, options),
    visits: (root, options) => walking("TreeShape.visits", visits, root, options),
    pathTo: (root, test) =>
      pathTo(new PreOrder("TreeShape.pathTo", root, children), callable("TreeShape.pathTo", test)),
  };
}

export function shapeOf<T>(definition: Definition<T>): TreeShape<T> {
  const { children, rebuild } = definition;

  /** The definition as one call is to see it. A shape that can only read has these methods too, to refuse. */
  function prepared(operation: string, f: unknown, options: TraversalOptions<T> | undefined): Definition<T> {
    if (typeof rebuild !== "function") throw mismatch(operation, "expected a rebuild function", rebuild);
    callable(operation, f);
    return { ...definition, children: childrenToVisit(operation, children, options) };
  }

  return {
    ...readers(children),
    rebuild,
    transform(root, f, options) {
      const operation = "TreeShape.transform";
      return transform(operation, prepared(operation, f, options), root, f);
    },
    transformDown(root, f, options) {
      const operation = "TreeShape.transformDown";
      return transformDown(operation, prepared(operation, f, options), root, f, options?.limit);
    },
    transformWithContext(root, context, descend, f, options) {
      const operation = "TreeShape.transformWithContext";
      callable(operation, descend);
      return transformWithContext(operation, prepared(operation, f, options), root, context, descend, f);
    },
    flatTransform(root, f, options) {
      const operation = "TreeShape.flatTransform";
      return flatTransform(operation, prepared(operation, f, options), root, f, children);
    },
    rewrite(root, rule, options) {
      const operation = "TreeShape.rewrite";
      return rewrite(operation, prepared(operation, rule, options), root, rule, options?.limit);
    },
    rewriteOnce(root, rule, options) {
      const operation = "TreeShape.rewriteOnce";
      return rewriteOnce(operation, prepared(operation, rule, options), root, rule);
    },
  };
}
