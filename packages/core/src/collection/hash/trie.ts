// What a trie does with one key. A change copies the path to that key, and gives the same node if nothing changed.
import { type Entry, hasKey, withValue } from "./entry.js";
import {
  bitFor,
  bucketOf,
  indexFor,
  LAST_SHIFT,
  makeNode,
  type Node,
  NOTHING,
  placeInBucket,
  STEP,
} from "./node.js";

function replaced<A>(array: readonly A[], index: number, item: A): A[] {
  const copy = array.slice();
  copy[index] = item;
  return copy;
}

function inserted<A>(array: readonly A[], index: number, item: A): A[] {
  const copy = new Array<A>(array.length + 1);
  for (let i = 0; i < index; i++) copy[i] = array[i]!;
  copy[index] = item;
  for (let i = index; i < array.length; i++) copy[i + 1] = array[i]!;
  return copy;
}

function without<A>(array: readonly A[], index: number): A[] {
  const copy = new Array<A>(array.length - 1);
  for (let i = 0; i < copy.length; i++) copy[i] = array[i < index ? i : i + 1]!;
  return copy;
}

/** The index of a key among a bucket's entries, or -1. */
function indexInBucket(bucket: Node<unknown, unknown>, hash: number, key: unknown): number {
  return bucket.entries.findIndex((entry) => hasKey(entry, hash, key));
}

export function find<K, V>(root: Node<K, V>, hash: number, key: unknown, from = 0): Entry<K, V> | undefined {
  let node = root;
  for (let shift = from; shift <= LAST_SHIFT; shift += STEP) {
    const bit = bitFor(hash, shift);
    if (node.entryBits & bit) {
      const entry = node.entries[indexFor(node.entryBits, bit)]!;
      return hasKey(entry, hash, key) ? entry : undefined;
    }
    if (!(node.childBits & bit)) return undefined;
    node = node.children[indexFor(node.childBits, bit)]!;
  }
  return node.entries[indexInBucket(node, hash, key)];
}

/** The node at `shift` for two entries whose keys differ. */
function fork<K, V>(a: Entry<K, V>, b: Entry<K, V>, shift: number): Node<K, V> {
  if (shift > LAST_SHIFT) return bucketOf(inserted([a], placeInBucket([a], b.key), b));
  const aBit = bitFor(a.hash, shift);
  const bBit = bitFor(b.hash, shift);
  if (aBit === bBit) return makeNode(0, aBit, NOTHING, [fork(a, b, shift + STEP)], 2);
  // The last slot's bit is the sign bit, so the two are compared without a sign.
  const isInOrder = aBit >>> 0 < bBit >>> 0;
  return makeNode(aBit | bBit, 0, isInOrder ? [a, b] : [b, a], NOTHING, 2);
}

function withEntryAt<K, V>(node: Node<K, V>, index: number, entry: Entry<K, V>): Node<K, V> {
  const { entryBits, childBits, entries, children, size } = node;
  if (entries[index] === entry) return node;
  return makeNode(entryBits, childBits, replaced(entries, index, entry), children, size);
}

function withChildAt<K, V>(node: Node<K, V>, index: number, child: Node<K, V>): Node<K, V> {
  const { entryBits, childBits, entries, children, size } = node;
  const old = children[index]!;
  if (old === child) return node;
  return makeNode(
    entryBits,
    childBits,
    entries,
    replaced(children, index, child),
    size - old.size + child.size,
  );
}

/** Adds an entry. If its key is there already, the old key stays and gets the new value. */
export function put<K, V>(node: Node<K, V>, entry: Entry<K, V>, shift: number): Node<K, V> {
  const { entryBits, childBits, entries, children, size } = node;
  const { hash, key, value } = entry;
  if (shift > LAST_SHIFT) {
    const index = indexInBucket(node, hash, key);
    if (index >= 0) return withEntryAt(node, index, withValue(entries[index]!, value));
    return bucketOf(inserted(entries, placeInBucket(entries, key), entry));
  }
  const bit = bitFor(hash, shift);
  if (childBits & bit) {
    const index = indexFor(childBits, bit);
    return withChildAt(node, index, put(children[index]!, entry, shift + STEP));
  }
  const index = indexFor(entryBits, bit);
  if (!(entryBits & bit))
    return makeNode(entryBits | bit, childBits, inserted(entries, index, entry), children, size + 1);
  const old = entries[index]!;
  if (hasKey(old, hash, key)) return withEntryAt(node, index, withValue(old, value));
  const moreChildren = inserted(children, indexFor(childBits, bit), fork(old, entry, shift + STEP));
  return makeNode(entryBits ^ bit, childBits | bit, without(entries, index), moreChildren, size + 1);
}

export function remove<K, V>(node: Node<K, V>, hash: number, key: unknown, shift: number): Node<K, V> {
  const { entryBits, childBits, entries, children, size } = node;
  if (shift > LAST_SHIFT) {
    const index = indexInBucket(node, hash, key);
    return index < 0 ? node : bucketOf(without(entries, index));
  }
  const bit = bitFor(hash, shift);
  if (entryBits & bit) {
    const index = indexFor(entryBits, bit);
    if (!hasKey(entries[index]!, hash, key)) return node;
    return makeNode(entryBits ^ bit, childBits, without(entries, index), children, size - 1);
  }
  if (!(childBits & bit)) return node;
  const index = indexFor(childBits, bit);
  const child = remove(children[index]!, hash, key, shift + STEP);
  if (child.size > 1) return withChildAt(node, index, child);
  // A lone entry moves up into its parent.
  const moreEntries = inserted(entries, indexFor(entryBits, bit), child.entries[0]!);
  return makeNode(entryBits | bit, childBits ^ bit, moreEntries, without(children, index), size - 1);
}

/** As `put`, in a trie that nobody else has seen. Only the last node of the path is copied. */
export function putInPlace<K, V>(node: Node<K, V>, entry: Entry<K, V>, shift: number): Node<K, V> {
  const bit = bitFor(entry.hash, shift);
  if (!(node.childBits & bit)) return put(node, entry, shift);
  const index = indexFor(node.childBits, bit);
  const child = node.children[index]!;
  const sizeBefore = child.size;
  const changed = putInPlace(child, entry, shift + STEP);
  node.children[index] = changed;
  node.size += changed.size - sizeBefore;
  return node;
}
