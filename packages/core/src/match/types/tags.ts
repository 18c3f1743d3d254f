// Look-ups by literal or by tag. They spare the compiler from trying every pattern on every member of a union.
import type { At } from "../../data/pattern.js";
import type { Is, IsUnit, LastOf, Sequence } from "./basics.js";

/** The fields of a pattern that are string literals. */
export type Tags<P> = { [K in keyof P as P[K] extends string ? K : never]: P[K] };

/** Like `At`, without `keyof`, which would list the keys of the index anew each time. */
type Lookup<Index, K> = (Index & { [key: string]: never })[K & string];

/** Those of the keys `K` under which every member of `T` has string literals. */
type TagKeys<T, K> = K extends keyof T
  ? [T[K]] extends [string]
    ? false extends IsUnit<T[K]>
      ? never
      : K
    : never
  : never;

type ByTag<T, K extends keyof T> = { [M in T as M[K] & string]: M };

type Tagged<T, P, K> = K extends keyof T & keyof P
  ? P[K] extends string
    ? K extends TagKeys<T, K>
      ? [string extends P[K] ? T : Lookup<ByTag<T, K>, P[K]>]
      : never
    : never
  : never;

/** The members of `T` on which the object pattern `P` is worth trying. */
export type Candidates<T, P, Found = Tagged<T, P, keyof P>> = [Found] extends [never] ? T : At<Found, 0>;

/** A pattern without its name; for a case, the type that has its tag. */
type Bare<P> = unknown extends P
  ? unknown
  : P extends Is<"bind">
    ? Bare<P["~inner"]>
    : P extends Is<"case">
      ? Pick<P["~arg"], "_tag" & keyof P["~arg"]>
      : P;

type TagKeysIn<P> = P extends Is<string> | Sequence ? never : P extends object ? keyof Tags<P> : never;

/** A literal, or an object's tag under `K`, as text; else `"*"`. */
type Label<X, K> = X extends string | number
  ? `${X}`
  : [K] extends [never]
    ? "*"
    : X extends { readonly [Key in K & PropertyKey]: infer Tag extends string }
      ? `${Tag}`
      : "*";

export interface Files {
  key: unknown;
  rows: unknown;
}

/** The rows, filed by the labels of their first patterns. */
export interface Filing<T, Rows> {
  key: LastOf<TagKeys<Extract<T, object>, TagKeysIn<Bare<At<Rows, 0>>>>>;
  rows: Filed<Rows, this["key"]>;
}

type Filed<Rows, K> = { [Row in Rows as Label<Bare<At<Row, 0>>, K>]: Row };

/** The rows that may match the member `M`. */
export type RowsFor<M, F extends Files> = Lookup<F["rows"], Label<M, F["key"]>> | Lookup<F["rows"], "*">;
