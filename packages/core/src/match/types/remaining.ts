// What `narrow` leaves of a type.
import type { At } from "../../data/pattern.js";
import type { Known, Primitive, Sequence } from "./basics.js";
import type { Linear, Uncovered } from "./coverage.js";
import type { AsPartial } from "./extractors.js";
import type { Needs } from "./needs.js";

/** The members of `T` that `Rows` do not cover, each without what a row has taken from just one of its fields. */
export type Remaining<T, Rows> = Trimmed<Uncovered<T, Rows>, Linear<AsPartial<Rows>>>;

/** Exported so that a declaration can name it while `M` is a type parameter. Written out, it is too long to emit. */
export type Trimmed<M, Rows> = M extends Primitive ? M : Narrower<M, FieldRows<RowNeeds<Known<M>, Rows>>>;

type RowNeeds<M, Row> = Row extends Sequence ? Needs<M, Row[0]> : never;

/** `[key, row]` for each of the needs `N` that asks about one field alone. */
type FieldRows<N> = N extends unknown ? Alone<N, keyof N> : never;

type Alone<N, K extends keyof N> = K extends unknown ? (keyof N extends K ? [K, [N[K]]] : never) : never;

type RowsUnder<Found, K> = Found extends [K, infer Row] ? Row : never;

type Narrower<M, Found, Keys = At<Found, 0>> = [Found] extends [never]
  ? M
  : M extends Sequence
    ? { [K in keyof M]: K extends Keys ? Remaining<M[K], RowsUnder<Found, K>> : M[K] }
    : M & { [K in keyof M as K & Keys]: Remaining<M[K], RowsUnder<Found, K>> };
