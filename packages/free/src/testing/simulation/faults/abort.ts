// The run is aborted, as by its signal. Its calls in flight still take effect.
import { abortError } from "../../../runtime/signal.js";
import type { OpenRun } from "../open-run.js";
import type { Interruption } from "./fault.js";

const strike = (run: OpenRun): void => run.abort(abortError("simulate: the run was aborted"));

export const abortAfter: Interruption = {
  option: "abort",
  word: "abort",
  mark: "ABORT",
  comes: "before a reply",
  canStrike: ({ isAborted }) => !isAborted,
  strike,
};

/** It differs from that only if a branch sleeps or is blocked, and so may clean up before this call takes effect. */
export const abortBefore: Interruption = {
  option: "abort",
  word: "abort-before",
  mark: "ABORT BEFORE",
  comes: "before an effect",
  canStrike: ({ isAborted, sleeping, blocked }) => !isAborted && sleeping + blocked > 0,
  strike,
};
