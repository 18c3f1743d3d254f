// The collections that patterns look through, and their items.
import type { HashMap } from "../../collection/hash/hash-map.js";
import type { HashSet } from "../../collection/hash/hash-set.js";
import type { Cons, Nil } from "../../collection/list/cons.js";
import type { Heap } from "../../collection/heap/heap.js";
import type { Queue } from "../../collection/queue/queue.js";
import type { SortedMap } from "../../collection/sorted/sorted-map.js";
import type { SortedSet } from "../../collection/sorted/sorted-set.js";
import type { Stream } from "../../collection/stream/stream.js";
import type { Vector } from "../../collection/vector/vector.js";
import type { View } from "../../collection/view/view.js";
import type { At, CaseIn } from "../../data/pattern.js";
import type { Data, IsNumeric, Maps, Overlap, Sequence, Sets } from "./basics.js";

/** The members of `T` that may be plain objects. */
export type Records<T> = T extends Data | Sequence | Function
  ? never
  : [keyof T] extends [never]
    ? Record<string, unknown>
    : T;

/** The members of `T` that `P.exists` may find an element in. */
export type Searchable<T> =
  | Overlap<T, Sequence>
  | Sets<T>
  | CaseIn<T, Cons<unknown>>
  | Extract<T, Vector<unknown>>;

/** The members of `T` that `P.forall` may look through. */
export type Collections<T> = unknown extends T
  ? Iterable<unknown>
  : Searchable<T> | Maps<T> | CaseIn<T, Nil> | OtherCollections<T>;

type OtherCollections<T> = T extends Stream<unknown> | View<unknown> | Queue<unknown> | Heap<infer _>
  ? T
  : never;

export type ElementOf<M> = M extends Iterable<infer E> ? E : never;

/** What a collection's pattern is tried on: elements, or entries. */
export type ItemOf<M> = M extends Sequence
  ? M[number]
  : M extends ReadonlyMap<infer K, infer V>
    ? [K, V]
    : M extends ReadonlySet<infer E>
      ? E
      : M extends HashMap<infer K, infer V> | SortedMap<infer K, infer V>
        ? [K, V]
        : M extends HashSet<infer E> | SortedSet<infer E> | Vector<infer E>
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
          : M extends SortedMap<unknown, unknown>
            ? SortedMap<At<I, 0>, At<I, 1>>
            : M extends SortedSet<unknown>
              ? SortedSet<I>
              : string extends keyof M
                ? Record<At<I, 0> extends number ? number : string, At<I, 1>>
                : number extends keyof M
                  ? Record<number, At<I, 1>>
                  : M;
