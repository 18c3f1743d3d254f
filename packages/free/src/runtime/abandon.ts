// Closing a run whose monad has stopped without saying how, so that no operation can follow.
import type { Pause } from "@unapply/core/internal";
import { Misuse } from "../errors.js";
import { closingOf, goOnClosing, STOPPED } from "./closing.js";
import { type Frame, unpack, Waiter } from "./frames.js";
import type { Run } from "./run.js";
import { thrown } from "./stop.js";

export const needsCatching = (what: string): Misuse =>
  new Misuse(`Free.foldMap: the monad stopped early, and ${what} only if its instance has \`catching\``);

/** What a frame would have done about a handler's failure, if anything. */
function dutyOf(top: Frame): string | undefined {
  if (top.op === Waiter.Using) return "a bracket can release";
  if (top.op === Waiter.Recover && top.waiting.catches(thrown(undefined), "fault"))
    return "a program can recover";
  return undefined;
}

function* framesOf(stack: Frame | undefined): Generator<Frame> {
  for (let top = stack; top; top = top.op === Waiter.Resume ? unpack(top) : top.next) yield top;
}

/** Throws if a bracket, an `attempt` or a `retry` waits on the stack. */
export function refuseDuties(stack: Frame | undefined): void {
  for (const top of framesOf(stack)) {
    const duty = dutyOf(top);
    if (duty) throw needsCatching(duty);
  }
}

/** The closing that a frame has begun or now begins, if it holds a generator. */
function closingAt(top: Frame): Pause | undefined {
  if (top.op === Waiter.Closing) return top.waiting.live && top.waiting;
  if (top.op !== Waiter.Generator && top.op !== Waiter.Replayable) return undefined;
  return top.waiting.live && closingOf(top.waiting);
}

/** Runs the `finally` blocks of each run, innermost first. As with nested blocks, the last error is thrown. */
export function abandon(runs: readonly Run[]): void {
  const errors: unknown[] = [];
  for (const run of runs) {
    const { stack } = run;
    run.stack = undefined;
    for (const top of framesOf(stack)) {
      const duty = dutyOf(top);
      if (duty) errors.push(needsCatching(duty));
      let pause = closingAt(top);
      while (pause) {
        const { reached, next } = goOnClosing(pause, STOPPED);
        if (reached.is === "threw") errors.push(reached.error);
        if (reached.is === "yielded") errors.push(needsCatching("a yield* inside finally can run"));
        pause = reached.is === "over" ? undefined : next;
      }
    }
  }
  if (errors.length > 0) throw errors.at(-1);
}
