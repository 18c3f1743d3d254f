// A Chooser that does again what a trial did, as far as a changed order or other faults allow.
import type { Lane } from "../lane.js";
import type { Site } from "./call.js";
import { type Chooser, Ranking } from "./choosers.js";
import type { Departure } from "./decisions.js";

export const isSameSite = (a: Site, b: Site): boolean =>
  a.lane === b.lane && a.ordinal === b.ordinal && a.part === b.part;

/** A turn's site alone, which does not keep its trial alive. */
export const siteOf = ({ lane, ordinal, part }: Site): Site => ({ lane, ordinal, part });

/** Looks up the position of a site in `order`. */
export function ranksOf(order: readonly Site[]): (site: Site) => number | undefined {
  const ranks = new Map<Lane, number[][]>();
  order.forEach(({ lane, ordinal, part }, rank) => {
    const ofLane = ranks.get(lane) ?? [];
    ranks.set(lane, ofLane);
    (ofLane[ordinal] ??= [])[part] = rank;
  });
  return ({ lane, ordinal, part }) => ranks.get(lane)?.[ordinal]?.[part];
}

/**
 * Takes turns in the given order. One that is not listed causes no switch, so with no order the branches go in turn.
 * `planned` has the faults, the replies to hold back, and when slow and late calls go on.
 */
export function following(order: readonly Site[], planned: readonly Departure[]): Chooser {
  const rankOf = ranksOf(order);
  const ranking = new Ranking();
  const planFor = (site: Site, what: Departure["what"]) =>
    planned.find((each) => each.what === what && isSameSite(each, site));
  return {
    queued(turn) {
      const rank = rankOf(turn);
      if (rank !== undefined) ranking.add(turn, rank);
    },
    next: ({ usual, goesOn }) =>
      goesOn && rankOf(usual) === undefined ? usual : (ranking.first()?.item ?? usual),
    holds: (site) => planFor(site, "hold") !== undefined,
    releases(site, step, now) {
      const plan = planFor(site, "land");
      return plan !== undefined && (now > plan.time || (now === plan.time && step >= plan.step));
    },
    fault: (site, possible) => possible.find((fault) => planFor(site, fault)),
  };
}
