// The search for a program on which a check fails, and its shrinking.
import * as fc from "fast-check";
import type { Parameters } from "../simulation/simulation.js";

export interface Hunt<Plan, Found> {
  readonly plans: fc.Arbitrary<Plan>;
  /** What is wrong under a plan, if anything. It throws if the check itself is at fault. */
  attempt(plan: Plan, isShrinking: boolean): Promise<Found | undefined>;
  /** Plans to try when fast-check has stopped, as it does where two calls must go at once. */
  simpler(found: Found): Iterable<Plan>;
}

/** The longest program in which every pair of calls is tried. */
const MAX_FOR_PAIRS = 50;

/** Each call with itself, and with each later one. */
export function* pairsOf<A>(calls: readonly A[]): Generator<[A, A]> {
  if (calls.length > MAX_FOR_PAIRS) return;
  for (const [i, first] of calls.entries()) for (const second of calls.slice(i)) yield [first, second];
}

async function simplest<Plan, Found>(hunt: Hunt<Plan, Found>, found: Found): Promise<Found> {
  for (const plan of hunt.simpler(found)) {
    const next = await hunt.attempt(plan, true).catch(() => undefined);
    if (next) return simplest(hunt, next);
  }
  return found;
}

/** The simplest failure that it can find, with fast-check's words on the seed. */
export async function falsify<Plan, Found>(
  hunt: Hunt<Plan, Found>,
  parameters: Parameters,
): Promise<{ readonly found: Found; readonly seed: string } | undefined> {
  // Shrinking moves only to programs that fail, so the last failure is the one to report.
  let found = undefined as Found | undefined;
  let mistake = undefined as { readonly error: unknown } | undefined;
  const property = fc.asyncProperty(hunt.plans, async (plan) => {
    if (mistake) return true;
    try {
      const next = await hunt.attempt(plan, found !== undefined);
      found = next ?? found;
      return !next;
    } catch (error) {
      if (!fc.PreconditionFailure.isFailure(error)) mistake = { error };
      throw error;
    }
  });
  try {
    await fc.assert(property, parameters as fc.Parameters<[Plan]>);
    return undefined;
  } catch (report) {
    if (mistake) throw mistake.error;
    if (!found) throw report;
    const [seed] = (report as Error).message.split("\nCounterexample:");
    return { found: parameters.endOnFailure ? found : await simplest(hunt, found), seed: seed! };
  }
}
