// One pass over a View. Sources wait on a stack of frames, and each element of the top one runs down a chain of
// links in a loop, so neither stacking nor nesting Views grows the call stack.
import { misuse } from "../../value/errors.js";
import { kindOf } from "../../value/protocol.js";
import { Cursor, iteratorOf } from "../shared/cursor.js";
import { SKIP } from "../shared/stages.js";
import type { Cell } from "../stream/cell.js";

/** What happens to an element. Past the last link is the consumer. */
export interface Link {
  /** A step's `f` gives the next value or SKIP. Maps and filters have call sites of their own, which engines inline. */
  readonly kind: "map" | "filter" | "step";
  readonly f: (item: unknown) => unknown;
  readonly next: Link | undefined;
}

/** The chain is untyped: View's methods see to it that each link gets what its `f` takes. */
export const link = <A>(kind: Link["kind"], f: (item: A) => unknown, next?: Link): Link => ({
  kind,
  f: f as Link["f"],
  next,
});

/** Elements, or a function that pushes their frames when its turn comes. */
export type Source = Iterable<unknown> | ((pass: Pass, next: Link | undefined) => void);

export type Frame = { below: Frame | undefined } & (
  | { readonly kind: "unopened"; readonly source: Source; readonly next: Link | undefined }
  | {
      readonly kind: "array";
      readonly array: readonly unknown[];
      index: number;
      readonly next: Link | undefined;
    }
  | { readonly kind: "iterator"; readonly iterator: Iterator<unknown>; readonly next: Link | undefined }
  // It has no elements, and acts only if the pass is cut short.
  | { readonly kind: "guard"; readonly onClose: () => void }
);

type Fold = (result: unknown, item: unknown) => unknown;

/** V8 compares values of mixed types slowly, so the type is tested first. */
const isSkip = (item: unknown): boolean => typeof item === "symbol" && item === SKIP;

/** What a chain of links makes of an element: a value for the consumer, or SKIP. */
function sendDown(first: Link | undefined, element: unknown): unknown {
  let item = element;
  for (let link = first; link !== undefined; link = link.next) {
    const { kind, f } = link;
    if (kind === "map") {
      item = f(item);
    } else if (kind === "filter") {
      if (!f(item)) return SKIP;
    } else {
      item = f(item);
      if (isSkip(item)) return SKIP;
    }
  }
  return item;
}

/** Iterators that some View has read. */
const used = new WeakSet<object>();

export class Pass {
  top: Frame | undefined;
  /** Whether to stop at a Stream's cell that is not computed, and leave it in `needed`, or to compute it. */
  waits = false;
  needed: Cell<unknown> | undefined = undefined;

  constructor(source: Source) {
    this.top = { kind: "unopened", source, next: undefined, below: undefined };
  }

  /** Has the elements of `source` sent to `next` before anything that is waiting. */
  push(source: Source, next?: Link): Frame {
    this.top = { kind: "unopened", source, next, below: this.top };
    return this.top;
  }

  /** Has every source above `floor` closed, once the element on its way has been dealt with. */
  pushCut(floor?: Frame): Frame {
    return this.push(() => {
      while (this.top !== floor) {
        const frame = this.top!;
        this.top = frame.below;
        close(frame);
      }
    });
  }

  private open(source: Source, next: Link | undefined): void {
    if (typeof source === "function") {
      source(this, next);
    } else if (Array.isArray(source)) {
      this.top = { kind: "array", array: source, index: 0, next, below: this.top };
    } else {
      const iterator = iteratorOf(source);
      if (used.has(iterator))
        throw misuse(new Error("View: this iterator has been read already; give View.from a function"));
      if (kindOf(source) === undefined) used.add(iterator);
      this.top = { kind: "iterator", iterator, next, below: this.top };
    }
  }

  /** Folds an array's elements while its frame is on top. With `sendDown` written out, it is a fifth faster. */
  private foldArray(frame: Extract<Frame, { kind: "array" }>, initial: unknown, f: Fold): unknown {
    const { array, next } = frame;
    let result = initial;
    let index = frame.index;
    elements: while (index < array.length && this.top === frame) {
      let item = array[index++];
      for (let link = next; link !== undefined; link = link.next) {
        const { kind, f: apply } = link;
        if (kind === "map") {
          item = apply(item);
        } else if (kind === "filter") {
          if (!apply(item)) continue elements;
        } else {
          item = apply(item);
          if (isSkip(item)) continue elements;
        }
      }
      result = f(result, item);
    }
    frame.index = index;
    return result;
  }

  /** Folds all that is left. Without `f`, gives the next element, or else `initial`. */
  run(initial: unknown, f?: Fold): unknown {
    let result = initial;
    try {
      while (this.top !== undefined) {
        const frame: Frame = this.top;
        let item: unknown;
        if (frame.kind === "array" && frame.index < frame.array.length) {
          if (f !== undefined) {
            result = this.foldArray(frame, result, f);
            continue;
          }
          item = frame.array[frame.index++];
        } else if (frame.kind === "iterator") {
          if (this.waits && frame.iterator instanceof Cursor) {
            this.needed = frame.iterator.prepare();
            if (this.needed !== undefined) break;
          }
          const step = frame.iterator.next();
          if (step.done) {
            this.top = frame.below;
            continue;
          }
          item = step.value;
        } else {
          this.top = frame.below;
          if (frame.kind === "unopened") this.open(frame.source, frame.next);
          continue;
        }
        item = sendDown(frame.next, item);
        if (isSkip(item)) continue;
        if (f === undefined) return item;
        result = f(result, item);
      }
      return result;
    } catch (error) {
      while (this.top !== undefined) {
        // The frame comes off first: if the call stack is full, `close` throws before it has done anything.
        const frame: Frame = this.top;
        this.top = frame.below;
        try {
          close(frame);
        } catch {
          // As in for…of, the first error wins over any from closing.
        }
      }
      throw error;
    }
  }
}

function close(frame: Frame): void {
  if (frame.kind === "iterator") frame.iterator.return?.();
  else if (frame.kind === "guard") frame.onClose();
}

/** Reads a pass one element at a time. */
export class PassCursor<A> extends Cursor<A> {
  /** The element that `prepare` has found, or SKIP. */
  private ready: unknown = SKIP;

  constructor(private readonly pass: Pass) {
    super();
  }

  private advance(waits: boolean): void {
    this.pass.waits = waits;
    this.pass.needed = undefined;
    if (this.ready === SKIP) this.ready = this.pass.run(SKIP);
  }

  prepare(): Cell<unknown> | undefined {
    this.advance(true);
    return this.pass.needed;
  }

  next(): IteratorResult<A, undefined> {
    this.advance(false);
    const item = this.ready;
    this.ready = SKIP;
    return item === SKIP ? { done: true, value: undefined } : { done: false, value: item as A };
  }

  return(): IteratorResult<A, undefined> {
    this.ready = SKIP;
    this.pass.pushCut();
    this.pass.run(SKIP);
    return { done: true, value: undefined };
  }
}
