// A relaxed trie of elements by index. Leaves are arrays, all at one depth. Every node but the root has 16 to 32
// elements or children, so no path has more than eight, which is why these functions may recurse. No node is ever
// written to after it is made.
import { replaced, rowsOf } from "../shared/arrays.js";

export const WIDTH = 32;

export type Leaf<A> = readonly A[];

export type Node<A> = Leaf<A> | Branch<A>;

export interface Branch<A> {
  readonly children: readonly Node<A>[];
  /** 1 if the children are leaves. */
  readonly height: number;
  readonly size: number;
  /** No child but the last has more than `2 ** shift` elements, so index `i` is in child `i >> shift` or a later one. */
  readonly shift: number;
  /** The index at which each child starts. Left out if that is always a multiple of `2 ** shift`. */
  readonly starts: readonly number[] | undefined;
}

export const NO_ITEMS: Leaf<never> = [];

export const isLeaf = Array.isArray as <A>(node: Node<A>) => node is Leaf<A>;

export const sizeOf = (node: Node<unknown>): number => (isLeaf(node) ? node.length : node.size);

const heightOf = (node: Node<unknown>): number => (isLeaf(node) ? 0 : node.height);

function startsOf(children: readonly Node<unknown>[]): number[] {
  let end = 0;
  return children.map((child) => {
    const start = end;
    end += sizeOf(child);
    return start;
  });
}

function branchOf<A>(children: readonly Node<A>[]): Branch<A> {
  const last = children.length - 1;
  let beforeLast = 0;
  let largest = 1;
  for (let slot = 0; slot < last; slot++) {
    const size = sizeOf(children[slot]!);
    beforeLast += size;
    if (size > largest) largest = size;
  }
  const shift = 32 - Math.clz32(largest - 1);
  const isRegular = beforeLast === last * (1 << shift);
  return {
    children,
    height: heightOf(children[0]!) + 1,
    size: beforeLast + sizeOf(children[last]!),
    shift,
    starts: isRegular ? undefined : startsOf(children),
  };
}

/** `branch` with other children, each of the same size as before. */
const withChildren = <B>(
  { height, size, shift, starts }: Branch<unknown>,
  children: Node<B>[],
): Branch<B> => ({
  children,
  height,
  size,
  shift,
  starts,
});

/** The trie over any number of nodes of one height. */
function trieOver<A>(nodes: readonly Node<A>[]): Node<A> {
  let level = nodes;
  while (level.length > 1) level = rowsOf(level, WIDTH).map(branchOf);
  return level[0] ?? NO_ITEMS;
}

export const trieOf = <A>(items: readonly A[]): Node<A> => trieOver(rowsOf(items, WIDTH));

/** Which child holds `index`. */
function slotOf({ children, shift, starts }: Branch<unknown>, index: number): number {
  const last = children.length - 1;
  let slot = index >> shift;
  // The last child may be the largest.
  if (slot >= last) return last;
  if (starts !== undefined) while (slot < last && starts[slot + 1]! <= index) slot++;
  return slot;
}

const startOf = ({ shift, starts }: Branch<unknown>, slot: number): number =>
  starts === undefined ? slot << shift : starts[slot]!;

/** `slotOf` and `startOf` are written out for a regular branch, and levels are counted, which saves a quarter of the time. */
export function itemAt<A>(root: Node<A>, index: number): A {
  let node = root;
  let offset = index;
  for (let height = heightOf(root); height > 0; height--) {
    const branch = node as Branch<A>;
    let slot = offset >> branch.shift;
    if (branch.starts === undefined && slot < branch.children.length) {
      offset -= slot << branch.shift;
    } else {
      slot = slotOf(branch, offset);
      offset -= startOf(branch, slot);
    }
    node = branch.children[slot]!;
  }
  return (node as Leaf<A>)[offset]!;
}

export function withItem<A>(node: Node<A>, index: number, item: A): Node<A> {
  if (isLeaf(node)) return replaced(node, index, item);
  const slot = slotOf(node, index);
  const child = withItem(node.children[slot]!, index - startOf(node, slot), item);
  return withChildren(node, replaced(node.children, slot, child));
}

/** The same shape, with what `f` gives for each leaf, which must be as long. */
export function mapLeaves<A, B>(node: Node<A>, f: (leaf: Leaf<A>) => Leaf<B>): Node<B> {
  if (isLeaf(node)) return f(node);
  return withChildren(
    node,
    node.children.map((child) => mapLeaves(child, f)),
  );
}

export function foldLeaves<A, B>(node: Node<A>, initial: B, f: (result: B, leaf: Leaf<A>) => B): B {
  if (isLeaf(node)) return f(initial, node);
  let result = initial;
  for (const child of node.children) result = foldLeaves(child, result, f);
  return result;
}

const isHalfFull = (node: Node<unknown>): boolean =>
  (isLeaf(node) ? node : node.children).length >= WIDTH / 2;

/** The elements of both in one or two nodes, as high as the higher of them. If two, each is at least half full. */
function sideBySide<A>(left: Node<A>, right: Node<A>): Node<A>[] {
  const lean = heightOf(left) - heightOf(right);
  if (lean === 0 && isHalfFull(left) && isHalfFull(right)) return [left, right];
  if (isLeaf(left) && isLeaf(right)) return rowsOf(left.concat(right), WIDTH);
  const lefts = isLeaf(left) ? [] : left.children;
  const rights = isLeaf(right) ? [] : right.children;
  let children: Node<A>[];
  if (lean > 0) children = lefts.slice(0, -1).concat(sideBySide(lefts.at(-1)!, right));
  else if (lean < 0) children = sideBySide(left, rights[0]!).concat(rights.slice(1));
  else children = lefts.concat(rights);
  return children.length > WIDTH ? rowsOf(children, WIDTH).map(branchOf) : [branchOf(children)];
}

/** The elements of `left` and then those of `right`. It makes new nodes only along the seam. */
export function join<A>(left: Node<A>, right: Node<A>): Node<A> {
  if (sizeOf(left) === 0) return right;
  return sizeOf(right) === 0 ? left : trieOver(sideBySide(left, right));
}

/** The first `count` elements, at least one: the leaves before that of the last, and what is kept of that leaf. */
export function firstOf<A>(node: Node<A>, count: number): [rest: Node<A>, edge: Leaf<A>] {
  if (isLeaf(node)) return [NO_ITEMS, node.slice(0, count)];
  const slot = slotOf(node, count - 1);
  const [rest, edge] = firstOf(node.children[slot]!, count - startOf(node, slot));
  return [join(trieOver(node.children.slice(0, slot)), rest), edge];
}

/** The elements from `index` on, at least one: what is kept of the leaf of the first, and the leaves after it. */
export function restOf<A>(node: Node<A>, index: number): [edge: Leaf<A>, rest: Node<A>] {
  if (isLeaf(node)) return [node.slice(index), NO_ITEMS];
  const slot = slotOf(node, index);
  const [edge, rest] = restOf(node.children[slot]!, index - startOf(node, slot));
  return [edge, join(rest, trieOver(node.children.slice(slot + 1)))];
}
