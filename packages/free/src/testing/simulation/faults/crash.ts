// The run stops dead. Its other calls in flight are dropped: one that lands is one that the schedule put earlier.
import type { Call } from "../call.js";
import type { Detour, Interruption } from "./fault.js";

function stopDead({ run }: Call): void {
  const reason = new Error("simulate: the run crashed");
  reason.name = "Crash";
  run.stopDead(reason);
}

/** The call is made, and never takes effect. */
export const crashBefore: Detour = {
  option: "crash",
  word: "crash-before",
  mark: "CRASH, NO EFFECT",
  course: [stopDead],
};

/** The call has taken effect, and the run does not live to hear of it. */
export const crashAfter: Interruption = { option: "crash", word: "crash", mark: "CRASH", strike: stopDead };
