// Async and AsyncEither. One pair of callbacks for a whole task costs less than an `await` for each call.
import { Right } from "@unapply/core";
import type { Operation } from "../operation/operation.js";
import { contents, isFailed, isResult, kindOf } from "../operation/results.js";
import { wrongAnswer } from "../operation/table.js";
import type { CallNode } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { Scheduler } from "../runtime/scheduler.js";
import { listen } from "../runtime/signal.js";
import { fault, thrown } from "../runtime/stop.js";
import type { Task } from "../runtime/task.js";
import type { Target } from "@unapply/core/internal";
import { failureOf, type Folding } from "./folding.js";

/** Settles a task's call with what its handler gave, once that is known, under one of core's targets. */
export function deliver(
  scheduler: Scheduler,
  task: Task,
  operation: Operation,
  { name, wrapper }: Target,
  result: unknown,
): void {
  if (!wrapper) scheduler.answer(task, result);
  else if (!isResult(result) || kindOf(result) !== wrapper)
    scheduler.fail(task, thrown(wrongAnswer(operation, name, result)));
  else if (isFailed(result)) scheduler.fail(task, fault({ _tag: "Failed", failure: result }, operation));
  else scheduler.answer(task, contents(result));
}

export function foldPromise({ program, table, signal }: Folding, target: Target): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const scheduler = new Scheduler(modeOf(table, { concurrent: true }), { performer, finish });
    const stopListening = signal && listen(signal, (reason) => scheduler.abort(reason));

    function performer(task: Task): (call: CallNode) => void {
      let operation: Operation;
      const onResult = (result: unknown) => deliver(scheduler, task, operation, target, result);
      const onError = (error: unknown) => scheduler.fail(task, thrown(error, operation));
      return (call) => {
        operation = call.a;
        try {
          Promise.resolve(task.perform(call)).then(onResult, onError);
        } catch (error) {
          onError(error);
        }
      };
    }

    function finish({ stop, value }: Task): void {
      stopListening?.();
      try {
        if (stop) resolve(failureOf(stop, target.wrapper));
        else resolve(target.wrapper ? Right(value) : value);
      } catch (error) {
        reject(error);
      }
    }

    scheduler.start(program);
  });
}
