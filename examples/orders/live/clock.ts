import { setTimeout } from "node:timers/promises";
import { Async, currentSignal, interpreter } from "unapply";
import { Clock } from "../operations.js";

export const clock = interpreter(Clock, Async.monad, {
  sleep: (ms) => setTimeout(ms, undefined, { signal: currentSignal() }),
});
