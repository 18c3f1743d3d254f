// Whether a trial is getting anywhere.
import type { Step } from "./stepper.js";

/** How many steps a trial may take. */
export interface StepLimits {
  /** With no time passing. */
  readonly atOneTime: number;
  readonly inAll: number;
}

/** Steps are compared only after this many with no time passing. */
const QUIET = 100;

/** After this many in a row that each repeat an earlier one, the branches are taken to be polling. */
const STALE = 1000;

export class Pace {
  private time = 0;
  private atThisTime = 0;
  private inAll = 0;
  private readonly seen = new Set<string>();
  private stale = 0;

  constructor(private readonly limits: StepLimits) {}

  /** Counts a step. Gives the limit that it has reached, if one. */
  count(time: number): number | undefined {
    if (time > this.time) {
      this.time = time;
      this.atThisTime = this.stale = 0;
      this.seen.clear();
    }
    if (this.atThisTime++ === this.limits.atOneTime) return this.limits.atOneTime;
    return this.inAll++ === this.limits.inAll ? this.limits.inAll : undefined;
  }

  /** Calls take no time, so one that polls without a pause would keep a sleeper from ever waking. */
  isPolling({ lane, name, args, reply }: Step): boolean {
    if (this.atThisTime < QUIET) return false;
    const { seen } = this;
    const { size } = seen;
    seen.add(`${lane.name} ${name} ${args.join()} ${reply}`);
    this.stale = seen.size > size ? 0 : this.stale + 1;
    return this.stale >= STALE;
  }
}
