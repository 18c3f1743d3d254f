// The order in which forks start their branches.
import { Queue } from "./queue.js";
import type { Fork } from "./task.js";

export class Starts {
  /** Forks that follow the program's text: a branch, with all that it forks, goes on until it has to wait. */
  private readonly inTextOrder: Fork[] = [];
  /** A place for each branch of the others, which fill theirs before the forks that their branches open. */
  private readonly sideBySide = new Queue<Fork>();

  /** Notes that `fork` has room for `count` more branches. */
  add(fork: Fork, count: number): void {
    if (fork.inTextOrder) this.addInTextOrder(fork);
    else for (let i = 0; i < count; i++) this.sideBySide.add(fork);
  }

  /** The fork stays, for as long as it has room. */
  addInTextOrder(fork: Fork): void {
    if (this.nextInTextOrder() !== fork) this.inTextOrder.push(fork);
  }

  /** The fork that starts the next branch. */
  take(): Fork | undefined {
    let fork = this.nextInTextOrder() ?? this.sideBySide.take();
    while (fork && !fork.hasMore()) fork = this.sideBySide.take();
    return fork;
  }

  private nextInTextOrder(): Fork | undefined {
    const forks = this.inTextOrder;
    while (forks.length > 0 && !forks[forks.length - 1]!.hasRoom()) forks.pop();
    return forks.at(-1);
  }
}
