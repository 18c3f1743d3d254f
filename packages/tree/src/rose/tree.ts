import type { AnyKind, Applicative, Kind, Monad, P, Pattern, TargetOf, TypeLambda } from "@unapply/core";
import { None, type Option, Some, traverse } from "@unapply/core";
import {
  casePattern,
  checked,
  DRAFTABLE,
  INSPECT,
  inspected,
  type InspectRequest,
  isObject,
  KIND,
  kindOf,
  mismatch,
  OP,
  PARTS,
  PRINTED,
  type Printed,
  structureOf,
  Value,
} from "@unapply/core/internal";
import { draw, type DrawOptions, toMermaid } from "./draw.js";
import { type Expand, fold, foldOnHeap, type FoldResult, NATIVE_DEPTH, refold } from "../walk/kernel.js";
import { type TreeZipper, Zipper } from "./zipper.js";

/**
 * A value, and any number of children that are Trees too: a rose tree. Methods take linear time at any depth and width.
 *
 * @example
 * const menu: Tree<string> = Tree.of("File", [Tree.of("Open"), Tree.of("Save")]);
 * menu.children.map((child) => child.value) // => ["Open", "Save"]
 */
export interface Tree<out A> extends TreeNode<A> {}

export const childrenOf = <A>(tree: Tree<A>): readonly Tree<A>[] => tree.children;

/** Makes a node that owns `children`, without copying or checking them. */
export const node = <A>(value: A, children: readonly Tree<A>[]): Tree<A> => new TreeNode(value, children);

/** The values of the nodes that pass `test`, in pre-order. */
function valuesOf<A>(operation: string, root: Tree<A>, test: (tree: Tree<A>) => boolean): A[] {
  const values: A[] = [];
  const enter = (tree: Tree<A>) => {
    if (test(tree)) values.push(tree.value);
    return tree.children;
  };
  fold(operation, root, enter, () => {});
  return values;
}

type Combine<A, R> = (value: A, results: R[]) => R;

const foldDeep = <A, R>(root: Tree<A>, f: Combine<A, R>): R =>
  foldOnHeap<Tree<A>, R>("Tree.fold", root, childrenOf, (tree, results) => f(tree.value, results));

// The kernel's fold without its two callbacks a node, which cost a third of the time. A cycle is deep, so the
// kernel still finds it.
function foldShallow<A, R>(tree: Tree<A>, f: Combine<A, R>, depth: number): R {
  if (depth > NATIVE_DEPTH) return foldDeep(tree, f);
  const { children } = tree;
  const results = new Array<R>(children.length);
  for (let i = 0; i < results.length; i++) {
    const child = children[i]!;
    results[i] = child.children.length ? foldShallow(child, f, depth + 1) : f(child.value, []);
  }
  return f(tree.value, results);
}

class TreeNode<out A> extends Value {
  /** The value at this node. */
  declare readonly value: A;
  /** The trees directly beneath this node, left to right. Empty for a leaf. */
  declare readonly children: readonly Tree<A>[];

  constructor(value: A, children: readonly Tree<A>[]) {
    super();
    this.value = value;
    this.children = children;
  }

  /**
   * Combines each value with the results of its children: children first, left to right. Give the result's type,
   * which cannot be inferred for `results`.
   *
   * @example
   * Tree.of("a", [Tree.of("b")]).fold<string>((value, results) => `${value}(${results})`) // => "a(b())"
   */
  fold<B = never, R extends FoldResult<B> = B>(f: (value: A, results: B[]) => R): B | R {
    return foldShallow(this, f as Combine<A, B | R>, 1);
  }

  /**
   * Applies `f` to every value, in pre-order: each node before its children.
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).map((n) => n * 10) // => Tree.of(10, [Tree.of(20)])
   */
  map<B>(f: (value: A) => B): Tree<B> {
    return refold<Tree<A>, B, Tree<B>>("Tree.map", this, (tree) => [f(tree.value), tree.children], node);
  }

