// The tree of the choices that trials have made, by which no trial repeats another.
import { type Chooser, USUAL } from "./choosers.js";
import { ERRATIC, worse } from "./gaps.js";
import type { Random } from "./random.js";

/** A sample's choices past this many are not remembered, which bounds the memory that a search needs. */
const MAX_DEPTH = 250;

/** Among more turns than this, each counts as no switch until it is tried: to tell would make a step cost more. */
const MAX_PRICED = 32;

/** The prices of a reply's two options, once it is worth holding back. */
const GIVE_OR_HOLD = [0, 1];

/** A point at which a trial makes a choice. */
class ChoicePoint {
  /** How many options there are. */
  count = 0;
  /** For each option, how many switches it is: 0 or 1. */
  prices: number[] = [];
  taken: Map<number, ChoicePoint> | undefined;
  /** No untried way on from here has fewer switches than this. Infinity once all are tried. */
  cheapest = 0;

  cheapestThrough(option: number): number {
    return (this.prices[option] ?? 0) + (this.taken?.get(option)?.cheapest ?? 0);
  }

  /** The options that lead to something untried with at most `budget` switches. */
  openWithin(budget: number): number[] {
    const options = Array.from({ length: this.count }, (_, option) => option);
    return options.filter((option) => isAffordable(this.cheapestThrough(option), budget));
  }

  /** Takes in what a trial has found beneath it. */
  review(): void {
    const { count, taken } = this;
    const hasUnpriced = count > MAX_PRICED && (taken?.size ?? 0) < count;
    this.cheapest = hasUnpriced ? 0 : Infinity;
    for (let option = 0; option < count && this.cheapest > 0; option++)
      this.cheapest = Math.min(this.cheapest, this.cheapestThrough(option));
    if (this.cheapest === Infinity) this.taken = undefined;
  }
}

const isAffordable = (switches: number, budget: number): boolean => switches <= budget && switches < Infinity;

/** One trial's way through the tree. */
class Path {
  private readonly points: ChoicePoint[] = [];
  /** The points at which a reply was given, and that gain the option to hold it if that turns out to matter. */
  readonly replies: { readonly point: ChoicePoint; readonly matters: () => boolean }[] = [];

  /** Whether it has met other choices than an earlier trial did on the same way. */
  isErratic = false;

  constructor(
    public point: ChoicePoint,
    private budget: number,
    private readonly maxDepth: number,
    private readonly random: Random,
  ) {}

  isTooDeep(): boolean {
    return this.points.length >= this.maxDepth;
  }

  /** Takes the option `preferred` of `count`, unless nothing new and affordable lies that way. */
  decide(count: number, preferred: number): number {
    if (this.isTooDeep()) return preferred;
    const { point, budget } = this;
    if (point.count !== 0 && point.count !== count) this.isErratic = true;
    point.count = count;
    let option = preferred;
    if (!isAffordable(point.cheapestThrough(preferred), budget)) {
      const open = point.openWithin(budget);
      // None is open only if the trial does not do the same each time.
      if (open.length > 0) option = open[this.random(open.length)]!;
    }
    this.budget -= point.prices[option] ?? 0;
    this.points.push(point);
    point.taken ??= new Map();
    this.point = point.taken.get(option) ?? new ChoicePoint();
    point.taken.set(option, this.point);
    return option;
  }

  end(): void {
    if (!this.isTooDeep()) {
      if (this.point.count > 0) this.isErratic = true;
      this.point.cheapest = Infinity;
    }
    for (const { point, matters } of this.replies) if (point.count === 1 && matters()) point.count = 2;
    for (const point of this.points.reverse()) point.review();
  }
}

export class Explored {
  /** Why the tree lacks something that can happen, if it does. */
  gap: string | undefined;
  private readonly root = new ChoicePoint();

  /** Whether a schedule with at most this many switches may be left to try. */
  hasUntried(maxSwitches: number): boolean {
    return isAffordable(this.root.cheapest, maxSwitches);
  }

  /** Does as `chooser` says, except where nothing new with at most `maxSwitches` lies that way. */
  walk(chooser: Chooser, maxSwitches: number, random: Random): Chooser {
    return this.along(new Path(this.root, maxSwitches, MAX_DEPTH, random), chooser);
  }

  /** Such trials finish one part of the tree before they begin another, so they need no limit on their depth. */
  firstUntried(): Chooser {
    return this.along(new Path(this.root, Infinity, Infinity, () => 0), USUAL);
  }

  private along(path: Path, chooser: Chooser): Chooser {
    const missed = (gap: string) => void (this.gap = worse(this.gap, gap));
    return {
      missed,
      queued: (turn) => chooser.queued?.(turn),
      next(choice, step) {
        const { turns, isSwitch } = choice;
        const { point } = path;
        if (!path.isTooDeep() && point.count === 0 && turns.length <= MAX_PRICED)
          point.prices = turns.map((turn) => Number(isSwitch(turn)));
        return turns[path.decide(turns.length, chooser.next(choice, step).index)]!;
      },
      holds(site, step, matters) {
        const wish = chooser.holds(site, step, matters);
        if (path.isTooDeep()) return wish;
        const { point } = path;
        // Where an earlier trial has seen no reason to hold it back, there is none yet.
        const mayHold = point.count === 2 || (point.count === 0 && wish);
        point.prices = GIVE_OR_HOLD;
        path.replies.push({ point, matters });
        return path.decide(mayHold ? 2 : 1, Number(mayHold && wish)) === 1;
      },
      releases: (site, step, now) => path.decide(2, Number(chooser.releases(site, step, now))) === 1,
      fault(site, possible, step) {
        const wish = chooser.fault(site, possible, step);
        return possible[path.decide(possible.length + 1, wish ? possible.indexOf(wish) + 1 : 0) - 1];
      },
      end() {
        path.end();
        if (path.isErratic) missed(ERRATIC);
      },
    };
  }
}
