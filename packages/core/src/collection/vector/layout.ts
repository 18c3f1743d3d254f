// A Vector is a trie between two short arrays, so that most changes at either end copy only one of those.
import { outOfRange } from "../../value/errors.js";
import { inserted, replaced } from "../shared/arrays.js";
import {
  firstOf,
  foldLeaves,
  itemAt,
  join,
  type Leaf,
  mapLeaves,
  NO_ITEMS,
  type Node,
  restOf,
  sizeOf,
  trieOf,
  WIDTH,
  withItem,
} from "./trie.js";

export interface Layout<A> {
  readonly front: Leaf<A>;
  readonly trie: Node<A>;
  readonly back: Leaf<A>;
  readonly size: number;
}

const layout = <A>(front: Leaf<A>, trie: Node<A>, back: Leaf<A>, size: number): Layout<A> => ({
  front,
  trie,
  back,
  size,
});

/** Indexes are shifted as 32-bit integers. Since `concat` shares, a few doublings reach this. */
const MOST_ELEMENTS = 2 ** 31 - 1;

export function checkedSize(operation: string, size: number): number {
  if (size > MOST_ELEMENTS)
    throw outOfRange(operation, `a Vector holds at most ${MOST_ELEMENTS} elements`, size);
  return size;
}

/** It keeps a copy of `items`. */
export function laidOut<A>(items: readonly A[]): Layout<A> {
  return layout<A>(NO_ITEMS, trieOf(items), NO_ITEMS, items.length);
}

export function read<A>({ front, trie, back, size }: Layout<A>, index: number): A {
  if (index < front.length) return front[index]!;
  const inBack = index - (size - back.length);
  return inBack < 0 ? itemAt(trie, index - front.length) : back[inBack]!;
}

export function written<A>({ front, trie, back, size }: Layout<A>, index: number, item: A): Layout<A> {
  if (index < front.length) return layout(replaced(front, index, item), trie, back, size);
  const inBack = index - (size - back.length);
  if (inBack < 0) return layout(front, withItem(trie, index - front.length, item), back, size);
  return layout(front, trie, replaced(back, inBack, item), size);
}

export function withLast<A>({ front, trie, back, size }: Layout<A>, item: A): Layout<A> {
  const grown = checkedSize("Vector.appended", size + 1);
  if (back.length < WIDTH) return layout(front, trie, inserted(back, back.length, item), grown);
  return layout(front, join(trie, back), [item], grown);
}

export function withFirst<A>({ front, trie, back, size }: Layout<A>, item: A): Layout<A> {
  const grown = checkedSize("Vector.prepended", size + 1);
  if (front.length < WIDTH) return layout(inserted(front, 0, item), trie, back, grown);
  return layout([item], join(front, trie), back, grown);
}

export function joined<A>(left: Layout<A>, right: Layout<A>): Layout<A> {
  const size = checkedSize("Vector.concat", left.size + right.size);
  if (left.back.length + right.size <= WIDTH)
    return layout(left.front, left.trie, left.back.concat(itemsOf(right)), size);
  const trie = join(join(left.trie, join(left.back, right.front)), right.trie);
  return layout(left.front, trie, right.back, size);
}

// A leaf that is cut becomes an end, so the next few cuts there leave the trie alone.

/** The first `count` elements, which is from 1 to all of them. */
export function taken<A>({ front, trie, back }: Layout<A>, count: number): Layout<A> {
  if (count <= front.length) return layout<A>(front.slice(0, count), NO_ITEMS, NO_ITEMS, count);
  const inBack = count - front.length - sizeOf(trie);
  if (inBack >= 0) return layout(front, trie, back.slice(0, inBack), count);
  const [rest, edge] = firstOf(trie, count - front.length);
  return layout(front, rest, edge, count);
}

/** All but the first `count` elements, which is from none to all but one. */
export function dropped<A>({ front, trie, back, size }: Layout<A>, count: number): Layout<A> {
  if (count <= front.length) return layout(front.slice(count), trie, back, size - count);
  const inBack = count - (size - back.length);
  if (inBack >= 0) return layout<A>(NO_ITEMS, NO_ITEMS, back.slice(inBack), size - count);
  const [edge, rest] = restOf(trie, count - front.length);
  return layout(edge, rest, back, size - count);
}

export function mapped<A, B>({ front, trie, back, size }: Layout<A>, f: (item: A) => B): Layout<B> {
  function mapLeaf(leaf: Leaf<A>): Leaf<B> {
    const results = new Array<B>(leaf.length);
    for (let i = 0; i < leaf.length; i++) results[i] = f(leaf[i]!);
    return results;
  }
  return layout(mapLeaf(front), mapLeaves(trie, mapLeaf), mapLeaf(back), size);
}

/** Folds the arrays that hold the elements, in order. Some may be empty. */
export function foldRows<A, B>(
  { front, trie, back }: Layout<A>,
  initial: B,
  f: (result: B, row: Leaf<A>) => B,
): B {
  return f(foldLeaves(trie, f(initial, front), f), back);
}

export function itemsOf<A>(vector: Layout<A>): A[] {
  const items = new Array<A>(vector.size);
  foldRows(vector, 0, (start, row) => {
    for (let i = 0; i < row.length; i++) items[start + i] = row[i]!;
    return start + row.length;
  });
  return items;
}
