// Starting, pausing and closing the generators of `Free.gen`.
import { mismatch, Misuse } from "./errors.js";

export type Body = Generator<unknown, unknown, unknown>;

export function start(body: unknown): Body {
  const generator = (body as () => Partial<Body> | undefined)();
  // Each closure gives its generators a new hidden class, which makes any look-up on them slow.
  const native = (body as Partial<GeneratorFunction>)[Symbol.toStringTag] === "GeneratorFunction";
  if (native || (generator?.[Symbol.iterator] && generator.throw)) return generator as Body;
  throw mismatch("Free.gen", "expected a function* that is not async", body);
}

/** Runs a generator's `finally` blocks. */
export function close(generator: Body): void {
  let yields = 0;
  while (!generator.return(undefined).done) yields++;
  if (yields) throw new Misuse("Free.gen: a yield* inside finally cannot run after an early stop");
}

/** A generator paused at a `yield*`, in a run that may come back to that point. */
export interface Pause {
  readonly body: unknown;
  /** The generator itself, until the first resumption takes it. */
  live: Body | undefined;
  /** The answers that led here, last first. Without them there is no second resumption. */
  readonly history: History | undefined;
}

/** The empty history has no `earlier`. */
interface History {
  readonly answer?: unknown;
  readonly earlier?: History;
}

export const firstPause = (body: unknown, replay: boolean): Pause => ({
  body,
  live: start(body),
  history: replay ? {} : undefined,
});

/** The pause that follows, once `generator` has been given `answer`. */
export const nextPause = ({ body, history }: Pause, generator: Body, answer: unknown): Pause => ({
  body,
  live: generator,
  history: history && { answer, earlier: history },
});

/** A generator that stands at `pause`: the first time the original, and later a replayed one. */
export function take(pause: Pause): Body {
  const { live, history } = pause;
  pause.live = undefined;
  if (live) return live;
  if (!history)
    throw new Misuse(
      "Free.foldMap: the monad resumed a generator twice; give its instance `branching: true`",
    );
  const answers = [];
  for (let at = history; at.earlier; at = at.earlier) answers.push(at.answer);
  const generator = start(pause.body);
  for (const answer of answers.reverse()) {
    if (generator.next(answer).done)
      throw new Misuse(
        "Free.gen: the generator ended early when replayed; it must not depend on outside state",
      );
  }
  return generator;
}
