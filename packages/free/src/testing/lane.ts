import type { Run } from "../runtime/run.js";

/**
 * A place in a program's tree of concurrent branches, by the index of each branch in its batch. There is one object
 * for each place, so lanes compare by identity, from one run to the next too.
 */
export class Lane {
  private readonly children = new Map<number, Lane>();
  readonly depth: number;
  /** The way from the root, counting from 1: "2.1" is the first branch of the second. The root's is empty. */
  readonly name: string;

  constructor(
    readonly parent?: Lane,
    readonly index = 0,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    this.name = parent ? `${parent.name}${parent.parent ? "." : ""}${index + 1}` : "";
  }

  child(index: number): Lane {
    let child = this.children.get(index);
    if (!child) {
      child = new Lane(this, index);
      this.children.set(index, child);
    }
    return child;
  }
}

/** Finds the lanes of runs. A run that is no branch has the lane `root`. */
export class Lanes {
  private readonly known = new WeakMap<Run, Lane>();

  constructor(private readonly root = new Lane()) {}

  of(run: Run): Lane {
    const unknown = [];
    let at = run;
    for (; at.branch && !this.known.has(at); at = at.branch.parent)
      unknown.push({ run: at, index: at.branch.index });
    let lane = this.known.get(at) ?? this.root;
    for (const each of unknown.reverse()) {
      lane = lane.child(each.index);
      this.known.set(each.run, lane);
    }
    return lane;
  }
}

/** Whether `lane` is `outer` or is beneath it. */
export function isWithin(lane: Lane, outer: Lane): boolean {
  let at = lane;
  while (at.depth > outer.depth) at = at.parent!;
  return at === outer;
}

/** The order of the program's text: a lane comes before its children, and those before its next sibling. */
export function compareLanes(a: Lane, b: Lane): number {
  let [left, right] = [a, b];
  while (left.depth > right.depth) left = left.parent!;
  while (right.depth > left.depth) right = right.parent!;
  if (left === right) return a.depth - b.depth;
  while (left.parent !== right.parent) [left, right] = [left.parent!, right.parent!];
  return left.index - right.index;
}
