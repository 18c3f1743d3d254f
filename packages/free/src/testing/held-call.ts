import type { EarlyEnd, Target } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import { callHandler } from "../operation/table.js";
import { deliver } from "../runners/promise.js";
import { ambient } from "../runtime/caller.js";
import type { Locals } from "../runtime/locals.js";
import type { CallNode } from "../runtime/node.js";
import { type Controller, listen, newController, type OnAbort } from "../runtime/signal.js";
import { fault } from "../runtime/stop.js";
import type { Scheduler } from "../tasks/scheduler.js";
import type { Task } from "../tasks/task.js";
import type { Lane } from "./lane.js";

/** A call that is in flight. It must be settled once, by `answer`, `deliver` or `fail`. */
export class HeldCall {
  readonly operation: Operation;
  readonly args: readonly unknown[];
  /** These two are as they were when the call was made. Its branch may have gone on since. */
  private readonly locals: Locals | undefined;
  private readonly shielded: boolean;

  constructor(
    private readonly scheduler: Scheduler,
    readonly task: Task,
    readonly lane: Lane,
    node: CallNode,
  ) {
    this.operation = node.a;
    this.args = node.b;
    this.locals = task.locals;
    this.shielded = task.shielded;
  }

  /** False once an abort has taken its branch elsewhere. Clean-up still waits for it. */
  isAwaited(): boolean {
    return this.task.awaitsAnswer();
  }

  /** Tells of an abort that reaches this call. Gives the function that stops listening. */
  listen(onAbort: OnAbort): () => void {
    return this.shielded ? () => {} : this.task.listen(onAbort);
  }

  /**
   * Calls the handler, and gives what that returns. A real run starts a handler as the call is made, so this one
   * starts unaborted whatever has happened since. If it asks for a signal, its controller is added to `controllers`.
   */
  perform(controllers: Controller[]): unknown {
    const { task, operation, locals, shielded } = this;
    let controller: Controller | undefined;
    let hasStarted = false;

    function followBranch(): void {
      if (controller && hasStarted && !shielded) listen(task.ownSignal(), controller.abort.bind(controller));
    }

    function callSignal() {
      if (!controller) {
        controller = newController();
        controllers.push(controller);
        followBranch();
      }
      return controller.signal;
    }

    const outer = ambient.caller;
    ambient.caller = { calling: operation, isTranslating: false, locals, shielded, run: task, callSignal };
    try {
      return callHandler(task.mode.table, operation, this.args);
    } finally {
      ambient.caller = outer;
      hasStarted = true;
      followBranch();
    }
  }

  /** Makes its branch sleep on the virtual clock, once it has the answer. */
  sleepAfter(ms: number): void {
    this.task.sleepAsked = ms;
  }

  answer(value: unknown): void {
    this.scheduler.answer(this.task, value);
  }

  /** Settles it with what a handler gave under `target`. */
  deliver(target: Target, result: unknown): void {
    deliver(this.scheduler, this.task, this.operation, target, result);
  }

  fail(outcome: EarlyEnd): void {
    this.scheduler.fail(this.task, fault(outcome, this.operation));
  }
}
