// A trial as a sequence of moves, each with what it touched. A move is a turn that was chosen from the ready ones, with
// all that follows until the next is. Besides the user's keys there are those of the program's own structure: a lane
// stands for the outcome of its fork, and its slots for the work that the fork has yet to hand out.
import type { Outcome } from "@unapply/core";
import { isAbort } from "../../../runtime/stop.js";
import type { Fork, Task } from "../../../tasks/task.js";
import type { Lane } from "../../lane.js";
import { snapshot } from "../../snapshot.js";
import type { Call, Site, Turn } from "../call.js";
import type { Fault } from "../faults/fault.js";
import type { Touched } from "../options.js";
import { siteOf } from "../plan.js";
import type { Step } from "../stepper.js";
import { Footprint } from "./footprint.js";
import type { Declarations } from "./touches.js";

/** A handler's run, as it was at the time. */
export interface Effect {
  readonly args: readonly unknown[];
  /** None if it is blocked. */
  readonly outcome: Outcome<unknown> | undefined;
  readonly touched: Touched | undefined;
}

export class Move {
  readonly footprint = new Footprint();
  /** The moves that ended the other branches of the forks that this one has joined. */
  readonly joined: Move[] = [];
  /** The first of its steps. */
  step: Step | undefined;
  effect: Effect | undefined;

  /** With no `site` it is the start of a run or a move of time, which comes after all that is before it. */
  constructor(
    readonly index: number,
    readonly site?: Site,
    /** The move that made its turn ready. */
    readonly cause?: Move,
  ) {
    this.footprint.isTotal = !site;
  }

  get fault(): Fault | undefined {
    return this.step?.faults[0];
  }
}

/** A lane has one such key, in every trial. */
const slotsOf = (lane: Lane): object => lane.child(-1);

/** An invariant sees the state between any two writes, so their order matters to it. */
const SEEN_BY_INVARIANT = {};

export class Moves {
  readonly all = [new Move(0)];
  private readonly causes = new Map<Turn, Move>();
  /** For each fork that is under way, the moves that have ended its branches. */
  private readonly endings = new Map<Fork, Move[]>();
  /** The forks around this move's turns whose branches take their items from one source, and how often they had. */
  private sources: { readonly fork: Fork; readonly lane: Lane; readonly pulls: number }[] = [];

  constructor(
    private readonly declarations: Declarations,
    private readonly hasInvariant: boolean,
  ) {
    declarations.nextTrial();
  }

  get current(): Move {
    return this.all.at(-1)!;
  }

  queued(turn: Turn): void {
    this.causes.set(turn, this.current);
  }

  begin(turn?: Turn): void {
    this.all.push(new Move(this.all.length, turn && siteOf(turn), turn && this.causes.get(turn)));
  }

  touchAll(): void {
    this.current.footprint.isTotal = true;
  }

  /** What a branch does with a reply depends on whether a fork around it has been decided. */
  beforeStep({ lane, call }: Turn, step: Step): void {
    const { current } = this;
    current.step ??= step;
    let outer = lane.parent!;
    for (let place = call.held.task.branch; place; place = place.fork.owner.branch) {
      const { fork } = place;
      current.footprint.reads.add(outer);
      if (fork.batch.source) this.sources.push({ fork, lane: outer, pulls: fork.batch.source.pulls });
      outer = outer.parent!;
    }
  }

  afterStep(): void {
    for (const { fork, lane, pulls } of this.sources)
      if (fork.batch.source!.pulls > pulls) this.current.footprint.writes.add(slotsOf(lane));
    this.sources = [];
  }

  /** A call's handler has given its reply, or is blocked. */
  performed(call: Call, isBlocked: boolean): void {
    if (call.isTimeRead()) return;
    const { current } = this;
    const { footprint } = current;
    const outcome = isBlocked ? undefined : call.outcome();
    const touched =
      outcome?._tag === "Done" ? this.declarations.add(footprint, call.held, outcome.value) : undefined;
    if (!touched) this.touchAll();
    if (this.hasInvariant && touched?.writes?.length) footprint.writes.add(SEEN_BY_INVARIANT);
    current.effect ??= { args: snapshot(call.held.args), outcome: snapshot(outcome), touched };
  }

  branchEnded({ branch, stop }: Task, lane: Lane): void {
    const { current, endings } = this;
    const { fork, isRace } = branch!;
    const bearsOnOutcome = fork.joining.isDecided() ? stop && !isAbort(stop) : stop || isRace;
    if (bearsOnOutcome) current.footprint.writes.add(lane.parent!);
    if (fork.limit < fork.batch.items.length) current.footprint.writes.add(slotsOf(lane.parent!));

    const earlier = endings.get(fork) ?? [];
    if (fork.running.size > 0) {
      earlier.push(current);
      endings.set(fork, earlier);
      return;
    }
    endings.delete(fork);
    for (const move of earlier) if (move !== current) current.joined.push(move);
  }
}
