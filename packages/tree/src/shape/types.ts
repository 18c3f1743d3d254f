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

/** How a traversal of a tree proceeds. */
export interface TraversalOptions<T> {
  /** Where this holds, the node is visited but nothing beneath it is. */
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

/** A node, and where it stands in its tree. */
export interface Visit<T> {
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
 */
export interface ReadonlyTreeShape<T> {
  /** A node's children, left to right. */
  readonly children: (node: T) => readonly T[];

  /**
   * Combines each node with the results of its children: children first, left to right. Give the result's type,
   * as in `fold<string>(…)`: it cannot be inferred for `results`, which is otherwise `never[]`.
   */
  fold<B = never, R extends FoldResult<B> = B>(root: T, f: (node: T, results: B[]) => R): B | R;

  /**
   * A fold with a function for each `_tag`, or else each `type`. It gets the node's fields, with each child replaced by
   * its result, and then the node. `_` stands for the cases that are left out, and gets what `fold` would give it.
   */
  foldCases<R>(cases: NoInfer<FoldCases<{ all: T }, { all: R }>>): (root: T) => R;
  foldCases<R>(cases: NoInfer<AllCases<{ all: T }, { all: R }>>): (root: T) => R;

  /** As `fold`, and `subtrees[i]` is the child that gave `results[i]`. A paramorphism. */
  foldWithSubtrees<B = never, R extends FoldResult<B> = B>(
    root: T,
    f: (node: T, results: B[], subtrees: readonly T[]) => R,
  ): B | R;

  /**
   * As `fold`, with a context such as a depth or a scope. The root has `context`, and `descend` gives that
   * of a parent's child at `index`.
   */
  foldWithContext<C, B = never, R extends FoldResult<B> = B>(
    root: T,
    context: C,
    descend: (parent: T, context: C, index: number) => C,
    f: (node: T, results: B[], context: C) => R,
  ): B | R;

  /** As `fold`, with an effect at each node. After the first failure, no more of the tree is read. */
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

  /** Each node before its children. Lazy. */
  preOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /** Each node after its children. Lazy. */
  postOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /** The root, then its children, then theirs. Lazy, but holds the nodes that it has passed. */
  levelOrder(root: T, options?: TraversalOptions<T>): View<T>;

  /** Each node in pre-order, with its ancestors. Lazy, and O(1) a node, since visits share their ancestors. */
  visits(root: T, options?: TraversalOptions<T>): View<Visit<T>>;

  /** The nodes from the root to the first in pre-order that passes `test`, both included. */
  pathTo(root: T, test: (node: T) => boolean): Option<T[]>;
}

/**
 * The ways to read and to change trees of your own type `T`. A node is rebuilt only if one of its children
 * changed, so untouched subtrees are shared, and changing nothing gives the same object.
 */
export interface TreeShape<T> extends ReadonlyTreeShape<T> {
  /** A node like `node` with other children: as many as it had, unless `flatTransform` asks. */
  readonly rebuild: (node: T, children: T[]) => T;

  /** Applies `f` to each node once, bottom-up: it sees a node whose children are already transformed. */
  transform(root: T, f: (node: T) => T, options?: TraversalOptions<T>): T;

  /** As `transform`, with a function for each of some tags, and `_` for the others if they are to change. */
  transformCases(cases: TransformCases<{ all: T }>, options?: TraversalOptions<T>): (root: T) => T;

  /** As `transform`, with an effect at each node. After the first failure, no more of the tree is read. */
  transformM<F extends TypeLambda>(
    monad: Monad<F>,
    root: T,
    f: (node: T) => Kind<F, T>,
    options?: TraversalOptions<T>,
  ): Kind<F, T>;

  /**
   * Applies `f` to the root, and then in the same way to each child of the result. `skipChildren` is asked about
   * that result. By default there is no `limit`.
   */
  transformDown(root: T, f: (node: T) => T, options?: LimitedOptions<T>): T;

  /**
   * As `transform`, with a context such as a scope. The root has `context`, and `descend` gives that of a
   * parent's `child` at `index`. It sees both as they were in the input. `below` has the contexts of the node's children.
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
   */
  flatTransform(root: T, f: (node: T) => readonly T[], options?: TraversalOptions<T>): T[];

  /**
   * Applies a partial function, by default innermost first, until it is defined at no node. Throws a RangeError once
   * it has applied `limit` times without settling: by default a million, plus ten for each node of `root`.
   */
  rewrite(root: T, rule: (node: T) => Option<T>, options?: RewriteOptions<T>): T;

  /** Replaces the first node in pre-order at which a partial function is defined, and reads no further. */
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
 */
export interface SortedTreeShape<S, T = NodeOf<S>> extends Omit<TreeShape<T>, BySort> {
  /** As for any shape. `R` has the result of each sort under its name, or is the one result of all. */
  foldCases<R>(
    cases: NoInfer<FoldCases<S, Results<S, R>>>,
  ): <N extends T>(root: N) => ForSort<N, S, Results<S, R>>;
  foldCases<R>(
    cases: NoInfer<AllCases<S, Results<S, R>>>,
  ): <N extends T>(root: N) => ForSort<N, S, Results<S, R>>;

  /** As for any shape. The compiler holds each case to its sort. */
  transformCases(
    cases: TransformCases<S>,
    options?: TraversalOptions<T>,
  ): <N extends T>(root: N) => ForSort<N, S, S>;

  transform<N extends T>(root: N, f: (node: T) => T, options?: TraversalOptions<T>): ForSort<N, S, S>;

  transformDown<N extends T>(root: N, f: (node: T) => T, options?: LimitedOptions<T>): ForSort<N, S, S>;

  transformWithContext<N extends T, C>(
    root: N,
    context: C,
    descend: Descend<T, C>,
    f: (node: T, context: C, below: C[]) => T,
    options?: TraversalOptions<T>,
  ): ForSort<N, S, S>;

  transformM<F extends TypeLambda, N extends T>(
    monad: Monad<F>,
    root: N,
    f: (node: T) => Kind<F, T>,
    options?: TraversalOptions<T>,
  ): Kind<F, ForSort<N, S, S>>;

  /**
   * As for any shape, but a rule meets only one sort. A plain function meets the root's, and a matcher the one whose
   * classes it names. To say which, give rules by their sorts' names, as in `{ Expr: rule }`.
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
