// A run whose calls wait until a test settles them. `replay` and `simulate` both drive it. It is a host of the
// scheduler that runs programs under Async, so branches, aborts and clean-up behave as they do there.
import type { Outcome } from "@unapply/core";
import type { Table } from "../operation/table.js";
import type { Node } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { aborted } from "../runtime/stop.js";
import { annotate } from "../runtime/trace.js";
import type { Host, Performer } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Task } from "../tasks/task.js";
import { HeldCall } from "./held-call.js";
import { type Lane, Lanes } from "./lane.js";

/**
 * The order of the text, in which each branch goes on until it has to wait. Under `"one call"` no two calls are in
 * flight at once, and under `"races only"` a batch has no branches either.
 */
export type BranchOrder = "text" | "one call" | "races only";

interface Controls {
  /** Is handed each call as the program makes it. */
  hold(call: HeldCall): void;
  /** Is told of each branch that ends. */
  branchEnded?(task: Task, lane: Lane): void;
  /** Is told when every branch has gone as far as it can. */
  wake?(): void;
  readonly table?: Table;
  /** The lane of the program itself. */
  readonly lane?: Lane;
  /** Whether the branches of a batch run one after another. */
  readonly inSequence?: boolean;
  /** How a recorded run started its branches, if not as under Async. */
  readonly order?: BranchOrder | undefined;
}

export const isOneCallAtATime = (order: BranchOrder | undefined): boolean =>
  order !== undefined && order !== "text";

export class ControlledRun implements Host {
  /** Set once the program has ended. Calls that nothing waits for may still be held. */
  outcome: Outcome<unknown> | undefined;
  readonly mostBranches: number;
  private readonly scheduler: Scheduler;
  private readonly lanes: Lanes;

  constructor(private readonly controls: Controls) {
    this.mostBranches = controls.inSequence ? 1 : Infinity;
    const { table = [], order } = controls;
    const mode = modeOf(table, { concurrent: order !== "races only", inTextOrder: order !== undefined });
    this.scheduler = new Scheduler(new Task(mode), this);
    this.lanes = new Lanes(controls.lane);
  }

  /** Runs `program` until every branch waits for a call. */
  start(program: Node): void {
    this.scheduler.start(program);
  }

  abort(reason: unknown): void {
    this.scheduler.abort(this.scheduler.root, aborted(reason));
  }

  performer(): Performer {
    return (task, call) => {
      if (isOneCallAtATime(this.controls.order)) this.scheduler.waitFor(task);
      this.controls.hold(new HeldCall(this.scheduler, task, this.lanes.of(task), call));
    };
  }

  branchEnded(task: Task): void {
    this.controls.branchEnded?.(task, this.lanes.of(task));
  }

  wake(): void {
    this.controls.wake?.();
  }

  finish({ stop, value }: Task): void {
    if (stop) annotate(stop);
    this.outcome = stop ? stop.outcome : { _tag: "Done", value };
  }
}
