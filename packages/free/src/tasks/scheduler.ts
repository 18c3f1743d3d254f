// Forks, aborts and the order of clean-up, for every host. It is synchronous: when a method returns, all that can run
// has run, and the new calls have been handed to the host.
import {
  type Batch,
  type CallNode,
  type Node,
  type Pending,
  raise,
  Tag,
  unforeseen,
} from "../runtime/node.js";
import { listen, type Signal } from "../runtime/signal.js";
import { aborted, type Stop } from "../runtime/stop.js";
import type { Host, Performer } from "./host.js";
import { Queue } from "./queue.js";
import { InTextOrder, SideBySide, type Starts } from "./starts.js";
import { Fork, OwnCall, Task } from "./task.js";

type Job = () => void;

export class Scheduler {
  /** Jobs wait here and not on JavaScript's stack, so forks nest to any depth. Made at the first need. */
  private jobs: Queue<Job> | undefined = undefined;
  /** Branches start only when no job waits, so that a failure reaches the top before anything new begins. */
  private starts: Starts | undefined = undefined;
  private isWorking = false;
  /** The task whose computation the host was last given. */
  private computing: Task | undefined = undefined;
  private stopListening: (() => void) | undefined = undefined;

  constructor(
    readonly root: Task,
    private readonly host: Host,
  ) {}

  /** Runs `program` in the root. `signal` aborts it. */
  start(program: Node, signal?: Signal): void {
    if (signal) this.listenTo(signal);
    this.isWorking = true;
    this.advance(this.root, program, undefined);
    this.work();
  }

  /** Settles a task's call with its answer. */
  answer(task: Task, value: unknown): void {
    if (this.isWorking || !task.awaitsAnswer()) return this.settleSoon(task, undefined, value);
    // The commonest event makes no job.
    this.isWorking = true;
    task.call = OwnCall.None;
    this.advance(task, undefined, value);
    this.work();
  }

  /** Settles a task's call with an early end. */
  fail(task: Task, stop: Stop): void {
    this.settleSoon(task, raise(task.faulted(stop)), undefined);
  }

  /** Aborts a task and all beneath it. From now on, only clean-up starts an operation there. */
  abort(task: Task, stop: Stop): void {
    const { isWorking } = this;
    this.isWorking = true;
    this.markAborted([task], stop);
    if (!isWorking) this.work();
  }

  /** Starts one branch of a fork, unless the fork is decided. */
  startBranch(fork: Fork, index: number): Task | undefined {
    if (fork.joining.isDecided()) return undefined;
    const task = this.addBranch(fork, index);
    this.soon(() => this.begin(task, fork.batch, index));
    return task;
  }

  /** Does the jobs that an abort by the signal has left waiting. */
  catchUp(): void {
    this.soon(() => {});
  }

  /** Stops listening to the signal. */
  close(): void {
    this.stopListening?.();
  }

  /**
   * The abort counts at once, but the tasks unwind on a wake-up that is ordered here. So their clean-up runs in the
   * asynchronous context of the run, and not in that of whoever aborts it.
   */
  private listenTo(signal: Signal): void {
    const abort = new Promise<void>((resolve) => {
      this.stopListening = listen(signal, (reason) => {
        this.markAborted([this.root], aborted(reason));
        resolve();
      });
    });
    void abort.then(() => this.catchUp());
  }

  /** The way from one call to the next is kept short, and all else out of line: a run under Async gains a twentieth. */
  private advance(task: Task, node: Node | undefined, value: unknown): void {
    const pending = task.advance(node, value);
    if (pending?.op === Tag.Call) this.perform(task, pending);
    else this.meet(task, pending);
  }

  private perform(task: Task, call: CallNode): void {
    const performer = task.performer ?? this.givePerformer(task, call);
    task.call = OwnCall.Awaited;
    performer(task, call);
  }

  private givePerformer(task: Task, call: CallNode): Performer {
    if (!this.host.performer) throw unforeseen(call);
    task.performer = this.host.performer();
    return task.performer;
  }

  /** Deals with a task that has stopped at anything but a call. */
  private meet(task: Task, pending: Exclude<Pending, CallNode> | undefined): void {
    switch (pending?.op) {
      case undefined:
        return this.end(task);
      case Tag.Compute:
        if (!this.host.compute) throw unforeseen(pending);
        task.call = OwnCall.Awaited;
        this.computing = task;
        return this.host.compute(task, pending);
      case Tag.Batch:
        return this.open(new Fork(task, pending.b, task.batches++));
      case Tag.Wait:
        task.held = pending.a;
        return;
      default:
        return pending satisfies never;
    }
  }

