// Counting the calls that aborts have left in flight.
import type { Run } from "./run.js";

/**
 * How many such calls, and tallies of them, have yet to settle. A tally knows only the one that it counts towards, so
 * a call that never settles keeps nothing alive.
 */
export interface Tally {
  readonly owner: Run;
  count: number;
  parent: Tally | undefined;
}

export const newTally = (owner: Run): Tally => ({ owner, count: 0, parent: undefined });

export const isOpen = (tally: Tally | undefined): tally is Tally => tally !== undefined && tally.count > 0;

/** Counts `child` as one, until all of its own have settled. It must be open, and nothing more may join it. */
export function adopt(parent: Tally, child: Tally): void {
  child.parent = parent;
  parent.count++;
}

/** Notes that a call has settled. Gives the run that has nothing left to wait for in its tally, if one has. */
export function settleOne(tally: Tally): Run | undefined {
  for (let at = tally; --at.count === 0; at = at.parent) if (!at.parent) return at.owner;
  return undefined;
}
