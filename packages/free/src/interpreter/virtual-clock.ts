// The time is the run's, and the scheduler moves it. A sleep's handler answers at once, and asks the run to sleep
// before it goes on. So it is a call like any other to `around`, `mapK` and `record`, under every target.
import type { Monad, TypeLambda } from "@unapply/core";
import { Misuse } from "../errors.js";
import { tableOf } from "../operation/table.js";
import { Clock } from "../program/clock.js";
import { toProgram } from "../program/free.js";
import { isOfEarlierRelease } from "../releases.js";
import type { AnyMonad } from "../runners/folding.js";
import { currentCaller } from "../runtime/caller.js";
import { isNode, pure, sleepFor, Tag } from "../runtime/node.js";
import type { Run } from "../runtime/run.js";
import { checkedMonad, type Interpreter, interpreterOf } from "./interpreter.js";

function callingRun(): Run {
  const run = currentCaller()?.run;
  if (!run)
    throw new Misuse("virtualClock: for a Free target, write virtualClock(Free.monad()), with no mapK");
  if (isOfEarlierRelease(run))
    throw new Misuse("virtualClock: a copy of an earlier release runs this program");
  return run;
}

const answeringIn = (monad: AnyMonad) => ({
  sleep(ms: number) {
    const run = callingRun();
    run.sleepAsked = (run.sleepAsked ?? 0) + ms;
    return monad.pure(undefined);
  },
  now: () => monad.pure(callingRun().root.now),
});

/** Under a Free target, the time is that of the outer run. */
const AS_PROGRAMS = {
  sleep: (ms: number) => toProgram(sleepFor(ms)),
  now: () => toProgram({ op: Tag.Inspect, a: (run) => pure(run.root.now) }),
};

/**
 * Interprets `Clock` under any target, with nothing really waiting. Each run starts at 0, and calls take no time. When
 * every branch sleeps, time moves to the earliest waking. Ties wake in the order in which they slept.
 *
 * @example
 * const late = Clock.sleep(3_600_000).timeout(1000).either();
 * Free.all([late, Clock.now()]).foldMap(virtualClock(Id.monad)) // => [Left({ _tag: "TimedOut", ms: 1000 }), 1000]
 */
export function virtualClock<F extends TypeLambda>(monad: Monad<F>): Interpreter<Clock, F> {
  const target = checkedMonad("virtualClock", monad);
  const handlers = isNode(target.pure(undefined)) ? AS_PROGRAMS : answeringIn(target);
  return interpreterOf(target, tableOf("virtualClock", Clock, handlers));
}
