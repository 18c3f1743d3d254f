// The run stops dead. Its other calls in flight are dropped: one that lands is one that the schedule put earlier.
import type { OpenRun } from "../open-run.js";
import type { Interruption } from "./fault.js";

function strike(run: OpenRun): void {
  const reason = new Error("simulate: the run crashed");
  reason.name = "Crash";
  run.stopDead(reason);
}

export const crashBefore: Interruption = {
  option: "crash",
  word: "crash-before",
  mark: "CRASH BEFORE",
  comes: "before an effect",
  strike,
};

export const crashAfter: Interruption = {
  option: "crash",
  word: "crash",
  mark: "CRASH",
  comes: "before a reply",
  strike,
};
