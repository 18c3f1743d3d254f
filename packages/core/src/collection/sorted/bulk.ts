// What a B+tree does with all its entries, in the order of their keys.
import type { Order } from "../../typeclass/order.js";
import { HostIterator } from "../shared/host-iterator.js";
import { checkedKey, checkedOrder } from "./keys.js";
import { asRoot, branch, EMPTY, type Leaf, leaf, type Node } from "./node.js";

export function foldLeaves<K, V, B>(node: Node<K, V>, initial: B, f: (result: B, leaf: Leaf<K, V>) => B): B {
  if (node.isLeaf) return f(initial, node);
  let result = initial;
  for (const child of node.items) result = foldLeaves(child, result, f);
  return result;
}

export function forEachEntry<K, V>(root: Node<K, V>, f: (key: K, value: V) => void): void {
  foldLeaves<K, V, void>(root, undefined, (_, { keys, items }) => {
    for (let i = 0; i < keys.length; i++) f(keys[i]!, items[i]!);
  });
}

/** The same keys, with the results of `f` on their values. */
export function mapValues<K, V, W>(node: Node<K, V>, f: (value: V) => W): Node<K, W> {
  if (node.isLeaf) {
    const values = node.items.map((value) => f(value));
    return leaf(node.keys, values);
  }
  const children = node.items.map((child) => mapValues(child, f));
  return branch(node.keys, children, node.size);
}

/** The tree of keys that are ascending already. It may keep the arrays. */
export const treeOfAscending = <K, V>(keys: readonly K[], values: readonly V[]): Node<K, V> =>
  asRoot(leaf(keys, values));

/** The entries that pass `test`: `root` itself, if all do. */
export function filter<K, V>(root: Node<K, V>, test: (key: K, value: V) => boolean): Node<K, V> {
  const keys: K[] = [];
  const values: V[] = [];
  forEachEntry(root, (key, value) => {
    if (!test(key, value)) return;
    keys.push(key);
    values.push(value);
  });
  return keys.length === root.size ? root : treeOfAscending(keys, values);
}

/** The tree of entries in any order. Of keys that tie, it has the first with the value of the last. */
export function treeOf<K, V>(
  operation: string,
  order: Order<K> | undefined,
  entries: Iterable<readonly [K, V]>,
): Node<K, V> {
  const compare = checkedOrder(operation, order);
  const sorted = Array.from(entries, ([key, value]) => ({ key: checkedKey(operation, order, key), value }));
  sorted.sort((a, b) => compare(a.key, b.key));
  const keys: K[] = [];
  const values: V[] = [];
  for (const { key, value } of sorted) {
    if (keys.length === 0 || compare(keys[keys.length - 1]!, key) !== 0) keys.push(key);
    values[keys.length - 1] = value;
  }
  return treeOfAscending(keys, values);
}

/** Gives what `read` gives for each entry. */
export class TreeIterator<K, V, A> extends HostIterator {
  private leaf: Leaf<K, V> = EMPTY;
  private index = 0;
  /** The nodes that are still to be read, the next one last. */
  private readonly pending: Node<K, V>[];

  constructor(
    root: Node<K, V>,
    private readonly read: (key: K, value: V) => A,
  ) {
    super();
    this.pending = [root];
  }

  next(): IteratorResult<A, undefined> {
    const done = this.index === this.leaf.size && !this.enterNextLeaf();
    const value = done ? undefined : this.read(this.leaf.keys[this.index]!, this.leaf.items[this.index++]!);
    return { done, value } as IteratorResult<A, undefined>;
  }

  private enterNextLeaf(): boolean {
    const { pending } = this;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.isLeaf) {
        this.leaf = node;
        this.index = 0;
        return node.size > 0;
      }
      for (let i = node.items.length - 1; i >= 0; i--) pending.push(node.items[i]!);
    }
    return false;
  }
}
