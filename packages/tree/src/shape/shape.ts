import type { CaseClass } from "@unapply/core";
import { callable, type Fields, mismatch } from "@unapply/core/internal";
import { childrenOf, Tree } from "../rose/tree.js";
import { checkedOptions } from "../walk/checks.js";
import type { Children } from "../walk/place.js";
import { byFieldsDefinition } from "./by-fields.js";
import { type AnyCaseClass, caseClassDefinition, checkedClass } from "./case-classes.js";
import type { Definition, Rebuild } from "./definition.js";
import { type Json, jsonDefinition } from "./json.js";
import { shapeOf } from "./methods.js";
import { sortedDefinition } from "./sorted.js";
import { Sorts } from "./sorts.js";
import type { ReadonlyTreeShape, SortedTreeShape, TreeShape as Shape } from "./types.js";

/**
 * The ways to read and to change trees of your own type `T`. A node is rebuilt only if one of its children changed, so
 * untouched subtrees are shared, and changing nothing gives the same object.
 *
 * @example
 * const json: TreeShape<Json> = TreeShape.json();
 * json.transform({ a: [1, "x"] }, (node) => (typeof node === "number" ? node * 10 : node)) // => { a: [10, "x"] }
 */
export type TreeShape<T> = Shape<T>;

/**
 * The shape of your own type of tree, which is never converted. Without `rebuild`, it can only read.
 *
 * @example
 * const nested = TreeShape.of<unknown>({ children: (node) => (Array.isArray(node) ? node : []) });
 * nested.preOrder([1, [2]]).toArray() // => [[1, [2]], 1, [2], 2]
 */
function of<T>(definition: { readonly children: Children<T>; readonly rebuild: Rebuild<T> }): TreeShape<T>;
function of<T>(definition: { readonly children: Children<T> }): ReadonlyTreeShape<T>;
function of<T>(definition: { readonly children: Children<T>; readonly rebuild?: Rebuild<T> }): TreeShape<T> {
  if (typeof definition?.children !== "function")
    throw mismatch("TreeShape.of", "expected a children function", definition);
  const { children, rebuild } = definition;
  return shapeOf({ children, rebuild } as Definition<T>);
}

/** Is asked about objects only. If it is a type guard, it gives the type of the nodes. */
type NodeTest<T> = ((value: Fields) => boolean) | ((value: Fields) => value is Fields & T);

type ByFieldsOptions = {
  /** The fields that hold no children, whatever is in them. */
  readonly ignore?: readonly string[];
};

/**
 * The shape of a parser's trees, such as ESTree or mdast. A node's children are the objects that pass `isNode`
 * in its own fields, and in arrays there, in the order of the fields. Name in `ignore` the fields that point
 * elsewhere, such as `parent`. A rebuilt node keeps its prototype and all of its other properties.
 *
 * @example
 * type Item = { type: string; first?: Item; rest?: (Item | null)[] };
 * const items = TreeShape.byFields<Item>((value) => typeof value.type === "string");
 * items.children({ type: "a", first: { type: "b" }, rest: [null, { type: "c" }] }) // => [{ type: "b" }, { type: "c" }]
 */
function byFields<T extends object>(isNode: NodeTest<T>, options?: ByFieldsOptions): TreeShape<T> {
  const operation = "TreeShape.byFields";
  callable(operation, isNode);
  return shapeOf(byFieldsDefinition<T>(isNode, ignoredIn(operation, options)));
}

function ignoredIn(operation: string, options: ByFieldsOptions | undefined): string[] {
  if (Array.isArray(options)) throw mismatch(operation, "expected options such as { ignore }", options);
  const { ignore = [] } = checkedOptions(operation, options);
  if (!Array.isArray(ignore) || ignore.some((key) => typeof key !== "string"))
    throw mismatch(operation, "ignore must be an array of field names", ignore);
  return [...ignore];
}

