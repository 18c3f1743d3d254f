// The cells of a Stream and the tasks that compute them. A task never forces another cell itself: it names
// the cell it needs and is called again, which is why no depth of stacked operations grows the stack.
import { REST, SKIP, type Stage } from "../shared/stages.js";

/** Computes `cell` and gives nothing, or gives the cell to compute first. */
export type Task = (cell: Cell) => Cell | void;

/**
 * With no task a cell is computed: `head` and then `tail`, or the end if there is no tail. Until then,
 * `head` and `tail` are for its task to use.
 */
export interface Cell {
  task: Task | undefined;
  head: unknown;
  tail: Cell | undefined;
  /** While this is being computed: the cell that needs it, or null if `force` was called on it. */
  waiter: Cell | null | undefined;
}

// The hot loops use bindings that are not exported, since V8 treats only those as constants.
const Cell = function (this: Cell, task?: Task, head?: unknown, tail?: Cell) {
  this.task = task;
  this.head = head;
  this.tail = tail;
  this.waiter = undefined;
} as unknown as new (task?: Task, head?: unknown, tail?: Cell) => Cell;

/** Stream gives this its prototype, so that every cell is a Stream. */
export const cellConstructor = Cell;

// Here and in `through`, comparisons are spelt out: V8 tests an object's truth, or `===` on mixed types, slowly.
export function force(root: Cell): Cell {
  if (root.task === undefined) return root;
  let cell: Cell | null = null;
  let needed: Cell | void = root;
  try {
    do {
      if (needed !== undefined) {
        if (needed.waiter !== undefined) throw new Error("Stream: an element depends on itself");
        needed.waiter = cell;
        cell = needed;
      }
      needed = cell!.task!(cell!);
      if (needed === undefined) cell = release(cell!);
    } while (cell !== null);
  } finally {
    // After a throw the cells keep their tasks, so they can be forced again.
    while (cell) cell = release(cell);
  }
  return root;
}

function release(cell: Cell): Cell | null {
  const waiter = cell.waiter!;
  cell.waiter = undefined;
  return waiter;
}

/** Gives `cell` an element and the cell after it, or with neither makes it the end. */
function settle(cell: Cell, head?: unknown, tail?: Cell): void {
  cell.task = undefined;
  cell.head = head;
  cell.tail = tail;
}

/** Gives `cell` an element, and hands its task on to the next cell. */
export const emit = (cell: Cell, head: unknown): void => settle(cell, head, new Cell(cell.task));

/** Makes `cell` the end. */
export const finish: Task = settle;

/** Makes `cell` the same as `other`, whose later cells it then shares. */
const become = (cell: Cell, other: Cell): Cell | void =>
  other.task ? other : settle(cell, other.head, other.tail);

export function deferring(make: () => Cell, made?: Cell): Task {
  return (cell) => become(cell, (made ??= make()));
}

/** The task of a cell that stands for its `tail` followed by its `head`. */
export function append(cell: Cell): Cell | void {
  let left = cell.tail!;
  // (a + b) + c becomes a + (b + c), so that an element passes through one concatenation, not all of them.
  for (; left.task === append; left = cell.tail = left.tail!)
    cell.head = new Cell(append, cell.head, left.head as Cell);
  if (left.task) return left;
  return left.tail
    ? settle(cell, left.head, new Cell(append, cell.head, left.tail))
    : become(cell, cell.head as Cell);
}

export function pulling(items: Iterable<unknown>): Task {
  let iterator: Iterator<unknown> | undefined;
  let failure: [unknown] | undefined;
  return (cell) => {
    iterator ??= items[Symbol.iterator]();
    // The iterable may be a cell or hold one, so it is let go.
    items = [];
    try {
      const { done, value } = iterator.next();
      if (!done) return ((failure = undefined), emit(cell, value));
    } catch (error) {
      failure = [error];
    }
    // A generator that has thrown says it is done, which must not pass for the end of the data.
    if (failure) throw failure[0];
    return settle(cell);
  };
}

export function through(source: Cell, stage: Stage<never>): Task {
  let done = false;
  const step = stage(() => (done = true));
  return (cell) => {
    while (!done) {
      if (source.task !== undefined) return source;
      if (source.tail === undefined) break;
      const result = step(source.head as never);
      const signal = typeof result === "symbol";
      if (signal && result === REST) return become(cell, source);
      source = source.tail;
      if (!signal || result !== SKIP) return settle(cell, result, new Cell(cell.task));
    }
    return settle(cell);
  };
}

export function binding(source: Cell, f: (item: never) => Cell, inner?: Cell): Task {
  return (cell) => {
    for (;;) {
      if (inner) {
        // The last inner Stream is shared, so that a loop through flatMap leaves nothing behind.
        if (!source.task && !source.tail) return become(cell, inner);
        if (inner.task) return inner;
        const { head, tail } = inner;
        inner = undefined;
        if (tail) return settle(cell, head, new Cell(append, new Cell(cell.task), tail));
      }
      if (source.task) return source;
      if (!source.tail) return settle(cell);
      inner = f(source.head as never);
      source = source.tail;
    }
  };
}

export function zipping(left: Cell, right: Cell, f: (a: never, b: never) => unknown): Task {
  return (cell) => {
    if (left.task) return left;
    if (left.tail && right.task) return right;
    if (!left.tail || !right.tail) return settle(cell);
    emit(cell, f(left.head as never, right.head as never));
    left = left.tail;
    right = right.tail;
  };
}
