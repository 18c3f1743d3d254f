// The nodes of a compressed hash trie (CHAMP). Each level sorts keys into 32 slots by five bits of their hash.
// A slot holds an entry if only one key leads there, and otherwise a child. So the same keys always give the same
// shape, and test runners that compare fields are right about our maps. No path has more than eight nodes, which
// is why the functions in this folder may recurse.
import { type Bucket, entriesOfBucket, putInBucket, sizeOfBucket } from "./bucket.js";
import { type Entry, hashOf, type Kept } from "./entry.js";

/**
 * One flat array, which takes less than half the memory of an object for each node and each entry. `entryBits` has a bit
 * for each slot that holds an entry, and `childBits` for each that holds a child. `size` counts the entries, here and
 * below. The cells are the key and the value of each entry, in the order of the slots, and then the children, last
 * slot first.
 */
export type Node<K, V> = [entryBits: number, childBits: number, size: number, ...cells: unknown[]] & {
  /** Only for the compiler. */
  readonly types?: Entry<K, V>;
};

/** The places in a node. The compiler writes them in as numbers, which V8 would not do for imported constants. */
export const enum At {
  EntryBits = 0,
  ChildBits = 1,
  Size = 2,
  FirstCell = 3,
}

/** What a slot holds. */
export type Slot<K, V> = Entry<K, V> | Node<K, V> | undefined;

/** How many bits of the hash a level uses. */
export const STEP = 5;

/** Past this shift the hash is used up. A node there has no bits, and its one cell is a bucket. */
export const LAST_SHIFT = 30;

export const EMPTY: Node<never, never> = [0, 0, 0];

export const bitFor = (hash: number, shift: number): number => 1 << ((hash >>> shift) & 31);

export const lowestBit = (bits: number): number => bits & (-bits | 0);

/** The number of `bits` below `bit`. */
function countBelow(bits: number, bit: number): number {
  const below = bits & ((bit - 1) | 0);
  const twos = below - ((below >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The cell for the key in the slot `bit`. Its value is in the next. */
export const entryCell = (node: Node<unknown, unknown>, bit: number): number =>
  At.FirstCell + 2 * countBelow(node[At.EntryBits], bit);

/** The cell for the child in the slot `bit`. */
export const childCell = (node: Node<unknown, unknown>, bit: number): number =>
  node.length - 1 - countBelow(node[At.ChildBits], bit);

export const keptAt = <K>(node: Node<K, unknown>, cell: number) => node[cell] as Kept<K>;

export const valueAfter = <V>(node: Node<unknown, V>, cell: number) => node[cell + 1] as V;

export const childAt = <K, V>(node: Node<K, V>, cell: number) => node[cell] as Node<K, V>;

export const entryAt = <K, V>(node: Node<K, V>, cell: number): Entry<K, V> => ({
  kept: keptAt(node, cell),
  value: valueAfter(node, cell),
});

export const slotsOf = (node: Node<unknown, unknown>): number => node[At.EntryBits] | node[At.ChildBits];

export const holdsBucket = (node: Node<unknown, unknown>): boolean =>
  slotsOf(node) === 0 && node[At.Size] > 0;

export const bucketIn = <K, V>(node: Node<K, V>) => node[At.FirstCell] as Bucket<K, V>;

/** The node for `bucket`, which is `old` if that holds it. */
export const withBucket = <K, V>(old: Node<K, V>, bucket: Bucket<K, V>): Node<K, V> =>
  bucket === bucketIn(old) ? old : [0, 0, sizeOfBucket(bucket), bucket];

export const isNode = Array.isArray as <K, V>(slot: Slot<K, V>) => slot is Node<K, V>;

export function slotAt<K, V>(node: Node<K, V>, bit: number): Slot<K, V> {
  if (node[At.EntryBits] & bit) return entryAt(node, entryCell(node, bit));
  return node[At.ChildBits] & bit ? childAt(node, childCell(node, bit)) : undefined;
}

/** What a slot holds, as a node at `shift`. */
export function asNode<K, V>(slot: Slot<K, V>, shift: number): Node<K, V> {
  if (slot === undefined || isNode(slot)) return slot ?? EMPTY;
  const hash = hashOf(slot.kept);
  if (shift > LAST_SHIFT) return withBucket<K, V>(EMPTY, putInBucket(undefined, hash, slot));
  return [bitFor(hash, shift), 0, 1, slot.kept, slot.value];
}

/** The entry of a node that has just one. */
export const loneEntry = <K, V>(node: Node<K, V>): Entry<K, V> =>
  holdsBucket(node) ? entriesOfBucket(bucketIn(node))[0]! : entryAt(node, At.FirstCell);

/** A node as its parent should hold it. */
export function asSlot<K, V>(node: Node<K, V>): Slot<K, V> {
  if (node[At.Size] === 0) return undefined;
  return node[At.Size] === 1 ? loneEntry(node) : node;
}

/** The node with what `fill` gives for each of `slots`. */
export function assemble<K, V>(slots: number, fill: (bit: number) => Slot<K, V>): Node<K, V> {
  const node: Node<K, V> = [0, 0, 0];
  const children: Node<K, V>[] = [];
  for (let bits = slots; bits !== 0; bits ^= lowestBit(bits)) {
    const bit = lowestBit(bits);
    const slot = fill(bit);
    if (isNode(slot)) {
      node[At.ChildBits] |= bit;
      node[At.Size] += slot[At.Size];
      children.push(slot);
    } else if (slot) {
      node[At.EntryBits] |= bit;
      node[At.Size]++;
      node.push(slot.kept, slot.value);
    }
  }
  // Unlike `push`, this leaves no spare room.
  return node.concat(children.reverse()) as Node<K, V>;
}