  private settleSoon(task: Task, node: Node | undefined, value: unknown): void {
    this.soon(() => {
      const wasAwaited = task.awaitsAnswer();
      task.call = OwnCall.None;
      if (wasAwaited) this.advance(task, node, value);
      else this.goOnIfQuiet(task);
    });
  }

  /** If nothing is in flight beneath a task any more, goes on with what waits for that. */
  private goOnIfQuiet(task: Task): void {
    if (task.isBusy()) return;
    const { held, branch } = task;
    task.held = undefined;
    if (held) this.advance(task, held, undefined);
    else if (task.ended && branch) this.later(() => this.endLingering(branch.fork));
  }

  private endLingering(fork: Fork): void {
    fork.lingering--;
    if (fork.lingering > 0 || !fork.isJoined) return;
    fork.owner.forks?.delete(fork);
    this.goOnIfQuiet(fork.owner);
  }

  private open(fork: Fork): void {
    const { owner, batch } = fork;
    owner.forks ??= new Set();
    owner.forks.add(fork);
    owner.onBatch?.();
    if (fork.isOver()) this.joinLater(fork);
    else if (this.host.fork) this.host.fork(fork);
    else {
      this.starts ??= owner.mode.inPlace ? new InTextOrder() : new SideBySide();
      this.starts.add(fork, Math.min(batch.limit, batch.items.length, this.host.mostBranches ?? Infinity));
    }
  }

  private addBranch(fork: Fork, index: number): Task {
    const { owner, ordinal } = fork;
    const polled = owner.shielded ? undefined : owner.signal;
    const task = new Task(owner.mode, polled, { parent: owner, batch: ordinal, index, fork });
    task.performer = fork.spare.pop();
    fork.running.add(task);
    fork.started++;
    return task;
  }

  private begin(task: Task, { items, start }: Batch, index: number): void {
    this.advance(task, start(items[index]), undefined);
  }

  private end(task: Task): void {
    task.ended = true;
    if (!task.branch) {
      this.close();
      this.host.finish?.(task);
      return;
    }
    const { fork, index } = task.branch;
    const { running, joining } = fork;
    running.delete(task);
    if (task.isBusy()) fork.lingering++;
    else if (task.performer) fork.spare.push(task.performer);
    const decides = joining.add(index, task);
    if (decides && running.size > 0) this.markAborted(running.toArray(), joining.abortOfOthers());
    if (fork.hasMore()) this.starts?.add(fork, 1);
    else if (running.size === 0) this.joinLater(fork);
  }

  private joinLater(fork: Fork): void {
    this.later(() => this.join(fork));
  }

  /** Lets a fork's owner go on. It keeps the fork for as long as a call is in flight there. */
  private join(fork: Fork): void {
    if (fork.isJoined) return;
    fork.isJoined = true;
    if (fork.lingering === 0) fork.owner.forks?.delete(fork);
    this.advance(fork.owner, fork.joining.result(), undefined);
  }

  /** Marks tasks and all beneath them at once, then tells their handlers. Each unwinds in a job of its own. */
  private markAborted(tasks: Task[], stop: Stop): void {
    for (const task of tasks) {
      if (task.ended || !task.markAborted(stop) || !task.isInterrupted()) continue;
      // A task that is running, or that waits to clean up, finds its abort by itself.
      if (task.awaitsAnswer()) this.later(() => this.interrupt(task));
      for (const fork of task.forks ?? []) {
        fork.joining.abort(stop);
        for (const branch of fork.running.toArray()) tasks.push(branch);
        if (fork.isOver()) this.joinLater(fork);
      }
    }
    for (const task of tasks) task.fireSignal();
  }

  private interrupt(task: Task): void {
    if (!task.awaitsAnswer() || !task.isInterrupted()) return;
    if (this.host.interrupt) return this.host.interrupt(task);
    task.call = OwnCall.LeftBehind;
    this.advance(task, raise(task.abort()), undefined);
  }

  private later(job: Job): void {
    this.jobs ??= new Queue();
    this.jobs.add(job);
  }

  /** Does a job now, unless another is under way. */
  private soon(job: Job): void {
    if (this.isWorking) return this.later(job);
    this.isWorking = true;
    job();
    this.work();
  }

  /** Does the jobs that wait, and starts branches. It is called with `isWorking` set. */
  private work(): void {
    if (this.jobs || this.starts) this.doJobsAndStarts();
    this.isWorking = false;
    this.host.wake?.();
  }

  private doJobsAndStarts(): void {
    while (!this.computing?.awaitsAnswer()) {
      const job = this.jobs?.take();
      if (job) {
        job();
        continue;
      }
      const fork = this.starts?.take();
      if (!fork) break;
      const index = fork.started;
      this.begin(this.addBranch(fork, index), fork.batch, index);
    }
  }
}
