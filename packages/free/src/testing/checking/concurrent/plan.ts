// Generated programs with a prefix of calls in turn, and then branches that run at once.
import * as fc from "fast-check";
import { pairsOf } from "../falsify.js";
import { type Draft, link, type Planned, without } from "../plan.js";

export interface ConcurrentPlan {
  readonly prefix: readonly Planned[];
  /** None is empty. */
  readonly branches: readonly (readonly Planned[])[];
  /** For the search of its schedules. */
  readonly seed: number;
}

export const callsOf = ({ prefix, branches }: ConcurrentPlan): Planned[] => [...prefix, ...branches.flat()];

const hasCalls = (calls: readonly Planned[]): boolean => calls.length > 0;

/** A branch may use the answers of the prefix, and its own. */
export function arbConcurrentPlan(
  draft: fc.Arbitrary<Draft>,
  concurrency: number,
  maxLength: number,
): fc.Arbitrary<ConcurrentPlan> {
  const calls = (minLength: number) => fc.array(draft, { minLength, maxLength, size: "max" });
  const branches = fc.array(calls(1), {
    minLength: Math.min(2, concurrency),
    maxLength: concurrency,
    size: "max",
  });
  return fc.tuple(calls(0), branches, fc.noShrink(fc.noBias(fc.integer()))).map(([first, rest, seed]) => {
    const prefix = link(first);
    return { prefix, branches: rest.map((branch) => link(branch, prefix)).filter(hasCalls), seed };
  });
}

/** The plan without one call or two, and with the first call of a branch moved to the prefix. */
export function* simplerPlans(plan: ConcurrentPlan): Generator<ConcurrentPlan> {
  const { prefix, branches, seed } = plan;
  const calls = callsOf(plan);
  for (const pair of pairsOf(calls)) {
    const kept = new Set(without(calls, pair));
    const keep = (part: readonly Planned[]) => part.filter((call) => kept.has(call));
    yield { prefix: keep(prefix), branches: branches.map(keep).filter(hasCalls), seed };
  }
  for (const branch of branches) {
    const rest = branches.map((each) => (each === branch ? each.slice(1) : each));
    yield { prefix: [...prefix, branch[0]!], branches: rest.filter(hasCalls), seed };
  }
}
