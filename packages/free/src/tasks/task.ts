// The tree: a task may own a fork, whose branches are tasks. The scheduler changes both.
import type { Batch, Wait } from "../runtime/node.js";
import { type Branch, type Mode, Run } from "../runtime/run.js";
import type { Signal } from "../runtime/signal.js";
import { adopt, isOpen, newTally, type Tally } from "../runtime/tally.js";
import type { Host, Performer } from "./host.js";
import { Joining } from "./join.js";
import type { Ticket } from "./priority-queue.js";
import { Running } from "./running.js";

/** Branches that were started together, and that one policy joins. */
export class Fork {
  readonly joining: Joining;
  /** The branches that have started and not ended, in the order in which they started. */
  readonly running = new Running<Task>();
  started = 0;
  /** Whether its owner has been given the result. */
  isJoined = false;
  /** Whether it is a race that a branch has decided, so that those still running are its losers. */
  hasLosers = false;
  /** How many forks the owner had opened before this one. */
  readonly ordinal: number;
  /** How many forks are around it. */
  readonly depth: number;
  readonly limit: number;
  /** Whether it is a race, or is inside one. */
  readonly isInRace: boolean;
  readonly inTextOrder: boolean;

  constructor(
    readonly owner: Task,
    readonly batch: Batch,
    host: Host,
  ) {
    const outer = owner.branch?.fork;
    this.joining = new Joining(batch.items.length, batch.race?.join);
    this.ordinal = owner.batches++;
    this.depth = outer ? outer.depth + 1 : 0;
    this.limit = Math.min(batch.limit, batch.items.length, host.mostBranches ?? Infinity);
    this.isInRace = batch.race !== undefined || outer?.isInRace === true;
    this.inTextOrder = this.isInRace || owner.mode.inTextOrder;
  }

  /** Whether a branch is still to start. None does after the decision. */
  hasMore(): boolean {
    return this.started < this.batch.items.length && !this.joining.isDecided();
  }

  /** Whether one may start now. */
  hasRoom(): boolean {
    return this.hasMore() && this.running.size < this.limit;
  }

  isOver(): boolean {
    return this.running.size === 0 && !this.hasMore();
  }
}

/** Where a task stands in its fork. */
interface Place extends Branch {
  readonly fork: Fork;
}

/** Whether a task has a call in flight. An abort may leave one that the task no longer waits for. */
export const enum OwnCall {
  None,
  Awaited,
  LeftBehind,
}

/** A run that can have concurrent branches. */
export class Task extends Run {
  declare readonly branch: Place | undefined;
  call: OwnCall = OwnCall.None;
  /** The fork that it waits for. */
  fork: Fork | undefined = undefined;
  /** The clean-up or recovery that it goes on with, once the calls that hold that up have settled. */
  held: Wait | undefined = undefined;
  /** Set while it sleeps on the virtual clock. */
  sleeper: Ticket<Task> | undefined = undefined;
  ended = false;
  performer: Performer | undefined = undefined;
  /** Its neighbours among the running branches of its fork. */
  before: Task | undefined = undefined;
  after: Task | undefined = undefined;

  /** `polled` is the signal of a host that cannot listen to one. */
  constructor(mode: Mode, polled?: Signal, place?: Place) {
    super(mode, polled, place);
  }

  awaitsAnswer(): boolean {
    return this.call === OwnCall.Awaited;
  }

  /** Whether a host that has put off this task's call should still make it. If not, it must settle it all the same. */
  wantsCall(): boolean {
    return this.awaitsAnswer() && !this.isInterrupted();
  }

  isInRace(): boolean {
    return this.branch?.fork.isInRace === true;
  }

  /** Stops waiting for its call, which stays in flight. */
  leaveCall(): void {
    this.call = OwnCall.LeftBehind;
    this.leftBehind ??= newTally(this);
    this.leftBehind.count++;
  }

  /** Takes over the calls that are in flight beneath a branch that has ended. */
  inherit({ leftBehind, stragglers }: Task, asStragglers: boolean): void {
    if (isOpen(stragglers)) this.addStragglers(stragglers);
    if (!isOpen(leftBehind)) return;
    if (asStragglers) return this.addStragglers(leftBehind);
    this.leftBehind ??= newTally(this);
    adopt(this.leftBehind, leftBehind);
  }

  /** This task and all that are running beneath it, each before its branches. */
  subtree(): Task[] {
    const tasks: Task[] = [this];
    for (const task of tasks) for (const branch of task.fork?.running.toArray() ?? []) tasks.push(branch);
    return tasks;
  }

  private addStragglers(tally: Tally): void {
    this.stragglers ??= newTally(this);
    adopt(this.stragglers, tally);
  }
}
