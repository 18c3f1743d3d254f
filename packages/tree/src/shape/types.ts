import type {
  AnyKind,
  Kind,
  List,
  Monad,
  Option,
  PartialFunction,
  TargetOf,
  TypeLambda,
  View,
} from "@unapply/core";
import type { FoldResult } from "../walk/kernel.js";
import type { AllCases, FoldCases, ForSort, NodeOf, Results, TransformCases } from "./case-types.js";

/**
 * How a traversal of a tree proceeds.
 *
 * @example
 * const options: TraversalOptions<Json> = { skipChildren: Array.isArray };
 * TreeShape.json().preOrder({ a: [1] }, options).toArray() // => [{ a: [1] }, [1]]
 */
export interface TraversalOptions<T> {
  /**
   * Where this holds, the node is visited but nothing beneath it is.
   *
   * @example
   * TreeShape.json().postOrder({ a: [1], b: 2 }, { skipChildren: Array.isArray }).toArray()
   * // => [[1], 2, { a: [1], b: 2 }]
   */
  readonly skipChildren?: (node: T) => boolean;
}

/** How a rewrite that might not end proceeds. */
interface LimitedOptions<T> extends TraversalOptions<T> {
  /** The most replacements to make. One more is a RangeError. */
  readonly limit?: number;
}

interface MetaOptions<T> extends TraversalOptions<T> {
  /**
   * Whether a replacement gets the meta fields that it lacks from the node that it replaces. For a node that is no case
   * class those are `loc`, `range`, `position`, `start` and `end`. An array names the fields.
   */
  readonly keepMeta?: boolean | readonly string[];
}

export interface RewriteOptions<T> extends LimitedOptions<T>, MetaOptions<T> {
  /** Whether the rule meets a node after its children, as by default, or before them. */
  readonly order?: "innermost" | "outermost";
}

/**
 * A node, and where it stands in its tree.
 *
 * @example
 * const depthOf = (visit: Visit<Json>) => visit.ancestors.size();
 * TreeShape.json().visits([1, [2]]).map(depthOf).toArray() // => [0, 1, 1, 2]
 */
export interface Visit<T> {
  /** The node that is visited. */
  readonly node: T;
  /** Its place among all of its parent's children, and 0 for the root. */
  readonly index: number;
  /** The parent first, and the root last. */
  readonly ancestors: List<T>;
}

type Descend<T, C> = (parent: T, context: C, index: number, child: T) => C;

/** As `FoldResult`, inside the effect `F`. */
type EffectResult<F extends TypeLambda, B> = [B] extends [never] ? AnyKind<F> : Kind<F, B>;

/**
 * The ways to read trees of your own type `T`. Each takes linear time at any depth and width, visits a shared
 * subtree once for each use, and throws a RangeError on a cycle.
 *
 * @example
 * type Dir = { name: string; dirs?: Dir[] };
 * const dirs: ReadonlyTreeShape<Dir> = TreeShape.of<Dir>({ children: (dir) => dir.dirs ?? [] });
 * dirs.preOrder({ name: "src", dirs: [{ name: "lib" }] }).map((dir) => dir.name).toArray() // => ["src", "lib"]
 */
export interface ReadonlyTreeShape<T> {
  /**
   * A node's children, left to right.
   *
   * @example
   * TreeShape.json().children({ a: 1, b: [2] }) // => [1, [2]]
   */
  readonly children: (node: T) => readonly T[];

  /**
   * Combines each node with the results of its children: children first, left to right. Give the result's type,
   * as in `fold<string>(…)`: it cannot be inferred for `results`, which is otherwise `never[]`.
   *
   * @example
   * TreeShape.json().fold<string>([1, [2, 3]], (node, parts) => (parts.length ? `(${parts.join(" ")})` : `${node}`))
   * // => "(1 (2 3))"
   */
  fold<B = never, R extends FoldResult<B> = B>(root: T, f: (node: T, results: B[]) => R): B | R;

