// Concurrent batches, aborts and the order of clean-up, for every runner that has calls in flight. It is synchronous:
// when a method returns, all that can run has run, and the new calls have been handed to the host.
import { type CallNode, gathered, type Node, raise, Tag } from "./node.js";
import type { Mode } from "./run.js";
import { aborted, joining, siblingFailed, type Stop } from "./stop.js";
import { Fork, Task } from "./task.js";

/** What performs the calls of a scheduler's tasks. */
export interface Host {
  /**
   * Gives the function that is handed each call of `task`, one at a time. Each must be settled once, by `answer` or
   * `fail`. A call that is put off is no longer wanted once `task.awaitsAnswer` is cleared, but must still be settled.
   */
  performer(task: Task): (call: CallNode) => void;
  /** For a host that starts a batch's branches itself, with `startBranch`. */
  fork?(fork: Fork): void;
  /** A limit on the branches of any one batch that run at once. */
  readonly mostBranches?: number;
  /** The program has ended, with `root.stop` or else `root.value`. Calls that nothing waits for may be in flight. */
  finish(root: Task): void;
}

type Job = () => void;

/** A queue, which an array's `shift` is not in constant time. */
class Jobs {
  private incoming: Job[] = [];
  private outgoing: Job[] = [];

  add(job: Job): void {
    this.incoming.push(job);
  }

  take(): Job | undefined {
    if (this.outgoing.length === 0 && this.incoming.length > 0)
      [this.outgoing, this.incoming] = [this.incoming.reverse(), this.outgoing];
    return this.outgoing.pop();
  }
}

export class Scheduler {
  readonly root: Task;
  /** Jobs wait here and not on JavaScript's stack, so batches nest to any depth. Made at the first need. */
  private queues: { readonly urgent: Jobs; readonly starts: Jobs } | undefined = undefined;
  private working = false;

  constructor(
    mode: Mode,
    private readonly host: Host,
    root = new Task(mode),
  ) {
    this.root = root;
  }

  /** Runs `program` in the root, whose stack may already hold what waits for it. */
  start(program: Node): void {
    this.soon(() => this.advance(this.root, program, undefined));
  }

  /** Settles a task's call with its answer. */
  answer(task: Task, value: unknown): void {
    if (this.working || !task.awaitsAnswer) {
      this.settle(task, undefined, value);
      return;
    }
    // The commonest event makes no job.
    this.working = true;
    task.awaitsAnswer = false;
    task.inFlight--;
    this.advance(task, undefined, value);
    this.work();
  }

  /** Settles a task's call with an early end. */
  fail(task: Task, stop: Stop): void {
    this.settle(task, task.faulted(stop), undefined);
  }

  /** Aborts the whole run. From now on, only clean-up starts an operation. */
  abort(reason: unknown): void {
    const wasWorking = this.working;
    this.working = true;
    this.abortAll([this.root], aborted(reason));
    if (!wasWorking) this.work();
  }

  /** Starts one branch of a batch, unless the batch has stopped. */
  startBranch(fork: Fork, index: number): Task | undefined {
    if (fork.stop) return undefined;
    const { parent, batch, ordinal } = fork;
    const task = new Task(parent.mode, undefined, { parent, batch: ordinal, index });
    task.memberOf = fork;
    fork.running.add(task);
    fork.started++;
    parent.inFlight++;
    this.soon(() => this.advance(task, batch.start(batch.items[index]), undefined));
    return task;
  }

  private settle(task: Task, node: Node | undefined, value: unknown): void {
    this.soon(() => {
      if (!task.awaitsAnswer) {
        this.oneLessInFlight(task);
        return;
      }
      task.awaitsAnswer = false;
      task.inFlight--;
      this.advance(task, node, value);
    });
  }

