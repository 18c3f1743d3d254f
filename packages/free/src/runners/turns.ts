// A run whose handlers all answer at once never leaves the queue of promises, so the timer of its signal or of a time
// limit never fires. Such a run is made to pause now and then.
import type { Run } from "../runtime/run.js";

interface Timers {
  readonly setTimeout?: (callback: () => void) => unknown;
  readonly clearTimeout?: (timer: unknown) => void;
}

// Taken now, so that a run does not wait for a test's fake timers.
const { setTimeout, clearTimeout } = globalThis as Timers;

/** The clock is read once in this many answers. */
const STRIDE = 256;

/** How long, in milliseconds, a timer may be kept waiting. */
const PATIENCE = 5;

export class Turns {
  private answers = 0;
  private isClosed = false;
  /** A timer that fires when the event loop has had a turn, and when it was set. */
  private watch: { readonly timer: unknown; readonly since: number } | undefined = undefined;
  /** During a pause: the answers that wait for its end, in order. */
  private withheld: (() => void)[] | undefined = undefined;

  constructor(private readonly root: Run) {}

  /** Calls `settle`, after the pause if the run is in one. */
  pace<T>(settle: (result: T) => void, result: T): void {
    if (++this.answers % STRIDE === 0) this.pauseIfOverdue();
    if (!this.withheld) return settle(result);
    this.withheld.push(() => settle(result));
    this.root.withheld++;
  }

  /** Leaves no timer behind. The answers that still come are those of calls that nothing waits for. */
  close(): void {
    if (this.watch) clearTimeout?.(this.watch.timer);
    this.isClosed = true;
  }

  private pauseIfOverdue(): void {
    if (this.isClosed || !setTimeout) return;
    if (!this.watch) this.watch = { timer: setTimeout(() => this.goOn()), since: Date.now() };
    else if (Date.now() - this.watch.since >= PATIENCE) this.withheld ??= [];
  }

  private goOn(): void {
    const { withheld = [], root } = this;
    this.watch = this.withheld = undefined;
    for (const settle of withheld) {
      root.withheld--;
      settle();
    }
  }
}
