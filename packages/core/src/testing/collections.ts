import * as fc from "fast-check";
import { HashMap } from "../collection/hash/hash-map.js";
import { HashSet } from "../collection/hash/hash-set.js";
import { Heap } from "../collection/heap/heap.js";
import { List, type NonEmptyList } from "../collection/list/list.js";
import { Queue } from "../collection/queue/queue.js";
import { SortedMap } from "../collection/sorted/sorted-map.js";
import { SortedSet } from "../collection/sorted/sorted-set.js";
import { Stream } from "../collection/stream/stream.js";
import { Vector } from "../collection/vector/vector.js";
import { View } from "../collection/view/view.js";
import { isUnordered, naturalOrder, type Order, type Sortable } from "../typeclass/order.js";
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

/**
 * Lists. `options` are those of `fc.array`.
 *
 * @example
 * const isShort = fc.property(arbList(fc.nat()), (list) => list.size() < 2);
 * fc.assert(isShort, { seed: 1 }) // throws: Counterexample: [List(0, 0)]
 */
export const arbList = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<List<A>> =>
  collection("List", List.from<A>, fc.array(checkedArbitrary("arbList", values), options));

/**
 * Lists with at least one element. `options` are those of `fc.array`.
 *
 * @example
 * const startsSmall = fc.property(arbNonEmptyList(fc.nat()), (list) => list.head < 10);
 * fc.assert(startsSmall, { seed: 1 }) // throws: Counterexample: [List(10)]
 */
export const arbNonEmptyList = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<NonEmptyList<A>> =>
  collection("List", List.from<A>, nonEmpty("arbNonEmptyList", values, options)) as fc.Arbitrary<
    NonEmptyList<A>
  >;

/**
 * Vectors. `options` are those of `fc.array`.
 *
 * @example
 * fc.sample(arbVector(fc.constant(7), { minLength: 2, maxLength: 2 }), 1) // => [Vector.of(7, 7)]
 */
export const arbVector = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Vector<A>> =>
  collection("Vector", Vector.from<A>, fc.array(checkedArbitrary("arbVector", values), options));

/**
 * Finite Streams with no cell forced. A counterexample prints in full all the same. `options` are those of `fc.array`.
 *
 * @example
 * const isShort = fc.property(arbStream(fc.nat()), (stream) => stream.drop(1).isEmpty());
 * fc.assert(isShort, { seed: 1 }) // throws: Counterexample: [Stream(0, 0)]
 */
export const arbStream = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Stream<A>> =>
  fc
    .array(checkedArbitrary("arbStream", values), options)
    .map((items) => printedAs(Stream.from(items.values()), listing("Stream", items)));

/**
 * Views that can be traversed any number of times. `options` are those of `fc.array`.
 *
 * @example
 * const [view] = fc.sample(arbView(fc.constant(7), { minLength: 2, maxLength: 2 }), 1);
 * [view!.toArray(), view!.toArray()] // => [[7, 7], [7, 7]]
 */
export const arbView = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<View<A>> =>
  fc
    .array(checkedArbitrary("arbView", values), options)
    .map((items) => printedAs(View.from(items), listing("View", items)));

/**
 * Queues. `options` are those of `fc.array`.
 *
 * @example
 * fc.sample(arbQueue(fc.constant(7), { minLength: 2, maxLength: 2 }), 1) // => [Queue.of(7, 7)]
 */
export const arbQueue = <A>(values: fc.Arbitrary<A>, options?: fc.ArrayConstraints): fc.Arbitrary<Queue<A>> =>
  collection("Queue", Queue.from<A>, fc.array(checkedArbitrary("arbQueue", values), options));

interface OwnOrder<K> {
  /** How to sort the values. Without it, they are in their natural order. */
  readonly order?: Order<K> | undefined;
}

/**
 * Heaps. `options` are those of `fc.array`, and the `order` that values without a natural one need.
 *
 * @example
 * const heaps = arbHeap(fc.record({ due: fc.constant(7) }), { order: (a, b) => a.due - b.due, minLength: 1 });
 * fc.sample(heaps, 1)[0]!.headOption().map((job) => job.due) // => Some(7)
 */
export function arbHeap<A extends Sortable>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints & OwnOrder<NoInfer<A>>,
): fc.Arbitrary<Heap<A>>;
export function arbHeap<A>(
  values: fc.Arbitrary<A>,
  options: fc.ArrayConstraints & { readonly order: Order<NoInfer<A>> },
): fc.Arbitrary<Heap<A>>;
export function arbHeap<A>(
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints & OwnOrder<A>,
): fc.Arbitrary<Heap<A>> {
  return collection(
    "Heap",
    (items: A[]) => Heap.from(items, options?.order as Order<A>),
    fc.array(checkedArbitrary("arbHeap", values), options),
  );
}

