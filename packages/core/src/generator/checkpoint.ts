import { close, resume } from "./body.js";
import { firstPause, nextPause, type Pause, take } from "./pause.js";

/** A step of a generator, as a value that can be resumed more than once. */
export interface Checkpoint {
  readonly done?: boolean | undefined;
  /** What the generator yielded here, or returned. */
  readonly value?: unknown;
  next(answer: unknown): Checkpoint;
  /** Runs the generator's `finally` blocks, unless it has gone on from here. */
  abandon(): void;
}

/** The checkpoint at the start of a generator. Unless `replay` is set, a second resumption is an error. */
export function checkpoint(operation: string, body: () => unknown, replay = false): Checkpoint {
  const at = (pause: Pause, step?: IteratorResult<unknown>): Checkpoint => ({
    done: step?.done,
    value: step?.value,
    next(answer) {
      const generator = take(operation, pause);
      return at(nextPause(pause, generator, answer), resume(generator, answer));
    },
    abandon() {
      const error = pause.live && close(operation, take(operation, pause));
      if (error) throw error;
    },
  });
  return at(firstPause(operation, body, replay));
}
