// One call of `run`, from its start until it answers.
import type { Outcome } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import type { Table } from "../../operation/table.js";
import type { Controller } from "../../runtime/signal.js";
import { Queue } from "../../tasks/queue.js";
import type { Task } from "../../tasks/task.js";
import { ControlledRun } from "../controlled.js";
import type { HeldCall } from "../held-call.js";
import type { Lane } from "../lane.js";
import type { Call } from "./call.js";

/** Who hears of what a run does. */
export interface Listener {
  called(held: HeldCall, run: OpenRun): void;
  branchEnded(task: Task, lane: Lane): void;
  /** A call is to have no further turn. */
  dropped(call: Call): void;
}

export class OpenRun {
  readonly controlled: ControlledRun;
  /** Those that have not come to the end of their course, oldest first. */
  readonly calls = new Set<Call>();
  /** How many of those are blocked, and how many are sleeps. */
  blocked = 0;
  sleeping = 0;
  /** Those of the signals that its handlers have asked for. */
  readonly controllers: Controller[] = [];
  isAborted = false;
  private readonly cancelled = new Queue<Call>();
  private isCancelling = false;
  private death: Outcome<never> | undefined;

  constructor(
    readonly lane: Lane,
    readonly target: Target,
    table: Table,
    private readonly listener: Listener,
  ) {
    this.controlled = new ControlledRun({
      table,
      lane,
      hold: (held) => listener.called(held, this),
      branchEnded: (task, own) => listener.branchEnded(task, own),
      wake: () => this.answerCancelled(),
    });
  }

  add(call: Call): void {
    this.calls.add(call);
    if (call.isSleep()) this.sleeping++;
  }

  /** How its program has ended, if it has. */
  outcome(): Outcome<unknown> | undefined {
    return this.death ?? this.controlled.outcome;
  }

  /** The calls that a program leaves in flight take effect before its run answers, unless they are blocked. */
  isOver(): boolean {
    return this.outcome() !== undefined && this.calls.size === this.blocked;
  }

  abort(reason: unknown): void {
    this.isAborted = true;
    this.controlled.abort(reason);
  }

  /** Aborts every handler's signal, those of clean-up too. The program does not hear of it. */
  abortSignals(reason: unknown): void {
    for (const controller of this.controllers.splice(0)) controller.abort(reason);
  }

  /** Ends it with no clean-up. */
  stopDead(reason: unknown): void {
    this.death = { _tag: "Aborted", reason };
    for (const call of this.calls) this.drop(call);
    this.abortSignals(reason);
  }

  /** Ends a call's course, and makes it throw as a promise would: once the branches have gone as far as they can. */
  cancel(call: Call, error: unknown): void {
    this.drop(call);
    call.reply = { _tag: "Threw", error };
    this.cancelled.add(call);
  }

  answerCancelled(): void {
    if (this.isCancelling) return;
    this.isCancelling = true;
    for (let call; (call = this.cancelled.take());) call.answer();
    this.isCancelling = false;
  }

  /** Ends a call's course where it is. */
  drop(call: Call): void {
    this.listener.dropped(call);
    if (this.calls.delete(call) && call.isSleep()) this.sleeping--;
  }
}