/**
 * The shape whose nodes are instances of `classes`, or of any case class if none is given. A node's children
 * are the nearest nodes in its fields, also inside arrays, plain objects, maps, sets, Options, Lists and
 * other case classes. They come in the order of the fields. Meta and derived fields hold none.
 */
function caseClasses<T extends CaseClass = CaseClass>(): TreeShape<T>;
function caseClasses<Classes extends readonly AnyCaseClass[]>(
  ...classes: Classes
): TreeShape<Classes[number] extends abstract new (...args: never) => infer T ? T : never>;
function caseClasses(...classes: AnyCaseClass[]): unknown {
  return shapeOf(caseClassDefinition(classes.map((each) => checkedClass("TreeShape.caseClasses", each))));
}

/** A sort's case classes, or a type guard, which is asked about objects only. */
type Sort = readonly AnyCaseClass[] | ((value: never) => boolean) | ((value: Fields) => boolean);

// A guard's type must be one of its parameter's, so only `any` can stand for that.
// oxlint-disable typescript/no-explicit-any
type Members<Given> = Given extends readonly (abstract new (...args: never) => infer T)[]
  ? T
  : Given extends ((value: any) => value is infer T)
    ? T
    : never;

/**
 * The shape of a language with several sorts of node, such as expressions and patterns. Children are found as
 * `caseClasses` finds them, and a node may give way only to one of its own sort.
 *
 * @example
 * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
 * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
 * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
 * const print = ast.foldCases<{ Term: number; Total: string }>({
 *   Num: ({ value }) => value,
 *   Sum: ({ terms }) => terms.join("+"),
 * });
 * print(new Sum({ terms: [new Num({ value: 1 }), new Num({ value: 2 })] })) // => "1+2"
 */
function sorts<const Given extends Readonly<Record<string, Sort>>>(
  given: Given,
  options?: ByFieldsOptions,
): SortedTreeShape<{ -readonly [K in keyof Given]: Members<Given[K]> }>;
function sorts(given: unknown, options?: ByFieldsOptions): unknown {
  return shapeOf(sortedDefinition(new Sorts(given), ignoredIn("TreeShape.sorts", options)));
}

/**
 * Ways to get the folds, traversals and rewrites for a type of tree.
 *
 * @example
 * TreeShape.json().preOrder({ a: 1, b: [2] }).filter((node) => typeof node === "number").toArray() // => [1, 2]
 */
export const TreeShape = {
  of,

  byFields,

  /**
   * The shape whose nodes are instances of `classes`, or of any case class if none is given. A node's children are the
   * nearest nodes in its fields, also inside arrays, plain objects, maps, sets, Options, Lists and other case classes.
   * They come in the order of the fields. Meta and derived fields hold none.
   *
   * @example
   * class Dir extends CaseClass("Dir", ["name", "dirs"])<{ name: string; dirs: Dir[] }> {}
   * const root = new Dir({ name: "src", dirs: [new Dir({ name: "lib", dirs: [] })] });
   * TreeShape.caseClasses(Dir).preOrder(root).map((dir) => dir.name).toArray() // => ["src", "lib"]
   */
  caseClasses,

  sorts,

  /**
   * The shape of JSON values. The children of an array are its elements, and of an object its values.
   *
   * @example
   * TreeShape.json().children({ a: 1, b: [2, 3] }) // => [1, [2, 3]]
   */
  json: (): TreeShape<Json> => shapeOf(jsonDefinition),

  /**
   * The shape of `Tree<A>`, whose nodes are its subtrees.
   *
   * @example
   * const tree = Tree.of(1, [Tree.of(2, [Tree.of(3)]), Tree.of(4)]);
   * TreeShape.tree<number>().levelOrder(tree).map((node) => node.value).toArray() // => [1, 2, 4, 3]
   */
  tree: <A>(): TreeShape<Tree<A>> =>
    shapeOf<Tree<A>>({ children: childrenOf, rebuild: (node, children) => Tree.of(node.value, children) }),
};
