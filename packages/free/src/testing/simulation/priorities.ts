// Orderings for programs with many branches, where switches at random would seldom bring the right two together.
import type { Lane } from "../lane.js";
import type { Turn } from "./call.js";
import { type Ordering, Ranking } from "./choosers.js";
import type { Random } from "./random.js";

const GRAIN = 2 ** 20;

const fraction = (random: Random): number => random(GRAIN) / GRAIN;

/** A number below `limit`, each order of size as likely as the next. */
const smallish = (random: Random, limit: number): number => Math.floor((limit + 1) ** fraction(random)) - 1;

/** Tells which calls are alike. Trials differ in whether the first argument counts. */
function likeness(random: Random): (turn: Turn) => string {
  const hasArgument = random(2) === 1;
  return ({ call }) => {
    const [first] = call.held.args;
    return hasArgument && typeof first === "string" ? call.name + first : call.name;
  };
}

/** The branch with the least number goes on, and at each of `points` the one that goes is put back. */
function byPriority(
  points: readonly number[],
  initial: (turn: Turn) => number,
  setback: () => number,
): Ordering {
  const priorities = new Map<Lane, number>();
  const ranking = new Ranking();
  let position = 0;
  return {
    queued(turn) {
      const priority = priorities.get(turn.lane) ?? initial(turn);
      priorities.set(turn.lane, priority);
      ranking.add(turn, priority);
    },
    next() {
      const { item, priority } = ranking.first()!;
      if (points.includes(position++)) priorities.set(item.lane, priority + setback());
      return item;
    },
  };
}

/**
 * PCT (Burckhardt, Kothari, Musuvathi and Nagarakatte, 2010): priorities at random, and up to three points among about
 * `span` choices at which the branch that goes falls behind the others.
 */
export function randomPriorities(random: Random, span: number): Ordering {
  const points = Array.from({ length: 1 + random(3) }, () => random(span));
  return byPriority(
    points,
    () => fraction(random),
    () => 1,
  );
}

/**
 * The same, but one branch of each role goes first, and early points are likelier. So a crowd is no harder than a pair.
 * Branches that begin alike are taken to play one role.
 */
export function oneOfEachRole(random: Random, span: number): Ordering {
  const points = Array.from({ length: 1 + random(3) }, () => smallish(random, span));
  const roleOf = likeness(random);
  const counts = new Map<string, number>();
  function initial(turn: Turn): number {
    const role = roleOf(turn);
    const earlier = counts.get(role) ?? 0;
    counts.set(role, earlier + 1);
    return earlier + fraction(random);
  }
  return byPriority(points, initial, () => 1 + random(2));
}

/** Where the branches are that have made the same calls so far. */
interface Phase {
  readonly priority: number;
  readonly next: Map<string, Phase>;
}

/** Gives a priority to each phase, so that a whole crowd stops at the same call while another branch goes on. */
export function inPhases(random: Random): Ordering {
  const kindOf = likeness(random);
  const start: Phase = { priority: 0, next: new Map() };
  const phases = new Map<Lane, Phase>();
  const ranking = new Ranking();
  return {
    queued(turn) {
      const { next } = phases.get(turn.lane) ?? start;
      const kind = kindOf(turn);
      const phase = next.get(kind) ?? { priority: random(GRAIN), next: new Map() };
      next.set(kind, phase);
      phases.set(turn.lane, phase);
      ranking.add(turn, phase.priority + fraction(random));
    },
    next: () => ranking.first()!.item,
  };
}
