// Rewriting from the leaves up.
import { None, type Option } from "@unapply/core";
import { NATIVE_DEPTH } from "../walk/kernel.js";
import {
  appendOf,
  cycleAt,
  firstLeaf,
  markBelow,
  nextInPostOrder,
  NO_CHILDREN,
  NO_MARK,
  opener,
  type Append,
  type Open,
  type Place,
  placeOf,
  takeResults,
} from "../walk/place.js";
import { type Definition, type Rebuild, reuse, type Rule } from "./definition.js";

/** A normal form is remembered if it would take this many visits to find that again. */
const WORTH_REMEMBERING = 32;

export class Innermost<T> {
  /** A rule's result mostly holds subtrees that are done with. Walking them again would take quadratic time. */
  private readonly settled = new Set<T>();
  private readonly rebuild: Rebuild<T>;
  private readonly open: Open<T>;
  private readonly append: Append<T>;
  private readonly stack: T[] = [];
  /** How many nodes have been visited, but for those beneath one that is remembered. */
  private visits = 0;

  constructor(
    private readonly operation: string,
    { children, rebuild }: Definition<T>,
    private readonly step: Rule<T>,
  ) {
    this.rebuild = rebuild;
    this.append = appendOf(operation, children);
    this.open = opener(operation, (node: T) => (this.settled.has(node) ? NO_CHILDREN : children(node)));
  }

  /**
   * Most of a real tree is shallow, and the rule applies nowhere in it. There this recurses, makes nothing for a node and
   * remembers few, which is three times as fast. The node's children go on the stack from `start`.
   */
  normalise(node: T, start = 0, depth = 1, mark: unknown = NO_MARK): T {
    if (depth > NATIVE_DEPTH) return this.onHeap(node);
    const { stack, settled, append, step } = this;
    const end = append(node, stack, start);
    const before = this.visits++;
    let changed: T[] | undefined;
    if (end > start) {
      if (node === mark) throw cycleAt(this.operation, node);
      if (settled.has(node)) return node;
      const childMark = markBelow(node, depth, mark);
      for (let i = start; i < end; i++) {
        const child = stack[i] as T;
        const result = this.normalise(child, end, depth + 1, childMark);
        if (Object.is(result, child)) continue;
        changed ??= stack.slice(start, end);
        changed[i - start] = result;
      }
    }
    const { rebuild } = this;
    const rebuilt = changed === undefined ? node : rebuild(node, changed);
    const next = step(rebuilt);
    if (next._tag === "Some") return this.onHeap(next.value);
    if (this.visits - before >= WORTH_REMEMBERING) {
      settled.add(rebuilt);
      this.visits = before + 1;
    }
    return rebuilt;
  }

  private onHeap(root: T): T {
    const { settled, open, rebuild, step } = this;
    const results: T[] = [];
    let at: Place<T> | undefined = firstLeaf(open, placeOf(root));
    while (at) {
      const node: T = reuse(rebuild, at.node, takeResults(results, at), at.children);
      const next: Option<T> = settled.has(node) ? None : step(node);
      if (next._tag === "Some") {
        at = firstLeaf(open, placeOf(next.value, at.parent, at.index));
        continue;
      }
      if (at.children.length) settled.add(node);
      results.push(node);
      at = nextInPostOrder(open, at);
    }
    return results[0] as T;
  }
}