/** Sizes that count distinct members. */
type Sizes = Pick<fc.ArrayConstraints, "minLength" | "maxLength" | "size">;

/**
 * HashSets. `options` bound their size, as for `fc.array`.
 *
 * @example
 * fc.sample(arbHashSet(fc.boolean(), { minLength: 2 }), { seed: 1, numRuns: 1 }) // => [HashSet.of(true, false)]
 */
export const arbHashSet = <A>(values: fc.Arbitrary<A>, options?: Sizes): fc.Arbitrary<HashSet<A>> =>
  collection(
    "HashSet",
    HashSet.from<A>,
    fc.uniqueArray(checkedArbitrary("arbHashSet", values), { ...options, comparator: equals }),
  );

/**
 * HashMaps. `options` bound their size, as for `fc.array`.
 *
 * @example
 * const maps = arbHashMap(fc.constantFrom("a", "b"), fc.constant(0), { minLength: 2 });
 * fc.sample(maps, { seed: 1, numRuns: 1 }) // => [HashMap.of(["a", 0], ["b", 0])]
 */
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

/** Sizes, and the `order` that keys without a natural one need. */
type SortedSizes<K> = Sizes & { readonly order: Order<K> };

/** Arrays of items whose keys do not tie. NaN and invalid dates, which a sorted collection refuses, are left out. */
function withDistinctKeys<A, K>(
  operation: string,
  items: fc.Arbitrary<A>,
  keyOf: (item: A) => K,
  { order = naturalOrder(operation), ...sizes }: Sizes & OwnOrder<K> = {},
): fc.Arbitrary<A[]> {
  return fc.uniqueArray(
    items.filter((item) => ![keyOf(item)].flat().some(isUnordered)),
    { ...sizes, comparator: (a, b) => order(keyOf(a), keyOf(b)) === 0 },
  );
}

/**
 * SortedSets. `options` bound their size, as for `fc.array`, and may give an `order`.
 *
 * @example
 * const sets = arbSortedSet(fc.nat(2), { minLength: 3, order: (a, b) => b - a });
 * fc.sample(sets, { seed: 1, numRuns: 1 })[0]!.toArray() // => [2, 1, 0]
 */
export function arbSortedSet<A extends Sortable>(
  values: fc.Arbitrary<A>,
  options?: Sizes & OwnOrder<NoInfer<A>>,
): fc.Arbitrary<SortedSet<A>>;
export function arbSortedSet<A>(
  values: fc.Arbitrary<A>,
  options: SortedSizes<NoInfer<A>>,
): fc.Arbitrary<SortedSet<A>>;
export function arbSortedSet<A>(
  values: fc.Arbitrary<A>,
  options?: Sizes & OwnOrder<A>,
): fc.Arbitrary<SortedSet<A>> {
  const operation = "arbSortedSet";
  return collection(
    "SortedSet",
    (items: A[]) => SortedSet.from(items, options?.order as Order<A>),
    withDistinctKeys(operation, checkedArbitrary(operation, values), (item) => item, options),
  );
}

/**
 * SortedMaps. `options` bound their size, as for `fc.array`, and may give an `order`.
 *
 * @example
 * const maps = arbSortedMap(fc.constantFrom("b", "a"), fc.constant(0), { minLength: 2 });
 * fc.sample(maps, { seed: 1, numRuns: 1 })[0]!.toArray() // => [["a", 0], ["b", 0]]
 */
export function arbSortedMap<K extends Sortable, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  options?: Sizes & OwnOrder<NoInfer<K>>,
): fc.Arbitrary<SortedMap<K, V>>;
export function arbSortedMap<K, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  options: SortedSizes<NoInfer<K>>,
): fc.Arbitrary<SortedMap<K, V>>;
export function arbSortedMap<K, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  options?: Sizes & OwnOrder<K>,
): fc.Arbitrary<SortedMap<K, V>> {
  const operation = "arbSortedMap";
  const pairs: fc.Arbitrary<readonly [K, V]> = fc.tuple(
    checkedArbitrary(operation, keys),
    checkedArbitrary(operation, values),
  );
  return collection(
    "SortedMap",
    (items: (readonly [K, V])[]) => SortedMap.from(items, options?.order as Order<K>),
    withDistinctKeys(operation, pairs, ([key]) => key, options),
  );
}
