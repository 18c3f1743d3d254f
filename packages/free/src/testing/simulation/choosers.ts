// The ways to make a trial's choices: which waiting call goes next, and what goes wrong with it.
import { compareLanes, type Lane } from "../lane.js";

export type Fault = "failure" | "lost reply" | "abort";

/** A call, known by its branch and by how many calls that branch made before it. */
export interface Site {
  readonly lane: Lane;
  readonly ordinal: number;
}

export interface Chooser {
  /**
   * The index of the call to perform, among two or more. `current` is that of the branch which went last, or -1 if
   * that is not waiting. To pass it over is a switch.
   */
  branch(waiting: readonly Site[], current: number): number;
  /** One of the faults that can strike this call, or none. */
  fault(site: Site, possible: readonly Fault[]): Fault | undefined;
}

/** Gives a whole number below `limit`. */
export type Random = (limit: number) => number;

export interface PlannedFault extends Site {
  readonly fault: Fault;
}

function indexOfLeast<A>(items: readonly A[], compare: (a: A, b: A) => number): number {
  let least = 0;
  for (let i = 1; i < items.length; i++) if (compare(items[i]!, items[least]!) < 0) least = i;
  return least;
}

/**
 * Performs calls in the given order, as far as the program allows, and injects these faults. A call that is not
 * listed causes no switch, so with no order each branch runs to its end in turn.
 */
export function following(order: readonly Site[], faults: readonly PlannedFault[]): Chooser {
  const ranks = new Map<Lane, number[]>();
  order.forEach(({ lane, ordinal }, rank) => {
    if (!ranks.has(lane)) ranks.set(lane, []);
    ranks.get(lane)![ordinal] = rank;
  });
  const unlisted = order.length;
  const rankOf = ({ lane, ordinal }: Site) => ranks.get(lane)?.[ordinal] ?? unlisted;
  return {
    branch(waiting, current) {
      if (current >= 0 && rankOf(waiting[current]!) === unlisted) return current;
      return indexOfLeast(waiting, (a, b) => rankOf(a) - rankOf(b) || compareLanes(a.lane, b.lane));
    },
    fault: ({ lane, ordinal }, possible) =>
      faults.find((each) => each.lane === lane && each.ordinal === ordinal && possible.includes(each.fault))
        ?.fault,
  };
}

/**
 * Lets each branch run on, except for up to `count` switches among about `span` choices. It finds the races in
 * which one branch stands still while another goes a long way.
 */
export function fewSwitches(random: Random, count: number, span: number): Chooser["branch"] {
  const points = new Set(Array.from({ length: count }, () => random(span)));
  let position = 0;
  return (waiting, current) => {
    const switches = points.has(position++);
    if (current < 0) return random(waiting.length);
    return switches ? (current + 1 + random(waiting.length - 1)) % waiting.length : current;
  };
}

/**
 * Gives each branch a speed of its own. Fair dice would keep the branches abreast; this way, any two points of two
 * branches are about as likely to meet as any others.
 */
export function unevenSpeeds(random: Random): Chooser["branch"] {
  const speeds = new Map<Lane, number>();
  function speedOf({ lane }: Site): number {
    if (!speeds.has(lane)) speeds.set(lane, 1 + random(100));
    return speeds.get(lane)!;
  }
  // In some trials, a branch tends to make several calls in a row.
  const burst = 1 + random(3);
  return (waiting, current) => {
    if (current >= 0 && random(burst) > 0) return current;
    let ticket = random(waiting.reduce((total, site) => total + speedOf(site), 0));
    return waiting.findIndex((site) => (ticket -= speedOf(site)) < 0);
  };
}

/** Injects up to `count` faults among about `span` calls. Half of the later ones come soon, to strike the recovery. */
export function scatteredFaults(random: Random, count: number, span: number): Chooser["fault"] {
  let left = count;
  let gap = random(span);
  return (_, possible) => {
    if (left === 0 || gap-- > 0) return undefined;
    left--;
    gap = random(random(2) ? span : 3);
    return possible[random(possible.length)];
  };
}
