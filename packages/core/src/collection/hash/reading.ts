// Reads the entries of a trie, in the order of their slots: a run of entries, then a child, then another run, and so on.
import { HostIterator } from "../shared/host-iterator.js";
import { entriesOfBucket } from "./bucket.js";
import type { Kept } from "./entry.js";
import {
  At,
  bucketIn,
  childAt,
  entryCell,
  holdsBucket,
  keptAt,
  lowestBit,
  type Node,
  valueAfter,
} from "./node.js";

/** A node as it is read: that of a bucket is given a cell for each key and each value. */
function flat<K, V>(node: Node<K, V>): Node<K, V> {
  if (node[At.EntryBits] !== 0 || !holdsBucket(node)) return node;
  const cells: Node<K, V> = [0, 0, node[At.Size]];
  for (const { kept, value } of entriesOfBucket(bucketIn(node))) cells.push(kept, value);
  return cells;
}

/** The cell at which a run ends, given the slots of the children that are still to come, and the cell of the next. */
const endOfRun = (node: Node<unknown, unknown>, bits: number, child: number): number =>
  bits === 0 ? child + 1 : entryCell(node, lowestBit(bits));

export function foldEntries<K, V, B>(
  root: Node<K, V>,
  initial: B,
  f: (result: B, kept: Kept<K>, value: V) => B,
): B {
  const node = flat(root);
  let result = initial;
  let cell = At.FirstCell;
  let child = node.length - 1;
  for (let bits = node[At.ChildBits]; ; bits ^= lowestBit(bits)) {
    for (const end = endOfRun(node, bits, child); cell < end; cell += 2)
      result = f(result, keptAt(node, cell), valueAfter(node, cell));
    if (bits === 0) return result;
    result = foldEntries(childAt(node, child--), result, f);
  }
}

/** What `read` gives for each entry, in a new array. */
export function mapEntries<K, V, A>(root: Node<K, V>, read: (kept: Kept<K>, value: V) => A): A[] {
  const results: A[] = [];
  foldEntries(root, 0, (_, kept, value) => results.push(read(kept, value)));
  return results;
}

/** Where the reading of a node goes on, once one of its children has been read. */
interface Place<K, V> {
  readonly node: Node<K, V>;
  readonly cell: number;
  readonly bits: number;
  readonly child: number;
  readonly parent: Place<K, V> | undefined;
}

/** Gives what `read` gives for each entry. It is `foldEntries`, with the variables in fields. */
export class TrieIterator<K, V, A> extends HostIterator {
  private node: Node<K, V>;
  private cell: number = At.FirstCell;
  private end: number;
  private bits: number;
  private child: number;
  private parent: Place<K, V> | undefined = undefined;

  constructor(
    root: Node<K, V>,
    private readonly read: (kept: Kept<K>, value: V) => A,
  ) {
    super();
    this.node = root;
    this.bits = root[At.ChildBits];
    this.child = root.length - 1;
    this.end = endOfRun(root, this.bits, this.child);
  }

  next(): IteratorResult<A, undefined> {
    const done = this.cell === this.end && !this.startNextRun();
    let value: A | undefined;
    if (!done) {
      const { node, cell } = this;
      this.cell = cell + 2;
      value = this.read(node[cell] as Kept<K>, node[cell + 1] as V);
    }
    return { done, value } as IteratorResult<A, undefined>;
  }

  private startNextRun(): boolean {
    do {
      const { node, cell, bits, child, parent } = this;
      if (bits !== 0) {
        this.parent = { node, cell, bits: bits ^ lowestBit(bits), child: child - 1, parent };
        this.node = flat(childAt(node, child));
        this.cell = At.FirstCell;
        this.bits = this.node[At.ChildBits];
        this.child = this.node.length - 1;
      } else if (parent !== undefined) {
        ({
          node: this.node,
          cell: this.cell,
          bits: this.bits,
          child: this.child,
          parent: this.parent,
        } = parent);
      } else {
        return false;
      }
      this.end = endOfRun(this.node, this.bits, this.child);
    } while (this.cell === this.end);
    return true;
  }
}
