import { None, type Option, Some } from "@unapply/core";
import { checked, DRAFTABLE } from "@unapply/core/internal";
import { checkedCount } from "../walk/checks.js";
import type { Tree } from "./tree.js";

/**
 * A place in a Tree, from which to move and edit. Every step gives a new zipper and leaves the old one valid.
 * Steps cost O(1), except that leaving a level with an edit in it rebuilds that level's array of children.
 *
 * @example
 * const child: TreeZipper<number> = Tree.of(1, [Tree.of(2)]).zipper().down().getOrThrow();
 * child.modify((n) => n * 10).toTree() // => Tree.of(1, [Tree.of(20)])
 */
export interface TreeZipper<A> {
  /** The subtree at this place. */
  readonly focus: Tree<A>;
  /**
   * Moves to the child at `index`, by default the first. None if there is no such child.
   *
   * @example
   * Tree.of("a", [Tree.of("b"), Tree.of("c")]).zipper().down(1).map((at) => at.focus.value) // => Some("c")
   */
  down(index?: number): Option<TreeZipper<A>>;
  /**
   * Moves to the parent. None at the root.
   *
   * @example
   * const child = Tree.of("a", [Tree.of("b")]).zipper().down().getOrThrow();
   * child.up().map((at) => at.focus.value) // => Some("a")
   */
  up(): Option<TreeZipper<A>>;
  /**
   * Moves to the previous sibling. None if there is none.
   *
   * @example
   * const second = Tree.of("a", [Tree.of("b"), Tree.of("c")]).zipper().down(1).getOrThrow();
   * second.left().map((at) => at.focus.value) // => Some("b")
   */
  left(): Option<TreeZipper<A>>;
  /**
   * Moves to the next sibling. None if there is none.
   *
   * @example
   * const first = Tree.of("a", [Tree.of("b"), Tree.of("c")]).zipper().down().getOrThrow();
   * first.right().map((at) => at.focus.value) // => Some("c")
   */
  right(): Option<TreeZipper<A>>;
  /**
   * Changes the value here and keeps the children.
   *
   * @example
   * Tree.of(1, [Tree.of(2)]).zipper().modify((n) => n * 10).toTree() // => Tree.of(10, [Tree.of(2)])
   */
  modify(f: (value: A) => A): TreeZipper<A>;
  /**
   * Puts `tree` in place of the focus.
   *
   * @example
   * const child = Tree.of(1, [Tree.of(2, [Tree.of(3)])]).zipper().down().getOrThrow();
   * child.replace(Tree.of(9)).toTree() // => Tree.of(1, [Tree.of(9)])
   */
  replace(tree: Tree<A>): TreeZipper<A>;
  /**
   * Adds a sibling before the focus, which stays where it is. None at the root.
   *
   * @example
   * const child = Tree.of(1, [Tree.of(2)]).zipper().down().getOrThrow();
   * child.insertLeft(Tree.of(9)).map((at) => at.toTree()) // => Some(Tree.of(1, [Tree.of(9), Tree.of(2)]))
   */
  insertLeft(tree: Tree<A>): Option<TreeZipper<A>>;
  /**
   * Adds a sibling after the focus, which stays where it is. None at the root.
   *
   * @example
   * const child = Tree.of(1, [Tree.of(2)]).zipper().down().getOrThrow();
   * child.insertRight(Tree.of(9)).map((at) => at.toTree()) // => Some(Tree.of(1, [Tree.of(2), Tree.of(9)]))
   */
  insertRight(tree: Tree<A>): Option<TreeZipper<A>>;
  /**
   * Removes the focus and moves to the next sibling, else the previous, else the parent. None at the root.
   *
   * @example
   * const after = Tree.of(1, [Tree.of(2), Tree.of(3)]).zipper().down().getOrThrow().remove().getOrThrow();
   * after.focus // => Tree.of(3)
   * after.toTree() // => Tree.of(1, [Tree.of(3)])
   */
  remove(): Option<TreeZipper<A>>;
  /**
   * The whole tree with every edit. Without edits it is the original object. O(depth).
   *
   * @example
   * const child = Tree.of(1, [Tree.of(2)]).zipper().down().getOrThrow();
   * child.modify((n) => -n).toTree() // => Tree.of(1, [Tree.of(-2)])
   */
  toTree(): Tree<A>;
}

/**
 * The siblings on one side of the focus, nearest first: a stack of those passed or inserted, and at its
 * bottom the index of the nearest of the parent's children that is still untouched.
 */
