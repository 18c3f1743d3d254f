// The one-pass operations, each written once as a small machine. List runs a stage at once, Stream a cell
// at a time, and View fused with its neighbours. A stage changes its state only after its callback has
// returned, so a Stream can repeat a step that threw.
import type { Option } from "../data/option.js";
import { equals } from "../value/equals.js";
import { checked } from "../value/errors.js";
import { representatives } from "./keys.js";

/** From a step: this element gives no output. */
export const SKIP = Symbol();

/** From a step: this element and all later ones pass unchanged, so they can be shared. */
export const REST = Symbol();

export interface Stage<A> {
  /** Gives the output for one element, or SKIP, or REST. */
  readonly step: (item: A) => unknown;
  /** Set once no more input is wanted. */
  done?: boolean;
  /** Gives a last output when the input ends, or SKIP. */
  readonly end?: () => unknown;
}

/** Makes a stage in its first state, for one traversal. */
export type Plan<A> = () => Stage<A>;

/** Makes a List, which this module cannot import. */
export type Wrap = (items: readonly unknown[]) => unknown;

/** A plan for a stage that keeps no state. */
export const stepping =
  <A>(step: (item: A) => unknown): Plan<A> =>
  () => ({ step });

export const filtering = <A>(test: (item: A) => boolean): Plan<A> =>
  stepping((item) => (test(item) ? item : SKIP));

export const collecting = <A>(operation: string, partial: (item: A) => Option<unknown>): Plan<A> =>
  stepping((item) => {
    const result = checked(operation, "Option", partial(item));
    return result._tag === "Some" ? result.value : SKIP;
  });

/** `count` is at least 1. */
export const taking =
  <A>(count: number): Plan<A> =>
  (taken = 0) => {
    const stage: Stage<A> = { step: (item) => ((stage.done = ++taken >= count), item), done: false };
    return stage;
  };

export const takingWhile =
  <A>(test: (item: A) => boolean): Plan<A> =>
  () => {
    const stage: Stage<A> = {
      step: (item) => (test(item) ? item : ((stage.done = true), SKIP)),
      done: false,
    };
    return stage;
  };

export const dropping =
  <A>(count: number): Plan<A> =>
  (dropped = 0) => ({ step: () => (dropped++ < count ? SKIP : REST) });

export const droppingWhile =
  <A>(test: (item: A) => boolean): Plan<A> =>
  (passing = false) => ({
    step(item) {
      passing ||= !test(item);
      return passing ? REST : SKIP;
    },
  });

export const indexing =
  <A>(): Plan<A> =>
  (index = 0) => ({ step: (item) => [item, index++] });

export const scanning =
  <A, B>(initial: B, f: (result: B, item: A) => B): Plan<A> =>
  (result = initial) => ({ step: (item) => (result = f(result, item)) });

export const deduplicating =
  <A>(keyOf: (item: A) => unknown): Plan<A> =>
  () => {
    const representative = representatives();
    const seen = new Set();
    return { step: (item) => (seen.size < seen.add(representative(keyOf(item))).size ? item : SKIP) };
  };

export const windowing =
  <A>(size: number, stride: number, wrap: Wrap): Plan<A> =>
  () => {
    let window: A[] = [];
    let gap = 0;
    let unsent = false;
    return {
      step(item) {
        if (gap-- > 0 || (unsent = window.push(item) < size)) return SKIP;
        const full = wrap(window);
        window = window.slice(stride);
        gap = stride - size;
        return full;
      },
      end: () => (unsent ? wrap(window) : SKIP),
    };
  };

export const groupingRuns =
  <A>(keyOf: (item: A) => unknown, wrap: Wrap): Plan<A> =>
  () => {
    let run: A[] = [];
    let runKey: unknown;
    const end = () => (run.length ? wrap(run) : SKIP);
    return {
      step(item) {
        const key = keyOf(item);
        if (run.length && equals(key, runKey)) return (run.push(item), SKIP);
        const finished = end();
        run = [item];
        runKey = key;
        return finished;
      },
      end,
    };
  };
