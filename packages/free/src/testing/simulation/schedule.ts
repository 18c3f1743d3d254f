// A trial's departures as text, such as "1:1.2/0:go,4:1/2:lost". Each gives a step, a lane, the number of a call in
// that lane, and what was chosen. Users keep these in their tests, so what one means never changes.
import { mismatch, Misuse } from "../../errors.js";
import type { Site } from "./call.js";
import type { Chooser } from "./choosers.js";
import type { Departure } from "./decisions.js";
import type { Fault } from "./faults/fault.js";
import { OF_CALLS, OF_RUNS } from "./faults/index.js";

/** The schedule that has no departure. */
const PLAIN = "plain";

const ENTRY = /^\d+:\d+(?:\.\d+)*\/\d+:([a-z-]+)$/;

const entryOf = (step: number, { lane, ordinal }: Site, what: Departure["what"]): string =>
  `${step}:${lane.name}/${ordinal}:${typeof what === "string" ? what : what.word}`;

export const scheduleText = (departures: readonly Departure[]): string =>
  departures.map((each) => entryOf(each.step, each, each.what)).join(",") || PLAIN;

/** Passes on a user's schedule. `allowed` are the faults that the other options allow. */
export function checkedSchedule(schedule: unknown, allowed: readonly Fault[]): string {
  const refusal = () => mismatch("simulate", "schedule must be a text that a report has printed", schedule);
  if (typeof schedule !== "string") throw refusal();
  for (const entry of schedule === PLAIN ? [] : schedule.split(",")) {
    const word = ENTRY.exec(entry)?.[1];
    if (word === "go" || word === "hold" || word === "land") continue;
    const fault = [...OF_CALLS, ...OF_RUNS].find((each) => each.word === word);
    if (!fault) throw refusal();
    if (!allowed.includes(fault))
      throw new Misuse(`simulate: the schedule has a fault that needs the option ${fault.option}`);
  }
  return schedule;
}

/** Makes the choices of a schedule. Where the program has changed and one does not come up, it is passed over. */
export function scheduled(schedule: string): Chooser {
  const entries = new Set(schedule.split(","));
  const steps = new Set([...entries].map((entry) => Number.parseInt(entry)));
  const has = (step: number, site: Site, what: Departure["what"]) =>
    steps.has(step) && entries.has(entryOf(step, site, what));
  return {
    next: ({ turns, usual }, step) =>
      steps.has(step) ? (turns.find((turn) => has(step, turn, "go")) ?? usual) : usual,
    holds: (site, step) => has(step, site, "hold"),
    releases: (site, step) => has(step, site, "land"),
    fault: (site, possible, step) => possible.find((fault) => has(step, site, fault)),
  };
}
