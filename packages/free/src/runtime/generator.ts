// Starting, pausing and closing the generators of `Free.gen`.
import { mismatch, Misuse } from "../errors.js";

export type Body = Generator<unknown, unknown, unknown>;

/** The prototype of every `function*`. */
const NATIVE: { readonly prototype: Body } = Object.getPrototypeOf(function* () {});

/** Each closure gives its generators a new hidden class, so a look-up of `next` on one takes a microsecond. */
export const { next } = NATIVE.prototype;

/** A generator that `next` can be called on. */
export function start(body: unknown): Body {
  const generator = (body as () => Body)();
  if (Object.getPrototypeOf(body) === NATIVE) return generator;
  if (!generator?.[Symbol.iterator] || !generator.throw)
    throw mismatch("Free.gen", "expected a function* that is not async", body);
  return start(function* () {
    return yield* generator;
  });
}

/** Runs a generator's `finally` blocks. */
export function close(generator: Body): void {
  let yields = 0;
  while (!generator.return(undefined).done) yields++;
  if (yields) throw new Misuse("Free.gen: a yield* inside finally cannot run after an early stop");
}

/** The answers that led to a pause, last first. The empty history is the empty tuple. */
type History = readonly [] | readonly [earlier: History, answer: unknown];

/** A generator paused at a `yield*`, in a run that may come back to that point. */
export interface Pause {
  readonly body: unknown;
  /** The generator itself, until the first resumption takes it. */
  live: Body | undefined;
  /** Without a history there is no second resumption. */
  readonly history: History | false;
}

export const firstPause = (body: unknown, replay: boolean): Pause => ({
  body,
  live: start(body),
  history: replay && [],
});

/** The pause that follows, once `live` has been given `answer`. */
export const nextPause = ({ body, history }: Pause, live: Body, answer: unknown): Pause => ({
  body,
  live,
  history: history && [history, answer],
});

/** A generator that stands at `pause`: the first time the original, and later a replayed one. */
export function take(pause: Pause): Body {
  const { body, live, history } = pause;
  pause.live = undefined;
  if (live) return live;
  if (!history)
    throw new Misuse("Free.gen: the monad resumed a generator twice; give its instance `branching: true`");
  const answers = [];
  for (let at = history; at.length; at = at[0]) answers.push(at[1]);
  const generator = start(body);
  for (const answer of answers.reverse()) {
    if (generator.next(answer).done)
      throw new Misuse(
        "Free.gen: the generator ended early when replayed; it must not depend on outside state",
      );
  }
  return generator;
}
