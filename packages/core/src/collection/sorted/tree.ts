// What a B+tree does with one key. A change copies the path to that key, and gives the same node if nothing changed.
// What it gives for a root must go through `asRoot`.
import { inserted, replaced, without } from "../shared/arrays.js";
import { type Comparison, isAt, placeOf } from "./keys.js";
import {
  type Branch,
  branch,
  branchOver,
  fused,
  lastKey,
  type Leaf,
  leaf,
  type Node,
  split,
  WIDTH,
} from "./node.js";

/** From `find`: there is no such key. */
export const ABSENT: unique symbol = Symbol();

export function find<K, V>(root: Node<K, V>, key: K, order: Comparison<K>): V | typeof ABSENT {
  let node = root;
  for (;;) {
    const place = placeOf(node.keys, key, order);
    if (node.isLeaf) return isAt(node.keys, place, key, order) ? node.items[place]! : ABSENT;
    if (place === node.keys.length) return ABSENT;
    node = node.items[place]!;
  }
}

/** How many keys are less than `key`. */
export function countBelow<K>(node: Node<K, unknown>, key: K, order: Comparison<K>): number {
  const place = placeOf(node.keys, key, order);
  if (node.isLeaf) return place;
  if (place === node.keys.length) return node.size;
  let count = countBelow(node.items[place]!, key, order);
  for (let i = 0; i < place; i++) count += node.items[i]!.size;
  return count;
}

/** Where the entry is that has `index` others before it. */
export function entryAt<K, V>(node: Node<K, V>, index: number): [leaf: Leaf<K, V>, place: number] {
  if (node.isLeaf) return [node, index];
  let rest = index;
  let place = 0;
  for (; rest >= node.items[place]!.size; place++) rest -= node.items[place]!.size;
  return entryAt(node.items[place]!, rest);
}

function withChild<K, V>(parent: Branch<K, V>, place: number, child: Node<K, V>): Branch<K, V> {
  const { keys, items, size } = parent;
  const greatest = lastKey(child);
  return branch(
    keys[place] === greatest ? keys : replaced(keys, place, greatest),
    replaced(items, place, child),
    size - items[place]!.size + child.size,
  );
}

/** `parent` with `children` in place of `count` of its own. */
const spliced = <K, V>({ items }: Branch<K, V>, place: number, count: number, children: Node<K, V>[]) =>
  branchOver(items.slice(0, place).concat(children, items.slice(place + count)));

/** Adds an entry. If its key is there already, the old key stays and gets the new value. */
export function put<K, V>(node: Node<K, V>, key: K, value: V, order: Comparison<K>): Node<K, V> {
  const { keys } = node;
  const place = placeOf(keys, key, order);
  if (node.isLeaf) {
    if (!isAt(keys, place, key, order))
      return leaf(inserted(keys, place, key), inserted(node.items, place, value));
    return Object.is(node.items[place], value) ? node : leaf(keys, replaced(node.items, place, value));
  }
  const slot = Math.min(place, keys.length - 1);
  const old = node.items[slot]!;
  const child = put(old, key, value, order);
  if (child === old) return node;
  return child.keys.length > WIDTH ? spliced(node, slot, 1, split(child)) : withChild(node, slot, child);
}

export function remove<K, V>(node: Node<K, V>, key: K, order: Comparison<K>): Node<K, V> {
  const { keys } = node;
  const place = placeOf(keys, key, order);
  if (node.isLeaf)
    return isAt(keys, place, key, order) ? leaf(without(keys, place), without(node.items, place)) : node;
  if (place === keys.length) return node;
  const old = node.items[place]!;
  const child = remove(old, key, order);
  if (child === old) return node;
  if (child.size === 0) return spliced(node, place, 1, []);
  if (child.keys.length >= WIDTH / 2 || keys.length === 1) return withChild(node, place, child);
  // A child that is too narrow shares with a neighbour.
  return place === 0
    ? spliced(node, 0, 2, split(fused(child, node.items[1]!)))
    : spliced(node, place - 1, 2, split(fused(node.items[place - 1]!, child)));
}

/** Finds the place of one end of a range among some keys. Undefined for an open end. */
export type Bound<K> = ((keys: readonly K[]) => number) | undefined;

/** The entries from one bound up to the other. It copies only the paths to the two. */
export function between<K, V>(node: Node<K, V>, from: Bound<K>, until: Bound<K>): Node<K, V> {
  if (from === undefined && until === undefined) return node;
  const { keys } = node;
  const start = from === undefined ? 0 : from(keys);
  const end = until === undefined ? keys.length : until(keys);
  if (start === 0 && end === keys.length && node.isLeaf) return node;
  if (node.isLeaf) return leaf(keys.slice(start, end), node.items.slice(start, end));
  const children: Node<K, V>[] = [];
  for (let i = start; i <= end && i < keys.length; i++) {
    const child = between(node.items[i]!, i === start ? from : undefined, i === end ? until : undefined);
    if (child.size > 0) children.push(child);
  }
  return branchOver(children);
}