  /**
   * Applies `f` to the values of the nodes that have no children.
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).mapLeaves((n) => n * 10) // => Tree.of(1, [Tree.of(20)])
   */
  mapLeaves<B>(f: (value: A) => B): Tree<A | B> {
    return refold<Tree<A>, A | B, Tree<A | B>>(
      "Tree.mapLeaves",
      this,
      (tree) => [tree.children.length ? tree.value : f(tree.value), tree.children],
      node,
    );
  }

  /**
   * Puts the tree that `f` makes in place of each value. The node's own children follow that tree's.
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).flatMap((n) => Tree.of(n, [Tree.of(-n)]))
   * // => Tree.of(1, [Tree.of(-1), Tree.of(2, [Tree.of(-2)])])
   */
  flatMap<B>(f: (value: A) => Tree<B>): Tree<B> {
    return refold<Tree<A>, Tree<B>, Tree<B>>(
      "Tree.flatMap",
      this,
      (tree) => [checked("Tree.flatMap", "Tree", f(tree.value)), tree.children],
      (top, rest) => node(top.value, top.children.concat(rest)),
    );
  }

  /**
   * Drops each node that fails `test`, with all beneath it untested. None if the root fails.
   *
   * @example
   * Tree.of(1, [Tree.of(-2, [Tree.of(3)]), Tree.of(4)]).filter((n) => n > 0) // => Some(Tree.of(1, [Tree.of(4)]))
   */
  filter<B extends A>(test: (value: A) => value is B): Option<Tree<B>>;
  filter(test: (value: A) => boolean): Option<Tree<A>>;
  filter(test: (value: A) => boolean): Option<Tree<A>> {
    const kept = refold<Tree<A>, Tree<A> | undefined, Tree<A> | undefined>(
      "Tree.filter",
      this,
      (tree) => (test(tree.value) ? [tree, tree.children] : [undefined, []]),
      (tree, results) => {
        if (!tree) return undefined;
        const children = results.filter((child) => child !== undefined);
        return node(tree.value, children);
      },
    );
    return kept ? Some(kept) : None;
  }

  /**
   * Applies `f` to every value, in pre-order, and gives the tree of the results inside the effect. Under a
   * Monad, it stops at the first failure.
   *
   * @example
   * Tree.of(1, [Tree.of(0)]).traverse(Option.monad, (n) => (n ? Some(1 / n) : None)) // => None
   */
  traverse<F extends TypeLambda, B = never>(
    instance: Applicative<F> | Monad<F>,
    f: (value: A) => Kind<F, B>,
  ): Kind<F, Tree<B>>;
  traverse<F extends TypeLambda, FB extends AnyKind<F>>(
    instance: Applicative<F> | Monad<F>,
    f: (value: A) => FB,
  ): Kind<F, Tree<TargetOf<F, FB>>>;
  traverse(instance: Applicative<TypeLambda> | Monad<TypeLambda>, f: (value: A) => unknown): unknown {
    return instance.map(traverse(instance, this.toArray(), f), (results: unknown[]) => {
      let i = 0;
      return this.map(() => results[i++]);
    });
  }

  /**
   * Every value, in pre-order: each node before its children.
   *
   * @example
   * Tree.of(1, [Tree.of(2, [Tree.of(3)]), Tree.of(4)]).toArray() // => [1, 2, 3, 4]
   */
  toArray(): A[] {
    return valuesOf<A>("Tree.toArray", this, () => true);
  }

  /**
   * The values of the nodes that have no children, left to right.
   *
   * @example
   * Tree.of(1, [Tree.of(2, [Tree.of(3)]), Tree.of(4)]).leaves() // => [3, 4]
   */
  leaves(): A[] {
    return valuesOf<A>("Tree.leaves", this, (tree) => !tree.children.length);
  }

  /**
   * The number of nodes.
   *
   * @example
   * Tree.of("a", [Tree.of("b"), Tree.of("c")]).size() // => 3
   */
  size(): number {
    let size = 0;
    fold<Tree<A>, void>("Tree.size", this, childrenOf, () => {
      size++;
    });
    return size;
  }

  /**
   * The number of levels, which is 1 for a leaf.
   *
   * @example
   * Tree.of("a", [Tree.of("b"), Tree.of("c")]).depth() // => 2
   */
  depth(): number {
    return fold<Tree<A>, number>(
      "Tree.depth",
      this,
      childrenOf,
      (_, depths) => 1 + depths.reduce((a, b) => Math.max(a, b), 0),
    );
  }