  /**
   * A fold with a function for each `_tag`, or else each `type`. It gets the node's fields, with each child replaced by
   * its result, and then the node. `_` stands for the cases that are left out, and gets what `fold` would give it.
   *
   * @example
   * type Expr = { type: "Num"; value: number } | { type: "Neg"; operand: Expr };
   * const exprs = TreeShape.byFields<Expr>((value) => "type" in value);
   * const evaluate = exprs.foldCases<number>({ Num: ({ value }) => value, Neg: ({ operand }) => -operand });
   * evaluate({ type: "Neg", operand: { type: "Num", value: 1 } }) // => -1
   */
  foldCases<R>(cases: NoInfer<FoldCases<{ all: T }, { all: R }>>): (root: T) => R;
  foldCases<R>(cases: NoInfer<AllCases<{ all: T }, { all: R }>>): (root: T) => R;

  /**
   * As `fold`, and `subtrees[i]` is the child that gave `results[i]`. Also known as a paramorphism.
   *
   * @example
   * // Puts brackets round the children that are arrays, and so not round the root.
   * TreeShape.json().foldWithSubtrees<string>([1, [2, 3]], (node, parts, subtrees) =>
   *   parts.map((part, i) => (Array.isArray(subtrees[i]) ? `(${part})` : part)).join(" ") || `${node}`,
   * ) // => "1 (2 3)"
   */
  foldWithSubtrees<B = never, R extends FoldResult<B> = B>(
    root: T,
    f: (node: T, results: B[], subtrees: readonly T[]) => R,
  ): B | R;

  /**
   * As `fold`, with a context such as a depth or a scope. The root has `context`, and `descend` gives that
   * of a parent's child at `index`.
   *
   * @example
   * TreeShape.json().foldWithContext<string, string>(
   *   ["a", ["b"]],
   *   "$",
   *   (_, path, index) => `${path}[${index}]`,
   *   (node, parts, path) => parts.join(" ") || `${path}=${node}`,
   * ) // => "$[0]=a $[1][0]=b"
   */
  foldWithContext<C, B = never, R extends FoldResult<B> = B>(
    root: T,
    context: C,
    descend: (parent: T, context: C, index: number) => C,
    f: (node: T, results: B[], context: C) => R,
  ): B | R;

  /**
   * As `fold`, with an effect at each node. After the first failure, no more of the tree is read.
   *
   * @example
   * const count = (node: Json, counts: number[]) => (node === null ? None : Some(counts.reduce((a, b) => a + b, 1)));
   * TreeShape.json().foldM(Option.monad, ["a", ["b"]], count) // => Some(4)
   * TreeShape.json().foldM(Option.monad, ["a", [null]], count) // => None
   */
  foldM<F extends TypeLambda, B = never>(
    monad: Monad<F>,
    root: T,
    f: (node: T, results: B[]) => Kind<F, B>,
  ): Kind<F, B>;
  foldM<F extends TypeLambda, FB extends EffectResult<F, B>, B = never>(
    monad: Monad<F>,
    root: T,
    f: (node: T, results: B[]) => FB,
  ): Kind<F, B | TargetOf<F, FB>>;

  /**
   * Each node before its children. Lazy.
   *
   * @example
   * TreeShape.json().preOrder([[1], 2]).toArray() // => [[[1], 2], [1], 1, 2]
   */
  preOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /**
   * Each node after its children. Lazy.
   *
   * @example
   * TreeShape.json().postOrder([[1], 2]).toArray() // => [1, [1], 2, [[1], 2]]
   */
  postOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /**
   * The root, then its children, then theirs. Lazy, but holds the nodes that it has passed.
   *
   * @example
   * TreeShape.json().levelOrder([[1], 2]).toArray() // => [[[1], 2], [1], 2, 1]
   */
  levelOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /**
   * Each node in pre-order, with its ancestors. Lazy, and O(1) a node, since visits share their ancestors.
   *
   * @example
   * TreeShape.json().visits([1, [2]]).find(({ node }) => node === 2).map(({ ancestors }) => ancestors)
   * // => Some(List.of<Json>([2], [1, [2]]))
   */
  visits(root: T, options?: TraversalOptions<T>): View<Visit<T>>;

  /**
   * The nodes from the root to the first in pre-order that passes `test`, both included.
   *
   * @example
   * TreeShape.json().pathTo({ a: 1, b: [2] }, (node) => node === 2) // => Some([{ a: 1, b: [2] }, [2], 2])
   */
  pathTo(root: T, test: (node: T) => boolean): Option<T[]>;
}

