// Which replies could have changed something by coming later.
//
// A reply only lets its branch make the next call, so to hold it back is the same as to put that call off. The
// exception is a fork in which a branch fails, is aborted or wins a race: there it matters how far the others had
// got. The search holds back only the replies beneath such a fork, and so the rest add no trials.
import type { Fork, Task } from "../../tasks/task.js";

/** A fork, for as long as the virtual time stays the same. */
export interface Contest {
  readonly fork: Fork;
  readonly outer: Contest | undefined;
  readonly time: number;
  /** Those with a turn beneath them at this time. The order of replies can matter only with two. */
  readonly branches: Set<Task>;
}

export class Contests {
  private readonly current = new Map<Fork, Contest>();
  /** For each fork, the latest step at which a branch's ending bore on the others. */
  private readonly decidedAt = new Map<Fork, number>();

  /** The latest such step at a time when several sleeps ended. */
  private tiedAt = -1;

  /** Notes that a task has a turn at this time. Gives the contest of the innermost fork around it. */
  enter(task: Task, time: number): Contest | undefined {
    const unknown: Task[] = [];
    let contest: Contest | undefined;
    for (let at = task; at.branch && !contest; at = at.branch.fork.owner) {
      const known = this.current.get(at.branch.fork);
      if (known?.time === time) {
        known.branches.add(at);
        contest = known;
      } else unknown.push(at);
    }
    for (const each of unknown.reverse()) {
      const { fork } = each.branch!;
      contest = { fork, outer: contest, time, branches: new Set([each]) };
      this.current.set(fork, contest);
    }
    return contest;
  }

  /** Sleeps that end together do so in the order in which they began, so after a tie any earlier reply may matter. */
  branchEnded({ stop, branch }: Task, step: number, isTied: boolean): void {
    if (!branch || !(stop || branch.isRace)) return;
    this.decidedAt.set(branch.fork, step);
    if (isTied) this.tiedAt = step;
  }

  /** Once the trial is over: whether a reply that came in `contest`, at `step`, might have mattered later. */
  matters(contest: Contest | undefined, step: number): boolean {
    if (this.decidedAt.size === 0) return false;
    if (this.tiedAt >= step) return true;
    for (let at = contest; at; at = at.outer)
      if (at.branches.size > 1 && (this.decidedAt.get(at.fork) ?? -1) >= step) return true;
    return false;
  }
}
