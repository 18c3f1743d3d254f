// Coming back to a generator's `yield*` more than once, by replaying it. Two installed copies share these layouts.
import { misuse, type Refusal } from "../value/errors.js";
import { type Body, resume, start } from "./body.js";

/** How an answer is given to a generator. */
export type Feed = (generator: Body, answer: unknown) => IteratorResult<unknown>;

/** The answers that led to a pause, last first. The empty history is the empty tuple. */
type History = readonly [] | readonly [earlier: History, answer: unknown, feed?: Feed | undefined];

/** A generator that stands at a `yield*`. */
export interface Pause {
  readonly body: () => unknown;
  /** The generator itself, until the first resumption takes it. */
  live: Body | undefined;
  /** Without a history there is no second resumption. */
  readonly history: History | false;
}

export const firstPause = (
  operation: string,
  body: () => unknown,
  replay: boolean,
  Class?: Refusal,
): Pause => ({
  body,
  live: start(operation, body, Class),
  history: replay && [],
});

/** The pause that follows, once `live` has been given `answer`. A replay gives it through `feed`, if there is one. */
export const nextPause = ({ body, history }: Pause, live: Body, answer: unknown, feed?: Feed): Pause => ({
  body,
  live,
  history: history && [history, answer, feed],
});

/** A generator that stands at `pause`: the first time the original, and later a replayed one. */
export function take(operation: string, pause: Pause, Class: Refusal = Error): Body {
  const { body, live, history } = pause;
  pause.live = undefined;
  if (live) return live;

  const refusal = (cause: string) => misuse(new Class(`${operation}: ${cause}`));
  if (!history) throw refusal("the monad resumed a generator twice; give its instance `branching: true`");
  const steps = [];
  for (let at = history; at.length !== 0; at = at[0]) steps.push(at);
  const generator = start(operation, body, Class);
  for (const [, answer, feed = resume] of steps.reverse()) {
    if (feed(generator, answer).done)
      throw refusal("the generator ended early when replayed; it must not depend on outside state");
  }
  return generator;
}