/**
 * The ways to read and to change trees of your own type `T`. A node is rebuilt only if one of its children
 * changed, so untouched subtrees are shared, and changing nothing gives the same object.
 */
export interface TreeShape<T> extends ReadonlyTreeShape<T> {
  /**
   * A node like `node` with other children: as many as it had, unless `flatTransform` asks.
   *
   * @example
   * TreeShape.json().rebuild({ a: 1, b: 2 }, ["x", "y"]) // => { a: "x", b: "y" }
   */
  readonly rebuild: (node: T, children: T[]) => T;

  /**
   * Applies `f` to each node once, bottom-up: it sees a node whose children are already transformed.
   *
   * @example
   * TreeShape.json().transform([1, [2, 3]], (node) => (Array.isArray(node) ? `(${node.join(" ")})` : node))
   * // => "(1 (2 3))"
   */
  transform(root: T, f: (node: T) => T, options?: TraversalOptions<T>): T;

  /**
   * As `transform`, with a function for each of some tags, and `_` for the others if they are to change.
   *
   * @example
   * type Expr = { type: "Num"; value: number } | { type: "Neg"; operand: Expr };
   * const exprs = TreeShape.byFields<Expr>((value) => "type" in value);
   * const doubled = exprs.transformCases({ Num: (num) => ({ ...num, value: num.value * 2 }) });
   * doubled({ type: "Neg", operand: { type: "Num", value: 1 } })
   * // => { type: "Neg", operand: { type: "Num", value: 2 } }
   */
  transformCases(cases: TransformCases<{ all: T }>, options?: TraversalOptions<T>): (root: T) => T;

  /**
   * As `transform`, with an effect at each node. After the first failure, no more of the tree is read.
   *
   * @example
   * const lookUp = async (node: Json) => (node === "$user" ? "Ada" : node);
   * await TreeShape.json().transformM(Async.monad, { to: ["$user"] }, lookUp) // => { to: ["Ada"] }
   */
  transformM<F extends TypeLambda>(
    monad: Monad<F>,
    root: T,
    f: (node: T) => Kind<F, T>,
    options?: TraversalOptions<T>,
  ): Kind<F, T>;

  /**
   * Applies `f` to the root, and then in the same way to each child of the result. `skipChildren` is asked about
   * that result. By default there is no `limit`.
   *
   * @example
   * TreeShape.json().transformDown(2, (node) => (typeof node === "number" && node > 0 ? [node - 1] : node))
   * // => [[0]]
   */
  transformDown(root: T, f: (node: T) => T, options?: LimitedOptions<T>): T;

  /**
   * As `transform`, with a context such as a scope. The root has `context`, and `descend` gives that of a parent's
   * `child` at `index`. It sees both as they were in the input. `below` has the contexts of the node's children.
   *
   * @example
   * const fillIn = (node: Json, depth: number) => node ?? depth;
   * TreeShape.json().transformWithContext<number>([null, [null]], 0, (_, depth) => depth + 1, fillIn) // => [1, [2]]
   */
  transformWithContext<C>(
    root: T,
    context: C,
    descend: Descend<T, C>,
    f: (node: T, context: C, below: C[]) => T,
    options?: TraversalOptions<T>,
  ): T;
  transformWithContext<C>(
    root: T,
    context: C,
    descend: Descend<T, C>,
    f: (node: T, context: C) => T,
    options?: TraversalOptions<T>,
  ): T;

  /**
   * As `transform`, but `f` gives any number of nodes, which go in the list that its node came from. None or
   * several for a field that holds exactly one node is a RangeError. Gives what became of the root.
   *
   * @example
   * TreeShape.json().flatTransform({ a: [1, null, 2] }, (node) => (node === null ? [] : [node])) // => [{ a: [1, 2] }]
   */
  flatTransform(root: T, f: (node: T) => readonly T[], options?: TraversalOptions<T>): T[];

