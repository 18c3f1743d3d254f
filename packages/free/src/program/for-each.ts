// The nodes for `Free.forEach`: a batch of workers, each of which takes the next item when it has done one.
import { Misuse } from "../errors.js";
import { checked, inner, type Node, pure, Tag } from "../runtime/node.js";
import { itself, limitOf } from "./batch.js";
import type { BatchOptions } from "./types.js";

const OPERATION = "Free.forEach";

/** More workers than this are added only if there are items left for them. */
const FIRST_WORKERS = 64;

/** One run's way through the items. */
class Cursor<T> {
  isDone = false;
  pulls = 0;

  constructor(
    private readonly iterator: Iterator<T>,
    private readonly f: (item: T) => unknown,
  ) {}

  /** The program for the next item, if there is one. */
  next(): Node | undefined {
    this.pulls++;
    if (this.isDone) return undefined;
    // An iterator that throws is done too.
    this.isDone = true;
    const step = this.iterator.next();
    if (step.done) return undefined;
    this.isDone = false;
    const { f } = this;
    return checked(OPERATION, f(step.value));
  }

  close(): void {
    if (this.isDone) return;
    this.isDone = true;
    this.iterator.return?.();
  }
}

function worker<T>(cursor: Cursor<T>): Node {
  function rest(): Node {
    const program = cursor.next();
    return program ? inner({ op: Tag.FlatMap, a: program, b: rest }) : pure(undefined);
  }
  return inner({ op: Tag.Defer, a: rest });
}

/** Up to `limit` workers: `size` of them now, and beside them twice as many if those are all busy, and so on. */
function workers<T>(cursor: Cursor<T>, limit: number, size: number): Node {
  const one = worker(cursor);
  const branches = new Array<Node>(Math.min(size, limit)).fill(one);
  const more = () => (cursor.isDone ? pure(undefined) : workers(cursor, limit - size, 2 * size));
  if (limit > size) branches.push(inner({ op: Tag.Defer, a: more }));
  return inner({
    op: Tag.Batch,
    a: one,
    b: { items: branches, start: itself, limit: Infinity, passesThrough: true, source: cursor },
  });
}

export function forEach<T>(items: Iterable<T>, f: (item: T) => unknown, options?: BatchOptions): Node {
  const limit = limitOf(OPERATION, options);
  let isSpent = false;

  function open(): Cursor<T> {
    if (isSpent)
      throw new Misuse(
        `${OPERATION}: an earlier run has used up this iterator; make it inside Free.defer, so that each run has its own`,
      );
    const iterator = items[Symbol.iterator]();
    isSpent = (iterator as unknown) === items;
    return new Cursor(iterator, f);
  }

  function* body(count: number): Generator<Node, void> {
    const cursor = open();
    try {
      if (count > 1) yield workers(cursor, count, FIRST_WORKERS);
      else for (let program = cursor.next(); program; program = cursor.next()) yield program;
    } finally {
      cursor.close();
    }
  }

  /** What it gives has no name, which would show in the stack traces of the user's errors. */
  const starter = (count: number) => () => body(count);

  // A target that comes back to an item can replay a generator, but not workers that share a cursor.
  return { op: Tag.Inspect, a: ({ mode }) => inner({ op: Tag.Gen, a: starter(mode.replay ? 1 : limit) }) };
}
