import { type AsyncEitherLambda, type AsyncLambda, type Monad, Right } from "@unapply/core";
import { isObject, targetOf } from "@unapply/core/internal";
import { Misuse } from "../errors.js";
import { tableOf } from "../operation/table.js";
import { Clock } from "../program/clock.js";
import { onCallAborted } from "../runtime/caller.js";
import { type Interpreter, interpreterOf } from "./interpreter.js";

declare const setTimeout: (callback: () => void, ms: number) => unknown;
declare const clearTimeout: (timer: unknown) => void;

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Gives `answer` after `ms`. If the call is aborted first, it rejects with the reason, and leaves no timer. */
const sleep = <A>(ms: number, answer: A): Promise<A> =>
  new Promise((resolve, reject) => {
    let timer: unknown;
    function wait(left: number): void {
      if (left > LONGEST_TIMER) timer = setTimeout(() => wait(left - LONGEST_TIMER), LONGEST_TIMER);
      else timer = setTimeout(wake, Math.ceil(left));
    }
    function wake(): void {
      stopListening();
      resolve(answer);
    }
    wait(ms);
    const stopListening = onCallAborted((reason) => {
      clearTimeout(timer);
      reject(reason);
    });
  });

/**
 * Interprets `Clock` with `setTimeout` and `Date.now`, under Async or AsyncEither. A sleep that is aborted clears
 * its timer.
 *
 * @example
 * const late = Clock.sleep(60_000).timeout(5).either();
 * await late.foldMap(systemClock(Async.monad)) // => Left({ _tag: "TimedOut", ms: 5 })
 */
export function systemClock(monad: Monad<AsyncLambda>): Interpreter<Clock, AsyncLambda>;
export function systemClock<E = never>(
  monad: Monad<AsyncEitherLambda<E>>,
): Interpreter<Clock, AsyncEitherLambda<E>>;
export function systemClock(monad: object): unknown {
  const target = isObject(monad) ? targetOf(monad) : undefined;
  if (target?.runs !== "promise")
    throw new Misuse(
      "systemClock: expected Async.monad or AsyncEither.monad(); for another target, use virtualClock or effectClock",
    );
  const wrap = target.wrapper ? Right : (answer: unknown) => answer;
  const woken = wrap(undefined);
  const handlers = { sleep: (ms: number) => sleep(ms, woken), now: async () => wrap(Date.now()) };
  return interpreterOf(monad, tableOf("systemClock", Clock, handlers));
}
