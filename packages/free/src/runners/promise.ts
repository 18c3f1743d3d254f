// Async and AsyncEither. Callbacks on each handler's promise cost less than an `await`.
import { Right } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import { contents, isFailed, isResult, kindOf, type Succeeded } from "../operation/results.js";
import { wrongAnswer } from "../operation/table.js";
import type { CallNode } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { fault, type Stop, thrown } from "../runtime/stop.js";
import type { Host } from "../tasks/host.js";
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

/** The callbacks for one call in flight. They serve call after call, which spares a wide batch a fifth of its time. */
interface Line {
  task: Task;
  operation: Operation;
  readonly onResult: (result: unknown) => void;
  readonly onError: (error: unknown) => void;
  /** While it is free: another that is. */
  next: Line | undefined;
}

class PromiseHost implements Host {
  readonly scheduler: Scheduler;
  private free: Line | undefined = undefined;

  constructor(
    root: Task,
    private readonly target: Target,
    /** Only a run with a signal pauses, since nothing else could end it. */
    private readonly turns: Turns | undefined,
    private readonly resolve: (result: unknown) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    this.scheduler = new Scheduler(root, this);
  }

  perform(task: Task, call: CallNode): void {
    const line = this.free ?? this.newLine(task, call.a);
    this.free = line.next;
    line.task = task;
    line.operation = call.a;
    try {
      Promise.resolve(task.perform(call)).then(line.onResult, line.onError);
    } catch (error) {
      line.onError(error);
    }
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

  private newLine(task: Task, operation: Operation): Line {
    const { scheduler, target, turns } = this;
    const onResult = (result: unknown) =>
      deliver(scheduler, this.release(line), line.operation, target, result);
    const onError = (error: unknown) => scheduler.fail(this.release(line), thrown(error, line.operation));
    const line: Line = {
      task,
      operation,
      onResult: turns ? turns.paced(onResult) : onResult,
      onError: turns ? turns.paced(onError) : onError,
      next: undefined,
    };
    return line;
  }

  /** Frees a line, and gives the task that it served. It must not keep that task's results alive. */
  private release(line: Line): Task {
    const { task } = line;
    line.task = this.scheduler.root;
    line.next = this.free;
    this.free = line;
    return task;
  }
}
