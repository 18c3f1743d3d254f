// Closing a generator after an early end, with the plain helpers that it has delegated to. Each is closed by itself,
// innermost first, so that none of them runs on.
import { type Body, close, firstPause, leave, lookBeneath, type Pause, resume } from "@unapply/core/internal";
import { Misuse } from "../errors.js";
import { generatorAt, pauseAfter } from "./generators.js";

/** The answer which says that what a `finally` block yielded has ended early too. */
export const STOPPED: unique symbol = Symbol("stopped");

/** What closing has come to: its end, a `yield*` in a `finally` block, or a throw from one. */
export type Closing =
  | { readonly is: "over" }
  | { readonly is: "yielded"; readonly value: unknown }
  | { readonly is: "threw"; readonly error: unknown };

/** A generator that is still to be closed. */
interface Open {
  readonly generator: Body;
  /** Whether it delegates to a helper that we cannot close by itself. */
  hidesHelper: boolean;
}

/** Whether a generator, now at a `yield*` in a `finally` block, may be at one of a hidden helper's. */
function mayBeInHelper(generator: Body): boolean {
  const { isHidden, left } = lookBeneath(generator);
  return isHidden || left !== undefined;
}

/** Makes a generator return, whose helpers are closed or hidden. */
function leaveAlone({ generator, hidesHelper }: Open): IteratorResult<unknown> {
  const step = leave(generator);
  if (step.done || !hidesHelper || !mayBeInHelper(generator)) return step;
  close("Free.gen", generator);
  throw new Misuse(
    "Free.gen: wrap this helper in Free.fn. Its finally block yields after an early end, and a plain generator " +
      "cannot be closed safely where generators are compiled or the built-in prototypes are frozen",
  );
}

/** Adds the helpers of `innermost` to `open`, which it ends, and makes the last of them return. */
function leaveInnermost(innermost: Open, open: Open[]): IteratorResult<unknown> {
  for (;;) {
    const { delegate, isHidden, left } = lookBeneath(innermost.generator);
    if (left) return left;
    innermost.hidesHelper = isHidden;
    if (!delegate) return leaveAlone(innermost);
    innermost = { generator: delegate, hidesHelper: false };
    open.push(innermost);
  }
}

/** It is a generator itself, so that a branching target can replay it. It never throws. */
function* closer(outermost: Body): Generator<Closing, Closing, unknown> {
  const open: Open[] = [{ generator: outermost, hidesHelper: false }];
  const innermost = () => open.at(-1)!;
  for (let isFirst = true; open.length > 0; isFirst = false) {
    try {
      let step = isFirst ? leaveInnermost(innermost(), open) : leaveAlone(innermost());
      while (!step.done) {
        const answer = yield { is: "yielded", value: step.value };
        step = answer === STOPPED ? leaveInnermost(innermost(), open) : resume(innermost().generator, answer);
      }
    } catch (error) {
      yield { is: "threw", error };
    }
    open.pop();
  }
  return { is: "over" };
}

/** The start of closing the generator at `pause`, unless its run was abandoned and has closed it. */
export function closingOf(pause: Pause): Pause | undefined {
  if (!pause.live && !pause.history) return undefined;
  return firstPause("Free.gen", () => closer(generatorAt(pause)), pause.history !== false, Misuse);
}

/** Goes on closing, with `answer` for the `yield*` that waits. Gives the next pause too. */
export function goOnClosing(pause: Pause, answer: unknown): { reached: Closing; next: Pause } {
  const generator = generatorAt(pause);
  const next = pauseAfter(pause, generator, answer);
  return { reached: resume(generator, answer).value, next };
}
