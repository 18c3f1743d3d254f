// A one-pass operation is written once, as a small machine called a stage. List runs a stage at once, Stream
// a cell at a time, and View fused with its neighbours. A stage changes its state only after its callback has
// returned, so a Stream can repeat a step that threw.
import { equals } from "../../value/equals.js";
import { representatives } from "../../value/representatives.js";

/** From a step: this element gives no output. */
export const SKIP: unique symbol = Symbol();

/** From a step: this element and all later ones pass unchanged, so they can be shared. */
export const REST: unique symbol = Symbol();

/** Put after the input of a stage that has a last output to give. */
export const END: unique symbol = Symbol();

export type Ended<A> = A | typeof END;

/** Gives the output for one element. */
export type Step<A, B> = (item: A) => B | typeof SKIP | typeof REST;

/** Starts one pass, with its state in the closure. It calls `stop` once no more input is wanted. */
export type Stage<A, B> = (stop: () => void) => Step<A, B>;

export function taking<A>(count: number): Stage<A, A> {
  return (stop) => {
    let wanted = count;
    if (wanted < 1) stop();
    return (item) => {
      wanted--;
      if (wanted < 1) stop();
      return item;
    };
  };
}

export function dropping<A>(count: number): Stage<A, A> {
  return () => {
    let seen = 0;
    return () => (seen++ < count ? SKIP : REST);
  };
}

export function takingWhile<A>(test: (item: A) => boolean): Stage<A, A> {
  return (stop) => (item) => {
    if (test(item)) return item;
    stop();
    return SKIP;
  };
}

export function droppingWhile<A>(test: (item: A) => boolean): Stage<A, A> {
  return () => {
    let isDropping = true;
    return (item) => {
      isDropping &&= test(item);
      return isDropping ? SKIP : REST;
    };
  };
}

/** Gives each element when the next one comes, and so never the last. */
export function lagging<A>(): Stage<A, A> {
  return () => {
    let held: A | typeof SKIP = SKIP;
    return (item) => {
      const previous = held;
      held = item;
      return previous;
    };
  };
}

export function firstOfEach<A>(key: (item: A) => unknown): Stage<A, A> {
  return () => {
    const representative = representatives();
    const seen = new Set();
    return (item) => {
      const itemKey = representative(key(item));
      if (seen.has(itemKey)) return SKIP;
      seen.add(itemKey);
      return item;
    };
  };
}

export function numbering<A>(): Stage<A, readonly [A, number]> {
  return () => {
    let index = 0;
    return (item) => [item, index++];
  };
}

export function scanning<A, B>(initial: B, f: (result: B, item: A) => B): Stage<A, B> {
  return () => {
    let result = initial;
    return (item) => {
      result = f(result, item);
      return result;
    };
  };
}

/** Pairs the input with `others`, which it reads one ahead, so as to stop with the last of them. */
export function pairing<A, B, C>(others: Iterable<B>, f: (item: A, other: B) => C): Stage<A, C> {
  return (stop) => {
    const iterator = others[Symbol.iterator]();
    let other = iterator.next();
    if (other.done) stop();
    return (item) => {
      const result = f(item, other.value);
      other = iterator.next();
      if (other.done) stop();
      return result;
    };
  };
}

export function windows<A, W>(size: number, step: number, wrap: (items: A[]) => W): Stage<Ended<A>, W> {
  return () => {
    let window: A[] = [];
    let toSkip = 0;
    let hasUnsent = false;
    return (item) => {
      if (item === END) return hasUnsent ? wrap(window) : SKIP;
      if (toSkip > 0) {
        toSkip--;
        return SKIP;
      }
      window.push(item);
      hasUnsent = window.length < size;
      if (hasUnsent) return SKIP;
      const full = wrap(window);
      window = window.slice(step);
      toSkip = step - size;
      return full;
    };
  };
}

export function runs<A, R>(key: (item: A) => unknown, wrap: (items: A[]) => R): Stage<Ended<A>, R> {
  return () => {
    const run: A[] = [];
    let runKey: unknown;
    return (item) => {
      if (item === END) return run.length > 0 ? wrap(run) : SKIP;
      const itemKey = key(item);
      const finished = run.length > 0 && !equals(itemKey, runKey) ? wrap(run.splice(0)) : SKIP;
      run.push(item);
      runKey = itemKey;
      return finished;
    };
  };
}
