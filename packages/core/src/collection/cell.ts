// The cells of a Stream and the tasks that compute them. A task never forces another cell itself: it names
// the cell it needs and is called again, which is why no depth of stacked operations grows the stack.
import type { Either } from "../data/either.js";
import { checked } from "../value/errors.js";
import { REST, SKIP, type Stage } from "./stages.js";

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
  /** Makes another cell. */
  spawn(task?: Task, head?: unknown, tail?: Cell): Cell;
}

// Here and in `through`, comparisons are spelt out: V8 tests an object's truth, or `===` on mixed types, slowly.
export function force(root: Cell): Cell {
  if (root.task === undefined) return root;
  let cell: Cell | null = null;
  let needed: Cell | void = root;
  try {
    do {
      if (needed !== undefined) {
        if (needed.waiter !== undefined) throw new Error("Stream: an element is defined in terms of itself");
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

function settle(cell: Cell, head?: unknown, tail?: Cell): void {
  cell.task = undefined;
  cell.head = head;
  cell.tail = tail;
}

/** Gives `cell` an element, and hands its task on to the next cell. */
export const emit = (cell: Cell, head: unknown): void => settle(cell, head, cell.spawn(cell.task));

/** Makes `cell` the end. */
export const finish = (cell: Cell): void => settle(cell);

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
    cell.head = cell.spawn(append, cell.head, left.head as Cell);
  if (left.task) return left;
  return left.tail
    ? settle(cell, left.head, cell.spawn(append, cell.head, left.tail))
    : become(cell, cell.head as Cell);
}

export function pulling(items: Iterable<unknown>): Task {
  let iterator: Iterator<unknown> | undefined;
  let failure: [unknown] | undefined;
  return (cell) => {
    let next;
    try {
      // The iterable may be a cell or hold one, so it is let go.
      if (!iterator) [iterator, items] = [items[Symbol.iterator](), []];
      next = iterator.next();
    } catch (error) {
      failure = iterator && [error];
      throw error;
    }
    // A generator that has thrown says it is done, which must not pass for the end of the data.
    if (next.done && failure) throw failure[0];
    failure = undefined;
    return next.done ? finish(cell) : emit(cell, next.value);
  };
}

export function through(source: Cell, stage: Stage<never>): Task {
  const { step, end } = stage;
  return (cell) => {
    while (!stage.done) {
      if (source.task !== undefined) return source;
      if (source.tail === undefined) {
        const last = end ? end() : SKIP;
        return last === SKIP ? finish(cell) : settle(cell, last, source);
      }
      const result = step(source.head as never);
      const signal = typeof result === "symbol";
      if (signal && result === REST) return become(cell, source);
      source = source.tail;
      if (!signal || result !== SKIP) return emit(cell, result);
    }
    return finish(cell);
  };
}

export function binding(source: Cell, f: (item: never) => Cell, inner?: Cell): Task {
  return (cell) => {
    for (;;) {
      if (inner?.task) return inner;
      const { head, tail } = inner ?? {};
      inner = undefined;
      if (tail) return settle(cell, head, cell.spawn(append, cell.spawn(cell.task), tail));
      if (source.task) return source;
      if (!source.tail) return finish(cell);
      inner = f(source.head as never);
      source = source.tail;
    }
  };
}

export function zipping(left: Cell, right: Cell, f: (a: never, b: never) => unknown): Task {
  return (cell) => {
    if (left.task) return left;
    if (left.tail && right.task) return right;
    if (!left.tail || !right.tail) return finish(cell);
    emit(cell, f(left.head as never, right.head as never));
    left = left.tail;
    right = right.tail;
  };
}

/** What is left of `source` after `prefix`, which was taken from it. */
export function skipping(prefix: Cell, source: Cell): Task {
  return (cell) => {
    for (; !prefix.task && prefix.tail; prefix = prefix.tail) source = source.tail!;
    return prefix.task ? prefix : become(cell, source);
  };
}

/** `tailRecM`: a depth-first search that keeps the branches still to be read. */
export function searching(operation: string, branches: Cell[], step: (seed: never) => Cell): Task {
  return (cell) => {
    for (let branch; (branch = branches.at(-1));) {
      if (branch.task) return branch;
      const rest = branch.tail;
      const next = rest && checked(operation, "Either", branch.head as Either<never, unknown>);
      const deeper = next?._tag === "Left" && step(next.left);
      branches.pop();
      if (rest?.task || rest?.tail) branches.push(rest);
      if (deeper) branches.push(deeper);
      else if (next) return emit(cell, next.merge());
    }
    return finish(cell);
  };
}
