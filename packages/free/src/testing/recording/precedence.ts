// What a recording without branches still tells: its calls are in the order in which they started.
import type { Run } from "../../runtime/run.js";

/** The positions in the recording that a run has got to. */
interface Progress {
  /** The latest call that it or its branches made, or that surely started before it did. */
  latest: number;
  hasCalled: boolean;
  /** Its current batch, and the latest call that surely started before that batch's next branch. */
  batch: number;
  beforeNextBranch: number;
}

const startingAfter = (latest: number): Progress => ({
  latest,
  hasCalled: false,
  batch: -1,
  beforeNextBranch: latest,
});

/** Follows a replay in which branches run one after another. Each call costs as much as its branch is deep. */
export class Precedence {
  private readonly progress = new WeakMap<Run, Progress>();
  /** The latest position that any call has had. */
  latest = -1;

  /** The position of the latest call that, under any schedule, started before the next call of `run`. */
  latestBefore(run: Run): number {
    const fresh: Run[] = [];
    for (let at: Run | undefined = run; at && !this.progress.has(at); at = at.branch?.parent) fresh.push(at);
    for (const each of fresh.reverse()) {
      const { branch } = each;
      const parent = branch && this.progress.get(branch.parent);
      if (parent && parent.batch !== branch.batch) {
        parent.batch = branch.batch;
        parent.beforeNextBranch = parent.latest;
      }
      this.progress.set(each, startingAfter(parent ? parent.beforeNextBranch : -1));
    }
    return this.progress.get(run)!.latest;
  }

  /** Notes the position of the call that `latestBefore` was asked about. */
  note(run: Run, position: number): void {
    this.latest = Math.max(this.latest, position);
    // Branches start in order, and each makes its first call as it starts.
    const parent = run.branch && this.progress.get(run.branch.parent);
    if (parent && !this.progress.get(run)!.hasCalled)
      parent.beforeNextBranch = Math.max(parent.beforeNextBranch, position);
    for (let at: Run | undefined = run; at; at = at.branch?.parent) {
      const progress = this.progress.get(at)!;
      progress.latest = Math.max(progress.latest, position);
      progress.hasCalled = true;
    }
  }
}
