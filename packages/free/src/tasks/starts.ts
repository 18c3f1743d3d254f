// The order in which forks start their branches.
import { Queue } from "./queue.js";
import type { Fork } from "./task.js";

export interface Starts {
  /** Notes that `fork` has room for `count` more branches. */
  add(fork: Fork, count: number): void;
  /** The fork that starts the next branch. */
  take(): Fork | undefined;
}

/** Where calls are in flight side by side: a fork fills its places before those that its branches open. */
export class SideBySide implements Starts {
  private readonly places = new Queue<Fork>();

  add(fork: Fork, count: number): void {
    for (let i = 0; i < count; i++) this.places.add(fork);
  }

  take(): Fork | undefined {
    let fork = this.places.take();
    while (fork && !fork.hasMore()) fork = this.places.take();
    return fork;
  }
}

/** Where each call ends at once: the order of the program's text, in which a branch goes on until it has to wait. */
export class InTextOrder implements Starts {
  private readonly forks: Fork[] = [];

  add(fork: Fork): void {
    if (this.take() !== fork) this.forks.push(fork);
  }

  /** The fork stays, for as long as it has room. */
  take(): Fork | undefined {
    const { forks } = this;
    while (forks.at(-1)?.hasRoom() === false) forks.pop();
    return forks.at(-1);
  }
}
