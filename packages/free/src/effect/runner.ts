// Effect as a host. The scheduler decides what each task does, and a fiber for each task does it. A fiber can be
// interrupted only where it waits, and an interruption aborts its task.
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Fiber from "effect/Fiber";
import type { Folding } from "../runners/folding.js";
import type { CallNode } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { isAbort } from "../runtime/stop.js";
import type { Host } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Fork, Task } from "../tasks/task.js";
import { type AnyEffect, effectFor, stopFor } from "./causes.js";

/** Lets an interruption land in an Effect, unless the user has ruled that out. */
type Restore = <A>(effect: AnyEffect<A>) => AnyEffect<A>;

export function foldEffect({ program, monad, table, signal }: Folding): AnyEffect {
  const mode = modeOf(table, { concurrent: true });
  return Effect.uninterruptibleMask((restore) => {
    const root = new Task(mode);
    const host = new Fibers(root, signal ? Effect.interruptible : restore);
    host.scheduler.start(program, signal);
    // An interruption cannot be taken back, so a signal must not interrupt the caller's own fiber.
    const ended = signal
      ? Effect.flatMap(inChildFiber(host.follow(root)), (done) => host.waitFor(done, root, restore))
      : host.follow(root);
    return Effect.flatMap(ended, () => effectFor(monad, root));
  });
}

/** Starts `effect`, and gives the Effect that waits for it. What it forks lives on, as if the caller had forked it. */
function inChildFiber(effect: AnyEffect): AnyEffect<AnyEffect> {
  const done = Deferred.makeUnsafe<unknown, unknown>();
  const child = Effect.awaitAllChildren(Effect.uninterruptible(Deferred.into(effect, done)));
  return Effect.as(Effect.forkChild(child, { startImmediately: true }), Deferred.await(done));
}

/** Effect starts and joins fibers on the caller's stack. The two yields keep nested batches from filling it. */
export const concurrently = <A, B>(items: readonly A[], f: (item: A) => AnyEffect<B>, limit: number) =>
  Effect.flatMap(Effect.yieldNow, () =>
    Effect.ensuring(
      Effect.forEach(items, (item) => f(item), { concurrency: limit === Infinity ? "unbounded" : limit }),
      Effect.yieldNow,
    ),
  );

/** What a task's fiber is to do, and is doing. */
interface Strand {
  readonly task: Task;
  next: CallNode | Fork | undefined;
  /** The call under way, if an interruption may end it. */
  open: CallNode | undefined;
  fiber: Fiber.Fiber<unknown, unknown> | undefined;
}

class Fibers implements Host {
  readonly scheduler: Scheduler;
  private readonly strands = new Map<Task, Strand>();

  constructor(
    root: Task,
    private readonly restore: Restore,
  ) {
    this.scheduler = new Scheduler(root, this);
  }

  perform(task: Task, call: CallNode): void {
    this.strandOf(task).next = call;
  }

  fork(fork: Fork): void {
    this.strandOf(fork.owner).next = fork;
  }

  interrupt(task: Task): void {
    const { open, fiber } = this.strandOf(task);
    if (open) fiber?.interruptUnsafe();
  }

  /** Does what a task asks for, until it has ended. */
  follow(task: Task): AnyEffect {
    const strand = this.strandOf(task);
    const round = (): AnyEffect => {
      if (!task.ended) return Effect.flatMap(this.take(strand), round);
      this.strands.delete(task);
      return Effect.void;
    };
    return Effect.withFiber((fiber) => {
      strand.fiber = fiber;
      return round();
    });
  }

  /** Waits for `effect`. An interruption meanwhile aborts `task`, and does not end the wait. */
  waitFor(effect: AnyEffect, task: Task, restore = this.restore): AnyEffect {
    return Effect.flatMap(Effect.exit(restore(effect)), (exit) => {
      if (Exit.isSuccess(exit)) return exit;
      this.scheduler.abort(task, stopFor(exit.cause));
      return effect;
    });
  }

  private strandOf(task: Task): Strand {
    let strand = this.strands.get(task);
    if (!strand) {
      strand = { task, next: undefined, open: undefined, fiber: undefined };
      this.strands.set(task, strand);
    }
    return strand;
  }

  /** Does the next thing. */
  private take(strand: Strand): AnyEffect {
    const { task, next } = strand;
    if (this.nextOpenCall(strand)) return this.openCalls(strand);
    strand.next = undefined;
    // This fiber was resumed from inside the scheduler, which has yet to get to its task.
    if (!next) return Effect.map(Effect.yieldNow, () => this.scheduler.wake());
    if (next instanceof Fork) return this.branches(next);
    if (!task.wantsCall()) return Effect.sync(() => this.scheduler.answer(task, undefined));
    const shielded = Effect.exit(Effect.suspend(() => task.perform(next) as AnyEffect));
    return Effect.flatMap(shielded, (exit) => this.settle(task, next, exit));
  }

  /** What is next, if it is a call outside any acquire or clean-up. */
  private nextOpenCall({ task, next }: Strand): CallNode | undefined {
    if (next instanceof Fork || task.shielded || !task.wantsCall()) return undefined;
    return next;
  }

  /** The fast way through calls that may be interrupted. It ends at anything else. */
  private openCalls(strand: Strand): AnyEffect {
    const { task } = strand;
    const perform = (): AnyEffect => {
      const call = this.nextOpenCall(strand);
      if (!call) return Effect.void;
      strand.next = undefined;
      strand.open = call;
      return Effect.flatMap(task.perform(call) as AnyEffect, resume);
    };
    const resume = (answer: unknown): AnyEffect => {
      strand.open = undefined;
      this.scheduler.answer(task, answer);
      return perform();
    };
    return Effect.flatMap(Effect.exit(this.restore(Effect.suspend(perform))), (exit) => {
      const { open } = strand;
      strand.open = undefined;
      if (Exit.isSuccess(exit)) return exit;
      const stop = stopFor(exit.cause);
      if (isAbort(stop)) this.scheduler.abort(task, stop);
      if (open) return this.settle(task, open, exit);
      return isAbort(stop) ? Effect.void : exit;
    });
  }

  /** Learns of an interruption that was held off, and then settles a call. */
  private settle(task: Task, { a: operation }: CallNode, exit: Exit.Exit<unknown, unknown>): AnyEffect {
    return Effect.map(this.waitFor(Effect.void, task), () => {
      if (Exit.isSuccess(exit)) this.scheduler.answer(task, exit.value);
      else this.scheduler.fail(task, stopFor(exit.cause, operation));
    });
  }

  /** A fiber of its own runs them, so that the owner's is the first to hear of an interruption. */
  private branches(fork: Fork): AnyEffect {
    const { owner, batch, joining } = fork;
    const start = (index: number): AnyEffect => {
      const task = this.scheduler.startBranch(fork, index);
      return task ? this.follow(task) : Effect.void;
    };
    const branch = (index: number) =>
      joining.isDecided() ? Effect.void : Effect.suspend(() => start(index));
    const all = concurrently([...batch.items.keys()], branch, batch.limit);
    const forked = Effect.forkChild(all, { startImmediately: true, uninterruptible: true });
    return Effect.flatMap(forked, (fiber) => this.waitFor(Fiber.join(fiber), owner));
  }
}
