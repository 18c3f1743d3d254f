// A sequence of early ends. Joining two takes constant time, so a million nested clean-ups may all fail.
import { isMisuse } from "@unapply/core/internal";
import { errorOf, type Stop } from "./stop.js";

export interface Stops {
  readonly count: number;
  readonly first: Stop | undefined;
  /** Whether one of them is a misuse, from which nothing may recover. */
  readonly hasMisuse: boolean;
  /** The sequences that it joins. If there are none, `first` is all that it has. */
  readonly parts: readonly Stops[];
}

export const NO_STOPS: Stops = { count: 0, first: undefined, hasMisuse: false, parts: [] };

export const only = (stop: Stop): Stops => ({
  count: 1,
  first: stop,
  hasMisuse: isMisuse(errorOf(stop.outcome)),
  parts: [],
});

export function joined(sequences: readonly Stops[]): Stops {
  const parts = sequences.filter(({ count }) => count > 0);
  const [head = NO_STOPS] = parts;
  if (parts.length <= 1) return head;
  return {
    count: parts.reduce((sum, { count }) => sum + count, 0),
    first: head.first,
    hasMisuse: parts.some(({ hasMisuse }) => hasMisuse),
    parts,
  };
}

export function listed(stops: Stops): Stop[] {
  const lastFirst: Stop[] = [];
  const pending = [stops];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.first && next.parts.length === 0) lastFirst.push(next.first);
    for (const part of next.parts) pending.push(part);
  }
  return lastFirst.reverse();
}
