// Async and AsyncEither. One pair of callbacks for a whole task costs less than an `await` for each call.
import { Right } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import type { Operation } from "../operation/operation.js";
import { contents, isFailed, isResult, kindOf, type Succeeded } from "../operation/results.js";
import { wrongAnswer } from "../operation/table.js";
import { type CallNode, type Node, raise, Tag } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { Scheduler } from "../runtime/scheduler.js";
import { listen, type Signal } from "../runtime/signal.js";
import { fault, type Stop, thrown } from "../runtime/stop.js";
import { Task } from "../runtime/task.js";
import { failureOf, type Folding } from "./folding.js";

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

export function foldPromise({ program, table, signal }: Folding, target: Target): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const root = new Task(modeOf(table, { concurrent: true }));

    function finish({ stop, value }: Task): void {
      try {
        if (stop) resolve(failureOf(stop, target.wrapper));
        else resolve(target.wrapper ? Right(value) : value);
      } catch (error) {
        reject(error);
      }
    }

    const schedule = (rest: Node) => runScheduled(root, rest, target, signal, finish);
    if (signal) schedule(program);
    else runAlone(root, program, target, schedule, finish);
  });
}

/**
 * With no signal, nothing can come between a call and its answer until the first batch or fault. Doing without the
 * scheduler until then saves up to a tenth of the time.
 */
function runAlone(
  root: Task,
  program: Node,
  target: Target,
  schedule: (rest: Node) => void,
  finish: (root: Task) => void,
): void {
  let operation: Operation;

  function proceed(node: Node | undefined, answer: unknown): void {
    const pending = root.advance(node, answer);
    if (pending?.op === Tag.Call) {
      operation = pending.a;
      try {
        Promise.resolve(root.perform(pending)).then(onResult, onError);
      } catch (error) {
        onError(error);
      }
    } else if (pending?.op === Tag.Batch) schedule(pending);
    else finish(root);
  }

  function onResult(result: unknown): void {
    if (!target.wrapper) return proceed(undefined, result);
    const stop = earlyEndOf(result, operation, target);
    if (stop) schedule(raise(stop));
    else proceed(undefined, contents(result as Succeeded));
  }

  const onError = (error: unknown) => schedule(raise(thrown(error, operation)));

  proceed(program, undefined);
}

function runScheduled(
  root: Task,
  program: Node,
  target: Target,
  signal: Signal | undefined,
  finish: (root: Task) => void,
): void {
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

  function stopListeningAndFinish(): void {
    stopListening?.();
    finish(root);
  }

  const scheduler = new Scheduler(root.mode, { performer, finish: stopListeningAndFinish }, root);
  const stopListening = signal && listen(signal, (reason) => scheduler.abort(reason));
  scheduler.start(program);
}
