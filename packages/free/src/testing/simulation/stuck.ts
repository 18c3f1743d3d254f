// The errors for a trial that does not end.
import { compareLanes } from "../lane.js";
import type { Call } from "./call.js";
import type { OpenRun } from "./open-run.js";
import { callText, laneText } from "./text.js";

const MOST_LISTED = 20;

const sleepsForEver = (call: Call): boolean => call.isSleep() && call.held.args[0] === Infinity;

/** A line for each call that only another could end. `count` is how many runs the trial has had. */
function whoWaits(open: readonly OpenRun[], count: number): string {
  const calls = open
    .flatMap((run) => [...run.calls])
    .filter((call) => (call.wasBlocked && !call.turn) || sleepsForEver(call))
    .sort((a, b) => compareLanes(a.held.lane, b.held.lane));
  const lines = calls.slice(0, MOST_LISTED).map((call) => {
    const remark = call.isAwaited() ? "" : ", whose handler has not ended though its signal has aborted";
    return `\n  ${laneText(call.held.lane, count)} waits in ${callText(call)}${remark}`;
  });
  if (calls.length > MOST_LISTED) lines.push(`\n  and ${calls.length - MOST_LISTED} more`);
  return lines.join("");
}

export const deadlock = (open: readonly OpenRun[], count: number): Error =>
  new Error(`It is a deadlock: every branch waits, and none will wake.${whoWaits(open, count)}`);

export const endless = (calls: number, open: readonly OpenRun[], count: number): Error =>
  new Error(`The program has made ${calls} calls, and has not ended.${whoWaits(open, count)}`);
