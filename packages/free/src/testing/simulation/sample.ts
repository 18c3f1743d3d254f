// Trials at random, by several strategies in turn.
import type { Lane } from "../lane.js";
import type { Attempts } from "./attempt.js";
import {
  type Chooser,
  fewSwitches,
  type Ordering,
  scatteredFaults,
  someHolds,
  unevenDelays,
  unevenSpeeds,
} from "./choosers.js";
import { Explored } from "./explored.js";
import { inPhases, oneOfEachRole, randomPriorities } from "./priorities.js";
import type { Random } from "./random.js";
import type { Trial } from "./trial.js";

/** What the sampled trials may do. */
export interface Bounds {
  readonly maxFaults: number;
  readonly maxSwitches: number;
  /** The most trials. */
  readonly trials: number;
}

interface Strategy {
  /** The most that it makes. */
  readonly switches: number;
  /** `span` is about how many choices a trial has. */
  ordering(random: Random, span: number): Ordering;
}

const within = (switches: number): Strategy => ({
  switches,
  ordering: (random, span) => fewSwitches(random, switches, span),
});

const freely = (ordering: Strategy["ordering"]): Strategy => ({ switches: Infinity, ordering });

/** Most races need few switches, and few are quick to exhaust. */
const STRATEGIES = [
  within(1),
  within(2),
  freely(unevenSpeeds),
  freely(oneOfEachRole),
  within(3),
  freely(inPhases),
  freely(randomPriorities),
];

/**
 * Samples schedules and faults within `bounds`, none twice, until none is left. `typical` is a trial that shows how
 * long one is. Gives how many it ran.
 */
export function* sample(
  bounds: Bounds,
  { decisions: typical }: Trial,
  explored = new Explored(),
): Attempts<number> {
  const { maxFaults, maxSwitches, trials } = bounds;
  /** The lanes in which it has been seen to matter when a reply comes. */
  const contested = new Set<Lane>();
  let previous = typical;
  let count = 0;
  for (let turn = 0; count < trials && explored.hasUntried(maxSwitches); turn++) {
    const strategy = STRATEGIES[turn % STRATEGIES.length]!;
    const { switches, ordering } = strategy.switches <= maxSwitches ? strategy : within(maxSwitches);
    if (!explored.hasUntried(switches)) continue;
    const choices = Math.max(1, typical.choices, previous.choices);
    const openings = Math.max(1, typical.openings.length, previous.openings.length);
    for (const lane of previous.contested) contested.add(lane);
    function chooser(random: Random): Chooser {
      const wishes = {
        ...ordering(random, choices),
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