  /**
   * Applies `rule`, by default innermost first, until it gives None at every node. It may be a partial function. Throws
   * a RangeError once it has applied `limit` times without settling: by default a million, plus ten for each node of
   * `root`.
   *
   * @example
   * const halve = (node: Json) => (typeof node === "number" && node % 2 === 0 ? Some(node / 2) : None);
   * TreeShape.json().rewrite([12, [8]], halve) // => [3, [1]]
   */
  rewrite(root: T, rule: (node: T) => Option<T>, options?: RewriteOptions<T>): T;

  /**
   * Replaces the first node in pre-order for which `rule` gives a Some, and reads no further. None if there is no such
   * node. The rule may be a partial function.
   *
   * @example
   * TreeShape.json().rewriteOnce([[null], null], (node) => (node === null ? Some(0) : None)) // => Some([[0], null])
   */
  rewriteOnce(root: T, rule: (node: T) => Option<T>, options?: MetaOptions<T>): Option<T>;
}

type RuleOver<N> = (node: N) => Option<N>;

/** A matcher for any one sort, or a rule for each of several under their names. */
type SortedRule<S> =
  | { [K in keyof S]: PartialFunction<S[K], S[K]> }[keyof S]
  | ({ readonly [K in keyof S]?: RuleOver<S[K]> } & { readonly isDefinedAt?: never });

type BySort =
  | "foldCases"
  | "transformCases"
  | "transform"
  | "transformDown"
  | "transformWithContext"
  | "transformM"
  | "rewrite"
  | "rewriteOnce";

/**
 * A shape whose nodes are of several sorts. `S` has the type of each under its name. Its methods are those of any
 * shape, but a node may give way only to one of its own sort, so a result is of the root's sort.
 *
 * @example
 * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
 * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
 * const ast: SortedTreeShape<{ Term: Num; Total: Sum }> = TreeShape.sorts({ Term: [Num], Total: [Sum] });
 * const sum = new Sum({ terms: [new Num({ value: 1 })] });
 * ast.transform(sum, () => sum) // throws: Num(1) is of Term, and cannot give way to Sum
 */
export interface SortedTreeShape<S, T = NodeOf<S>> extends Omit<TreeShape<T>, BySort> {
  /**
   * Makes a fold with a function for each case, as `TreeShape`'s `foldCases` does. `R` has the result of each sort
   * under its name, or is the one result of all.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const print = TreeShape.sorts({ Term: [Num], Total: [Sum] }).foldCases<{ Term: number; Total: string }>({
   *   Num: ({ value }) => value,
   *   Sum: ({ terms }) => terms.join("+"),
   * });
   * print(new Num({ value: 1 })) // => 1
   * print(new Sum({ terms: [new Num({ value: 1 }), new Num({ value: 2 })] })) // => "1+2"
   */
  foldCases<R>(
    cases: NoInfer<FoldCases<S, Results<S, R>>>,
  ): <N extends T>(root: N) => ForSort<N, S, Results<S, R>>;
  foldCases<R>(
    cases: NoInfer<AllCases<S, Results<S, R>>>,
  ): <N extends T>(root: N) => ForSort<N, S, Results<S, R>>;

  /**
   * As `transform`, with a function for each of some tags, and `_` for the others if they are to change. The compiler
   * holds each case to its sort.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const negate = ast.transformCases({ Num: ({ value }) => new Num({ value: -value }) });
   * negate(new Sum({ terms: [new Num({ value: 1 })] })).terms // => [new Num({ value: -1 })]
   */
  transformCases(
    cases: TransformCases<S>,
    options?: TraversalOptions<T>,
  ): <N extends T>(root: N) => ForSort<N, S, S>;

  /**
   * Applies `f` to each node once, bottom-up: it sees a node whose children are already transformed. It throws if `f`
   * gives a node of another sort.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const sum = new Sum({ terms: [new Num({ value: 1 })] });
   * ast.transform(sum, (node) => (node instanceof Num ? new Num({ value: -node.value }) : node)).terms
   * // => [new Num({ value: -1 })]
   */
  transform<N extends T>(root: N, f: (node: T) => T, options?: TraversalOptions<T>): ForSort<N, S, S>;

