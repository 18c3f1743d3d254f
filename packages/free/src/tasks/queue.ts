/** First in, first out, which an array's `shift` is not in constant time. */
export class Queue<T> {
  private incoming: T[] = [];
  private outgoing: T[] = [];

  add(item: T): void {
    this.incoming.push(item);
  }

  /** What `take` would give. */
  first(): T | undefined {
    return this.outgoing.at(-1) ?? this.incoming[0];
  }

  take(): T | undefined {
    const { incoming, outgoing } = this;
    if (outgoing.length > 0) return outgoing.pop();
    if (incoming.length <= 1) return incoming.pop();
    this.outgoing = incoming.reverse();
    this.incoming = outgoing;
    return this.outgoing.pop();
  }
}
