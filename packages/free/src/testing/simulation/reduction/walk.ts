// One trial of a reduced search. It makes the choices of the path so far, extends the path to the trial's end, and
// then asks the junctions on it for the orders that turn its races round. This is dynamic partial-order reduction
// with source sets and sleep sets (Abdulla, Aronis, Jonsson and Sagonas, 2014).
import type { Site, Turn } from "../call.js";
import type { Choice, Chooser } from "../choosers.js";
import type { Fault } from "../faults/fault.js";
import { ERRATIC, isFinal, worse } from "../gaps.js";
import { isSameSite, ranksOf, siteOf } from "../plan.js";
import { Causality } from "./causality.js";
import type { Move, Moves } from "./moves.js";
import { isSoundAsleep, Junction, type Point, type Position, type Tried, Variation } from "./points.js";

/** A turn that has waited this many steps goes next, well before it would be forced to. */
const LONG_WAIT = 500;

export class Walk implements Chooser {
  gap: string | undefined;
  /** Set once what is left of the trial can only repeat others: the index of the first move that does. */
  repeatsFrom: number | undefined;
  /** How many points of the path it has passed. */
  private depth = 0;
  /** How many it was given, and the index of the first move that is new. */
  private readonly given: number;
  private readonly firstNew: number;
  /** The index of the first move that has yet to be taken in, and what is asleep as that one begins. */
  private unseen: number;
  private asleep: readonly Tried[];
  private readonly rankOf: (site: Site) => number | undefined;
  private readonly junctions = new Map<number, Junction>();
  private readonly replies: { readonly point: Variation; readonly matters: () => boolean }[] = [];

  constructor(
    private readonly path: Point[],
    readonly moves: Moves,
  ) {
    const last = path.at(-1);
    this.given = path.length;
    this.unseen = this.firstNew = last?.position.move ?? 0;
    this.asleep = last?.position.asleep ?? [];
    this.rankOf = ranksOf(last instanceof Junction ? last.course : []);
  }

  next(choice: Choice, step: number): Turn {
    const junction = this.pointAt(this.moves.all.length, (position) => {
      const first = this.bestOf(choice, step);
      return first && new Junction(position, choice.turns.map(siteOf), siteOf(first));
    });
    if (!junction) return choice.usual;
    const isAsBefore = junction instanceof Junction && junction.ready.length === choice.turns.length;
    const turn = isAsBefore && choice.turns.find((each) => isSameSite(each, junction.current.site));
    if (turn) this.junctions.set(junction.position.move, junction);
    else this.missed(ERRATIC);
    return turn || choice.usual;
  }

  holds(site: Site, _: number, matters: () => boolean): boolean {
    // What follows a move that repeats others is not tried, so only its earlier trials can show that its reply matters.
    const point = this.variation(site, () => (this.sleepersOfMove().some((each) => each.wasHeld) ? 2 : 1));
    if (point) this.replies.push({ point, matters });
    const junction = this.junctions.get(this.moves.current.index);
    if (junction && point?.option === 1) junction.current.wasHeld = true;
    return point?.option === 1;
  }

  releases(site: Site): boolean {
    return this.variation(site, () => 2)?.option === 1;
  }

  fault<F extends Fault>(site: Site, possible: readonly F[]): F | undefined {
    return possible[(this.variation(site, () => possible.length + 1)?.option ?? 0) - 1];
  }

  missed(gap: string): void {
    this.gap = worse(this.gap, gap);
  }

  end(): void {
    if (this.depth < this.given) this.missed(ERRATIC);
    if (isFinal(this.gap)) return;
    this.takeIn(this.moves.all.length);
    for (const { point, matters } of this.replies) if (matters()) point.count = 2;
  }

  /** Once the trial is over: asks for the other order of each new race. */
  reverseRaces(): Causality {
    const causality = new Causality(this.moves.all.slice(0, this.repeatsFrom));
    for (const second of causality.moves.slice(this.firstNew))
      for (const first of second.site ? causality.racesOf(second) : []) {
        const junction = this.junctions.get(first.index);
        if (!junction) continue;
        const { initials, moves } = causality.reversal(first, second);
        junction.wantOneOf(sitesOf(initials), sitesOf(moves));
      }
    return causality;
  }

  private variation(site: Site, count: () => number): Variation | undefined {
    const point = this.pointAt(this.moves.current.index, (position) =>
      this.sleepersOfMove().some(({ hasTotal }) => !hasTotal)
        ? undefined
        : new Variation(position, siteOf(site), count()),
    );
    if (!point || (point instanceof Variation && isSameSite(point.site, site))) return point;
    this.missed(ERRATIC);
    return undefined;
  }

  /** How the present move has been tried, if it was asleep as it began. */
  private sleepersOfMove(): Tried[] {
    const { site } = this.moves.current;
    return this.asleep.filter((each) => site && isSameSite(each.site, site));
  }

  /** The next point of the path, which is made if the path ends here. There is none once the rest repeats others. */
  private pointAt(move: number, make: (position: Position) => Point | undefined): Point | undefined {
    if (isFinal(this.gap)) return undefined;
    if (this.depth < this.given) return this.path[this.depth++];
    this.takeIn(move);
    const point = this.repeatsFrom === undefined ? make({ move, asleep: this.asleep }) : undefined;
    if (point) this.path.push(point);
    else this.repeatsFrom ??= move;
    return point;
  }

  /** The turn to try first, unless all sleep. */
  private bestOf({ turns, usual }: Choice, step: number): Turn | undefined {
    const { asleep, rankOf } = this;
    const awake = turns.filter((turn) => !asleep.some(({ site }) => isSameSite(site, turn)));
    if (awake.length === 0) return turns.find((turn) => !isSoundAsleep(turn, asleep));
    function urgency(turn: Turn): number {
      const rank = rankOf(turn);
      if (rank !== undefined) return 2 + 1 / (1 + rank);
      return step - turn.step > LONG_WAIT ? 2 : Number(turn === usual);
    }
    return awake.reduce((best, turn) => (urgency(turn) > urgency(best) ? turn : best));
  }

  /** Takes in the moves that are over, which are those before `end`. */
  private takeIn(end: number): void {
    for (; this.unseen < end && this.repeatsFrom === undefined; this.unseen++) {
      const move = this.moves.all[this.unseen]!;
      const junction = this.junctions.get(move.index);
      if (this.asleep.some((each) => each.covers(move))) this.repeatsFrom = move.index;
      junction?.current.note(move);
      // A move that touches everything may take others away, and one that repeats hides them. Neither leaves a race.
      if (move.footprint.isTotal || this.repeatsFrom !== undefined) junction?.wantAll();
      this.asleep = [...this.asleep, ...(junction?.done ?? [])].filter((each) => sleepsOn(each, move));
    }
  }
}

const sleepsOn = ({ site, footprint }: Tried, move: Move): boolean =>
  !footprint.mayConflictWith(move.footprint) && !isSameSite(site, move.site!);

export const sitesOf = (moves: readonly Move[]): Site[] => moves.flatMap(({ site }) => site ?? []);
