// The tree: a task owns forks, whose branches are tasks. The scheduler changes both.
import type { Batch, Node } from "../runtime/node.js";
import { type Branch, type Mode, Run } from "../runtime/run.js";
import type { Signal } from "../runtime/signal.js";
import type { Performer } from "./host.js";
import { Joining } from "./join.js";
import { Running } from "./running.js";

/** Branches that were started together, and that one policy joins. */
export class Fork {
  readonly joining: Joining;
  /** The branches that have started and not ended, in the order in which they started. */
  readonly running = new Running<Task>();
  started = 0;
  /** How many branches have ended with a call still in flight beneath them. */
  lingering = 0;
  /** Those of the branches that have ended, for the next. A new one for each makes a wide batch a tenth slower. */
  readonly spare: Performer[] = [];
  /** Whether its owner has been given the result. */
  isJoined = false;

  constructor(
    readonly owner: Task,
    readonly batch: Batch,
    /** How many forks the owner had opened before this one. */
    readonly ordinal: number,
  ) {
    this.joining = new Joining(batch.items.length, batch.join);
  }

  /** Whether a branch is still to start. None does after the decision. */
  hasMore(): boolean {
    return this.started < this.batch.items.length && !this.joining.isDecided();
  }

  /** Whether one may start now. */
  hasRoom(): boolean {
    return this.hasMore() && this.running.size < this.batch.limit;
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
  /** It owns a fork from its opening until nothing is in flight beneath it, which may be long after the join. */
  forks: Set<Fork> | undefined = undefined;
  /** The clean-up or recovery that it goes on with once it is no longer busy. */
  held: Node | undefined = undefined;
  ended = false;
  performer: Performer | undefined = undefined;
  /** Its neighbours among the running branches of its fork. */
  before: Task | undefined = undefined;
  after: Task | undefined = undefined;

  /** `polled` is the signal of a host that cannot listen to one. */
  constructor(mode: Mode, polled?: Signal, place?: Place) {
    super(mode, polled, place);
  }

  override isBusy(): boolean {
    return this.call !== OwnCall.None || (this.forks !== undefined && this.forks.size > 0);
  }

  awaitsAnswer(): boolean {
    return this.call === OwnCall.Awaited;
  }

  /** Whether a host that has put off this task's call should still make it. If not, it must settle it all the same. */
  wantsCall(): boolean {
    return this.awaitsAnswer() && !this.isInterrupted();
  }

  /** This task and all that are running beneath it, each before its branches. */
  subtree(): Task[] {
    const tasks: Task[] = [this];
    for (const task of tasks)
      for (const fork of task.forks ?? []) for (const branch of fork.running.toArray()) tasks.push(branch);
    return tasks;
  }
}
