import * as fc from "fast-check";
import { HashMap } from "../collection/hash/hash-map.js";
import { HashSet } from "../collection/hash/hash-set.js";
import { Heap } from "../collection/heap/heap.js";
import { List, type NonEmptyList } from "../collection/list/list.js";
import { Queue } from "../collection/queue/queue.js";
import { Stream } from "../collection/stream/stream.js";
import { View } from "../collection/view/view.js";
import type { Order, Ordered } from "../typeclass/order.js";
import { checkedArbitrary } from "../value/arbitrary.js";
import { equals } from "../value/equals.js";
import { checked } from "../value/errors.js";
import { nonEmpty } from "./arbitraries.js";
import { printedAs, printedWithContents } from "./printing.js";

const listing = (kind: string, items: readonly unknown[]) => () =>
  `${kind}(${items.map(fc.stringify).join(", ")})`;

/** A strict collection. It can take a value apart again, so fast-check shrinks a user's `examples` too. */
const collection = <A, T extends { toArray(): A[] }>(
  kind: string,
  make: (items: A[]) => T,
  arrays: fc.Arbitrary<A[]>,
): fc.Arbitrary<T> =>
  arrays.map(
    (items) => printedWithContents(make(items), items),
    (value) => checked(`arb${kind}`, kind, value as T).toArray(),
  );

/** Lists. `options` are those of `fc.array`. */
export const arbList = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<List<A>> =>
  collection("List", List.from<A>, fc.array(checkedArbitrary("arbList", values), options));

/** Lists with at least one element. `options` are those of `fc.array`. */
export const arbNonEmptyList = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<NonEmptyList<A>> =>
  collection("List", List.from<A>, nonEmpty("arbNonEmptyList", values, options)) as fc.Arbitrary<
    NonEmptyList<A>
  >;

/** Finite Streams with no cell forced. A counterexample prints in full all the same. `options` are those of `fc.array`. */
export const arbStream = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Stream<A>> =>
  fc
    .array(checkedArbitrary("arbStream", values), options)
    .map((items) => printedAs(Stream.from(items.values()), listing("Stream", items)));

/** Views that can be traversed any number of times. `options` are those of `fc.array`. */
export const arbView = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<View<A>> =>
  fc
    .array(checkedArbitrary("arbView", values), options)
    .map((items) => printedAs(View.from(items), listing("View", items)));

/** Queues. `options` are those of `fc.array`. */
export const arbQueue = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<Queue<A>> =>
  collection("Queue", Queue.from<A>, fc.array(checkedArbitrary("arbQueue", values), options));

/** Heaps. `options` are those of `fc.array`, and the `order` that values without a natural one need. */
export function arbHeap<A extends Ordered>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Heap<A>>;
export function arbHeap<A>(
  values: fc.Arbitrary<A>,
  options: fc.ArrayConstraints & { readonly order: Order<NoInfer<A>> },
): fc.Arbitrary<Heap<A>>;
export function arbHeap<A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints & { readonly order?: Order<A> },
): fc.Arbitrary<Heap<A>> {
  return collection(
    "Heap",
    (items: A[]) => Heap.from(items, options?.order as Order<A>),
    fc.array(checkedArbitrary("arbHeap", values), options),
  );
}

/** Sizes that count distinct members. */
type Sizes = Pick<fc.ArrayConstraints, "minLength" | "maxLength" | "size">;

/** HashSets. `options` bound their size, as for `fc.array`. */
export const arbHashSet = <A>(values: fc.Arbitrary<A>, options?: Sizes): fc.Arbitrary<HashSet<A>> =>
  collection(
    "HashSet",
    HashSet.from<A>,
    fc.uniqueArray(checkedArbitrary("arbHashSet", values), { ...options, comparator: equals }),
  );

/** HashMaps. `options` bound their size, as for `fc.array`. */
export function arbHashMap<K, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  options?: Sizes,
): fc.Arbitrary<HashMap<K, V>> {
  const pairs: fc.Arbitrary<readonly [K, V]> = fc.tuple(
    checkedArbitrary("arbHashMap", keys),
    checkedArbitrary("arbHashMap", values),
  );
  const distinct = fc.uniqueArray(pairs, { ...options, selector: ([key]) => key, comparator: equals });
  return collection("HashMap", HashMap.from<K, V>, distinct);
}
