/** An item's place in a PriorityQueue. */
export interface Ticket<T> {
  readonly item: T;
  readonly priority: number;
  /** Of two with one priority, the one that was added first comes first. */
  readonly ordinal: number;
  /** Its place in the heap. */
  index: number;
}

const isBefore = <T>(a: Ticket<T>, b: Ticket<T>): boolean =>
  a.priority < b.priority || (a.priority === b.priority && a.ordinal < b.ordinal);

/** A binary heap, lowest first. Any member can be deleted, since most time limits are never reached. */
export class PriorityQueue<T> {
  private readonly heap: Ticket<T>[] = [];
  private added = 0;

  size(): number {
    return this.heap.length;
  }

  first(): Ticket<T> | undefined {
    return this.heap[0];
  }

  add(item: T, priority: number): Ticket<T> {
    const ticket = { item, priority, ordinal: this.added++, index: this.heap.length };
    this.heap.push(ticket);
    this.moveUp(ticket);
    return ticket;
  }

  delete(ticket: Ticket<T>): void {
    const last = this.heap.at(-1)!;
    this.swap(ticket, last);
    this.heap.pop();
    if (last === ticket) return;
    this.moveUp(last);
    this.moveDown(last);
  }

  private moveUp(ticket: Ticket<T>): void {
    while (ticket.index > 0) {
      const parent = this.heap[(ticket.index - 1) >> 1]!;
      if (isBefore(parent, ticket)) return;
      this.swap(ticket, parent);
    }
  }

  private moveDown(ticket: Ticket<T>): void {
    for (;;) {
      const left = this.heap[2 * ticket.index + 1];
      const right = this.heap[2 * ticket.index + 2];
      const child = left && right && isBefore(right, left) ? right : left;
      if (!child || isBefore(ticket, child)) return;
      this.swap(ticket, child);
    }
  }

  private swap(a: Ticket<T>, b: Ticket<T>): void {
    [a.index, b.index] = [b.index, a.index];
    this.heap[a.index] = a;
    this.heap[b.index] = b;
  }
}
