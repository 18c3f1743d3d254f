// What a trie does with all its keys. Entries are met in the order of their slots, and no object is hashed again.
// A result shares every node that it has not changed.
import { entriesOfBucket, putInBucket, reviseBucket } from "./bucket.js";
import { type Entry, hashOf, isCopy, isKey, keyOf } from "./entry.js";
import { hashKey } from "./keys.js";
import {
  asNode,
  assemble,
  asSlot,
  At,
  bucketIn,
  EMPTY,
  holdsBucket,
  isNode,
  LAST_SHIFT,
  lowestBit,
  type Node,
  type Slot,
  slotAt,
  slotsOf,
  STEP,
  withBucket,
} from "./node.js";
import { foldEntries } from "./reading.js";
import { findLike, putInPlace } from "./trie.js";

/** `original`, if `node` holds its very keys, values and children. */
const orOriginal = <K, V>(node: Node<K, V>, original: Node<K, V>): Node<K, V> =>
  node.length === original.length && node.every((cell, i) => Object.is(cell, original[i])) ? original : node;

/** Whether two slots are known to hold the same, without a comparison of keys. */
function isShared<K, V>(a: Slot<K, V>, b: Slot<K, V>): boolean {
  return !a || !b || isNode(a) || isNode(b) ? a === b : isCopy(a, b);
}

/** Replaces each entry by what `f` gives, which has the same key, or drops it. */
export function revise<K, V>(
  node: Node<K, V>,
  f: (entry: Entry<K, V>) => Entry<K, V> | undefined,
): Node<K, V> {
  if (holdsBucket(node)) return withBucket(node, reviseBucket(bucketIn(node), f));
  const revised = assemble(slotsOf(node), (bit) => {
    const slot = slotAt(node, bit)!;
    return isNode(slot) ? asSlot(revise(slot, f)) : f(slot);
  });
  return orOriginal(revised, node);
}

/** What becomes of the entries of two tries. */
export interface Merging<K, V> {
  readonly keepsOnlyLeft: boolean;
  readonly keepsOnlyRight: boolean;
  /** The entry, if any, for a key that both have. */
  readonly both: (left: Entry<K, V>, right: Entry<K, V>) => Entry<K, V> | undefined;
  /** What `both` would do to all that the two tries share, where that can be known without calling it. */
  readonly shared?: "keep" | "drop";
}

export function merge<K, V>(left: Node<K, V>, right: Node<K, V>, how: Merging<K, V>, shift = 0): Node<K, V> {
  if (shift > LAST_SHIFT) return mergeBuckets(left, right, how, shift);
  const merged = assemble(slotsOf(left) | slotsOf(right), (bit) =>
    mergeSlots(slotAt(left, bit), slotAt(right, bit), how, shift + STEP),
  );
  return orOriginal(merged, left);
}

function mergeSlots<K, V>(
  left: Slot<K, V>,
  right: Slot<K, V>,
  how: Merging<K, V>,
  shift: number,
): Slot<K, V> {
  if (!left) return how.keepsOnlyRight ? right : undefined;
  if (!right) return how.keepsOnlyLeft ? left : undefined;
  if (how.shared && isShared(left, right)) return how.shared === "keep" ? left : undefined;
  if (!isNode(left) && !isNode(right) && isKey(left.kept, hashOf(right.kept), keyOf(right.kept)))
    return how.both(left, right);
  return asSlot(merge(asNode(left, shift), asNode(right, shift), how, shift));
}

function mergeBuckets<K, V>(
  left: Node<K, V>,
  right: Node<K, V>,
  how: Merging<K, V>,
  shift: number,
): Node<K, V> {
  const unmatched = new Set(entriesOfBucket(bucketIn(right)));
  let merged = reviseBucket(bucketIn(left), (entry) => {
    const other = findLike(right, entry, shift);
    if (!other) return how.keepsOnlyLeft ? entry : undefined;
    unmatched.delete(other);
    return how.both(entry, other);
  });
  if (how.keepsOnlyRight)
    for (const entry of unmatched) merged = putInBucket(merged, hashOf(entry.kept), entry);
  return withBucket(left, merged);
}

/** Whether `right` has every key of `left`. It skips what they share, and stops at the first that is missing. */
export function isWithin<K, V>(left: Slot<K, V>, right: Slot<K, V>, shift = 0): boolean {
  if (!left || isShared(left, right)) return true;
  const container = asNode(right, shift);
  const isThere = (entry: Entry<K, V>) => findLike(container, entry, shift) !== undefined;
  if (!isNode(left)) return isThere(left);
  if (left[At.Size] > container[At.Size]) return false;
  if (holdsBucket(left)) return entriesOfBucket(bucketIn(left)).every(isThere);
  for (let bits = slotsOf(left); bits !== 0; bits ^= lowestBit(bits)) {
    const bit = lowestBit(bits);
    if (!isWithin(slotAt(left, bit), slotAt(container, bit), shift + STEP)) return false;
  }
  return true;
}

/** The entries of each trie, less the nodes and entries that are in both. It compares no keys. */
export function unshared<K, V>(left: Node<K, V>, right: Node<K, V>): [Entry<K, V>[], Entry<K, V>[]] {
  const lefts: Entry<K, V>[] = [];
  const rights: Entry<K, V>[] = [];
  const gather = (entries: Entry<K, V>[], slot: Slot<K, V>) => {
    if (isNode(slot)) foldEntries<K, V, number>(slot, 0, (_, kept, value) => entries.push({ kept, value }));
    else if (slot) entries.push(slot);
  };
  const compare = (a: Slot<K, V>, b: Slot<K, V>): void => {
    if (isShared(a, b)) return;
    if (isBranch(a) && isBranch(b)) {
      for (let bits = slotsOf(a) | slotsOf(b); bits !== 0; bits ^= lowestBit(bits))
        compare(slotAt(a, lowestBit(bits)), slotAt(b, lowestBit(bits)));
    } else {
      gather(lefts, a);
      gather(rights, b);
    }
  };
  compare(left, right);
  return [lefts, rights];
}

const isBranch = <K, V>(slot: Slot<K, V>): slot is Node<K, V> => isNode(slot) && !holdsBucket(slot);

/** The trie of an entry for each item. Of equal keys, it has the first with the value of the last. */
export function build<A, K, V>(
  items: Iterable<A>,
  keyFor: (item: A) => K,
  valueFor: (item: A) => V,
): Node<K, V> {
  let root: Node<K, V> = EMPTY;
  for (const item of items) {
    const key = keyFor(item);
    root = putInPlace(root, hashKey(key), key, valueFor(item), 0);
  }
  return root;
}
