// What computes the cells of each kind of Stream. A task changes its state only after its callback has returned,
// so a cell that threw can be forced again.
import { Cursor, iteratorOf } from "../shared/cursor.js";
import { REST, SKIP, type Stage } from "../shared/stages.js";
import { become, Cell, current, emit, finish, force, isOver, settle, type Task } from "./cell.js";

export function deferring<A>(make: () => Cell<A>): Task<A> {
  let made: Cell<A> | undefined;
  return (cell) => {
    made ??= make();
    return become(cell, made);
  };
}

/** The cell of `left` and then `right`. Until it is computed, its `tail` and its `head` hold those two. */
export const joined = <A>(left: Cell<A>, right: Cell<A>): Cell<A> => new Cell(joining, right as A, left);

const rightOf = <A>(join: Cell<A>) => join.head as Cell<A>;

function joining<A>(cell: Cell<A>): Cell<unknown> | undefined {
  let left = current(cell.tail!);
  // (a + b) + c becomes a + (b + c), so that an element passes through one concatenation, not all of them.
  while (left.task === joining) {
    cell.head = joined(rightOf(left), rightOf(cell)) as A;
    left = current(left.tail!);
    cell.tail = left;
  }
  if (left.task !== undefined) return left;
  const right = rightOf(cell);
  if (left.tail === undefined) return become(cell, right);
  if (isOver(left.tail) && isOver(right)) return emit(cell, left.head, true);
  return settle(cell, left.head, joined(left.tail, right));
}

export function pulling<A>(items: Iterable<A>): Task<A> {
  let iterator: Iterator<A> | undefined;
  // A generator that has thrown says it is done, which must not pass for the end of the data.
  let failure: { readonly error: unknown } | undefined;
  const task: Task<A> = (cell) => {
    iterator ??= iteratorOf(items);
    // The iterable may be a Stream or hold one, so it is let go.
    items = [];
    try {
      const needed = iterator instanceof Cursor ? iterator.prepare() : undefined;
      if (needed !== undefined) return needed;
      const next = iterator.next();
      if (!next.done) {
        failure = undefined;
        return emit(cell, next.value);
      }
    } catch (error) {
      failure = { error };
    }
    if (failure !== undefined) throw failure.error;
    return finish(cell);
  };
  task.rescue = (error) => {
    failure = { error };
    try {
      iterator?.return?.();
    } catch {
      // As in for…of, the first error wins over any from closing.
    }
  };
  return task;
}

/** So many stages force their sources themselves, which takes an eighth off `map` and `filter`. */
const MOST_DIRECT = 8;

export function through<A, B>(rest: Cell<A>, stage: Stage<A, B>): Task<B> {
  let isDone = false;
  const step = stage(() => {
    isDone = true;
  });
  if (isDone) return finish;
  return (cell, depth) => {
    while (!isDone) {
      let source = rest;
      if (source.task !== undefined)
        source = depth < MOST_DIRECT ? force(source, depth + 1) : current(source);
      if (source.task !== undefined) return source;
      const { head, tail } = source;
      if (tail === undefined) break;
      const result = step(head);
      // V8 compares values of mixed types slowly, so the type is tested first.
      if (typeof result === "symbol" && (result === SKIP || result === REST)) {
        // Only a stage whose output is its input gives REST.
        if (result === REST) return become<unknown>(cell, source);
        rest = tail;
        continue;
      }
      rest = tail;
      // This is `emit` and `isOver` written out, which saves a fifth of the time of `map` and `filter`.
      const isLast = isDone || (tail.tail === undefined && (tail.task === undefined || tail.task === finish));
      cell.tail = new Cell(isLast ? finish : (cell.task as Task<B>));
      cell.head = result as B;
      cell.task = undefined;
      return undefined;
    }
    return finish(cell);
  };
}

export function binding<A, B>(rest: Cell<A>, f: (item: A) => Cell<B>): Task<B> {
  let opened: Cell<B> | undefined;
  const task: Task<B> = (cell) => {
    for (;;) {
      if (opened !== undefined) {
        // The last inner Stream is shared, so that a loop through flatMap leaves nothing behind.
        if (isOver(rest)) return become(cell, opened);
        const inner = current(opened);
        if (inner.task !== undefined) return inner;
        opened = undefined;
        if (inner.tail !== undefined) {
          const later = new Cell(task);
          return settle(cell, inner.head, isOver(inner.tail) ? later : joined(inner.tail, later));
        }
      }
      const source = current(rest);
      if (source.task !== undefined) return source;
      if (source.tail === undefined) return finish(cell);
      opened = f(source.head);
      rest = source.tail;
    }
  };
  return task;
}

/** Neither side is computed once the other is known to be over. */
export function zipping<A, B, C>(lefts: Cell<A>, rights: Cell<B>, f: (a: A, b: B) => C): Task<C> {
  return (cell) => {
    const left = current(lefts);
    const right = current(rights);
    if (isOver(left) || isOver(right)) return finish(cell);
    if (left.task !== undefined) return left;
    if (right.task !== undefined) return right;
    const result = f(left.head, right.head);
    lefts = left.tail!;
    rights = right.tail!;
    return emit(cell, result, isOver(lefts) || isOver(rights));
  };
}
