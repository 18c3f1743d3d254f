// The collections that patterns look through, and their items.
import type { HashMap } from "../../collection/hash/hash-map.js";
import type { HashSet } from "../../collection/hash/hash-set.js";
import type { Cons } from "../../collection/list/cons.js";
import type { At, CaseIn } from "../../data/pattern.js";
import type { Data, IsNumeric, Overlap, Sequence, Sets } from "./basics.js";

/** The members of `T` that may be plain objects. */
export type Records<T> = T extends Data | Sequence | Function
  ? never
  : [keyof T] extends [never]
    ? Record<string, unknown>
    : T;

/** The members of `T` that `P.exists` may find an element in. */
export type Searchable<T> = Overlap<T, Sequence> | Sets<T> | CaseIn<T, Cons<unknown>>;

/** What a collection's pattern is tried on: elements, or entries. */
export type ItemOf<M> = M extends Sequence
  ? M[number]
  : M extends ReadonlyMap<infer K, infer V>
    ? [K, V]
    : M extends ReadonlySet<infer E>
      ? E
      : M extends HashMap<infer K, infer V>
        ? [K, V]
        : M extends HashSet<infer E>
          ? E
          : At<M, "head">;

/** An entry of the record `M`, as the pair of patterns `Ps` sees it. */
export type EntryOf<M, Ps> = M extends unknown
  ? [
      true extends IsNumeric<At<Ps, 0>> ? NumberedKey<keyof M> : keyof M extends string ? keyof M : string,
      M[keyof M],
    ]
  : never;

type NumberedKey<K> = K extends `${infer N extends number}`
  ? N | K
  : string extends K
    ? string | number
    : Exclude<K, symbol>;

/** A collection like `M` whose items are `I`. */
export type Holding<M, I> = M extends Sequence
  ? M extends unknown[]
    ? I[]
    : readonly I[]
  : M extends ReadonlyMap<unknown, unknown>
    ? ReadonlyMap<At<I, 0>, At<I, 1>> & M
    : M extends ReadonlySet<unknown>
      ? ReadonlySet<I> & M
      : M extends HashMap<unknown, unknown>
        ? HashMap<At<I, 0>, At<I, 1>>
        : M extends HashSet<unknown>
          ? HashSet<I>
          : string extends keyof M
            ? Record<At<I, 0> extends number ? number : string, At<I, 1>>
            : number extends keyof M
              ? Record<number, At<I, 1>>
              : M;
