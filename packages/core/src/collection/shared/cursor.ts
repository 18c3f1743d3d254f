import type { Cell } from "../stream/cell.js";
import { Foldable } from "./foldable.js";
import { HostIterator } from "./host-iterator.js";

/**
 * The iterator of a Stream or a View. Were one of these to call `next` on another, each layer of them would take
 * some of the call stack. So it asks first which cell is needed, and leaves that to the loop that computes cells.
 */
export abstract class Cursor<A> extends HostIterator implements IterableIterator<A> {
  /** Gets ready for `next` without computing any Stream's cell. It gives the cell that it must wait for, if any. */
  abstract prepare(): Cell<unknown> | undefined;

  abstract next(): IteratorResult<A, undefined>;

  [Symbol.iterator](): this {
    return this;
  }
}

/** The iterator of `items`, which for a Stream or a View is a Cursor, even within `List.gen`. */
export const iteratorOf = <A>(items: Iterable<A>): Iterator<A> =>
  items instanceof Foldable ? items.iterator() : items[Symbol.iterator]();
