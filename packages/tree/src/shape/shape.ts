import { type CaseClass, View } from "@unapply/core";
import { caseClassDefinition, refill } from "./case-classes.js";
import { checkedOptions, mismatch } from "../walk/checks.js";
import { fold } from "../walk/kernel.js";
import { levelOrder, type Order, postOrder, preOrder } from "../walk/orders.js";
import { type Children, opener, type Place } from "../walk/place.js";
import {
  foldM,
  foldWithContext,
  foldWithSubtrees,
  identity,
  type Rebuild,
  rewrite,
  transform,
} from "./schemes.js";
import type { ReadonlyTreeShape, TraversalOptions, TreeShape as Shape } from "./types.js";
import { childrenOf, Tree } from "../rose/tree.js";

export type TreeShape<T> = Shape<T>;

/** What `JSON.parse` can give. */
export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/**
 * The shape of your own type of tree, which is never converted. Without `rebuild`, it can only read.
 *
 * @example
 * const nested = TreeShape.of<unknown>({ children: (node) => (Array.isArray(node) ? node : []) });
 * nested.preOrder([1, [2]]).toArray() // => [[1, [2]], 1, [2], 2]
 */
function of<T>(definition: { readonly children: Children<T>; readonly rebuild: Rebuild<T> }): TreeShape<T>;
function of<T>(definition: { readonly children: Children<T> }): ReadonlyTreeShape<T>;
function of<T>(definition: { readonly children: Children<T>; readonly rebuild?: Rebuild<T> }): unknown {
  if (typeof definition?.children !== "function")
    throw mismatch("TreeShape.of", "expected a children function", definition);
  const { children, rebuild } = definition;

  function rebuildFor(operation: string): Rebuild<T> {
    if (typeof rebuild !== "function") throw mismatch(operation, "expected a rebuild function", rebuild);
    return rebuild;
  }

  const view = (operation: string, order: Order) => (root: T, options?: TraversalOptions<T>) => {
    const { skipChildren } = checkedOptions(operation, options);
    const open = opener(operation, (node: T) => (skipChildren?.(node) ? [] : children(node)));
    return View.from(() => order(open, root)).map((place) => place.node);
  };

  return {
    children,
    rebuild: rebuild!,
    fold: (root, f) => fold("TreeShape.fold", root, children, f as never),
    foldWithSubtrees: (root, f) => foldWithSubtrees("TreeShape.foldWithSubtrees", root, children, f as never),
    foldWithContext: (root, context, descend, f) =>
      foldWithContext(root, children, context, descend, f as never),
    foldM: (monad: never, root: T, f: never) => foldM(monad, root, children, f),
    preOrder: view("TreeShape.preOrder", preOrder),
    postOrder: view("TreeShape.postOrder", postOrder),
    levelOrder: view("TreeShape.levelOrder", levelOrder),
    pathTo: (root, test) =>
      View.from(() => preOrder(opener("TreeShape.pathTo", children), root))
        .find((place) => test(place.node))
        .map((place) => {
          const path = [];
          for (let at: Place<T> | undefined = place; at; at = at.parent) path.push(at.node);
          return path.reverse();
        }),
    transform: (root, f) =>
      transform("TreeShape.transform", root, children, rebuildFor("TreeShape.transform"), f),
    transformDown: (root, f) =>
      transform(
        "TreeShape.transformDown",
        root,
        children,
        rebuildFor("TreeShape.transformDown"),
        identity,
        f,
      ),
    rewrite: (root, rule, options) => rewrite(root, children, rebuildFor("TreeShape.rewrite"), rule, options),
  } satisfies TreeShape<T>;
}

type AnyCaseClass = (abstract new (...args: never) => CaseClass) & { readonly tag: string };

/**
 * The shape whose nodes are instances of `classes`, or of any case class if none is given. A node's children
 * are the nearest nodes in its fields, also inside arrays, plain objects, Maps, Sets, Options, Lists and
 * other case classes. They come in the order of the fields: to fix that, list them, as in
 * `CaseClass("Minus", ["left", "right"])`.
 */
function caseClasses<T extends CaseClass = CaseClass>(): TreeShape<T>;
function caseClasses<Classes extends readonly AnyCaseClass[]>(
  ...classes: Classes
): TreeShape<Classes[number] extends abstract new (...args: never) => infer T ? T : never>;
function caseClasses(...classes: AnyCaseClass[]): unknown {
  const tags = classes.map((each) => {
    if (typeof each?.tag !== "string") throw mismatch("TreeShape.caseClasses", "expected a case class", each);
    return each.tag;
  });
  return of(caseClassDefinition(tags));
}

/** Ways to get the folds, traversals and rewrites for a type of tree. */
export const TreeShape = {
  of,

  caseClasses,

  /** The shape of JSON values. The children of an array are its elements, and of an object its values. */
  json: (): TreeShape<Json> =>
    of<Json>({
      children: (node) => (typeof node === "object" && node ? Object.values(node) : []),
      rebuild: refill as Rebuild<Json>,
    }),

  /** The shape of `Tree<A>`, whose nodes are its subtrees. */
  tree: <A>(): TreeShape<Tree<A>> =>
    of<Tree<A>>({ children: childrenOf, rebuild: (node, children) => Tree.of(node.value, children) }),
};