  /**
   * Applies `f` to the root, and then in the same way to each child of the result. `skipChildren` is asked about that
   * result. By default there is no `limit`. It throws if `f` gives a node of another sort.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const grow = (node: Num | Sum) =>
   *   node instanceof Sum ? new Sum({ terms: [new Num({ value: 1 })] }) : new Num({ value: node.value + 1 });
   * ast.transformDown(new Sum({ terms: [] }), grow).terms // => [new Num({ value: 2 })]
   */
  transformDown<N extends T>(root: N, f: (node: T) => T, options?: LimitedOptions<T>): ForSort<N, S, S>;

  /**
   * As `transform`, with a context such as a scope. The root has `context`, and `descend` gives that of a parent's
   * `child` at `index`. It sees both as they were in the input. `below` has the contexts of the node's children.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const sum = new Sum({ terms: [new Num({ value: 7 }), new Num({ value: 7 })] });
   * const renumber = (node: Num | Sum, place: number) => (node instanceof Num ? new Num({ value: place }) : node);
   * ast.transformWithContext<Sum, number>(sum, 0, (_parent, _place, index) => index, renumber).terms
   * // => [new Num({ value: 0 }), new Num({ value: 1 })]
   */
  transformWithContext<N extends T, C>(
    root: N,
    context: C,
    descend: Descend<T, C>,
    f: (node: T, context: C, below: C[]) => T,
    options?: TraversalOptions<T>,
  ): ForSort<N, S, S>;

  /**
   * As `transform`, with an effect at each node. After the first failure, no more of the tree is read.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const sum = new Sum({ terms: [new Num({ value: -1 })] });
   * ast.transformM(Option.monad, sum, (node) => (node instanceof Num && node.value < 0 ? None : Some(node))) // => None
   */
  transformM<F extends TypeLambda, N extends T>(
    monad: Monad<F>,
    root: N,
    f: (node: T) => Kind<F, T>,
    options?: TraversalOptions<T>,
  ): Kind<F, ForSort<N, S, S>>;

  /**
   * Applies `rule` until it gives None at every node, as `TreeShape`'s `rewrite` does, but a rule meets only one sort.
   * A plain function meets the root's, and a matcher the one whose classes it names. To say which, give rules by their
   * sorts' names, as in `{ Expr: rule }`.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const halve = ({ value }: Num) => (value % 2 === 0 ? Some(new Num({ value: value / 2 })) : None);
   * ast.rewrite(new Sum({ terms: [new Num({ value: 12 })] }), { Term: halve }).terms // => [new Num({ value: 3 })]
   */
  rewrite<N extends T>(
    root: N,
    rule: NoInfer<RuleOver<ForSort<N, S, S>>>,
    options?: RewriteOptions<T>,
  ): ForSort<N, S, S>;
  rewrite<N extends T>(
    root: N,
    rule: SortedRule<S> | NoInfer<RuleOver<ForSort<N, S, S>>>,
    options?: RewriteOptions<T>,
  ): ForSort<N, S, S>;

  /**
   * Replaces the first node in pre-order for which `rule` gives a Some, and reads no further. None if there is no such
   * node. A rule meets only one sort, as in `rewrite`.
   *
   * @example
   * class Num extends CaseClass("Num", ["value"])<{ value: number }> {}
   * class Sum extends CaseClass("Sum", ["terms"])<{ terms: Num[] }> {}
   * const ast = TreeShape.sorts({ Term: [Num], Total: [Sum] });
   * const sum = new Sum({ terms: [new Num({ value: 1 }), new Num({ value: 2 })] });
   * ast.rewriteOnce(sum, { Term: () => Some(new Num({ value: 0 })) }).map(({ terms }) => terms)
   * // => Some([new Num({ value: 0 }), new Num({ value: 2 })])
   */
  rewriteOnce<N extends T>(
    root: N,
    rule: NoInfer<RuleOver<ForSort<N, S, S>>>,
    options?: MetaOptions<T>,
  ): Option<ForSort<N, S, S>>;
  rewriteOnce<N extends T>(
    root: N,
    rule: SortedRule<S> | NoInfer<RuleOver<ForSort<N, S, S>>>,
    options?: MetaOptions<T>,
  ): Option<ForSort<N, S, S>>;
}
