// Each node before its children. Tools run this walk most, so it makes nothing for a node: it is its own result, it uses
// one Level again for every parent at a depth, and a shape that can `append` keeps all their children in one array.
import {
  APPEND,
  type Append,
  type Appending,
  checkedChildren,
  cycleAt,
  markBelow,
  NO_CHILDREN,
  NO_MARK,
  type Place,
  placeOf,
} from "./place.js";

/** A node whose children are being visited. They lie in `list`, from `start` until `end`. */
class Level<T> {
  node!: T;
  list: readonly T[] = NO_CHILDREN;
  start = 0;
  end = 0;
  /** Where in `list` the latest child is. */
  at = 0;
  /** The mark for its children. */
  mark: unknown = NO_MARK;
  below: Level<T> | undefined = undefined;
  /** 1 at the root. */
  readonly depth: number;

  constructor(readonly above: Level<T> | undefined) {
    this.depth = above ? above.depth + 1 : 1;
  }
}

export class PreOrder<T> {
  done = false;
  /** The latest node, which is a child of `parent`. */
  value: T;
  parent: Level<T> | undefined = undefined;
  private readonly append: Append<T> | undefined;
  private hasStarted = false;
  private readonly stack: T[] = [];

  constructor(
    private readonly operation: string,
    root: T,
    private readonly childrenOf: Appending<T>,
  ) {
    this.value = root;
    this.append = childrenOf[APPEND];
  }

  /** Which of its parent's children the latest node is. */
  get index(): number {
    return this.parent ? this.parent.at - this.parent.start : 0;
  }

  get isLastChild(): boolean {
    return this.parent !== undefined && this.parent.at + 1 === this.parent.end;
  }

  /** Moves to the next node. Once it is done, it must not be called again. */
  next(): this {
    if (!this.hasStarted) {
      this.hasStarted = true;
      return this;
    }
    let level = this.opened() ?? this.parent;
    while (level !== undefined && ++level.at >= level.end) level = level.above;
    if (level === undefined) this.done = true;
    else {
      if (level !== this.parent) this.parent = level;
      this.value = level.list[level.at] as T;
    }
    return this;
  }

  /** Where the latest node stands, with `node` in its stead. It copies the children of each ancestor. */
  placeFor(node: T): Place<T> {
    const levels = [];
    for (let level = this.parent; level; level = level.above) levels.push(level);
    let parent: Place<T> | undefined;
    let index = 0;
    for (const { node: ancestor, list, start, end, at } of levels.reverse()) {
      parent = placeOf(ancestor, parent, index);
      parent.children = list.slice(start, end);
      index = at - start;
    }
    return placeOf(node, parent, index);
  }

  [Symbol.iterator](): Iterator<T, T> {
    return this;
  }

  /** The level of the latest node, if that has children. */
  private opened(): Level<T> | undefined {
    const { value: node, parent, childrenOf, append, stack } = this;
    const list =
      append === undefined ? checkedChildren(this.operation, node, childrenOf(node), NO_MARK) : stack;
    const start = append === undefined || parent === undefined ? 0 : parent.end;
    const end = append === undefined ? list.length : append(node, stack, start);
    if (end === start) return undefined;

    const mark = parent === undefined ? NO_MARK : parent.mark;
    if (node === mark) throw cycleAt(this.operation, node);
    const level = parent === undefined ? new Level<T>(undefined) : (parent.below ??= new Level(parent));
    level.node = node;
    if (level.list !== list) level.list = list;
    level.start = start;
    level.end = end;
    level.at = start - 1;
    level.mark = markBelow(node, level.depth, mark);
    return level;
  }
}
