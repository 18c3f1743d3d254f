// Effect as a host. The scheduler decides what each task does, and a fiber for each task does it. A fiber can be
// interrupted only where it waits, and an interruption aborts its task.
import * as Cause from "effect/Cause";
import * as Deferred from "effect/Deferred";
import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Fiber from "effect/Fiber";
import { hasClock } from "../operation/clock.js";
import type { Folding } from "../runners/folding.js";
import type { CallNode } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { isAbort } from "../runtime/stop.js";
import type { Host, Performer } from "../tasks/host.js";
import { Queue } from "../tasks/queue.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Fork, Task } from "../tasks/task.js";
import { type AnyEffect, effectFor, stopFor } from "./causes.js";

/** Lets an interruption land in an Effect, unless the user has ruled that out. */
type Restore = <A>(effect: AnyEffect<A>) => AnyEffect<A>;

export function foldEffect({ program, monad, table, signal }: Folding): AnyEffect {
  // Effect's TestClock moves on at once, so no yield may come between a fork and its branches' sleeps.
  const mode = modeOf(table, { concurrent: true, inTextOrder: hasClock(table) });
  return Effect.uninterruptibleMask((restore) => {
    const root = new Task(mode);
    const host = new Fibers(root, signal ? Effect.interruptible : restore);
    if (signal) host.pauseNowAndThen();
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

const sideBySide = <A, B>(items: readonly A[], f: (item: A) => AnyEffect<B>, limit: number) =>
  Effect.forEach(items, (item) => f(item), { concurrency: limit === Infinity ? "unbounded" : limit });

/** Effect starts and joins fibers on the caller's stack. The two yields keep nested batches from filling it. */
const onFreshStack = <A>(effect: AnyEffect<A>): AnyEffect<A> =>
  Effect.flatMap(Effect.yieldNow, () => Effect.ensuring(effect, Effect.yieldNow));

export const concurrently = <A, B>(items: readonly A[], f: (item: A) => AnyEffect<B>, limit: number) =>
  onFreshStack(sideBySide(items, f, limit));

/** A fiber that pauses does so once in this many calls. */
const STRIDE = 256;

/** A fork that keeps the order of the text starts without a yield, except at each multiple of this depth. */
const MOST_NESTED = 32;

/** What a task's fiber is to do, and is doing. */
interface Strand {
  readonly task: Task;
  next: CallNode | Fork | undefined;
  /** The call under way, if an interruption may end it. */
  open: CallNode | undefined;
  fiber: Fiber.Fiber<unknown, unknown> | undefined;
  /** Resumes the fiber, while it waits for its task to wake. */
  resume: (() => void) | undefined;
  calls: number;
}

class Fibers implements Host {
  readonly scheduler: Scheduler;
  private readonly strands = new Map<Task, Strand>();
  /** Interrupting or resuming a fiber runs it at once, so that waits until the scheduler is free to hear from it. */
  private readonly wakeUps = new Queue<() => void>();
  private isWaking = false;
  private willPause = false;
  private pauses = false;

  constructor(
    root: Task,
    private readonly restore: Restore,
  ) {
    this.scheduler = new Scheduler(root, this);
  }

  performer(): Performer {
    return (task, call) => {
      this.strandOf(task).next = call;
    };
  }

  fork(fork: Fork): void {
    this.strandOf(fork.owner).next = fork;
  }

  interrupt(task: Task): void {
    const strand = this.strandOf(task);
    this.wakeUps.add(() => {
      if (strand.open) strand.fiber?.interruptUnsafe();
    });
  }

  woke(task: Task): void {
    const { resume } = this.strandOf(task);
    if (resume) this.wakeUps.add(resume);
  }

  racing(): void {
    this.pauseNowAndThen();
  }

  wake(): void {
    if (this.isWaking) return;
    this.isWaking = true;
    for (let wakeUp = this.wakeUps.take(); wakeUp; wakeUp = this.wakeUps.take()) wakeUp();
    this.isWaking = false;
  }

  /**
   * Lets timers fire beside handlers whose promises settle at once, which Effect does not by itself. It begins once a
   * promise has been waited for, since `runSync` could not outlast a pause.
   */
  pauseNowAndThen(): void {
    if (this.willPause) return;
    this.willPause = true;
    void Promise.resolve().then(() => {
      this.pauses = true;
    });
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
  waitFor(effect: AnyEffect, task: Task, restore = this.restoreFor(task)): AnyEffect {
    return Effect.flatMap(Effect.exit(restore(effect)), (exit) => {
      if (Exit.isSuccess(exit)) return exit;
      this.scheduler.abort(task, stopFor(exit.cause));
      return effect;
    });
  }

  /** A race's loser can be interrupted even where the whole program cannot. */
  private restoreFor(task: Task): Restore {
    return task.isInRace() ? Effect.interruptible : this.restore;
  }

  private strandOf(task: Task): Strand {
    let strand = this.strands.get(task);
    if (!strand) {
      strand = { task, next: undefined, open: undefined, fiber: undefined, resume: undefined, calls: 0 };
      this.strands.set(task, strand);
    }
    return strand;
  }

  /** Does the next thing. */
  private take(strand: Strand): AnyEffect {
    const { task, next } = strand;
    if (this.nextOpenCall(strand)) return this.openCalls(strand);
    strand.next = undefined;
    if (!next) return task.sleeper ? this.waitFor(this.waking(strand), task) : this.schedulersTurn();
    if (next instanceof Fork) return this.branches(next);
    if (!task.wantsCall()) return Effect.sync(() => this.scheduler.answer(task, undefined));
    const shielded = Effect.exit(Effect.suspend(() => task.perform(next) as AnyEffect));
    return Effect.flatMap(shielded, (exit) => this.settle(task, next, exit));
  }

  /** Waits until a task no longer sleeps on the virtual clock. */
  private waking(strand: Strand): AnyEffect {
    return Effect.callback<void>((resume) => {
      strand.resume = () => resume(Effect.void);
      if (!strand.task.sleeper) strand.resume();
    });
  }

  /** For a fiber that something has resumed from inside the scheduler, which has yet to get to its task. */
  private schedulersTurn(): AnyEffect {
    return Effect.callback<void>((resume) => {
      this.wakeUps.add(() => resume(Effect.void));
      this.scheduler.catchUp();
    });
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
      if (this.pauses && ++strand.calls % STRIDE === 0) return Effect.flatMap(Effect.yieldNow, perform);
      strand.next = undefined;
      strand.open = call;
      return Effect.flatMap(task.perform(call) as AnyEffect, resume);
    };
    const resume = (answer: unknown): AnyEffect => {
      strand.open = undefined;
      this.scheduler.answer(task, answer);
      return perform();
    };
    return Effect.flatMap(Effect.exit(this.restoreFor(task)(Effect.suspend(perform))), (exit) => {
      const { open } = strand;
      strand.open = undefined;
      if (Exit.isSuccess(exit)) return exit;
      // Our own interruption is no news, and an Error for it would cost several times what the race does.
      if (open && task.isInterrupted() && Cause.hasInterruptsOnly(exit.cause))
        return Effect.sync(() => this.scheduler.fail(task, task.abort()));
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
    const all = sideBySide([...batch.items.keys()], branch, batch.limit);
    const forked = Effect.forkChild(all, { startImmediately: true, uninterruptible: true });
    // An interruption that came during the yield must be heard before any branch starts.
    const started = Effect.flatMap(this.waitFor(Effect.void, owner), () => forked);
    const joined = Effect.flatMap(started, (fiber) => this.waitFor(Fiber.join(fiber), owner));
    return fork.inTextOrder && (fork.depth + 1) % MOST_NESTED !== 0 ? joined : onFreshStack(joined);
  }
}
