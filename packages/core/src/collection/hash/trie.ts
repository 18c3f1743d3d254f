// What a trie does with one key. A change copies the path to that key, and gives the same node if nothing changed.
import { findInBucket, putInBucket, removeFromBucket } from "./bucket.js";
import { type Entry, hashOf, isKey, keep, type Kept, keyOf } from "./entry.js";
import {
  asNode,
  At,
  bitFor,
  bucketIn,
  childAt,
  childCell,
  entryAt,
  entryCell,
  keptAt,
  LAST_SHIFT,
  loneEntry,
  type Node,
  STEP,
  withBucket,
} from "./node.js";

export function find<K, V>(root: Node<K, V>, hash: number, key: unknown, from = 0): Entry<K, V> | undefined {
  let node = root;
  for (let shift = from; shift <= LAST_SHIFT; shift += STEP) {
    const bit = bitFor(hash, shift);
    if (node[At.EntryBits] & bit) {
      const cell = entryCell(node, bit);
      return isKey(keptAt(node, cell), hash, key) ? entryAt(node, cell) : undefined;
    }
    if (!(node[At.ChildBits] & bit)) return undefined;
    node = childAt(node, childCell(node, bit));
  }
  return findInBucket(bucketIn(node), hash, key);
}

/** The node at `shift` for two entries whose keys differ. */
function fork<K, V>(a: Entry<K, V>, aHash: number, b: Entry<K, V>, bHash: number, shift: number): Node<K, V> {
  if (shift > LAST_SHIFT) {
    const node = asNode(a, shift);
    return withBucket(node, putInBucket(bucketIn(node), bHash, b));
  }
  const aBit = bitFor(aHash, shift);
  const bBit = bitFor(bHash, shift);
  if (aBit === bBit) return [0, aBit, 2, fork(a, aHash, b, bHash, shift + STEP)];
  // The last slot's bit is the sign bit, so the two are compared without a sign.
  const isInOrder = aBit >>> 0 < bBit >>> 0;
  const first = isInOrder ? a : b;
  const second = isInOrder ? b : a;
  return [aBit | bBit, 0, 2, first.kept, first.value, second.kept, second.value];
}

function withCell<K, V>(node: Node<K, V>, cell: number, content: unknown): Node<K, V> {
  if (Object.is(node[cell], content)) return node;
  const copy = node.slice() as Node<K, V>;
  copy[cell] = content;
  return copy;
}

function withChildAt<K, V>(node: Node<K, V>, cell: number, child: Node<K, V>): Node<K, V> {
  const growth = child[At.Size] - childAt(node, cell)[At.Size];
  const copy = withCell(node, cell, child);
  if (growth !== 0) copy[At.Size] += growth;
  return copy;
}

/** A copy in which the slot `bit` is empty, or has room for an entry or a child. The caller fills that, and sets the size. */
function reshaped<K, V>(node: Node<K, V>, bit: number, room: "entry" | "child" | "none"): Node<K, V> {
  const entry = entryCell(node, bit);
  const child = childCell(node, bit);
  const afterEntry = node[At.EntryBits] & bit ? entry + 2 : entry;
  const beforeChild = node[At.ChildBits] & bit ? child : child + 1;
  const entryRoom = room === "entry" ? 2 : 0;
  const childRoom = room === "child" ? 1 : 0;
  const length = entry + entryRoom + (beforeChild - afterEntry) + childRoom + (node.length - child - 1);
  const copy = new Array<unknown>(length) as Node<K, V>;
  let to = 0;
  for (let from = 0; from < entry; from++) copy[to++] = node[from];
  to += entryRoom;
  for (let from = afterEntry; from < beforeChild; from++) copy[to++] = node[from];
  to += childRoom;
  for (let from = child + 1; from < node.length; from++) copy[to++] = node[from];
  copy[At.EntryBits] = room === "entry" ? node[At.EntryBits] | bit : node[At.EntryBits] & ~bit;
  copy[At.ChildBits] = room === "child" ? node[At.ChildBits] | bit : node[At.ChildBits] & ~bit;
  return copy;
}

function withEntryIn<K, V>(node: Node<K, V>, bit: number, kept: Kept<K>, value: V, size: number): Node<K, V> {
  const copy = reshaped(node, bit, "entry");
  const cell = entryCell(copy, bit);
  copy[cell] = kept;
  copy[cell + 1] = value;
  copy[At.Size] = size;
  return copy;
}

/** Adds an entry. If its key is there already, the old key stays and gets the new value. */
export function put<K, V>(node: Node<K, V>, hash: number, key: K, value: V, shift: number): Node<K, V> {
  if (shift > LAST_SHIFT)
    return withBucket(node, putInBucket(bucketIn(node), hash, { kept: keep(key, hash), value }));
  const bit = bitFor(hash, shift);
  if (node[At.ChildBits] & bit) {
    const cell = childCell(node, bit);
    return withChildAt(node, cell, put(childAt(node, cell), hash, key, value, shift + STEP));
  }
  if (!(node[At.EntryBits] & bit)) return withEntryIn(node, bit, keep(key, hash), value, node[At.Size] + 1);
  const cell = entryCell(node, bit);
  if (isKey(keptAt(node, cell), hash, key)) return withCell(node, cell + 1, value);
  const old = entryAt(node, cell);
  const copy = reshaped(node, bit, "child");
  copy[childCell(copy, bit)] = fork(
    old,
    hashOf(old.kept),
    { kept: keep(key, hash), value },
    hash,
    shift + STEP,
  );
  copy[At.Size]++;
  return copy;
}

export function remove<K, V>(node: Node<K, V>, hash: number, key: unknown, shift: number): Node<K, V> {
  if (shift > LAST_SHIFT) return withBucket(node, removeFromBucket(bucketIn(node), hash, key));
  const bit = bitFor(hash, shift);
  if (node[At.EntryBits] & bit) {
    if (!isKey(keptAt(node, entryCell(node, bit)), hash, key)) return node;
    const copy = reshaped(node, bit, "none");
    copy[At.Size]--;
    return copy;
  }
  if (!(node[At.ChildBits] & bit)) return node;
  const cell = childCell(node, bit);
  const child = remove(childAt(node, cell), hash, key, shift + STEP);
  if (child[At.Size] > 1) return withChildAt(node, cell, child);
  // A lone entry moves up into its parent.
  const { kept, value } = loneEntry(child);
  return withEntryIn(node, bit, kept, value, node[At.Size] - 1);
}

/** As `put`, in a trie that nobody else has seen. Only the last node of the path is copied. */
export function putInPlace<K, V>(
  node: Node<K, V>,
  hash: number,
  key: K,
  value: V,
  shift: number,
): Node<K, V> {
  const bit = bitFor(hash, shift);
  if (!(node[At.ChildBits] & bit)) return put(node, hash, key, value, shift);
  const cell = childCell(node, bit);
  const child = childAt(node, cell);
  const sizeBefore = child[At.Size];
  const changed = putInPlace(child, hash, key, value, shift + STEP);
  node[cell] = changed;
  node[At.Size] += changed[At.Size] - sizeBefore;
  return node;
}

/** The entry that has the key of `entry`. */
export const findLike = <K, V>(node: Node<K, V>, { kept }: Entry<unknown, unknown>, shift: number) =>
  find(node, hashOf(kept), keyOf(kept), shift);
