import { HostIterator } from "../shared/host-iterator.js";
import type { Layout } from "./layout.js";
import { isLeaf, type Leaf, type Node } from "./trie.js";

export class VectorIterator<A> extends HostIterator {
  private leaf: Leaf<A>;
  private index = 0;
  /** The nodes that are still to be read, the next one last. */
  private readonly pending: Node<A>[];

  constructor({ front, trie, back }: Layout<A>) {
    super();
    this.leaf = front;
    this.pending = [back, trie];
  }

  next(): IteratorResult<A, undefined> {
    const done = this.index === this.leaf.length && !this.enterNextLeaf();
    // With one place that makes a result, V8 makes none in a loop.
    return { done, value: done ? undefined : this.leaf[this.index++] } as IteratorResult<A, undefined>;
  }

  private enterNextLeaf(): boolean {
    const { pending } = this;
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (!isLeaf(node)) {
        for (let slot = node.children.length - 1; slot >= 0; slot--) pending.push(node.children[slot]!);
      } else if (node.length > 0) {
        this.leaf = node;
        this.index = 0;
        return true;
      }
    }
    return false;
  }
}