  /**
   * A zipper at the root: a cursor with which to move about the tree and edit it. O(1).
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).zipper().down().map((at) => at.focus) // => Some(Tree.of(2))
   */
  zipper<B = A>(this: Tree<B>): TreeZipper<B> {
    return new Zipper(this);
  }

  /**
   * The tree in box characters, with no newline at the end. Past level 100, a line starts with the number of
   * its level in place of the margin.
   *
   * @example
   * Tree.of("a", [Tree.of("b"), Tree.of("c")]).draw() // => "a\n├── b\n└── c"
   */
  draw(options?: DrawOptions<A>): string {
    return draw(this, options);
  }

  /**
   * The tree as a Mermaid flowchart. Labels are escaped, so they stay text whatever they hold.
   *
   * @example
   * console.log(Tree.of("a", [Tree.of("b")]).toMermaid());
   * // prints:
   * // flowchart TD
   * //   n1["a"]
   * //   n1 --> n2["b"]
   */
  toMermaid(options?: DrawOptions<A>): string {
    return toMermaid(this, options);
  }

  /** @internal */
  get [KIND](): string {
    return "Tree";
  }

  /** @internal */
  [PARTS](): unknown[] {
    return [this.value, ...this.children];
  }

  /** @internal */
  [PRINTED](): Printed {
    return ["Tree", this.children.length ? [this.value, this.children] : [this.value], ["value", "children"]];
  }

  /**
   * The array of children is no level of the tree, so it does not count towards the host's depth.
   * @internal
   */
  [INSPECT](...[depth, ...rest]: InspectRequest): string {
    const isInReach = typeof depth === "number" && depth >= 0;
    return inspected(this, isInReach ? depth + 1 : depth, ...rest);
  }

  /** @internal */
  get [DRAFTABLE](): boolean {
    return true;
  }
}

/** Beside a pattern's own type, what tells `P.when` and editors that it matches the Trees among `In`. */
type Hint<In> = Parameters<
  typeof P.not<In extends Tree<unknown> ? In : Extract<Tree<unknown>, In>, never>
>[0];

/** Ways to make and to match Trees. */
export const Tree = {
  /**
   * Whether `value` is a Tree.
   *
   * @example
   * [Tree.of(1), { value: 1, children: [] }].map(Tree.is) // => [true, false]
   */
  is: (value: unknown): value is Tree<unknown> => kindOf(value) === "Tree",

  /**
   * A node with these children, which are copied into an array of its own.
   *
   * @example
   * Tree.of("a", [Tree.of("b")]).children // => [Tree.of("b")]
   */
  of<A>(value: A, children: Iterable<Tree<A>> = []): Tree<A> {
    if (!children?.[Symbol.iterator]) throw mismatch("Tree.of", "expected an iterable", children);
    const own = [...children];
    for (const tree of own) checked("Tree.of", "Tree", tree);
    return node(value, own);
  },

  /**
   * A pattern for Trees whose `value` and `children` match.
   *
   * @example
   * matches(Tree.unapply({ children: [] }))(Tree.of("leaf")) // => true
   */
  unapply<In, const F extends object = {}>(
    fields: F | NoInfer<Hint<In>> = {} as F,
  ): Pattern<"is", Tree<unknown>, F, In> {
    if (!isObject(fields) || structureOf(fields) !== "{}" || OP in fields)
      throw mismatch("Tree.unapply", "expected { value, children }", fields);
    return casePattern("Tree", fields) as never;
  },

  /**
   * Grows a tree from a seed, in pre-order. A seed that turns up beneath itself and has children again is
   * reported as a cycle.
   *
   * @example
   * Tree.unfold(2, (n) => [`n${n}`, n ? [n - 1] : []]).toArray() // => ["n2", "n1", "n0"]
   */
  unfold: <S, A>(seed: S, expand: Expand<S, A>): Tree<A> =>
    refold<S, A, Tree<A>>("Tree.unfold", seed, expand, node),
};
