// The nodes of a B+tree. The entries are in the leaves, which are all at one depth. A node has at most 16 entries or
// children, and at least 8 unless it is on the way to the first or the last key, where a range may have cut it. So paths
// are short, which is why the functions in this folder may recurse. No node is written to after it is made.
import { rowsOf } from "../shared/arrays.js";

export const WIDTH = 16;

export interface Leaf<K, V> {
  readonly isLeaf: true;
  readonly keys: readonly K[];
  /** The value of each key. A SortedSet's are undefined. */
  readonly items: readonly V[];
  readonly size: number;
}

export interface Branch<K, V> {
  readonly isLeaf: false;
  /** The greatest key of each child. */
  readonly keys: readonly K[];
  readonly items: readonly Node<K, V>[];
  /** How many entries there are below. */
  readonly size: number;
}

export type Node<K, V> = Leaf<K, V> | Branch<K, V>;

export const leaf = <K, V>(keys: readonly K[], items: readonly V[]): Leaf<K, V> => ({
  isLeaf: true,
  keys,
  items,
  size: keys.length,
});

export const branch = <K, V>(
  keys: readonly K[],
  items: readonly Node<K, V>[],
  size: number,
): Branch<K, V> => ({
  isLeaf: false,
  keys,
  items,
  size,
});

export const EMPTY: Leaf<never, never> = /* @__PURE__ */ leaf([], []);

export const lastKey = <K>({ keys }: Node<K, unknown>): K => keys[keys.length - 1]!;

export function branchOver<K, V>(children: readonly Node<K, V>[]): Branch<K, V> {
  const keys = new Array<K>(children.length);
  let size = 0;
  for (let i = 0; i < children.length; i++) {
    keys[i] = lastKey(children[i]!);
    size += children[i]!.size;
  }
  return branch(keys, children, size);
}

function leavesOf<K, V>(keys: readonly K[], values: readonly V[]): Leaf<K, V>[] {
  const valueRows = rowsOf(values, WIDTH);
  return rowsOf(keys, WIDTH).map((row, i) => leaf(row, valueRows[i]!));
}

/** What is in `node`, in nodes that are not too wide. */
export const split = <K, V>(node: Node<K, V>): Node<K, V>[] =>
  node.isLeaf ? leavesOf(node.keys, node.items) : rowsOf(node.items, WIDTH).map(branchOver);

/** What is in two neighbours, in one node that may be too wide. */
export function fused<K, V>(left: Node<K, V>, right: Node<K, V>): Node<K, V> {
  // Neighbours are at one depth, and so of one kind.
  return left.isLeaf
    ? leaf(left.keys.concat(right.keys), left.items.concat((right as Leaf<K, V>).items))
    : branchOver(left.items.concat((right as Branch<K, V>).items));
}

/** `node` as a root: neither too wide, nor a branch with fewer than two children. */
export function asRoot<K, V>(node: Node<K, V>): Node<K, V> {
  let root = node;
  while (root.keys.length > WIDTH) root = branchOver(split(root));
  while (!root.isLeaf && root.items.length < 2) root = root.items[0] ?? EMPTY;
  return root;
}
