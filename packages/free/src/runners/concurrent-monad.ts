// A user's monad that has `concurrently`. The scheduler decides what each task does, and a loop in the monad does it.
import { Left, Right } from "@unapply/core";
import { abandon } from "../runtime/abandon.js";
import type { CallNode } from "../runtime/node.js";
import { modeOf } from "../runtime/run.js";
import { fault, type Stop, thrown } from "../runtime/stop.js";
import type { Host, Performer } from "../tasks/host.js";
import { Scheduler } from "../tasks/scheduler.js";
import { Fork, Task } from "../tasks/task.js";
import { type AnyMonad, endIn, type Folding, nameInErrors, stopIn } from "./folding.js";

const AGAIN = Left(undefined);

export const foldConcurrentMonad = (folding: Folding): unknown =>
  // Inside `flatMap`, so that each run of a lazy monad has a run of the program to itself.
  folding.monad.flatMap(folding.monad.pure(undefined), () => new Pumps(folding).run());

class Pumps implements Host {
  private readonly monad: AnyMonad;
  private readonly scheduler: Scheduler;
  /** What each task's loop is to do next. */
  private readonly work = new Map<Task, CallNode | Fork>();
  /** An early end of the program that no loop has yet passed on to the monad. */
  private unreported: Stop | undefined;
  /** Whether the program has ended, or the monad has stopped it. */
  private isOver = false;

  constructor(private readonly folding: Folding) {
    this.monad = folding.monad;
    // No member of a monad can wake a loop, so no task can be left waiting for another.
    const raceless = () => nameInErrors(this.monad);
    const mode = modeOf(folding.table, { replay: false, concurrent: true, raceless });
    this.scheduler = new Scheduler(new Task(mode), this);
  }

  run(): unknown {
    const { monad, scheduler, folding } = this;
    scheduler.start(folding.program, folding.signal);
    return monad.flatMap(this.pump(scheduler.root), () => endIn(monad, scheduler.root));
  }

  performer(): Performer {
    return (task, call) => void this.work.set(task, call);
  }

  fork(fork: Fork): void {
    this.work.set(fork.owner, fork);
  }

  finish(root: Task): void {
    this.isOver = true;
    this.unreported = root.stop;
  }

  /** Does a task's work until it has none. */
  private pump(task: Task | undefined): unknown {
    const { monad } = this;
    if (!task) return monad.pure(undefined);
    let ranDry = false;
    const round = (): unknown => {
      if (!this.isOver) this.scheduler.catchUp();
      // Failing in the monad is what spares the run a wait for the siblings that are still in flight.
      const { unreported } = this;
      this.unreported = undefined;
      if (unreported) return stopIn(monad, unreported);

      const work = this.isOver ? undefined : this.work.get(task);
      this.work.delete(task);
      if (work) return work instanceof Fork ? this.branches(work) : this.perform(task, work);
      ranDry = true;
      return monad.pure(Right(undefined));
    };
    const body = () => monad.tailRecM(undefined, round as never);
    if (!monad.ensuring) return body();
    return monad.ensuring(body, () => {
      if (!ranDry) this.abandonAll();
    });
  }

  private branches(fork: Fork): unknown {
    const { monad, scheduler } = this;
    const { items, limit } = fork.batch;
    const branch = (index: number) => this.pump(this.isOver ? undefined : scheduler.startBranch(fork, index));
    return monad.map(monad.concurrently?.([...items.keys()], branch, limit), () => AGAIN);
  }

  private perform(task: Task, call: CallNode): unknown {
    const { monad, scheduler } = this;
    const answered = (answer: unknown) => {
      if (!this.isOver) scheduler.answer(task, answer);
      return AGAIN;
    };
    const failed = (stop: Stop) => {
      if (!this.isOver) scheduler.fail(task, stop);
      return monad.pure(AGAIN);
    };
    if (!task.wantsCall()) return monad.pure(answered(undefined));
    let effect: unknown;
    try {
      effect = monad.map(task.perform(call), answered);
    } catch (error) {
      return failed(thrown(error, call.a));
    }
    if (!monad.catching) return effect;
    return monad.catching(
      () => effect,
      (outcome, again) => failed(fault(outcome, call.a, again)),
    );
  }

  /** The monad has left a loop without saying how. */
  private abandonAll(): void {
    if (this.isOver) return;
    this.isOver = true;
    this.scheduler.close();
    abandon(this.scheduler.root.subtree().reverse());
  }
}
