import type { CallNode, Compute } from "../runtime/node.js";
import type { Fork, Task } from "./task.js";

/**
 * Starts a call, or puts it off. It is given no other until that one is settled, so one pair of callbacks can serve all
 * the calls of a task, and then those of the next branch.
 */
export type Performer = (task: Task, call: CallNode) => void;

/** What a target does for a scheduler's tasks. It must settle each call and computation once, by `answer` or `fail`. */
export interface Host {
  /** Unless the loop calls the handlers itself: makes a Performer for a task. A branch's may serve others after it. */
  performer?(task: Task): Performer;
  /** Under State and its kin: runs a handler's computation of several steps. No task runs until it is settled. */
  compute?(task: Task, computation: Compute): void;
  /**
   * For a host that can end a call early: does so for an aborted task, which then waits until the call is settled.
   * Under any other host the task goes on at once, and only its clean-up waits.
   */
  interrupt?(task: Task): void;
  /** For a host that starts a fork's branches itself, with `startBranch`. */
  fork?(fork: Fork): void;
  /** A wake-up: the scheduler has done all that it can, so what the host has put off may now settle calls at once. */
  wake?(): void;
  /** A task has woken from a sleep on the virtual clock, and has gone on. */
  woke?(task: Task): void;
  /** A race is about to start. A timer may now end a part of the run, so timers must get their turns. */
  racing?(): void;
  /** A branch has ended, and its fork is about to hear of it. */
  branchEnded?(task: Task): void;
  /** A limit on the branches of any one fork that run at once. */
  readonly mostBranches?: number;
  /** The program has ended, with `root.stop` or else `root.value`. Calls that nothing waits for may be in flight. */
  finish?(root: Task): void;
}
