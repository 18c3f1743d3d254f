// The little that a simulation needs of real time. It is taken now, so that a test's fake timers do not stop it.

interface Timers {
  readonly setTimeout: (callback: () => void, ms?: number) => unknown;
  readonly clearTimeout: (timer: unknown) => void;
  readonly setImmediate?: (callback: () => void) => unknown;
  readonly clearImmediate?: (timer: unknown) => void;
}

const { setTimeout, clearTimeout, setImmediate, clearImmediate } = globalThis as object as Timers;

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

export const { now } = Date;

/** Calls back after `ms`, or with 0 after one turn of the event loop. Gives the function that calls it off. */
export function after(ms: number, callback: () => void): () => void {
  if (ms === 0 && setImmediate && clearImmediate) {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  }
  const timer = setTimeout(callback, Math.min(ms, LONGEST_TIMER));
  return () => clearTimeout(timer);
}

/** Whether `work`, which must not reject, is done within `ms`. */
export const isDoneWithin = (ms: number, work: Promise<void>): Promise<boolean> =>
  new Promise((resolve) => {
    const callOff = after(ms, () => resolve(false));
    void work.then(() => {
      callOff();
      resolve(true);
    });
  });
