// The types of `foldCases` and `transformCases`. `S` has the nodes of each sort under its name, and `R` its result.
// All are exported so that a user's declarations can name them. Written out, they would never end.
import type {
  CaseClass,
  Cons,
  HashMap,
  HashSet,
  Invalid,
  Left,
  Queue,
  Right,
  Some,
  SortedMap,
  SortedSet,
  Success,
  Valid,
  Vector,
} from "@unapply/core";
import type { Tree } from "../rose/tree.js";

export type NodeOf<S> = S[keyof S];

/** What `R` has for the sort of the node `N`. With `S` for `R`, that is the sort itself. */
export type ForSort<N, S, R> = N extends unknown
  ? { [K in keyof S]: N extends S[K] ? R[K & keyof R] : never }[keyof S]
  : never;

export type TagOf<N> = N extends { readonly _tag: infer Tag extends string }
  ? Tag
  : N extends { readonly type: infer Tag extends string }
    ? Tag
    : never;

export type CaseOf<N, Tag> = N extends unknown ? (Tag extends TagOf<N> ? N : never) : never;

/** The fields that a case class is made from. */
export type OwnFields<N> = N extends { copy(changes?: infer Changes): unknown }
  ? Pick<N, keyof Changes & keyof N>
  : never;

/** What a shape sees in a value that is no node. It does not look into our other types. */
export type Contents<V> = V extends Function | Date
  ? never
  : V extends readonly (infer A)[] | Some<infer A> | Cons<infer A> | Left<infer A> | Right<infer A>
    ? A
    : V extends CaseClass
      ? OwnFields<V>[keyof OwnFields<V>]
      : V extends Success<infer A> | Valid<infer A> | Invalid<infer A> | Tree<infer A>
        ? A
        : V extends HashMap<infer K, infer A> | SortedMap<infer K, infer A> | ReadonlyMap<infer K, infer A>
          ? K | A
          : V extends
                | HashSet<infer A>
                | SortedSet<infer A>
                | ReadonlySet<infer A>
                | Queue<infer A>
                | Vector<infer A>
            ? A
            : V extends { readonly hashCode: unknown }
              ? never
              : V extends object
                ? V[keyof V]
                : never;

/** Whether a node may lie within eight containers of a `V`. */
export type Holds<V, Node, Depth extends unknown[] = []> = [V] extends [never]
  ? false
  : [Extract<V, Node>] extends [never]
    ? Depth["length"] extends 8
      ? false
      : Holds<Contents<V>, Node, [...Depth, 0]>
    : true;

/** A `V` with each node in it replaced by its result. */
export type Folded<V, S, R> = 0 extends 1 & V
  ? V
  : V extends NodeOf<S>
    ? ForSort<V, S, R>
    : Holds<V, NodeOf<S>> extends true
      ? Refilled<V, S, R>
      : V;

export type Refilled<V, S, R> = V extends CaseClass | readonly unknown[]
  ? FoldedFields<V, S, R>
  : V extends Some<infer A>
    ? Some<Folded<A, S, R>>
    : V extends Cons<infer A>
      ? Cons<Folded<A, S, R>>
      : V extends Left<infer A>
        ? Left<Folded<A, S, R>>
        : V extends Right<infer A>
          ? Right<Folded<A, S, R>>
          : RefilledOther<V, S, R>;

export type RefilledOther<V, S, R> =
  V extends Success<infer A>
    ? Success<Folded<A, S, R>>
    : V extends Valid<infer A>
      ? Valid<Folded<A, S, R>>
      : V extends Invalid<infer A>
        ? Invalid<Folded<A, S, R>>
        : V extends Tree<infer A>
          ? Tree<Folded<A, S, R>>
          : RefilledCollection<V, S, R>;

export type RefilledCollection<V, S, R> =
  V extends HashMap<infer K, infer A>
    ? HashMap<Folded<K, S, R>, Folded<A, S, R>>
    : V extends ReadonlyMap<infer K, infer A>
      ? ReadonlyMap<Folded<K, S, R>, Folded<A, S, R>>
      : V extends HashSet<infer A>
        ? HashSet<Folded<A, S, R>>
        : V extends ReadonlySet<infer A>
          ? ReadonlySet<Folded<A, S, R>>
          : V extends Queue<infer A>
            ? Queue<Folded<A, S, R>>
            : V extends Vector<infer A>
              ? Vector<Folded<A, S, R>>
              : RefilledSorted<V, S, R>;

/** An Order of nodes cannot compare their results, so where keys hold nodes, all that is left is their sequence. */
export type RefilledSorted<V, S, R> =
  V extends SortedMap<infer K, infer A>
    ? Holds<K, NodeOf<S>> extends true
      ? Iterable<readonly [Folded<K, S, R>, Folded<A, S, R>]>
      : SortedMap<K, Folded<A, S, R>>
    : V extends SortedSet<infer A>
      ? Iterable<Folded<A, S, R>>
      : FoldedFields<V, S, R>;

export type FoldedFields<V, S, R> = V extends CaseClass
  ? EachFolded<OwnFields<V> & Pick<V, "_tag">, S, R>
  : EachFolded<V, S, R>;

export type EachFolded<V, S, R> = { readonly [K in keyof V]: Folded<V[K], S, R> } & {};

export type FoldCase<N, S, R> = (fields: FoldedFields<N, S, R>, node: N) => ForSort<N, S, R>;

/** The cases for the nodes `N`. */
export type Listed<N, S, R> = { readonly [Tag in TagOf<N>]: FoldCase<CaseOf<NodeOf<S>, Tag>, S, R> };

export type Rest<S, R, Result> = { readonly _: (node: NodeOf<S>, results: R[keyof S & keyof R][]) => Result };

/** The nodes of the sorts whose results a `Result` cannot be. */
export type Unserved<S, R, Result> = {
  [K in keyof S]: [Result] extends [R[K & keyof R]] ? never : S[K];
}[keyof S];

/** `_` gives the result of one sort, so the sorts that need another list all their cases. */
export type WithRest<S, R> = {
  [K in keyof S]: Rest<S, R, R[K & keyof R]> & Listed<Unserved<S, R, R[K & keyof R]>, S, R>;
}[keyof S];

export type EveryCase<S, R> = [NodeOf<S>] extends [CaseOf<NodeOf<S>, TagOf<NodeOf<S>>>]
  ? Listed<NodeOf<S>, S, R>
  : never;

/** Where any string may be a tag, `_` looks like one. */
export type FoldCases<S, R> =
  string extends TagOf<NodeOf<S>>
    ? (Listed<NodeOf<S>, S, R> & Partial<WithRest<S, R>>) | WithRest<S, R>
    : Partial<Listed<NodeOf<S>, S, R>> & (EveryCase<S, R> | WithRest<S, R> | Rest<S, R, never>);

/** For a last overload, which takes nothing new. The compiler reports that one, and so names the case that is left out. */
export type AllCases<S, R> = EveryCase<S, R> & Partial<Rest<S, R, R[keyof S & keyof R]>>;

/** A result for each sort, from those or from one for all. */
export type Results<S, R> = [keyof S & keyof R] extends [never]
  ? { [K in keyof S]: R }
  : { [K in keyof S]: K extends keyof R ? R[K] : unknown };

export type TransformCases<S> = {
  readonly [Tag in TagOf<NodeOf<S>>]?: (
    node: CaseOf<NodeOf<S>, Tag>,
  ) => ForSort<CaseOf<NodeOf<S>, Tag>, S, S>;
} & { readonly _?: (node: NodeOf<S>) => NodeOf<S> };
