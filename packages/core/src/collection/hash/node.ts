// The nodes of a compressed hash trie (CHAMP). Each level sorts keys into 32 slots by five bits of their hash.
// A slot holds an entry if only one key leads there, and otherwise a child. So the same keys always give the same
// shape, and test runners that compare fields are right about our maps. No path has more than eight nodes, which
// is why the functions in this folder may recurse.
import { brief } from "../../value/errors.js";
import { Entry } from "./entry.js";

export interface Node<K, V> {
  /** A bit for each slot that holds an entry. */
  entryBits: number;
  /** A bit for each slot that holds a child. */
  childBits: number;
  entries: Entry<K, V>[];
  children: Node<K, V>[];
  /** How many entries there are, here and below. */
  size: number;
}

/** What a slot holds. */
export type Slot<K, V> = Entry<K, V> | Node<K, V> | undefined;

/** How many bits of the hash a level uses. */
export const STEP = 5;

/**
 * Past this shift the hash is used up. A node there is a bucket: it has no bits, and lists the entries whose
 * hashes are the same.
 */
export const LAST_SHIFT = 30;

export const makeNode = <K, V>(
  entryBits: number,
  childBits: number,
  entries: Entry<K, V>[],
  children: Node<K, V>[],
  size: number,
): Node<K, V> => ({ entryBits, childBits, entries, children, size });

/** Shared by the many nodes that have no children or no entries. */
export const NOTHING: never[] = [];

export const EMPTY: Node<never, never> = /* @__PURE__ */ makeNode(0, 0, NOTHING, NOTHING, 0);

export const bitFor = (hash: number, shift: number): number => 1 << ((hash >>> shift) & 31);

export const lowestBit = (bits: number): number => bits & -bits;

/** Where the slot `bit` is in its array: the number of `bits` below it. */
export function indexFor(bits: number, bit: number): number {
  const below = bits & ((bit - 1) | 0);
  const twos = below - ((below >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function slotAt<K, V>(node: Node<K, V>, bit: number): Slot<K, V> {
  if (node.entryBits & bit) return node.entries[indexFor(node.entryBits, bit)];
  return node.childBits & bit ? node.children[indexFor(node.childBits, bit)] : undefined;
}

/** What a slot holds, as a node at `shift`. */
export function asNode<K, V>(slot: Slot<K, V>, shift: number): Node<K, V> {
  if (!(slot instanceof Entry)) return slot ?? EMPTY;
  return makeNode(shift > LAST_SHIFT ? 0 : bitFor(slot.hash, shift), 0, [slot], NOTHING, 1);
}

/** A node as its parent should hold it. */
export const asSlot = <K, V>(node: Node<K, V>): Slot<K, V> => (node.size > 1 ? node : node.entries[0]);

export const isBucket = (node: Node<unknown, unknown>): boolean => (node.entryBits | node.childBits) === 0;

export const bucketOf = <K, V>(entries: Entry<K, V>[]): Node<K, V> =>
  makeNode(0, 0, entries, NOTHING, entries.length);

const textOf = (key: unknown): string => (typeof key === "string" ? key : brief(key));

/** Where a new key goes in a bucket. Keys stand in the order of their text, whichever of them came first. */
export function placeInBucket(entries: readonly Entry<unknown, unknown>[], key: unknown): number {
  const text = textOf(key);
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (textOf(entries[middle]!.key) <= text) low = middle + 1;
    else high = middle;
  }
  return low;
}
