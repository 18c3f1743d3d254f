// Reads the nodes of our collections. Each checks that its parts are as `toPlain` would write them.
import { HashMap } from "../collection/hash/hash-map.js";
import { HashSet } from "../collection/hash/hash-set.js";
import { Heap } from "../collection/heap/heap.js";
import { prependAll } from "../collection/list/cons.js";
import { Queue } from "../collection/queue/queue.js";
import { SortedMap } from "../collection/sorted/sorted-map.js";
import { SortedSet } from "../collection/sorted/sorted-set.js";
import { Vector } from "../collection/vector/vector.js";
import { naturalOrder } from "../typeclass/order.js";
import type { CollectionKind } from "../value/containers/roles.js";
import { MALFORMED } from "./malformed.js";

const heapOrder = /* @__PURE__ */ naturalOrder("Heap");

function toHeap(parts: unknown[]): unknown {
  let heap = Heap.empty<number>();
  // Each new least element goes on top, so those that tie come out as they did before.
  for (let i = parts.length - 1; i >= 0; i--) {
    if (i > 0 && heapOrder(parts[i - 1], parts[i]) > 0) return MALFORMED;
    heap = Heap.of(parts[i] as number).merge(heap);
  }
  return heap;
}

// These two stop at the first key that is there already, since finding that out may take a long comparison.

function toHashMap(parts: unknown[]): unknown {
  let map = HashMap.empty<unknown, unknown>();
  for (let i = 0; i < parts.length && 2 * map.size() === i; i += 2) map = map.updated(parts[i], parts[i + 1]);
  return 2 * map.size() === parts.length ? map : MALFORMED;
}

function toHashSet(parts: unknown[]): unknown {
  let set = HashSet.empty<unknown>();
  for (let i = 0; i < parts.length && set.size() === i; i++) set = set.incl(parts[i]);
  return set.size() === parts.length ? set : MALFORMED;
}

function isAscending(kind: string, keys: unknown[]): boolean {
  const order = naturalOrder(kind);
  return keys.every((key, i) => i === 0 || order(keys[i - 1], key) < 0);
}

function toSortedMap(parts: unknown[]): unknown {
  const keys = parts.filter((_, i) => i % 2 === 0);
  if (parts.length % 2 !== 0 || !isAscending("SortedMap", keys)) return MALFORMED;
  return SortedMap.from(keys.map((key, i) => [key as number, parts[2 * i + 1]] as const));
}

const toSortedSet = (parts: unknown[]): unknown =>
  isAscending("SortedSet", parts) ? SortedSet.from(parts as number[]) : MALFORMED;

/** For each kind, the collection with these contents, or else MALFORMED. */
export const COLLECTION_READERS: Record<CollectionKind, (parts: unknown[]) => unknown> = {
  List: (parts) => prependAll(parts),
  Vector: (parts) => Vector.from(parts),
  Queue: (parts) => Queue.from(parts),
  Heap: toHeap,
  HashSet: toHashSet,
  SortedSet: toSortedSet,
  HashMap: toHashMap,
  SortedMap: toSortedMap,
};
