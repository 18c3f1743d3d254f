// The ways to make a trial's choices: which turn is next, which reply waits, and what goes wrong.
import { PriorityQueue } from "../../tasks/priority-queue.js";
import type { Lane } from "../lane.js";
import type { Site, Turn } from "./call.js";
import type { Fault } from "./faults/fault.js";
import type { Random } from "./random.js";
import type { Moves } from "./reduction/moves.js";

/** Two or more turns that are ready. */
export interface Choice {
  readonly turns: readonly Turn[];
  /** The one that lets each branch run to its end in turn. */
  readonly usual: Turn;
  /** Whether that is of the branch which went last, or is beneath it. */
  readonly goesOn: boolean;
  /** Whether to take `turn` is to leave a branch, at any depth, that went last and could go on. */
  isSwitch(turn: Turn): boolean;
}

/** `step` counts the turns and the moves of time so far. */
export interface Chooser {
  /** Is told of each turn as it becomes ready. */
  queued?(turn: Turn): void;
  next(choice: Choice, step: number): Turn;
  /** Whether a reply waits while others go on. Once the trial is over, `matters` tells if that could change anything. */
  holds(site: Site, step: number, matters: () => boolean): boolean;
  /** Whether a slow or late call goes on now. */
  releases(site: Site, step: number, now: number): boolean;
  /** One of the faults that can strike here, or none. */
  fault<F extends Fault>(site: Site, possible: readonly F[], step: number): F | undefined;
  /** Something has been settled without asking, so its choices do not cover all that can happen. */
  missed?(gap: string): void;
  /** Where the trial is to note what each of its steps touches. */
  readonly moves?: Moves;
  /** The trial is over. */
  end?(): void;
}

/** The branches in turn, with no fault. A slow or late call takes as long as it can. */
export const USUAL: Chooser = {
  next: ({ usual }) => usual,
  holds: () => false,
  releases: () => false,
  fault: () => undefined,
};

/** The part of a Chooser that orders the ready turns. */
export type Ordering = Pick<Chooser, "queued" | "next">;

/** Ready turns by priority, among some that have been taken. */
export class Ranking {
  private readonly queue = new PriorityQueue<Turn>();

  add(turn: Turn, priority: number): void {
    this.queue.add(turn, priority);
  }

  first(): { readonly item: Turn; readonly priority: number } | undefined {
    const { queue } = this;
    for (let first; (first = queue.first()); queue.delete(first))
      if (first.item.call.awaits(first.item)) return first;
    return undefined;
  }
}

/** How many times `fewSwitches` looks for a turn that is no switch, before it takes the usual one. */
const DRAWS = 4;

/**
 * Lets each branch run on, except for up to `count` switches among about `span` choices. It finds the races in
 * which one branch stands still while another goes a long way.
 */
export function fewSwitches(random: Random, count: number, span: number): Ordering {
  const points = new Set(Array.from({ length: count }, () => random(span)));
  let position = 0;
  return {
    next({ turns, usual, isSwitch }) {
      if (points.has(position++)) return turns[(usual.index + 1 + random(turns.length - 1)) % turns.length]!;
      for (let draws = 0; draws < DRAWS; draws++) {
        const turn = turns[random(turns.length)]!;
        if (!isSwitch(turn)) return turn;
      }
      return usual;
    },
  };
}

/** How finely `unevenSpeeds` draws the time that a call takes. */
const GRAIN = 2 ** 20;

/**
 * Gives each branch a speed of its own. Fair dice would keep the branches abreast; this way, any two points of two
 * branches are about as likely to meet as any others.
 */
export function unevenSpeeds(random: Random): Ordering {
  const speeds = new Map<Lane, number>();
  const ranking = new Ranking();
  let clock = 0;
  // In some trials, a branch tends to make several calls in a row.
  const burst = 1 + random(3);
  return {
    queued(turn) {
      const speed = speeds.get(turn.lane) ?? 1 + random(100);
      speeds.set(turn.lane, speed);
      ranking.add(turn, clock - Math.log((1 + random(GRAIN)) / GRAIN) / speed);
    },
    next({ usual, goesOn }) {
      if (goesOn && random(burst) > 0) return usual;
      const { item, priority } = ranking.first()!;
      clock = priority;
      return item;
    },
  };
}

/** Injects up to `count` faults among about `span` openings. Half of the later ones come soon, to strike the recovery. */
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

/** Holds back none, few or many of the replies in `lanes`. */
export function someHolds(random: Random, lanes: ReadonlySet<Lane>): Chooser["holds"] {
  const oneIn = lanes.size > 0 ? [0, 0, 10, 3][random(4)]! : 0;
  return ({ lane }) => oneIn > 0 && lanes.has(lane) && random(oneIn) === 0;
}

/** Lets a slow or late call wait for a few steps or for a thousand, each order of size as likely as the next. */
export function unevenDelays(random: Random): Chooser["releases"] {
  const patience = new Map<Site, number>();
  return (site) => {
    const left = patience.get(site) ?? random(2 ** (1 + random(11)));
    patience.set(site, left - 1);
    return left === 0;
  };
}
