// One traversal of a View. Sources wait on a stack of frames, and each element of the top one runs down a
// chain of links in a loop, so neither stacking nor nesting Views grows the call stack.
import { kindOf } from "../value/protocol.js";
import { REST, SKIP, type Stage } from "./stages.js";

export const MAP = 0;
export const FILTER = 1;
/** `f` gives the next value or SKIP. Maps and filters have call sites of their own, which engines inline. */
export const STEP = 2;

/** What happens to an element. Past the last link is the consumer. */
export interface Link {
  readonly kind: number;
  readonly f: (item: never) => unknown;
  readonly next: Link | undefined;
}

/** An iterable, or a function that gives one when its turn comes. */
export type Source = Iterable<unknown> | (() => Iterable<unknown>);

/** Prepares an operation whose results go to `next`, and gives the link for its input. */
export type Attach = (traversal: Traversal, next: Link | undefined) => Link | undefined;

/** A View as a traversal sees it: a source, and the operation on it if there is one. */
export interface Recipe {
  readonly source: Source;
  readonly attach: Attach | undefined;
}

interface Frame {
  /** Until the frame is opened. Then one of `array` and `iterator` takes over. */
  readonly source: Source | undefined;
  readonly array: readonly unknown[] | undefined;
  readonly iterator: Iterator<unknown> | undefined;
  index: number;
  readonly next: Link | undefined;
  below: Frame | undefined;
}

const opened = new WeakSet<object>();

export class Traversal {
  declare top: Frame | undefined;

  constructor(
    private readonly recipes: abstract new (...args: never) => Recipe,
    source: Source,
  ) {
    this.top = undefined;
    this.push(source);
  }

  /** Has the elements of `source` sent to `next` before anything that is waiting. */
  push(source?: Source, next?: Link, array?: readonly unknown[], iterator?: Iterator<unknown>): Frame {
    return (this.top = { source, array, iterator, index: 0, next, below: this.top });
  }

  /** Has every source above `floor` closed, once the element on its way has been dealt with. */
  pushCut(floor: Frame | undefined): Frame {
    return this.push(() => {
      while (this.top !== floor) this.close();
      return [];
    });
  }

  /** Folds all that is left. Without `f`, gives the next element, or else `result`. */
  run<B>(result: B, f?: (result: B, item: never) => B): B {
    try {
      elements: for (let frame; (frame = this.top);) {
        const { array, iterator } = frame;
        let item, step;
        if (array && frame.index < array.length) item = array[frame.index++];
        else if (iterator && !(step = iterator.next()).done) item = step.value;
        else {
          this.advance(frame);
          continue;
        }
        for (let link = frame.next; link; link = link.next) {
          const { kind, f: apply } = link;
          if (kind === MAP) item = apply(item as never);
          else if (kind === FILTER ? !apply(item as never) : (item = apply(item as never)) === SKIP)
            continue elements;
        }
        if (!f) return item as B;
        result = f(result, item as never);
      }
      return result;
    } catch (error) {
      // As in for…of, the first error wins over any from closing.
      while (this.top) {
        try {
          this.close();
        } catch {}
      }
      throw error;
    }
  }

  next(): IteratorResult<unknown> {
    const value = this.run(SKIP);
    return value === SKIP ? { done: true, value: undefined } : { done: false, value };
  }

  return(): IteratorResult<unknown> {
    this.pushCut(undefined);
    return this.next();
  }

  private close(): void {
    const { iterator, below } = this.top!;
    this.top = below;
    iterator?.return?.();
  }

  /** Takes off a frame that has no element ready, and opens its source if it has one. */
  private advance({ source, next, below }: Frame): void {
    this.top = below;
    while (source) {
      if (source instanceof this.recipes) {
        if (source.attach) next = source.attach(this, next);
        source = source.source;
      } else if (Array.isArray(source)) return void this.push(undefined, next, source);
      else if (typeof source === "function") source = source();
      else {
        const iterator = source[Symbol.iterator]();
        if (opened.has(iterator))
          throw new Error(
            "View: this iterator has been read already; give View.from a function that makes a new one",
          );
        if (!kindOf(source)) opened.add(iterator);
        return void this.push(undefined, next, undefined, iterator);
      }
    }
  }
}

/** A link that sends on what `f` gives, unless that is SKIP. */
export const step = (f: (item: never) => unknown, next?: Link): Link => ({ kind: STEP, f, next });

export function attachStage(traversal: Traversal, next: Link | undefined, stage: Stage<never>): Link {
  const { step: apply, end } = stage;
  if (end) traversal.push([0], step(end, next));
  const floor = traversal.top;
  return step((item) => {
    const result = apply(item);
    if (stage.done) traversal.pushCut(floor);
    return result === REST ? item : result;
  }, next);
}

/** The frames of `that` are parked aside, and put on top of the stack for each element that is needed. */
export function attachZip(
  traversal: Traversal,
  next: Link | undefined,
  that: Source,
  f: (left: never, right: never) => unknown,
): Link {
  const floor = traversal.top;
  let left: never;
  let parked: Frame | undefined;
  const park = () => {
    parked = traversal.top;
    traversal.top = bottom.below;
  };
  const resume = () => {
    if (parked) {
      bottom.below = traversal.top;
      traversal.top = parked;
      parked = undefined;
    }
    return SKIP;
  };
  // When either side ends, a cut closes the other. It reaches the parked frames by closing this one.
  traversal.push(undefined, undefined, undefined, { return: resume } as never);
  traversal.pushCut(floor);
  const bottom = traversal.pushCut(floor);
  traversal.push(
    that,
    step((right) => (park(), f(left, right)), next),
  );
  park();
  return step((item) => ((left = item), resume()));
}
