// Async and AsyncEither. Callbacks on each handler's promise cost less than an `await`.
import { Right } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import { contents, isFailed, isResult, kindOf, type Succeeded } from "../operation/results.js";
import { wrongAnswer } from "../operation/table.js";
import { modeOf } from "../runtime/run.js";
import { fault, type Stop, thrown } from "../runtime/stop.js";
import type { Host, Performer } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Task } from "../tasks/task.js";
import { failureOf, type Folding } from "./folding.js";
import { Turns } from "./turns.js";

/** How a call ended early, if it did, under a target whose answers are wrapped. */
function earlyEndOf(result: unknown, operation: Operation, { name, wrapper }: Target): Stop | undefined {
  if (!isResult(result) || kindOf(result) !== wrapper) return thrown(wrongAnswer(operation, name, result));
  return isFailed(result) ? fault({ _tag: "Failed", failure: result }, operation) : undefined;
}

/** Settles a task's call with what its handler gave, once that is known, under one of core's targets. */
export function deliver(
  scheduler: Scheduler,
  task: Task,
  operation: Operation,
  target: Target,
  result: unknown,
): void {
  if (!target.wrapper) return scheduler.answer(task, result);
  const stop = earlyEndOf(result, operation, target);
  if (stop) scheduler.fail(task, stop);
  else scheduler.answer(task, contents(result as Succeeded));
}

export const foldPromise = ({ program, table, signal }: Folding, target: Target): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const root = new Task(modeOf(table, { concurrent: true }));
    const host = new PromiseHost(root, target, signal && new Turns(root), resolve, reject);
    host.scheduler.start(program, signal);
  });

class PromiseHost implements Host {
  readonly scheduler: Scheduler;

  constructor(
    private readonly root: Task,
    private readonly target: Target,
    /** Only a run with a signal or a race pauses, since no timer could end another. */
    private turns: Turns | undefined,
    private readonly resolve: (result: unknown) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.scheduler = new Scheduler(root, this);
  }

  performer(first: Task): Performer {
    const { scheduler, target } = this;
    let caller: Task;
    let operation: Operation;
    const onResult = this.paced(first, (result) => deliver(scheduler, caller, operation, target, result));
    const onError = this.paced(first, (error) => scheduler.fail(caller, thrown(error, operation)));
    return (task, call) => {
      caller = task;
      operation = call.a;
      try {
        Promise.resolve(task.perform(call)).then(onResult, onError);
      } catch (error) {
        onError(error);
      }
    };
  }

  racing(): void {
    this.turns ??= new Turns(this.root);
  }

  finish({ stop, value }: Task): void {
    const { wrapper } = this.target;
    this.turns?.close();
    try {
      if (stop) this.resolve(failureOf(stop, wrapper));
      else this.resolve(wrapper ? Right(value) : value);
    } catch (error) {
      this.reject(error);
    }
  }

  /** A race may start beside a branch at any time, but never beside the root, which is a twentieth faster unpaced. */
  private paced(task: Task, settle: (result: unknown) => void): (result: unknown) => void {
    if (!task.branch && !this.turns) return settle;
    return (result) => (this.turns ? this.turns.pace(settle, result) : settle(result));
  }
}
