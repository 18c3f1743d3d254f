// What a trie does with all its keys. Entries are met in the order of their slots, and no key is hashed again.
// A result shares every node that it has not changed.
import { Entry, hasKey } from "./entry.js";
import {
  asNode,
  asSlot,
  bucketOf,
  EMPTY,
  isBucket,
  LAST_SHIFT,
  lowestBit,
  makeNode,
  type Node,
  type Slot,
  slotAt,
  STEP,
} from "./node.js";
import { find, put, putInPlace } from "./trie.js";

export function foldEntries<K, V, B>(
  node: Node<K, V>,
  initial: B,
  f: (result: B, entry: Entry<K, V>) => B,
): B {
  const { entryBits, childBits, entries, children } = node;
  let result = initial;
  let nextEntry = 0;
  let nextChild = 0;
  if (childBits === 0) {
    for (const entry of entries) result = f(result, entry);
    return result;
  }
  for (let bits = entryBits | childBits; bits !== 0; bits ^= lowestBit(bits)) {
    if (entryBits & lowestBit(bits)) result = f(result, entries[nextEntry++]!);
    else result = foldEntries(children[nextChild++]!, result, f);
  }
  return result;
}

/** What `read` gives for each entry, in a new array. */
export function mapEntries<K, V, A>(root: Node<K, V>, read: (entry: Entry<K, V>) => A): A[] {
  const results: A[] = [];
  foldEntries(root, 0, (_, entry) => results.push(read(entry)));
  return results;
}

/** What `read` gives for each entry, on demand. */
export function* readEntries<K, V, A>(root: Node<K, V>, read: (entry: Entry<K, V>) => A): Generator<A> {
  const pending: Slot<K, V>[] = [root];
  while (pending.length > 0) {
    const slot = pending.pop()!;
    if (slot instanceof Entry) {
      yield read(slot);
    } else if (slot.childBits === 0) {
      for (const entry of slot.entries) yield read(entry);
    } else {
      for (let bit = 1 << 31; bit !== 0; bit >>>= 1) {
        const below = slotAt(slot, bit);
        if (below) pending.push(below);
      }
    }
  }
}

/** Whether `node` holds the very entries and children of `original`, and so may be taken for it. */
function isCopy<K, V>(node: Node<K, V>, original: Node<unknown, unknown>): original is Node<K, V> {
  return (
    node.size === original.size &&
    node.entries.every((entry, i) => entry === original.entries[i]) &&
    node.children.every((child, i) => child === original.children[i])
  );
}

/** The node with what `fill` gives for each of `slots`. */
function assemble<K, V>(slots: number, fill: (bit: number) => Slot<K, V>): Node<K, V> {
  const node = makeNode<K, V>(0, 0, [], [], 0);
  for (let bits = slots; bits !== 0; bits ^= lowestBit(bits)) {
    const bit = lowestBit(bits);
    const slot = fill(bit);
    if (slot instanceof Entry) {
      node.entryBits |= bit;
      node.entries.push(slot);
      node.size++;
    } else if (slot) {
      node.childBits |= bit;
      node.children.push(slot);
      node.size += slot.size;
    }
  }
  return node;
}

/** Replaces each entry by what `f` gives, which has the same key, or drops it. */
export function revise<K, V, W>(
  node: Node<K, V>,
  f: (entry: Entry<K, V>) => Entry<K, W> | undefined,
): Node<K, W> {
  const revised = isBucket(node)
    ? bucketOf(node.entries.flatMap((entry) => f(entry) ?? []))
    : assemble(node.entryBits | node.childBits, (bit) => {
        const slot = slotAt(node, bit)!;
        return slot instanceof Entry ? f(slot) : asSlot(revise(slot, f));
      });
  return isCopy(revised, node) ? node : revised;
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
  if (shift > LAST_SHIFT) return mergeBuckets(left, right, how);
  const slots = left.entryBits | left.childBits | right.entryBits | right.childBits;
  const merged = assemble(slots, (bit) =>
    mergeSlots(slotAt(left, bit), slotAt(right, bit), how, shift + STEP),
  );
  return isCopy(merged, left) ? left : merged;
}

function mergeSlots<K, V>(
  left: Slot<K, V>,
  right: Slot<K, V>,
  how: Merging<K, V>,
  shift: number,
): Slot<K, V> {
  if (!left) return how.keepsOnlyRight ? right : undefined;
  if (!right) return how.keepsOnlyLeft ? left : undefined;
  if (left === right && how.shared) return how.shared === "keep" ? left : undefined;
  if (left instanceof Entry && right instanceof Entry && hasKey(left, right.hash, right.key))
    return how.both(left, right);
  return asSlot(merge(asNode(left, shift), asNode(right, shift), how, shift));
}

function mergeBuckets<K, V>(left: Node<K, V>, right: Node<K, V>, how: Merging<K, V>): Node<K, V> {
  const shift = LAST_SHIFT + STEP;
  const unmatched = new Set(right.entries);
  let merged = revise(left, (entry) => {
    const other = find(right, entry.hash, entry.key, shift);
    if (!other) return how.keepsOnlyLeft ? entry : undefined;
    unmatched.delete(other);
    return how.both(entry, other);
  });
  if (how.keepsOnlyRight) for (const entry of unmatched) merged = put(merged, entry, shift);
  return merged;
}

/** Whether `right` has every key of `left`. It skips what they share, and stops at the first that is missing. */
export function isWithin<K, V>(left: Slot<K, V>, right: Slot<K, V>, shift = 0): boolean {
  if (!left || left === right) return true;
  const container = asNode(right, shift);
  const isThere = (entry: Entry<K, V>) => find(container, entry.hash, entry.key, shift) !== undefined;
  if (left instanceof Entry) return isThere(left);
  if (left.size > container.size) return false;
  if (isBucket(left)) return left.entries.every(isThere);
  for (let bits = left.entryBits | left.childBits; bits !== 0; bits ^= lowestBit(bits)) {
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
    if (slot instanceof Entry) entries.push(slot);
    else if (slot) foldEntries(slot, 0, (_, entry) => entries.push(entry));
  };
  const compare = (a: Slot<K, V>, b: Slot<K, V>): void => {
    if (a === b) return;
    if (isBranch(a) && isBranch(b)) {
      const slots = a.entryBits | a.childBits | b.entryBits | b.childBits;
      for (let bits = slots; bits !== 0; bits ^= lowestBit(bits))
        compare(slotAt(a, lowestBit(bits)), slotAt(b, lowestBit(bits)));
    } else {
      gather(lefts, a);
      gather(rights, b);
    }
  };
  compare(left, right);
  return [lefts, rights];
}

const isBranch = <K, V>(slot: Slot<K, V>): slot is Node<K, V> =>
  slot !== undefined && !(slot instanceof Entry) && !isBucket(slot);

/** The trie of an entry for each item. Of equal keys, it has the first with the value of the last. */
export function build<A, K, V>(items: Iterable<A>, entryOf: (item: A) => Entry<K, V>): Node<K, V> {
  let root: Node<K, V> = EMPTY;
  for (const item of items) root = putInPlace(root, entryOf(item), 0);
  return root;
}
