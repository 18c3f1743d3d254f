// The cells of a Stream, and the loop that computes them. A task names the cell it needs and is called again,
// which is why no depth of stacked operations grows the stack. Only for a few levels may it force that cell itself.
import { misuse } from "../../value/errors.js";
import { LEFT_ALONE_AS } from "../../value/hosts/vue.js";
import type { Stream } from "./stream.js";

/** Computes a cell and gives nothing, or gives the cell to compute first. `depth` counts the tasks that are forcing it. */
export interface Task<A> {
  (cell: Cell<A>, depth: number): Cell<unknown> | undefined;
  /** If it has this, it is told when the cell that it waits for throws, and is then called again. */
  rescue?: (error: unknown) => void;
}

/** With no task a cell is computed: `head` and then `tail`, or the end if there is no tail. */
export class Cell<out A> {
  // A cell is only ever given to its own task, so the task's type need not spoil the variance.
  task: Task<never> | undefined;
  head: A;
  tail: Cell<A> | undefined;
  /** While this is being computed: the cell that needs it, or null if `force` was called on it. */
  waiter: Cell<unknown> | null | undefined;
  #stream: Stream<A> | undefined;

  constructor(task?: Task<A>, head?: A, tail?: Cell<A>) {
    this.task = task;
    this.head = head!;
    this.tail = tail;
    this.waiter = undefined;
  }

  /** A copy of a cell that is not computed would steal from its task. */
  get [LEFT_ALONE_AS](): string | undefined {
    return this.task === undefined ? undefined : "Cell";
  }

  /** The Stream that starts here. It is the same each time, so that a ring of cells is seen to be one. */
  asStream<B>(this: Cell<B>, make: new (cell: Cell<B>) => Stream<B>): Stream<B> {
    if (#stream in this) {
      this.#stream ??= new make(this);
      return this.#stream;
    }
    if (!streamsOfCopies.has(this)) streamsOfCopies.set(this, new make(this));
    return streamsOfCopies.get(this) as Stream<B>;
  }
}

/** A copy or a proxy of a cell has no private field. */
const streamsOfCopies = new WeakMap<object, unknown>();

/** A cell that was frozen before it was computed has a twin, which is computed in its place. */
let twins: WeakMap<object, Cell<unknown>> | undefined;

/** The cell to read for `cell`: itself, unless it has a twin. */
export function current<A>(cell: Cell<A>): Cell<A> {
  return twins === undefined ? cell : ((twins.get(cell) as Cell<A> | undefined) ?? cell);
}

function makeTwin(frozen: Cell<unknown>): Cell<unknown> {
  const twin = new Cell(frozen.task as Task<unknown>, frozen.head, frozen.tail);
  twins ??= new WeakMap();
  twins.set(frozen, twin);
  return twin;
}

/** Notes that `waiter` needs `cell`, and gives the cell to compute. */
function enter(cell: Cell<unknown>, waiter: Cell<unknown> | null): Cell<unknown> {
  if (cell.waiter !== undefined) throw misuse(new Error("Stream: an element depends on itself"));
  try {
    cell.waiter = waiter;
    return cell;
  } catch {
    return enter(makeTwin(cell), waiter);
  }
}

// Here and in the tasks, comparisons are spelt out: V8 tests an object's truth slowly.

/** Computes a cell, and gives the cell to read. */
export function force<A>(root: Cell<A>, depth = 0): Cell<A> {
  const first = current(root);
  if (first.task === undefined) return first;
  let cell: Cell<unknown> | null = enter(first, null);
  while (cell !== null) {
    try {
      const needed: Cell<unknown> | undefined = cell.task!(cell as Cell<never>, depth);
      if (needed !== undefined) {
        cell = enter(needed, cell);
        continue;
      }
      const waiter: Cell<unknown> | null = cell.waiter!;
      cell.waiter = undefined;
      cell = waiter;
    } catch (error) {
      // The cells keep their tasks, so they can be forced again. This calls nothing, as the stack may be full.
      do {
        const waiter: Cell<unknown> | null = cell!.waiter!;
        cell!.waiter = undefined;
        cell = waiter;
      } while (cell !== null && cell.task!.rescue === undefined);
      if (cell === null) throw error;
      cell.task!.rescue!(error);
    }
  }
  return current(root);
}

/** Gives `cell` an element and the cell after it. */
export function settle<A>(cell: Cell<A>, head: A, tail: Cell<A> | undefined): undefined {
  cell.task = undefined;
  cell.head = head;
  cell.tail = tail;
}

/** Makes `cell` the end. */
export const finish = (cell: Cell<unknown>): undefined => settle(cell, undefined, undefined);

/** Whether `cell` is known to be the end, without computing it. */
export const isOver = (cell: Cell<unknown>): boolean =>
  cell.task === undefined ? cell.tail === undefined : cell.task === finish;

/**
 * Gives `cell` an element, and hands its task on to the next cell. A task that knows that this was its last says
 * so: it is then let go at once, and so is whatever would have waited for it.
 */
export function emit<A>(cell: Cell<A>, head: A, isLast = false): undefined {
  settle(cell, head, new Cell(isLast ? finish : (cell.task as Task<A>)));
}

/** Makes `cell` the same as `other`, whose later cells it then shares. */
export function become<A>(cell: Cell<A>, other: Cell<A>): Cell<unknown> | undefined {
  const source = current(other);
  return source.task === undefined ? settle(cell, source.head, source.tail) : source;
}
