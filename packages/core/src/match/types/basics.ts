// Small questions about a pattern or a type, which narrowing and coverage share.
//
// One rule holds in this folder: never inspect a type that only a wildcard looks at. Inside a generic
// function it may be a type parameter, and a conditional type on one of those does not resolve.
import type { HashMap } from "../../collection/hash/hash-map.js";
import type { HashSet } from "../../collection/hash/hash-set.js";
import type { SortedMap } from "../../collection/sorted/sorted-map.js";
import type { SortedSet } from "../../collection/sorted/sorted-set.js";
import type { Pattern } from "../../data/pattern.js";

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;

/** What matches by `equals`, and not field by field. */
export type Data =
  | Primitive
  | Date
  | ReadonlySet<unknown>
  | ReadonlyMap<unknown, unknown>
  | { readonly equals: Function };

/** A pattern that does `Op`. It is cheaper to test against than `Pattern`. */
export interface Is<Op> {
  readonly "~op": Op;
  readonly "~arg": unknown;
  readonly "~inner": unknown;
}

/** An object that is sure to have the key `K`. The compiler would take any `Record<string, …>` for a `Record<K, …>`. */
export type Having<K> = { readonly [Key in K & PropertyKey]: unknown };

/** The members of `T` that may be sets. A Map has every member of a `ReadonlySet<unknown>`. */
export type Sets<T> =
  | Exclude<Overlap<T, ReadonlySet<unknown>>, ReadonlyMap<unknown, unknown>>
  | Extract<T, HashSet<unknown> | SortedSet<unknown>>;

/** The members of `T` that may be maps. */
export type Maps<T> =
  | Overlap<T, ReadonlyMap<unknown, unknown>>
  | Extract<T, HashMap<unknown, unknown> | SortedMap<unknown, unknown>>;

export type Sequence = readonly unknown[];

/** The patterns inside an `or` or an `and`, as a union. */
export type Sides<P extends Is<string>> = (P["~inner"] & Sequence)[number];

export type Not<P> = Pattern<"not", unknown, P>;

export type And<Ps> = Pattern<"and", unknown, Ps>;

/** Whether `A` is assignable to `B`. The boxes let it resolve when both are one type parameter. */
export type Within<A, B> = { readonly type: A } extends { readonly type: B } ? true : false;

/** `unknown` for `any`, which would take both branches of every test. */
export type Known<T> = 0 extends 1 & T ? unknown : T;

/** What the members of `T` have in common with `U`. */
export type Overlap<T, U> = T extends U
  ? T
  : U extends T
    ? U
    : T extends Primitive
      ? U extends Primitive
        ? T & U
        : never
      : never;

/** Whether a field's pattern allows the key to be absent. */
export type MayBeAbsent<P> =
  P extends Is<"optional">
    ? true
    : P extends Is<"bind">
      ? MayBeAbsent<P["~inner"]>
      : P extends Is<"differs">
        ? MayBeAbsent<P["~inner"]> extends false
          ? true
          : false
        : P extends Is<"or">
          ? true extends MayBeAbsent<Sides<P>>
            ? true
            : false
          : P extends Is<"and">
            ? false extends MayBeAbsent<Sides<P>>
              ? false
              : true
            : false;

/** Whether the literal type `L` has just one value. */
export type IsUnit<L> = L extends PropertyKey
  ? {} extends Record<L, 0>
    ? false
    : true
  : L extends bigint
    ? IsUnit<`${L}`>
    : L extends Primitive
      ? true
      : false;

/** Whether `L` is a single literal, and no union of them. */
export type IsOneValue<L, Whole = L> = L extends unknown ? ([Whole] extends [L] ? IsUnit<L> : false) : never;

/** Whether a pattern for a record's keys speaks of numbers, and so is given them. */
export type IsNumeric<P> = P extends number
  ? true
  : P extends Is<"is" | "refined">
    ? P["~arg"] extends number
      ? true
      : never
    : P extends Is<"bind" | "not">
      ? IsNumeric<P["~inner"]>
      : P extends Is<"or" | "and">
        ? IsNumeric<Sides<P>>
        : never;

/** Whether a pattern matches everything. */
export type IsWild<P> = 0 extends 1 & P
  ? false
  : P extends Is<"any">
    ? true
    : P extends Is<"bind" | "optional">
      ? IsWild<P["~inner"]>
      : P extends Is<"or">
        ? true extends IsWild<Sides<P>>
          ? true
          : false
        : P extends Is<"and">
          ? false extends IsWild<Sides<P>>
            ? false
            : true
          : false;

/** One member of a union. */
export type LastOf<U> = (U extends unknown ? (f: () => U) => void : never) extends (f: infer F) => void
  ? F extends () => infer Last
    ? Last
    : never
  : never;

/** Whether a pattern is one of several objects. Such a type may be recursive, so it is not looked into. */
export type IsOpaque<P, Whole = P> = P extends Data | Is<string> ? never : [Whole] extends [P] ? never : true;

/** What a type guard for `U` leaves of `T`. Any object may turn out to be another kind of object too. */
export type Guarded<T, U> = [Overlap<T, U>] extends [never] ? Extract<T, object> & U : Overlap<T, U>;
