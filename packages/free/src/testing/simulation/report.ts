import { show } from "@unapply/core";
import { isError } from "@unapply/core/internal";
import { scheduleText } from "./schedule.js";
import { counted } from "./text.js";
import { timeline } from "./timeline.js";
import type { Trial } from "./trial.js";

/** How a search came to a trial. */
export interface Finding {
  readonly trials: number;
  readonly seed: number;
  /** Whether the trial passed when it was run again. */
  readonly isErratic: boolean;
}

const ERRATIC =
  "The trial is not deterministic: it passed when it was run again under the same schedule. Look for state that " +
  "outlives a trial, for real time or random numbers, and for a blocking call that is slower than blockedAfter.";

function adviceOn({ decisions }: Trial, finding: Finding | undefined): string {
  const schedule = `{ schedule: "${scheduleText(decisions.departures)}" }`;
  if (!finding) return `Only this trial was run: ${schedule}.`;
  const found = `Found after ${counted(finding.trials, "trial", "trials")}.`;
  const { seed, isErratic } = finding;
  if (isErratic) return `${found} It had { seed: ${seed} } and ${schedule}.\n${ERRATIC}`;
  return `${found} To see it again, pass { seed: ${seed} }.\nTo run only this trial, add ${schedule} to the options.`;
}

/** What a trial threw, as a paragraph. */
export const thrownText = (error: unknown): string =>
  isError(error) ? error.message.trimEnd() : `It threw ${show(error, { maxLength: 1000 })}`;

/** The error for a trial that failed. With no `finding`, the user chose it. */
export function report(trial: Trial, finding: Finding | undefined): Error {
  const cause = trial.failure?.error;
  const { faults, switches } = trial.decisions;
  const paragraphs = [
    `simulate: a trial failed, with ${counted(faults, "fault", "faults")} and ${counted(switches, "switch", "switches")}`,
    timeline(trial),
    thrownText(cause),
    adviceOn(trial, finding),
  ];
  return new Error(paragraphs.filter(Boolean).join("\n\n"), { cause });
}
