// From a trial that failed to the simplest one that fails.
import { compareLanes, type Lane } from "../lane.js";
import type { Attempt, Attempts } from "./attempt.js";
import type { Site } from "./call.js";
import type { Departure } from "./decisions.js";
import { following, isSameSite } from "./plan.js";
import { sample } from "./sample.js";
import type { Step } from "./stepper.js";
import type { Trial } from "./trial.js";

/** Of two trials of one length, the first to go on with an earlier branch reads better. */
function compareOrders(a: Trial, b: Trial): number {
  const index = a.steps.findIndex(({ lane }, i) => lane !== b.steps[i]!.lane);
  return index < 0 ? 0 : compareLanes(a.steps[index]!.lane, b.steps[index]!.lane);
}

/** Fewer faults, or else fewer switches, or else fewer calls, or else less time. */
const isSimpler = (a: Trial, b: Trial): boolean =>
  (a.decisions.faults - b.decisions.faults ||
    a.decisions.switches - b.decisions.switches ||
    a.steps.length - b.steps.length ||
    endOf(a) - endOf(b) ||
    compareOrders(a, b)) < 0;

const endOf = ({ steps }: Trial): number => steps.at(-1)?.time ?? 0;

/** For each call that took time, some earlier steps after which it could go on, the earliest first. */
function* landings({ steps, decisions }: Trial): Generator<Departure> {
  for (const fault of decisions.departures) {
    if (typeof fault.what === "string") continue;
    const own = steps.filter(({ lane, ordinal }) => lane === fault.lane && ordinal === fault.ordinal);
    const resumed = own.find(({ time }) => time > fault.time);
    if (!resumed) continue;
    const between = steps.filter(({ step, time }) => time > fault.time && step < resumed.step);
    const { lane, ordinal, part } = resumed;
    for (let i = 0; i < between.length; i = Math.max(i + 1, Math.floor(i * 1.3)))
      yield { lane, ordinal, part, step: between[i]!.step + 1, time: between[i]!.time, what: "land" };
  }
}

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
  const { faults, switches, departures } = failed.decisions;
  const plan = departures.filter(({ what }) => what !== "go");
  const attempt = (order: readonly Site[], planned: readonly Departure[]): Attempt => ({
    maxFaults: faults,
    chooser: () => following(order, planned),
  });
  for (const dropped of plan) {
    const others = plan.filter((each) => each !== dropped);
    yield attempt(failed.steps, others);
  }
  for (const landing of landings(failed)) {
    const others = plan.filter((each) => each.what !== "land" || !isSameSite(each, landing));
    yield attempt(failed.steps, [...others, landing]);
  }
  for (const laneFor of trades(failed)) {
    const traded = <S extends Site>(site: S): S => ({ ...site, lane: laneFor(site) });
    yield attempt(failed.steps.map(traded), plan.map(traded));
  }
  let left = switches > 0 ? trials : 0;
  for (const stretches of reorderings(stretchesOf(failed))) {
    if (left-- === 0) break;
    const order = stretches.flatMap((each) => each.steps);
    yield attempt(order, plan);
  }
  if (faults > 0) yield* sample({ maxFaults: faults - 1, maxSwitches: Infinity, trials }, failed);
  if (switches > 0) yield* sample({ maxFaults: faults, maxSwitches: switches - 1, trials }, failed);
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
