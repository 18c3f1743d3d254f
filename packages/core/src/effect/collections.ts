import * as Chunk from "effect/Chunk";
import * as Effect from "effect/Effect";
import * as EffectHashMap from "effect/HashMap";
import * as EffectHashSet from "effect/HashSet";
import * as EffectStream from "effect/Stream";
import { type Elements, elements } from "../collection/shared/elements.js";
import { HashMap } from "../collection/hash/hash-map.js";
import { HashSet } from "../collection/hash/hash-set.js";
import { List } from "../collection/list/list.js";
import type { SortedMap } from "../collection/sorted/sorted-map.js";
import type { SortedSet } from "../collection/sorted/sorted-set.js";
import { Stream } from "../collection/stream/stream.js";
import { View } from "../collection/view/view.js";
import { checked, mismatch } from "../value/errors.js";
import { kindOf } from "../value/protocol.js";

/**
 * The elements of a collection or an Option, as a Chunk.
 *
 * @example
 * import * as Chunk from "effect/Chunk";
 * Chunk.toArray(toChunk(List.of(1, 2))) // => [1, 2]
 */
export const toChunk = <A = never>(items: Elements<A>): Chunk.Chunk<A> =>
  Chunk.fromIterable(elements("toChunk", items));

/**
 * A Chunk as a List.
 *
 * @example
 * import * as Chunk from "effect/Chunk";
 * fromChunk(Chunk.make(1, 2)) // => List.of(1, 2)
 */
export function fromChunk<A>(chunk: Chunk.Chunk<A>): List<A> {
  if (!Chunk.isChunk(chunk)) throw mismatch("fromChunk", "expected Effect's Chunk", chunk);
  return List.from(chunk);
}

/**
 * A HashMap or a SortedMap as Effect's HashMap, where the keys go by Effect's `Equal`.
 *
 * @example
 * import * as EffectHashMap from "effect/HashMap";
 * EffectHashMap.has(toEffectHashMap(HashMap.of(["a", 1])), "a") // => true
 */
export const toEffectHashMap = <K, V>(map: HashMap<K, V> | SortedMap<K, V>): EffectHashMap.HashMap<K, V> =>
  EffectHashMap.fromIterable(kindOf(map) === "SortedMap" ? map : checked("toEffectHashMap", "HashMap", map));

/**
 * Effect's HashMap as ours, where the keys go by `equals`, for which a `Data.Class` is equal only to itself.
 *
 * @example
 * import * as EffectHashMap from "effect/HashMap";
 * fromEffectHashMap(EffectHashMap.make(["a", 1])) // => HashMap.of(["a", 1])
 */
export function fromEffectHashMap<K, V>(map: EffectHashMap.HashMap<K, V>): HashMap<K, V> {
  if (!EffectHashMap.isHashMap(map)) throw mismatch("fromEffectHashMap", "expected Effect's HashMap", map);
  return HashMap.from(map);
}

/**
 * A HashSet or a SortedSet as Effect's HashSet, where the elements go by Effect's `Equal`.
 *
 * @example
 * import * as EffectHashSet from "effect/HashSet";
 * EffectHashSet.has(toEffectHashSet(HashSet.of(1, 2)), 2) // => true
 */
export const toEffectHashSet = <A>(set: HashSet<A> | SortedSet<A>): EffectHashSet.HashSet<A> =>
  EffectHashSet.fromIterable(kindOf(set) === "SortedSet" ? set : checked("toEffectHashSet", "HashSet", set));

/**
 * Effect's HashSet as ours, where the elements go by `equals`.
 *
 * @example
 * import * as EffectHashSet from "effect/HashSet";
 * fromEffectHashSet(EffectHashSet.make(1, 2)) // => HashSet.of(1, 2)
 */
export function fromEffectHashSet<A>(set: EffectHashSet.HashSet<A>): HashSet<A> {
  if (!EffectHashSet.isHashSet(set)) throw mismatch("fromEffectHashSet", "expected Effect's HashSet", set);
  return HashSet.from(set);
}

/**
 * The elements of a Stream, a View or any other collection, as Effect's Stream. Each run reads them afresh,
 * one at a time and on demand, and closes a View's source however it ends. A throw becomes a defect.
 *
 * @example
 * import * as EffectStream from "effect/Stream";
 * const naturals = toEffectStream(View.range(0, Infinity));
 * Effect.runSync(EffectStream.runCollect(EffectStream.take(naturals, 3))) // => [0, 1, 2]
 */
export function toEffectStream<A = never>(items: Elements<A>): EffectStream.Stream<A> {
  // A View refuses to read an iterator twice.
  const source = View.from(elements("toEffectStream", items));
  return EffectStream.suspend(() => {
    const iterator = source[Symbol.iterator]();
    // Left to itself, Effect reads thousands of elements ahead and never closes an iterator.
    return EffectStream.ensuring(
      EffectStream.fromIterable({ [Symbol.iterator]: () => iterator }, { chunkSize: 1 }),
      Effect.sync(() => iterator.return?.()),
    );
  });
}

/**
 * Runs Effect's Stream to its end and gives the elements as our Stream, whose cells cannot wait for effects.
 *
 * @example
 * import * as EffectStream from "effect/Stream";
 * Effect.runSync(fromEffectStream(EffectStream.make(1, 2))) // => Stream.of(1, 2)
 */
export function fromEffectStream<A, E, R>(
  stream: EffectStream.Stream<A, E, R>,
): Effect.Effect<Stream<A>, E, R> {
  if (!EffectStream.isStream(stream)) throw mismatch("fromEffectStream", "expected Effect's Stream", stream);
  return Effect.map(EffectStream.runCollect(stream), (items) => Stream.from(items));
}
