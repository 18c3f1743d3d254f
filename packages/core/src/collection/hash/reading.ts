// Reads the entries of a trie, in the order of their slots.
import { HostIterator } from "../shared/host-iterator.js";
import { entriesOfBucket } from "./bucket.js";
import type { Kept } from "./entry.js";
import {
  bucketIn,
  CHILD_BITS,
  childAt,
  ENTRY_BITS,
  FIRST_CELL,
  holdsBucket,
  keptAt,
  lowestBit,
  type Node,
  SIZE,
  slotsOf,
  valueAfter,
} from "./node.js";

/** A node as it is read: that of a bucket is given a cell for each key and each value. */
function flat<K, V>(node: Node<K, V>): Node<K, V> {
  if (!holdsBucket(node)) return node;
  const cells: Node<K, V> = [0, 0, node[SIZE]];
  for (const { kept, value } of entriesOfBucket(bucketIn(node))) cells.push(kept, value);
  return cells;
}

export function foldEntries<K, V, B>(
  node: Node<K, V>,
  initial: B,
  f: (result: B, kept: Kept<K>, value: V) => B,
): B {
  let result = initial;
  if (node[CHILD_BITS] === 0) {
    const cells = flat(node);
    for (let cell = FIRST_CELL; cell < cells.length; cell += 2)
      result = f(result, keptAt(cells, cell), valueAfter(cells, cell));
    return result;
  }
  let nextEntry = FIRST_CELL;
  let nextChild = node.length - 1;
  for (let bits = slotsOf(node); bits !== 0; bits ^= lowestBit(bits)) {
    if (node[ENTRY_BITS] & lowestBit(bits)) {
      result = f(result, keptAt(node, nextEntry), valueAfter(node, nextEntry));
      nextEntry += 2;
    } else {
      result = foldEntries(childAt(node, nextChild--), result, f);
    }
  }
  return result;
}

/** What `read` gives for each entry, in a new array. */
export function mapEntries<K, V, A>(root: Node<K, V>, read: (kept: Kept<K>, value: V) => A): A[] {
  const results: A[] = [];
  foldEntries(root, 0, (_, kept, value) => results.push(read(kept, value)));
  return results;
}

/** How far the reading of a node that has children has come. */
interface Visit<K, V> {
  readonly node: Node<K, V>;
  /** The slots that are still to be read. */
  bits: number;
  nextEntry: number;
  nextChild: number;
  readonly parent: Visit<K, V> | undefined;
}

/** Gives what `read` gives for each entry. */
export class TrieIterator<K, V, A> extends HostIterator {
  // The entries that come next are the cells of `run` from `cell` up to `end`.
  private run: Node<K, V>;
  private cell = 0;
  private end = 0;
  private visit: Visit<K, V> | undefined = undefined;

  constructor(
    root: Node<K, V>,
    private readonly read: (kept: Kept<K>, value: V) => A,
  ) {
    super();
    this.run = root;
    this.enter(root);
  }

  next(): IteratorResult<A, undefined> {
    const done = this.cell === this.end && !this.findNextRun();
    let value: A | undefined;
    if (!done) {
      value = this.read(keptAt(this.run, this.cell), valueAfter(this.run, this.cell));
      this.cell += 2;
    }
    return { done, value } as IteratorResult<A, undefined>;
  }

  private enter(node: Node<K, V>): void {
    if (node[CHILD_BITS] === 0) {
      this.run = flat(node);
      this.cell = FIRST_CELL;
      this.end = this.run.length;
    } else {
      const nextChild = node.length - 1;
      this.visit = { node, bits: slotsOf(node), nextEntry: FIRST_CELL, nextChild, parent: this.visit };
    }
  }

  private findNextRun(): boolean {
    while (this.cell === this.end) {
      const { visit } = this;
      if (visit === undefined) return false;
      const bit = lowestBit(visit.bits);
      visit.bits ^= bit;
      if (bit === 0) {
        this.visit = visit.parent;
      } else if (visit.node[ENTRY_BITS] & bit) {
        this.run = visit.node;
        this.cell = visit.nextEntry;
        visit.nextEntry += 2;
        this.end = visit.nextEntry;
      } else {
        this.enter(childAt(visit.node, visit.nextChild--));
      }
    }
    return true;
  }
}
