// Which trials to run, and in what order.
import { fewSwitches, following, type Random, scatteredFaults, unevenSpeeds } from "./choosers.js";
import { Explored, type Walk } from "./explored.js";
import type { Trial } from "./trial.js";

/** One trial to run. */
export interface Attempt {
  readonly maxFaults: number;
  chooser(random: Random): Walk;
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
  typical: Trial,
  explored = new Explored(),
): Generator<Attempt, number, Trial> {
  const { maxFaults, maxSwitches, trials } = bounds;
  let previous = typical;
  let count = 0;
  for (let turn = 0; count < trials && explored.hasUntried(maxSwitches); turn++) {
    const switches = Math.min(TURNS[turn % TURNS.length]!, maxSwitches);
    if (!explored.hasUntried(switches)) continue;
    const choices = Math.max(1, typical.choices, previous.choices);
    const exposed = Math.max(1, typical.exposed(), previous.exposed());
    function chooser(random: Random): Walk {
      const branch = switches === Infinity ? unevenSpeeds(random) : fewSwitches(random, switches, choices);
      const fault = scatteredFaults(random, random(Math.min(maxFaults, exposed) + 1), exposed);
      return explored.walk({ branch, fault }, switches, random);
    }
    previous = yield { maxFaults, chooser };
    count++;
  }
  return count;
}

/** The most sampled trials, unless `numRuns` says otherwise. */
export const DEFAULT_TRIALS = 1000;

/** First the branches in turn with no fault, then that with each single fault, and then samples. */
export function* search(maxFaults: number, numRuns: number | undefined): Attempts {
  const explored = new Explored();
  const inTurn = (...faults: Parameters<typeof following>[1]): Attempt => ({
    maxFaults,
    chooser: (random) => explored.walk(following([], faults), Infinity, random),
  });
  const plain = yield inTurn();
  for (const { lane, ordinal, possible } of plain.steps)
    for (const fault of possible) yield inTurn({ lane, ordinal, fault });

  const bounds = { maxFaults, maxSwitches: Infinity, trials: numRuns ?? DEFAULT_TRIALS };
  let count = yield* sample(bounds, plain, explored);
  // Whoever asks for a number of runs gets it, since a trial may vary in ways of its own.
  while (numRuns !== undefined && count < numRuns)
    count += yield* sample({ ...bounds, trials: numRuns - count }, plain);
}
