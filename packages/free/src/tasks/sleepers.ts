// The tasks that sleep on the virtual clock, in the order in which they will wake.

/** One sleep. */
export interface Sleeper<T> {
  readonly task: T;
  readonly wakesAt: number;
  /** Of two that wake at one time, the one that slept first does so first. */
  readonly ordinal: number;
  /** Its place in the heap. */
  index: number;
}

const isBefore = <T>(a: Sleeper<T>, b: Sleeper<T>): boolean =>
  a.wakesAt < b.wakesAt || (a.wakesAt === b.wakesAt && a.ordinal < b.ordinal);

/** A binary heap from which any member can be deleted, since most time limits are never reached. */
export class Sleepers<T> {
  private readonly heap: Sleeper<T>[] = [];
  private added = 0;

  size(): number {
    return this.heap.length;
  }

  first(): Sleeper<T> | undefined {
    return this.heap[0];
  }

  add(task: T, wakesAt: number): Sleeper<T> {
    const sleeper = { task, wakesAt, ordinal: this.added++, index: this.heap.length };
    this.heap.push(sleeper);
    this.moveUp(sleeper);
    return sleeper;
  }

  delete(sleeper: Sleeper<T>): void {
    const last = this.heap.at(-1)!;
    this.swap(sleeper, last);
    this.heap.pop();
    if (last === sleeper) return;
    this.moveUp(last);
    this.moveDown(last);
  }

  private moveUp(sleeper: Sleeper<T>): void {
    while (sleeper.index > 0) {
      const parent = this.heap[(sleeper.index - 1) >> 1]!;
      if (isBefore(parent, sleeper)) return;
      this.swap(sleeper, parent);
    }
  }

  private moveDown(sleeper: Sleeper<T>): void {
    for (;;) {
      const left = this.heap[2 * sleeper.index + 1];
      const right = this.heap[2 * sleeper.index + 2];
      const child = left && right && isBefore(right, left) ? right : left;
      if (!child || isBefore(sleeper, child)) return;
      this.swap(sleeper, child);
    }
  }

  private swap(a: Sleeper<T>, b: Sleeper<T>): void {
    [a.index, b.index] = [b.index, a.index];
    this.heap[a.index] = a;
    this.heap[b.index] = b;
  }
}
