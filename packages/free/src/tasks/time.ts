// Virtual time, which moves only when every branch sleeps.
import { endlessSleep } from "../runtime/limits.js";
import { type Node, pure, raise } from "../runtime/node.js";
import { thrown } from "../runtime/stop.js";
import { PriorityQueue } from "./priority-queue.js";
import type { Task } from "./task.js";

/** A task that is to wake, and what it goes on with. */
export interface Waking {
  readonly task: Task;
  readonly node: Node;
}

export class VirtualTime {
  private readonly sleepers = new PriorityQueue<Task>();

  constructor(private readonly root: Task) {}

  sleep(task: Task, ms: number): void {
    task.sleeper = this.sleepers.add(task, this.root.now + ms);
  }

  endSleep(task: Task): void {
    if (task.sleeper) this.sleepers.delete(task.sleeper);
    task.sleeper = undefined;
  }

  /** Moves to the earliest waking, if no more than the sleepers are among the `active` tasks. */
  move(active: number): Waking | undefined {
    const { root, sleepers } = this;
    const first = sleepers.size() === active ? sleepers.first() : undefined;
    if (!first) return undefined;
    const { item: task, priority: wakesAt } = first;
    // Only an abort could end this, and none can come where the loop never waits.
    if (wakesAt === Infinity)
      return root.mode.inPlace ? { task, node: raise(thrown(endlessSleep())) } : undefined;
    root.now = wakesAt;
    return { task, node: pure(undefined) };
  }
}
