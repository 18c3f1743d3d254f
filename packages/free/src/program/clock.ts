import { CLOCK, duration, NOW, SLEEP } from "../operation/clock.js";
import { declared, type NamedAlgebra } from "./algebra.js";
import { call } from "./free.js";

/** What a program requires if it sleeps, reads the time or has a time limit. */
export interface Clock extends NamedAlgebra<
  Clock,
  typeof CLOCK,
  {
    /**
     * Waits for `ms` milliseconds. A negative is 0, and only an abort ends `Infinity`.
     *
     * @example
     * Clock.sleep(60_000).flatMap(() => Clock.now()).foldMap(virtualClock(Id.monad)) // => 60_000
     */
    sleep: (ms: number) => void;
    /**
     * The time in milliseconds: since 1970 on the system's clock, and since the run began on the virtual one.
     *
     * @example
     * Free.all([Clock.now(), Clock.sleep(5), Clock.now()]).foldMap(virtualClock(Id.monad)) // => [0, undefined, 5]
     */
    now: () => number;
  }
> {}

/**
 * Time as an algebra. `systemClock`, `virtualClock` and `effectClock` interpret it. Its name is "unapply.Clock", so
 * it never meets a Clock of your own.
 *
 * @example
 * Clock.sleep(250).flatMap(() => Clock.now()).foldMap(virtualClock(Id.monad)) // => 250
 */
export const Clock: Clock = /* @__PURE__ */ declared(
  { name: CLOCK, operations: [SLEEP, NOW] },
  { sleep: (ms: number) => call(SLEEP, [duration("Clock.sleep", ms)]), now: () => call(NOW, []) },
);
