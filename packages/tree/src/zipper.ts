import { None, type Option, Some } from "@unapply/core";
import { checkedCount, checkedTree } from "./errors.js";
import type { Tree } from "./tree.js";

/**
 * A place in a Tree, from which to move and edit. Every step gives a new zipper and leaves the old one valid.
 * Steps cost O(1), except that leaving a level with an edit in it rebuilds that level's array of children.
 */
export interface TreeZipper<A> {
  /** The subtree at this place. */
  readonly focus: Tree<A>;
  /** To the child at `index`, by default the first. */
  down(index?: number): Option<TreeZipper<A>>;
  /** To the parent. */
  up(): Option<TreeZipper<A>>;
  /** To the previous sibling. */
  left(): Option<TreeZipper<A>>;
  /** To the next sibling. */
  right(): Option<TreeZipper<A>>;
  /** Changes the value here and keeps the children. */
  modify(f: (value: A) => A): TreeZipper<A>;
  /** Puts `tree` in place of the focus. */
  replace(tree: Tree<A>): TreeZipper<A>;
  /** Adds a sibling before the focus, which stays where it is. None at the root. */
  insertLeft(tree: Tree<A>): Option<TreeZipper<A>>;
  /** Adds a sibling after the focus, which stays where it is. None at the root. */
  insertRight(tree: Tree<A>): Option<TreeZipper<A>>;
  /** Removes the focus and moves to the next sibling, else the previous, else the parent. None at the root. */
  remove(): Option<TreeZipper<A>>;
  /** The indices that lead from the root to here. O(depth). */
  path(): number[];
  /** The whole tree with every edit. Without edits it is the original object. O(depth). */
  toTree(): Tree<A>;
}

type Make = <A>(value: A, children: readonly Tree<A>[]) => Tree<A>;

/**
 * The siblings on one side of the focus, nearest first: a stack of those passed or inserted, and at its
 * bottom the index of the nearest of the parent's children that is still untouched.
 */
type Side<A> = number | readonly [nearest: Tree<A>, rest: Side<A>];

interface Level<A> {
  readonly parent: Zipper<A>;
  readonly before: Side<A>;
  readonly after: Side<A>;
  readonly index: number;
  readonly edited: boolean;
}

/** The nearest sibling on a side, if there is one, and the side without it. `step` points away from the focus. */
const pop = <A>(level: Level<A>, side: Side<A>, step: number): readonly [Tree<A> | undefined, Side<A>] =>
  typeof side === "number" ? [level.parent.focus.children[side], side + step] : side;

function siblings<A>(level: Level<A>, side: Side<A>, step: number): Tree<A>[] {
  const trees = [];
  for (let tree; ([tree, side] = pop(level, side, step))[0];) trees.push(tree!);
  return trees;
}

export class Zipper<A> implements TreeZipper<A> {
  declare readonly focus: Tree<A>;
  declare private readonly make: Make;
  declare private readonly level: Level<A> | undefined;

  constructor(make: Make, focus: Tree<A>, level?: Level<A>) {
    this.make = make;
    this.focus = focus;
    this.level = level;
  }

  /** A zipper at `focus` on this level, if there are both. */
  private at(focus: Tree<A> | undefined, changes: (level: Level<A>) => Partial<Level<A>>): Option<Zipper<A>> {
    const { level } = this;
    return focus && level ? Some(new Zipper(this.make, focus, { ...level, ...changes(level) })) : None;
  }

  private shift(step: number, keep: boolean): Option<Zipper<A>> {
    const { level, focus } = this;
    if (!level) return None;
    const [ahead, behind] = step > 0 ? [level.after, level.before] : [level.before, level.after];
    const [next, rest] = pop(level, ahead, step);
    const passed: Side<A> = keep ? [focus, behind] : behind;
    return this.at(next, () => ({
      before: step > 0 ? passed : rest,
      after: step > 0 ? rest : passed,
      index: level.index + (keep || step < 0 ? step : 0),
      edited: level.edited || !keep,
    }));
  }

  private leave({ parent }: Level<A>, children: readonly Tree<A>[]): Option<Zipper<A>> {
    return Some(parent.replace(this.make(parent.focus.value, children)));
  }

  down(index = 0): Option<Zipper<A>> {
    const focus = this.focus.children[checkedCount("TreeZipper.down", "index", index)];
    const level = { parent: this, before: index - 1, after: index + 1, index, edited: false };
    return focus ? Some(new Zipper(this.make, focus, level)) : None;
  }

  up(): Option<Zipper<A>> {
    const { level } = this;
    if (!level?.edited) return level ? Some(level.parent) : None;
    const before = siblings(level, level.before, -1).reverse();
    return this.leave(level, [...before, this.focus, ...siblings(level, level.after, 1)]);
  }

  left(): Option<Zipper<A>> {
    return this.shift(-1, true);
  }

  right(): Option<Zipper<A>> {
    return this.shift(1, true);
  }

  modify(f: (value: A) => A): Zipper<A> {
    return this.replace(this.make(f(this.focus.value), this.focus.children));
  }

  replace(tree: Tree<A>): Zipper<A> {
    checkedTree("TreeZipper.replace", tree);
    return new Zipper(this.make, tree, this.level && { ...this.level, edited: true });
  }

  insertLeft(tree: Tree<A>): Option<Zipper<A>> {
    checkedTree("TreeZipper.insertLeft", tree);
    return this.at(this.focus, ({ before, index }) => ({
      before: [tree, before],
      index: index + 1,
      edited: true,
    }));
  }

  insertRight(tree: Tree<A>): Option<Zipper<A>> {
    checkedTree("TreeZipper.insertRight", tree);
    return this.at(this.focus, ({ after }) => ({ after: [tree, after], edited: true }));
  }

  remove(): Option<Zipper<A>> {
    return this.shift(1, false)
      .orElse(() => this.shift(-1, false))
      .orElse(() => (this.level ? this.leave(this.level, []) : None));
  }

  path(): number[] {
    const indices = [];
    for (let { level } = this; level; level = level.parent.level) indices.push(level.index);
    return indices.reverse();
  }

  toTree(): Tree<A> {
    let zipper: Zipper<A> = this;
    while (zipper.level) zipper = zipper.up().getOrThrow();
    return zipper.focus;
  }
}
