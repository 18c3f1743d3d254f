// The state of a run that can have concurrent branches. The scheduler changes it.
import type { Batch, CallNode, Node } from "./node.js";
import { Run } from "./run.js";
import type { Stop } from "./stop.js";

/** A concurrent batch under way. */
export class Fork {
  readonly results: unknown[];
  /** The branches that have started and not ended. */
  readonly running = new Set<Task>();
  started = 0;
  /** The first branch's early end, or the parent's abort. No branch starts after it. */
  stop: Stop | undefined = undefined;

  constructor(
    readonly parent: Task,
    readonly batch: Batch,
    /** How many batches the parent had started before this one. */
    readonly ordinal: number,
  ) {
    this.results = new Array(batch.items.length);
  }

  isOver(): boolean {
    return this.running.size === 0 && (this.stop !== undefined || this.started === this.results.length);
  }
}

export class Task extends Run {
  /** Whether it waits for the answer to a call. An abort clears this, while the call may stay in flight. */
  awaitsAnswer = false;
  /** The batch whose branches it waits for. */
  fork: Fork | undefined = undefined;
  /** The clean-up or recovery that it goes on with once it is no longer busy. */
  held: Node | undefined = undefined;
  ended = false;
  /** Its own call, and its branches that have not ended or are still busy. */
  inFlight = 0;
  /** The batch that it is a branch of. */
  memberOf: Fork | undefined = undefined;
  /** The host's way to start this task's calls. */
  performer: ((call: CallNode) => void) | undefined = undefined;

  override isBusy(): boolean {
    return this.inFlight > 0;
  }
}
