// Testing `touches`: a trial is run again in another order that it calls the same, and must give the same answers.
import { show } from "@unapply/core";
import { firstDifference, goesByIdentity, isError } from "@unapply/core/internal";
import { Misuse } from "../../../errors.js";
import { PriorityQueue } from "../../../tasks/priority-queue.js";
import { columns } from "../../checking/columns.js";
import type { Attempt, Conclusion } from "../attempt.js";
import { following, isSameSite } from "../plan.js";
import type { Random } from "../random.js";
import { scheduleText } from "../schedule.js";
import { applied, laneText, outcomeText } from "../text.js";
import type { Trial } from "../trial.js";
import type { Causality } from "./causality.js";
import type { Move, Moves } from "./moves.js";
import { sitesOf } from "./walk.js";

/** Gives a move that has become free to go its place among the others that are. The least goes first. */
type Shuffle = (move: Move, taken: number, random: Random) => number;

/** The branches in turn from the last; the branches abreast; and at random. */
const SHUFFLES: readonly Shuffle[] = [
  ({ index }) => -index,
  (_, taken) => taken,
  (_, __, random) => random(2 ** 20),
];

/** Another order of the same moves, in which each still comes after all that it must. */
export function shuffled(causality: Causality, round: number, random: Random): Move[] {
  const { moves } = causality;
  const shuffle = SHUFFLES[round % SHUFFLES.length]!;
  const successors = moves.map((): Move[] => []);
  const waitsFor = moves.map((move) => {
    const predecessors = causality.predecessorsOf(move);
    for (const { index } of predecessors) successors[index]!.push(move);
    return predecessors.size;
  });
  const order: Move[] = [];
  const free = new PriorityQueue<Move>();
  free.add(moves[0]!, 0);
  for (let first; (first = free.first());) {
    free.delete(first);
    order.push(first.item);
    for (const next of successors[first.item.index]!)
      if (--waitsFor[next.index]! === 0) free.add(next, shuffle(next, order.length, random));
  }
  return order;
}

/** A trial that was to make the moves of the original in some order. */
interface Rerun {
  readonly order: readonly Move[];
  readonly trial: Trial;
  readonly moves: readonly Move[];
}

/** An instance of a class is made anew in each trial. */
const printAlike = (a: unknown, b: unknown): boolean =>
  goesByIdentity(a) && goesByIdentity(b) && show(a) === show(b);

const areAlike = (a: unknown, b: unknown): boolean => !firstDifference(a, b, printAlike);

const isSameTurn = (a: Move, b: Move | undefined): b is Move =>
  b !== undefined &&
  (a.site && b.site ? isSameSite(a.site, b.site) : a.site === b.site) &&
  a.step?.name === b.step?.name &&
  a.step?.time === b.step?.time;

const seenIn = ({ effect }: Move): unknown => [effect?.args, effect?.outcome];

const hasGoneOtherwise = (before: Move, now: Move | undefined): boolean =>
  isSameTurn(before, now) && !areAlike(seenIn(before), seenIn(now));

const callText = ({ step }: Move): string => applied(step!.name, step!.args);

const answerText = ({ effect }: Move): string =>
  effect?.outcome ? outcomeText(effect.outcome) || "undefined" : "no answer yet";

const endingsOf = ({ endings }: Trial): string => endings.map(({ outcome }) => outcome).join("\n");

export class SwapCheck {
  /** The moves whose arguments or answers vary under one schedule, as the real time and random ids do. */
  private unsteady = new Set<Move>();

  constructor(
    private readonly trial: Trial,
    private readonly original: readonly Move[],
    private readonly newMoves: () => Moves,
  ) {}

  /** Runs the moves in `order`. It ends the search if it gives anything. */
  *of(order: readonly Move[]): Generator<Attempt, Conclusion | undefined, Trial> {
    let differing = yield* this.rerun(order);
    const failed = differing.trial.failure && { failed: differing.trial };
    if (!failed && !order.some((move, i) => hasGoneOtherwise(move, differing.moves[i]))) return undefined;

    let same = yield* this.rerun(this.original);
    if (same.trial.failure) return { failed: same.trial };
    const again = same.moves;
    this.unsteady = new Set(this.original.filter((move, i) => hasGoneOtherwise(move, again[i])));
    if (!this.differenceIn(differing)) return failed;

    for (let middle; (middle = halfway(same.order, differing.order));) {
      const rerun = yield* this.rerun(middle);
      if (this.differenceIn(rerun)) differing = rerun;
      else same = rerun;
    }
    return { mistake: this.wrongTouches(same, differing) };
  }

  private *rerun(order: readonly Move[]): Generator<Attempt, Rerun, Trial> {
    const { departures, faults } = this.trial.decisions;
    const moves = this.newMoves();
    const chooser = () => ({ ...following(sitesOf(order), departures), moves });
    return { order, trial: yield { maxFaults: faults, chooser, mayFail: true }, moves: moves.all };
  }

  /** What went otherwise, if it is of the same calls. Other calls can come of the program's own order, as of a tie. */
  private differenceIn({ order, moves, trial }: Rerun): string | undefined {
    for (const [i, before] of order.entries()) {
      const now = moves[i];
      if (!now && trial.failure) break;
      if (!isSameTurn(before, now)) return undefined;
      if (this.unsteady.has(before)) continue;
      if (!areAlike(before.effect?.args, now.effect?.args)) return undefined;
      if (!areAlike(before.effect?.outcome, now.effect?.outcome))
        return `${callText(now)} gives ${answerText(now)} in place of ${answerText(before)}`;
    }
    const error = trial.failure?.error;
    if (!trial.failure || !endingsOf(this.trial).startsWith(endingsOf(trial))) return undefined;
    return `the trial fails: ${isError(error) ? error.message : show(error)}`;
  }

  private wrongTouches(same: Rerun, differing: Rerun): Error {
    const at = same.order.findIndex((move, i) => move !== differing.order[i]);
    const rows = same.order.slice(at, at + 2).map((move) => {
      const { reads = [], writes = [] } = move.effect?.touched ?? {};
      const lane = laneText(move.site!.lane, this.trial.tables.length);
      return [`  ${lane}`, callText(move), `reads ${show(reads)}, writes ${show(writes)}`];
    });
    const schedules = [same, differing].map(
      ({ trial }) => `{ schedule: "${scheduleText(trial.decisions.departures)}" }`,
    );
    const paragraphs = [
      "simulate: touches is wrong: it says that these two calls do not conflict, but their order matters",
      columns(rows).join("\n"),
      `When they change places, ${this.differenceIn(differing)}`,
      `To run one order or the other, add ${schedules.join(" or ")} to the options.`,
    ];
    const { failure } = differing.trial;
    return new Misuse(paragraphs.join("\n\n"), failure && { cause: failure.error });
  }
}

/** An order between two that the same swaps lead to, unless they differ only in that two neighbours change places. */
function halfway(from: readonly Move[], to: readonly Move[]): Move[] | undefined {
  // The way from one to the other brings each move of `to` forward to its place in turn, one swap at a time.
  const distances: number[] = [];
  const rest = [...from];
  for (const move of to) {
    distances.push(rest.indexOf(move));
    rest.splice(distances.at(-1)!, 1);
  }
  let swaps = Math.floor(distances.reduce((sum, each) => sum + each, 0) / 2);
  if (swaps === 0) return undefined;
  const order = [...from];
  for (let place = 0; swaps > 0; place++) {
    const distance = distances[place]!;
    const brought = Math.min(distance, swaps);
    order.splice(place + distance - brought, 0, ...order.splice(place + distance, 1));
    swaps -= brought;
  }
  return order;
}