  private oneLessInFlight(task: Task): void {
    if (--task.inFlight > 0) return;
    const { held, memberOf } = task;
    task.held = undefined;
    if (held) this.advance(task, held, undefined);
    else if (task.ended && memberOf) this.soon(() => this.oneLessInFlight(memberOf.parent));
  }

  private advance(task: Task, node: Node | undefined, value: unknown): void {
    const pending = task.advance(node, value);
    if (!pending) this.end(task);
    else if (pending.op === Tag.Call) {
      task.awaitsAnswer = true;
      task.inFlight++;
      task.performer ??= this.host.performer(task);
      task.performer(pending);
    } else if (pending.op === Tag.Batch) this.open(new Fork(task, pending.b, task.batches++));
    else if (pending.op === Tag.Wait) task.held = pending.a;
  }

  private open(fork: Fork): void {
    fork.parent.fork = fork;
    fork.parent.onBatch?.();
    if (fork.isOver()) this.soon(() => this.join(fork));
    else if (this.host.fork) this.host.fork(fork);
    else {
      const count = Math.min(fork.batch.limit, fork.results.length, this.host.mostBranches ?? Infinity);
      for (let i = 0; i < count; i++) this.startNextLater(fork);
    }
  }

  /** Branches start only when nothing is urgent, so that a failure reaches the top before anything new begins. */
  private startNextLater(fork: Fork): void {
    this.jobs().starts.add(() => {
      if (fork.started < fork.results.length) this.startBranch(fork, fork.started);
    });
  }

  private end(task: Task): void {
    task.ended = true;
    const { memberOf: fork, branch, stop } = task;
    if (!fork || !branch) {
      this.host.finish(task);
      return;
    }
    fork.running.delete(task);
    if (!task.isBusy()) fork.parent.inFlight--;
    if (fork.stop) fork.stop = stop ? joining(fork.stop, stop) : fork.stop;
    else if (stop) {
      fork.stop = stop;
      if (fork.running.size > 0) this.abortAll([...fork.running], siblingFailed(stop));
    } else {
      fork.results[branch.index] = task.value;
      if (!this.host.fork) this.startNextLater(fork);
    }
    if (fork.isOver()) this.soon(() => this.join(fork));
  }

  /** Lets a batch's parent go on. Branches that were aborted may still be busy, and then so is the parent. */
  private join(fork: Fork): void {
    const { parent, stop, results } = fork;
    if (parent.fork !== fork) return;
    parent.fork = undefined;
    this.advance(parent, stop ? raise(stop) : gathered(results), undefined);
  }

  /** Marks tasks and all beneath them at once, then tells their handlers. Each unwinds in a job of its own. */
  private abortAll(tasks: Task[], stop: Stop): void {
    for (const task of tasks) {
      if (task.ended || !task.markAborted(stop) || !task.isInterrupted()) continue;
      const { fork } = task;
      if (!fork) {
        this.soon(() => this.interrupt(task));
        continue;
      }
      fork.stop ??= stop;
      for (const branch of fork.running) tasks.push(branch);
      if (fork.isOver()) this.soon(() => this.join(fork));
    }
    for (const task of tasks) task.fireSignal();
  }

  /** A task that is running, or that waits to clean up, finds its abort by itself. One that waits for a call cannot. */
  private interrupt(task: Task): void {
    if (!task.awaitsAnswer || !task.isInterrupted()) return;
    task.awaitsAnswer = false;
    this.advance(task, task.abortion(), undefined);
  }

  private jobs() {
    return (this.queues ??= { urgent: new Jobs(), starts: new Jobs() });
  }

  private soon(job: Job): void {
    if (this.working) {
      this.jobs().urgent.add(job);
      return;
    }
    this.working = true;
    job();
    this.work();
  }

  private work(): void {
    for (let job = this.nextJob(); job; job = this.nextJob()) job();
    this.working = false;
  }

  private nextJob(): Job | undefined {
    return this.queues && (this.queues.urgent.take() ?? this.queues.starts.take());
  }
}
