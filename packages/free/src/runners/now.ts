// Id, Option, Either and Try: the loop calls the handlers itself, so the host has nothing to do.
import { Failure } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import { Misuse } from "../errors.js";
import { hasClock } from "../operation/clock.js";
import { modeOf } from "../runtime/run.js";
import type { Host } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Task } from "../tasks/task.js";
import { failureOf, type Folding } from "./folding.js";

const IDLE: Host = {};

export function foldNow(
  { program, monad, table, signal }: Folding,
  { wrapper, catchesThrows }: Target,
): unknown {
  const root = new Task(modeOf(table, { inPlace: true, kind: wrapper, concurrent: hasClock(table) }), signal);
  try {
    new Scheduler(root, IDLE).start(program);
    return root.stop ? failureOf(root.stop, wrapper) : monad.pure(root.value);
  } catch (error) {
    if (!catchesThrows || error instanceof Misuse) throw error;
    return Failure(error);
  }
}
