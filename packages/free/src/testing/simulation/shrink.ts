// From a trial that failed to the simplest one that fails.
import { compareLanes, type Lane } from "../lane.js";
import { following, type PlannedFault, type Site } from "./choosers.js";
import { type Attempt, type Attempts, sample } from "./search.js";
import type { Step, Trial } from "./trial.js";

const faultsOf = (trial: Trial): PlannedFault[] =>
  trial.steps.flatMap(({ lane, ordinal, faults }) => faults.map((fault) => ({ lane, ordinal, fault })));

/** Of two trials of one length, the first to go on with an earlier branch reads better. */
function compareOrders(a: Trial, b: Trial): number {
  const index = a.steps.findIndex(({ lane }, i) => lane !== b.steps[i]!.lane);
  return index < 0 ? 0 : compareLanes(a.steps[index]!.lane, b.steps[index]!.lane);
}

/** Fewer faults, or else fewer switches, or else fewer calls. */
const isSimpler = (a: Trial, b: Trial): boolean =>
  (a.faults - b.faults || a.switches - b.switches || a.steps.length - b.steps.length || compareOrders(a, b)) <
  0;

/** Where branches are alike, the first to appear can trade places with the earliest one after it. */
function* trades({ steps }: Trial): Generator<(site: Site) => Lane> {
  const lanes = [...new Set(steps.map(({ lane }) => lane))];
  for (const [i, first] of lanes.entries()) {
    const earliest = lanes.slice(i).reduce((a, b) => (compareLanes(b, a) < 0 ? b : a));
    if (earliest === first) continue;
    const swapped = new Map([
      [first, earliest],
      [earliest, first],
    ]);
    yield ({ lane }) => swapped.get(lane) ?? lane;
  }
}

/** Calls that one branch made in a row. */
interface Stretch {
  readonly lane: Lane;
  readonly steps: Step[];
}

function stretchesOf({ steps }: Trial): Stretch[] {
  const stretches: Stretch[] = [];
  for (const step of steps) {
    if (stretches.at(-1)?.lane !== step.lane) stretches.push({ lane: step.lane, steps: [] });
    stretches.at(-1)!.steps.push(step);
  }
  return stretches;
}

/** Orders that are likely to have fewer switches, the boldest first. */
function* reorderings(stretches: readonly Stretch[]): Generator<readonly Stretch[]> {
  const { length } = stretches;
  // Keep the start, and let the branches finish in turn; or keep the end, and let them start in turn.
  for (let kept = 0; kept < length; kept = Math.max(kept + 1, Math.floor(kept * 1.5))) {
    yield stretches.slice(0, kept);
    const start = stretches.slice(0, length - kept).sort((a, b) => compareLanes(a.lane, b.lane));
    if (kept > 0) yield start.concat(stretches.slice(length - kept));
  }
  // Take one branch out of the way.
  for (const lane of new Set(stretches.map((each) => each.lane)))
    yield stretches.filter((each) => each.lane !== lane);
  // Join two stretches of one branch, where the first is or where the second is.
  const latest = new Map<Lane, number>();
  for (const [to, second] of stretches.entries()) {
    const from = latest.get(second.lane);
    latest.set(second.lane, to);
    if (from === undefined) continue;
    const before = stretches.slice(0, from);
    const between = stretches.slice(from + 1, to);
    const after = stretches.slice(to + 1);
    yield before.concat(stretches[from]!, second, between, after);
    yield before.concat(between, stretches[from]!, second, after);
  }
}

/**
 * Trials that may be simpler than `failed`: first its near neighbours, and then up to `trials` samples with fewer
 * faults and as many with fewer switches. Where those are all that there are, the result is the least.
 */
function* simplifications(failed: Trial, trials: number): Attempts {
  const faults = faultsOf(failed);
  const attempt = (order: readonly Site[], kept: readonly PlannedFault[]): Attempt => ({
    maxFaults: kept.length,
    chooser: () => following(order, kept),
  });
  for (const dropped of faults) {
    const others = faults.filter((each) => each !== dropped);
    yield attempt(failed.steps, others);
  }
  for (const laneFor of trades(failed)) {
    const traded = <S extends Site>(site: S): S => ({ ...site, lane: laneFor(site) });
    yield attempt(failed.steps.map(traded), faults.map(traded));
  }
  let left = failed.switches > 0 ? trials : 0;
  for (const stretches of reorderings(stretchesOf(failed))) {
    if (left-- === 0) break;
    const order = stretches.flatMap((each) => each.steps);
    yield attempt(order, faults);
  }
  if (failed.faults > 0)
    yield* sample({ maxFaults: failed.faults - 1, maxSwitches: Infinity, trials }, failed);
  if (failed.switches > 0)
    yield* sample({ maxFaults: failed.faults, maxSwitches: failed.switches - 1, trials }, failed);
}

/** Shrinking gives up after this many calls in all, which only a trial that never ends is likely to reach. */
const MAX_CALLS = 300_000;

/** Tries simpler trials for as long as one fails too, and gives each that does to `found`. */
export function* shrink(failed: Trial, trials: number, found: (simpler: Trial) => void): Attempts {
  let simplest = failed;
  let attempts = simplifications(simplest, trials);
  let calls = 0;
  for (let next = attempts.next(); !next.done && calls < MAX_CALLS;) {
    const trial = yield next.value;
    calls += trial.steps.length;
    if (trial.failure && isSimpler(trial, simplest)) {
      simplest = trial;
      found(simplest);
      attempts = simplifications(simplest, trials);
    }
    next = attempts.next(trial);
  }
}
