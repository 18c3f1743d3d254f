import { abortError } from "../../../runtime/signal.js";
import type { Interruption } from "./fault.js";

/** The run is aborted, as by its signal. */
export const abort: Interruption = {
  option: "abort",
  word: "abort",
  mark: "ABORT",
  canStrike: ({ isAborted }) => !isAborted,
  strike: ({ run }) => run.abort(abortError("simulate: the run was aborted")),
};
