import { type Body, close, start } from "./generator.js";

/** A step of a generator, as a value that can be resumed more than once. */
export interface Checkpoint {
  readonly done?: boolean;
  /** What the generator yielded here, or returned. */
  readonly value?: unknown;
  next(answer: unknown): Checkpoint;
  /** Runs the generator's `finally` blocks, unless it has gone on from here. */
  abandon(): void;
}

/** The answers that led to a checkpoint, last first. */
type History = readonly [answer: unknown, earlier: History] | undefined;

/**
 * The checkpoint at the start of a generator. The first resumption of a checkpoint takes the generator itself.
 * A later one starts another and gives it the earlier answers again, if `replay` is set; if not, no answers
 * are kept and a second resumption is an error.
 */
export function checkpoint(operation: string, body: () => unknown, replay?: boolean): Checkpoint {
  function restart(history: History): Body {
    if (!replay)
      throw new Error(
        `${operation}: the monad resumed a generator twice; give its instance \`branching: true\``,
      );
    const answers = [];
    for (; history; history = history[1]) answers.push(history[0]);
    const generator = start(operation, body);
    for (const answer of answers.reverse()) {
      if (generator.next(answer).done)
        throw new Error(
          `${operation}: the generator ended early when replayed; it must not depend on outside state`,
        );
    }
    return generator;
  }
  const at = (live: Body | undefined, history?: History, step?: IteratorResult<unknown>): Checkpoint => ({
    done: step?.done as boolean,
    value: step?.value,
    next(answer) {
      const generator = live ?? restart(history);
      live = undefined;
      return at(generator, replay ? [answer, history] : undefined, generator.next(answer));
    },
    abandon() {
      const error = live && close(operation, live);
      live = undefined;
      if (error) throw error;
    },
  });
  return at(start(operation, body));
}
