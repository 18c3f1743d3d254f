// One traversal of a View. Sources wait on a stack of frames, and each element of the top one runs down a
// chain of links in a loop, so neither stacking nor nesting Views grows the call stack.
import { kindOf } from "../../value/protocol.js";
import { REST, SKIP, type Stage } from "../shared/stages.js";

/** What happens to an element. Past the last link is the consumer. */
interface Link {
  /** A step's `f` gives the next value or SKIP. Maps and filters have call sites of their own, which engines inline. */
  readonly kind: "map" | "filter" | "step";
  readonly f: (item: never) => unknown;
  readonly next: Link | undefined;
}

/** Elements, or a function that pushes their frames when its turn comes. */
export type Source = Iterable<unknown> | ((traversal: Traversal, next: Link | undefined) => unknown);

/** The key of a View's Source. It is not registered: a View of another copy is read like any iterable. */
export const SOURCE = Symbol();

interface Frame {
  /** Until the frame is opened. Then one of `array` and `iterator` takes over. */
  readonly source: Source | undefined;
  readonly array: readonly unknown[] | undefined;
  readonly iterator: Iterator<unknown> | undefined;
  index: number;
  readonly next: Link | undefined;
  below: Frame | undefined;
}

interface Traversal {
  top?: Frame | undefined;
}

/** Has the elements of `source` sent to `next` before anything that is waiting. */
export const push = (
  traversal: Traversal,
  source?: Source,
  next?: Link,
  array?: readonly unknown[],
  iterator?: Iterator<unknown>,
): Frame => (traversal.top = { source, array, iterator, index: 0, next, below: traversal.top });

function close(traversal: Traversal): void {
  const { iterator, below } = traversal.top!;
  traversal.top = below;
  iterator?.return?.();
}

/** Has every source above `floor` closed, once the element on its way has been dealt with. */
const pushCut = (traversal: Traversal, floor?: Frame): Frame =>
  push(traversal, () => {
    while (traversal.top !== floor) close(traversal);
  });

const opened = new WeakSet<object>();

function open(traversal: Traversal, source: Source & { [SOURCE]?: Source }, next?: Link): void {
  if (source[SOURCE]) push(traversal, source[SOURCE], next);
  else if (typeof source === "function") source(traversal, next);
  else if (Array.isArray(source)) push(traversal, undefined, next, source);
  else {
    const iterator = source[Symbol.iterator]();
    if (opened.has(iterator))
      throw new Error("View: this iterator has been read already; give View.from a function");
    if (!kindOf(source)) opened.add(iterator);
    push(traversal, undefined, next, undefined, iterator);
  }
}

export function start(source: Source): Traversal {
  const traversal = {};
  push(traversal, source);
  return traversal;
}

/** Folds all that is left. Without `f`, gives the next element, or else `result`. */
export function run<B>(traversal: Traversal, result: B, f?: (result: B, item: never) => B): B {
  try {
    elements: for (let frame; (frame = traversal.top);) {
      const { array, iterator } = frame;
      let item, step;
      if (array && frame.index < array.length) item = array[frame.index++];
      else if (iterator && !(step = iterator.next()).done) item = step.value;
      else {
        traversal.top = frame.below;
        if (frame.source) open(traversal, frame.source, frame.next);
        continue;
      }
      for (let link = frame.next; link; link = link.next) {
        const { kind, f: apply } = link;
        if (kind === "map") item = apply(item as never);
        else if (kind === "filter" ? !apply(item as never) : (item = apply(item as never)) === SKIP)
          continue elements;
      }
      if (!f) return item as B;
      result = f(result, item as never);
    }
    return result;
  } catch (error) {
    // As in for…of, the first error wins over any from closing.
    while (traversal.top) {
      try {
        close(traversal);
      } catch {}
    }
    throw error;
  }
}

export function* walk(traversal: Traversal): Iterator<unknown> {
  try {
    for (let item; (item = run(traversal, SKIP)) !== SKIP;) yield item;
  } finally {
    pushCut(traversal);
    run(traversal, SKIP);
  }
}

/** By default, a link that sends on what `f` gives, unless that is SKIP. */
export const link = (f: (item: never) => unknown, next?: Link, kind: Link["kind"] = "step"): Link => ({
  kind,
  f,
  next,
});

export function pushStage(
  traversal: Traversal,
  next: Link | undefined,
  source: Source,
  stage: Stage<never>,
): void {
  const floor = traversal.top;
  const apply = (item: never) => {
    const result = step(item);
    return result === REST ? item : result;
  };
  push(traversal, source, link(apply, next));
  // This comes last, so that a stage which stops at once cuts the source before it is opened.
  const step = stage(() => pushCut(traversal, floor));
}

/** The frames of `that` are parked aside, and put on top of the stack for each element that is needed. */
export function pushZip(
  traversal: Traversal,
  next: Link | undefined,
  source: Source,
  that: Source,
  f: (left: never, right: never) => unknown,
): void {
  const floor = traversal.top;
  let left: never;
  let parked: Frame | undefined;
  const park = () => {
    parked = traversal.top;
    traversal.top = bottom.below;
  };
  const resume = (item: never) => {
    left = item;
    if (parked) {
      bottom.below = traversal.top;
      traversal.top = parked;
      parked = undefined;
    }
    return SKIP;
  };
  // When either side ends, a cut closes the other. It reaches the parked frames by closing this one.
  push(traversal, undefined, undefined, undefined, { return: resume } as never);
  pushCut(traversal, floor);
  const bottom = pushCut(traversal, floor);
  push(
    traversal,
    that,
    link((right) => (park(), f(left, right)), next),
  );
  park();
  push(traversal, source, link(resume));
}
