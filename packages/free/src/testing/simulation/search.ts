// Which trials to run, and in what order.
import type { Lane } from "../lane.js";
import {
  type Chooser,
  fewSwitches,
  scatteredFaults,
  someHolds,
  unevenDelays,
  unevenSpeeds,
} from "./choosers.js";
import type { Departure } from "./decisions.js";
import { Explored } from "./explored.js";
import { following } from "./plan.js";
import type { Random } from "./random.js";
import type { Trial } from "./trial.js";

/** One trial to run. */
export interface Attempt {
  readonly maxFaults: number;
  chooser(random: Random): Chooser;
}

/** Yields attempts, and is given the trial that each one came to. */
export type Attempts = Generator<Attempt, void, Trial>;

/** What the sampled trials may do. */
export interface Bounds {
  readonly maxFaults: number;
  readonly maxSwitches: number;
  /** The most trials. */
  readonly trials: number;
}

/** Trials take turns at these bounds on their switches. Most races need few, and few are quick to exhaust. */
const TURNS = [1, 2, Infinity, 3, Infinity];

/**
 * Samples schedules and faults within `bounds`, none twice, until none is left. `typical` is a trial that shows how
 * long one is. Gives how many it ran.
 */
export function* sample(
  bounds: Bounds,
  { decisions: typical }: Trial,
  explored = new Explored(),
): Generator<Attempt, number, Trial> {
  const { maxFaults, maxSwitches, trials } = bounds;
  /** The lanes in which it has been seen to matter when a reply comes. */
  const contested = new Set<Lane>();
  let previous = typical;
  let count = 0;
  for (let turn = 0; count < trials && explored.hasUntried(maxSwitches); turn++) {
    const switches = Math.min(TURNS[turn % TURNS.length]!, maxSwitches);
    if (!explored.hasUntried(switches)) continue;
    const choices = Math.max(1, typical.choices, previous.choices);
    const openings = Math.max(1, typical.openings.length, previous.openings.length);
    for (const lane of previous.contested) contested.add(lane);
    function chooser(random: Random): Chooser {
      const wishes = {
        ...(switches === Infinity ? unevenSpeeds(random) : fewSwitches(random, switches, choices)),
        fault: scatteredFaults(random, random(Math.min(maxFaults, openings) + 1), openings),
        holds: someHolds(random, contested),
        releases: unevenDelays(random),
      };
      return explored.walk(wishes, switches, random);
    }
    previous = (yield { maxFaults, chooser }).decisions;
    count++;
  }
  return count;
}

/** The most sampled trials, unless `numRuns` says otherwise. */
export const DEFAULT_TRIALS = 1000;

/** First the branches in turn with no fault, then that with each single fault, and then samples. */
export function* search(maxFaults: number, numRuns: number | undefined): Attempts {
  const explored = new Explored();
  const inTurn = (...faults: Departure[]): Attempt => ({
    maxFaults,
    chooser: (random) => explored.walk(following([], faults), Infinity, random),
  });
  const plain = yield inTurn();
  for (const { possible, ...site } of plain.decisions.openings)
    for (const what of possible) yield inTurn({ ...site, step: 0, time: 0, what });

  const bounds = { maxFaults, maxSwitches: Infinity, trials: numRuns ?? DEFAULT_TRIALS };
  let count = yield* sample(bounds, plain, explored);
  // Whoever asks for a number of runs gets it, since a trial may vary in ways of its own.
  while (numRuns !== undefined && count < numRuns)
    count += yield* sample({ ...bounds, trials: numRuns - count }, plain);
}
