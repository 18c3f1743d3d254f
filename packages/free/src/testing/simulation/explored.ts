// The tree of the choices that trials have made, by which no trial repeats another.
import type { Chooser, Random } from "./choosers.js";

/** Choices past this many in one trial are not remembered, which bounds the memory that a search needs. */
const MAX_DEPTH = 250;

/** A point at which a trial makes a choice. */
class ChoicePoint {
  /** How many options there are. */
  count = 0;
  /** The only option that is no switch, or -1 if none is a switch. */
  current = -1;
  readonly taken = new Map<number, ChoicePoint>();
  /** No untried way on from here has fewer switches than this. Infinity once all are tried. */
  cheapest = 0;

  switchesFor(option: number): number {
    return this.current < 0 || option === this.current ? 0 : 1;
  }

  cheapestThrough(option: number): number {
    return this.switchesFor(option) + (this.taken.get(option)?.cheapest ?? 0);
  }

  options(): number[] {
    return Array.from({ length: this.count }, (_, option) => option);
  }
}

const isWithin = (switches: number, budget: number): boolean => switches <= budget && switches < Infinity;

/** A Chooser that must be told when its trial is over. */
export interface Walk extends Chooser {
  end?(): void;
}

export class Explored {
  private readonly root = new ChoicePoint();

  /** Whether a schedule with at most this many switches may be left to try. */
  hasUntried(maxSwitches: number): boolean {
    return isWithin(this.root.cheapest, maxSwitches);
  }

  /** Does as `chooser` says, except where nothing new with at most `maxSwitches` lies that way. */
  walk(chooser: Chooser, maxSwitches: number, random: Random): Walk {
    const path: ChoicePoint[] = [];
    let point = this.root;
    let budget = maxSwitches;

    function decide(count: number, current: number, preferred: number): number {
      if (path.length === MAX_DEPTH) return preferred;
      point.count = count;
      point.current = current;
      let option = preferred;
      if (!isWithin(point.cheapestThrough(preferred), budget)) {
        const open = point.options().filter((each) => isWithin(point.cheapestThrough(each), budget));
        // None is open only if the trial does not do the same each time.
        if (open.length) option = open[random(open.length)]!;
      }
      budget -= point.switchesFor(option);
      if (!point.taken.has(option)) point.taken.set(option, new ChoicePoint());
      path.push(point);
      point = point.taken.get(option)!;
      return option;
    }

    return {
      branch: (waiting, current) => decide(waiting.length, current, chooser.branch(waiting, current)),
      fault(site, possible) {
        const options = [undefined, ...possible];
        return options[decide(options.length, -1, options.indexOf(chooser.fault(site, possible)))];
      },
      end() {
        if (path.length < MAX_DEPTH) point.cheapest = Infinity;
        for (const at of path.reverse())
          at.cheapest = at
            .options()
            .reduce((least, each) => Math.min(least, at.cheapestThrough(each)), Infinity);
      },
    };
  }
}