type Side<A> = number | { readonly nearest: Tree<A>; readonly rest: Side<A> };

const pushed = <A>(nearest: Tree<A>, rest: Side<A>): Side<A> => ({ nearest, rest });

type Step = -1 | 1;

/** The node with other contents. Tree's file imports this one, so its class is reached through the instance. */
const remake = <A>(tree: Tree<A>, value: A, children: readonly Tree<A>[]): Tree<A> =>
  new (tree.constructor as new (value: A, children: readonly Tree<A>[]) => Tree<A>)(value, children);

export class Zipper<A> implements TreeZipper<A> {
  declare readonly focus: Tree<A>;
  declare private readonly parent: Zipper<A> | undefined;
  declare private readonly before: Side<A>;
  declare private readonly after: Side<A>;
  /** Whether anything on this level differs from the parent's children. */
  declare private readonly edited: boolean;

  constructor(focus: Tree<A>, parent?: Zipper<A>, before: Side<A> = 0, after: Side<A> = 0, edited = false) {
    this.focus = focus;
    this.parent = parent;
    this.before = before;
    this.after = after;
    this.edited = edited;
  }

  /** The nearest sibling on a side, if there is one, and the side without it. `step` points away from the focus. */
  private pop(side: Side<A>, step: Step): { readonly nearest: Tree<A> | undefined; readonly rest: Side<A> } {
    if (typeof side !== "number") return side;
    return { nearest: this.parent?.focus.children[side], rest: side + step };
  }

  private siblings(side: Side<A>, step: Step): Tree<A>[] {
    const trees = [];
    for (let next = this.pop(side, step); next.nearest; next = this.pop(next.rest, step))
      trees.push(next.nearest);
    return trees;
  }

  /** A zipper at `focus` under the same parent, if there are both. */
  private at(focus: Tree<A> | undefined, before: Side<A>, after: Side<A>, edited = true): Option<Zipper<A>> {
    return focus && this.parent ? Some(new Zipper(focus, this.parent, before, after, edited)) : None;
  }

  private leave(children: readonly Tree<A>[]): Option<Zipper<A>> {
    const parent = this.parent;
    return parent ? Some(parent.replace(remake(parent.focus, parent.focus.value, children))) : None;
  }

  down(index = 0): Option<Zipper<A>> {
    const focus = this.focus.children[checkedCount("TreeZipper.down", "index", index)];
    return focus ? Some(new Zipper(focus, this, index - 1, index + 1)) : None;
  }

  up(): Option<Zipper<A>> {
    if (this.parent && !this.edited) return Some(this.parent);
    return this.leave([
      ...this.siblings(this.before, -1).reverse(),
      this.focus,
      ...this.siblings(this.after, 1),
    ]);
  }

  left(): Option<Zipper<A>> {
    const { nearest, rest } = this.pop(this.before, -1);
    return this.at(nearest, rest, pushed(this.focus, this.after), this.edited);
  }

  right(): Option<Zipper<A>> {
    const { nearest, rest } = this.pop(this.after, 1);
    return this.at(nearest, pushed(this.focus, this.before), rest, this.edited);
  }

  modify(f: (value: A) => A): Zipper<A> {
    return this.replace(remake(this.focus, f(this.focus.value), this.focus.children));
  }

  replace(tree: Tree<A>): Zipper<A> {
    return new Zipper(
      checked("TreeZipper.replace", "Tree", tree),
      this.parent,
      this.before,
      this.after,
      true,
    );
  }

  insertLeft(tree: Tree<A>): Option<Zipper<A>> {
    checked("TreeZipper.insertLeft", "Tree", tree);
    return this.at(this.focus, pushed(tree, this.before), this.after);
  }

  insertRight(tree: Tree<A>): Option<Zipper<A>> {
    checked("TreeZipper.insertRight", "Tree", tree);
    return this.at(this.focus, this.before, pushed(tree, this.after));
  }

  remove(): Option<Zipper<A>> {
    const { nearest: previous, rest: before } = this.pop(this.before, -1);
    const { nearest: next, rest: after } = this.pop(this.after, 1);
    if (next) return this.at(next, this.before, after);
    return previous ? this.at(previous, before, this.after) : this.leave([]);
  }

  toTree(): Tree<A> {
    let zipper: Zipper<A> = this;
    while (zipper.parent) zipper = zipper.up().getOrThrow();
    return zipper.focus;
  }

  /** @internal */
  get [DRAFTABLE](): boolean {
    return true;
  }
}
