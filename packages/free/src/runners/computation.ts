// Eval, State, Reader, Writer, and the transformers over our own monads. The loop runs a handler's single step itself,
// and their own loop runs the rest.
import {
  type Context,
  type EarlyEnd,
  SAVE_CONTEXT,
  type Target,
  WITH_CONTEXT,
  type WithContext,
} from "@unapply/core/internal";
import { hasClock } from "../operation/clock.js";
import type { Compute, Node } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { fault } from "../runtime/stop.js";
import type { Host } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Task } from "../tasks/task.js";
import { foldAnyMonad } from "./any-monad.js";
import { type AnyMonad, endIn, type Folding } from "./folding.js";

interface ComputationMonad extends AnyMonad, WithContext {
  catching: NonNullable<AnyMonad["catching"]>;
}

export function foldComputation(folding: Folding, { name, hasBase, baseEndsAtOnce }: Target): unknown {
  const { program, table, signal } = folding;
  const monad = folding.monad as ComputationMonad;
  // Its calls are made one at a time, so if they really wait, a time limit could never fire.
  const raceless = hasBase && !baseEndsAtOnce ? () => `${name} over promises` : undefined;
  const mode = modeOf(table, {
    inPlace: true,
    kind: name,
    raceless,
    concurrent: !raceless && hasClock(table),
  });

  // Each run of the computation has a run of the program to itself.
  return monad[WITH_CONTEXT]((context) => {
    if (!monad[SAVE_CONTEXT](context)) return foldAnyMonad(folding);
    const root = new Task(mode, signal);
    root.context = context;
    return new ComputationHost(monad, context, root).run(program);
  });
}

class ComputationHost implements Host {
  private readonly scheduler: Scheduler;
  /** The latest computation of several steps, whose it is, and how to undo what it has done to the context. */
  private latest!: Compute;
  private task!: Task;
  private restore: ReturnType<WithContext[typeof SAVE_CONTEXT]>;

  constructor(
    private readonly monad: ComputationMonad,
    private readonly context: Context,
    private readonly root: Task,
  ) {
    this.scheduler = new Scheduler(root, this);
  }

  run(program: Node): unknown {
    this.scheduler.start(program);
    return this.untilEnd();
  }

  compute(task: Task, computation: Compute): void {
    this.task = task;
    this.latest = computation;
    this.restore = this.monad[SAVE_CONTEXT](this.context);
  }

  /** One `catching` serves until a handler's computation fails. */
  private readonly untilEnd = (): unknown => {
    const { monad, root } = this;
    if (root.ended) return endIn(monad, root);
    return monad.flatMap(monad.catching<unknown>(this.untilFault, this.failed), this.untilEnd);
  };

  private readonly untilFault = (): unknown =>
    this.root.ended ? this.monad.pure(undefined) : this.monad.flatMap(this.latest.a, this.answered);

  private readonly answered = (answer: unknown): unknown => {
    this.scheduler.answer(this.task, answer);
    return this.untilFault();
  };

  private readonly failed = (outcome: EarlyEnd, again: () => unknown): unknown => {
    const { monad, scheduler, task } = this;
    const stop = fault(outcome, this.latest.b, again);
    this.restore?.(outcome._tag === "Failed");
    // Not at once: the program's next steps must come after `catching` has put the context back.
    return monad.map(monad.pure(undefined), () => scheduler.fail(task, stop));
  };
}
