// Forks, aborts, virtual time and the order of clean-up, for every host. It is synchronous: when a method returns, all
// that can run has run, and the new calls have been handed to the host.
import { type CallNode, type Node, type Pending, raise, Tag, unforeseen } from "../runtime/node.js";
import { listen, reasonOf, type Signal } from "../runtime/signal.js";
import { aborted, type Stop } from "../runtime/stop.js";
import { settleOne } from "../runtime/tally.js";
import type { Host, Performer } from "./host.js";
import { outrun } from "./join.js";
import { Queue } from "./queue.js";
import { Starts } from "./starts.js";
import { Fork, OwnCall, Task } from "./task.js";
import { VirtualTime, type Waking } from "./time.js";

type Job = () => void;

/** A spare performer holds on to its last task, so only a few are kept. */
const MOST_SPARE = 8;

export class Scheduler {
  /** Jobs wait here and not on JavaScript's stack, so forks nest to any depth. Made at the first need. */
  private jobs: Queue<Job> | undefined = undefined;
  /** Branches start only when no job waits, so that a failure reaches the top before anything new begins. */
  private starts: Starts | undefined = undefined;
  private time: VirtualTime | undefined = undefined;
  /** How many tasks have not ended, and do not wait for a fork. */
  private active = 1;
  /** Those of branches that have ended, for the next. A new one for each makes a wide batch a tenth slower. */
  private spare: Performer[] | undefined = undefined;
  /** The abort for the losers of every race that has a result. */
  private outrun: Stop | undefined = undefined;
  private isWorking = false;
  /** No task runs while this one awaits its answer. */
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
    this.soon(() => this.begin(task));
    return task;
  }

  /** Lets no task run until this one's call is settled, as if the loop had made it. */
  waitFor(task: Task): void {
    this.computing = task;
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
    task.performer = this.host.performer(task);
    return task.performer;
  }

  /** The task lets go of it, or else each task that ever had it would keep the next alive. */
  private keepPerformer(task: Task): void {
    const { performer } = task;
    task.performer = undefined;
    this.spare ??= [];
    if (performer && this.spare.length < MOST_SPARE) this.spare.push(performer);
  }

  /** Deals with a task that has stopped at anything but a call. */
  private meet(task: Task, pending: Exclude<Pending, CallNode> | undefined): void {
    if (task.branch) this.pollSignal();
    switch (pending?.op) {
      case undefined:
        return this.end(task);
      case Tag.Compute:
        if (!this.host.compute) throw unforeseen(pending);
        task.call = OwnCall.Awaited;
        this.waitFor(task);
        return this.host.compute(task, pending);
      case Tag.Batch:
        return this.open(new Fork(task, pending.b, this.host));
      case Tag.Race:
        this.host.racing?.();
        return this.open(new Fork(task, pending.a, this.host));
      case Tag.Sleep:
        this.time ??= new VirtualTime(this.root);
        return this.time.sleep(task, pending.a);
      case Tag.Wait:
        task.held = pending;
        return;
      default:
        return pending satisfies never;
    }
  }

  /** Where nothing listens to the signal, the branches that wait hear of its abort in this way. */
  private pollSignal(): void {
    const { root } = this;
    if (root.signal?.aborted) this.markAborted([root], aborted(reasonOf(root.signal)));
  }

  private settleSoon(task: Task, node: Node | undefined, value: unknown): void {
    this.soon(() => {
      const { call } = task;
      task.call = OwnCall.None;
      if (call === OwnCall.Awaited) return this.advance(task, node, value);
      if (task.ended) this.keepPerformer(task);
      const waiter = task.leftBehind && (settleOne(task.leftBehind) as Task | undefined);
      if (waiter?.held && !waiter.holdsUp(waiter.held.b)) this.release(waiter);
    });
  }

  /** Goes on with the clean-up or the recovery that a task has held back. */
  private release(task: Task): void {
    const { held } = task;
    task.held = undefined;
    if (held) this.advance(task, held.a, undefined);
  }

  private open(fork: Fork): void {
    fork.owner.fork = fork;
    fork.owner.onBatch?.();
    this.active--;
    if (fork.isOver()) return this.joinLater(fork);
    this.makeRoom(fork, fork.limit);
    this.host.fork?.(fork);
  }

  private makeRoom(fork: Fork, count: number): void {
    this.starts ??= new Starts();
    // Where the host starts the branches, this only keeps time from moving before it has.
    if (this.host.fork) this.starts.addInTextOrder(fork);
    else this.starts.add(fork, count);
  }

  private addBranch(fork: Fork, index: number): Task {
    const { owner, ordinal, batch } = fork;
    const polled = owner.shielded ? undefined : owner.signal;
    const isRace = batch.race !== undefined;
    const task = new Task(owner.mode, polled, { parent: owner, batch: ordinal, index, isRace, fork });
    task.performer = this.spare?.pop();
    fork.running.add(task);
    fork.started++;
    this.active++;
    return task;
  }

  private begin(task: Task): void {
    const { fork, index } = task.branch!;
    const { items, start } = fork.batch;
    this.advance(task, start(items[index]), undefined);
  }

  private end(task: Task): void {
    task.ended = true;
    this.active--;
    if (!task.branch) {
      this.close();
      this.host.finish?.(task);
      return;
    }
    const { fork, index } = task.branch;
    const { running, joining } = fork;
    const { race } = fork.batch;
    running.delete(task);
    this.host.branchEnded?.(task);
    const decides = joining.add(index, task);
    fork.owner.inherit(task, fork.hasLosers || (decides && race?.boundsWait === true));
    if (task.call === OwnCall.None) this.keepPerformer(task);
    if (decides && running.size > 0) {
      fork.hasLosers = race !== undefined;
      this.markAborted(running.toArray(), joining.abortAfterFailure(race) ?? (this.outrun ??= outrun()));
    }
    if (fork.hasMore()) this.makeRoom(fork, 1);
    else if (running.size === 0) this.joinLater(fork);
  }

  private joinLater(fork: Fork): void {
    this.later(() => this.join(fork));
  }

  /** Lets a fork's owner go on. */
  private join(fork: Fork): void {
    if (fork.isJoined) return;
    fork.isJoined = true;
    fork.owner.fork = undefined;
    this.active++;
    this.advance(fork.owner, fork.joining.result(fork.owner.scope), undefined);
  }

  /** Marks tasks and all beneath them at once, then tells their handlers. Each unwinds in a job of its own. */
  private markAborted(tasks: Task[], stop: Stop): void {
    for (const task of tasks) {
      if (task.ended || !task.markAborted(stop) || !task.isInterrupted()) continue;
      const { fork } = task;
      if (!fork) {
        this.later(() => this.interrupt(task));
        continue;
      }
      fork.joining.abort(stop);
      for (const branch of fork.running.toArray()) tasks.push(branch);
      if (fork.isOver()) this.joinLater(fork);
    }
    for (const task of tasks) task.fireSignal();
  }

  /** Ends an aborted task's wait. One that is running, or that waits to clean up, finds its abort by itself. */
  private interrupt(task: Task): void {
    if (!task.isInterrupted()) return;
    if (task.sleeper) return this.rouse({ task, node: raise(task.abort()) });
    // A recovery will not happen now, and a race must not wait for it.
    if (task.held?.b === "recovery" && task.isInRace()) return this.release(task);
    if (!task.awaitsAnswer()) return;
    if (this.host.interrupt) return this.host.interrupt(task);
    task.leaveCall();
    this.advance(task, raise(task.abort()), undefined);
  }

  private rouse({ task, node }: Waking): void {
    this.time?.endSleep(task);
    this.advance(task, node, undefined);
    this.host.woke?.(task);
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

  /** Does the jobs that wait, starts branches and moves time. It is called with `isWorking` set. */
  private work(): void {
    if (this.jobs || this.starts || this.time) this.doJobsAndStarts();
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
      const waking = fork ? undefined : this.time?.move(this.active);
      if (waking) this.rouse(waking);
      else if (!fork || this.host.fork) break;
      else this.begin(this.addBranch(fork, fork.started));
    }
  }
}
