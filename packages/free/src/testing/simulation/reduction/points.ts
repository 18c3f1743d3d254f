// The choices on the path of a reduced search, each with the options that are still to be tried there.
import type { Site } from "../call.js";
import type { Fault } from "../faults/fault.js";
import { isSameSite } from "../plan.js";
import { Footprint } from "./footprint.js";
import type { Move } from "./moves.js";

/**
 * A turn, and what its move was seen to do under each fault and with none. Once everything after it has been tried it
 * sleeps: to take it later, before anything that it conflicts with, would only repeat that.
 */
export class Tried {
  /** What it touched, where that was not everything, and the faults under which it did. */
  readonly footprint = new Footprint();
  private readonly faults = new Set<Fault | undefined>();
  /** Whether it has a way to go that touches everything, such as a crash. That way never sleeps. */
  hasTotal = false;
  /** Whether one of those is that a reply is held back. */
  wasHeld = false;

  constructor(readonly site: Site) {}

  note({ footprint, fault }: Move): void {
    this.hasTotal ||= footprint.isTotal;
    if (footprint.isTotal) return;
    this.footprint.add(footprint);
    this.faults.add(fault);
  }

  covers({ site, footprint, fault }: Move): boolean {
    return !!site && isSameSite(site, this.site) && !footprint.isTotal && this.faults.has(fault);
  }
}

export const isSoundAsleep = (site: Site, asleep: readonly Tried[]): boolean =>
  asleep.some((each) => !each.hasTotal && isSameSite(each.site, site));

/** Where a choice is: in which move, and what was asleep as that began. */
export interface Position {
  readonly move: number;
  readonly asleep: readonly Tried[];
}

/** The choice of a turn. It tries only those that some race asks for. */
export class Junction {
  readonly done: Tried[] = [];
  current: Tried;
  /** The order that the current turn was asked for to begin. */
  course: readonly Site[] = [];
  private readonly wanted: { readonly site: Site; readonly course: readonly Site[] }[] = [];

  constructor(
    readonly position: Position,
    readonly ready: readonly Site[],
    first: Site,
  ) {
    this.current = new Tried(first);
  }

  /** Sees to it that one of `sites` is tried. */
  wantOneOf(sites: readonly Site[], course: readonly Site[]): void {
    const known = [this.current, ...this.done, ...this.wanted];
    const isSeenTo = (site: Site) =>
      isSoundAsleep(site, this.position.asleep) || known.some((each) => isSameSite(each.site, site));
    if (!sites.some(isSeenTo)) this.wanted.push({ site: sites[0]!, course });
  }

  wantAll(): void {
    if (1 + this.done.length + this.wanted.length === this.ready.length) return;
    for (const site of this.ready) this.wantOneOf([site], []);
  }

  /** Goes on to its next option, if it has one. */
  advance(): boolean {
    const next = this.wanted.shift();
    if (!next) return false;
    this.done.push(this.current);
    this.current = new Tried(next.site);
    this.course = next.course;
    return true;
  }
}

/** The choice of a fault, or of whether a reply or a slow call waits. It tries every option. */
export class Variation {
  option = 0;

  constructor(
    readonly position: Position,
    readonly site: Site,
    public count: number,
  ) {}

  advance(): boolean {
    return ++this.option < this.count;
  }
}

export type Point = Junction | Variation;
