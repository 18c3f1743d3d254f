import type { AnyKind, Kind, List, Monad, Option, TargetOf, TypeLambda, View } from "@unapply/core";
import type { FoldResult } from "../walk/kernel.js";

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

/** A node, and where it stands in its tree. */
export interface Visit<T> {
  readonly node: T;
  /** Its place among all of its parent's children, and 0 for the root. */
  readonly index: number;
  /** The parent first, and the root last. */
  readonly ancestors: List<T>;
}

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

  /**
   * Applies `f` to the root, and then in the same way to each child of the result. `skipChildren` is asked about
   * that result. By default there is no `limit`.
   */
  transformDown(root: T, f: (node: T) => T, options?: LimitedOptions<T>): T;

  /**
   * As `transform`, with a context such as a scope. The root has `context`, and `descend` gives that of a
   * parent's `child` at `index`. It sees both as they were in the input.
   */
  transformWithContext<C>(
    root: T,
    context: C,
    descend: (parent: T, context: C, index: number, child: T) => C,
    f: (node: T, context: C) => T,
    options?: TraversalOptions<T>,
  ): T;

  /**
   * As `transform`, but `f` gives any number of nodes, which go in the list that its node came from. None or
   * several for a field that holds exactly one node is a RangeError. Gives what became of the root.
   */
  flatTransform(root: T, f: (node: T) => readonly T[], options?: TraversalOptions<T>): T[];

  /**
   * Applies a partial function, innermost first, until it is defined at no node. Throws a RangeError once
   * it has applied `limit` times without settling: by default a million, plus ten for each node of `root`.
   */
  rewrite(root: T, rule: (node: T) => Option<T>, options?: LimitedOptions<T>): T;

  /** Replaces the first node in pre-order at which a partial function is defined, and reads no further. */
  rewriteOnce(root: T, rule: (node: T) => Option<T>, options?: TraversalOptions<T>): Option<T>;
}
