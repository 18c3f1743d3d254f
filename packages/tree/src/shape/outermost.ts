// Rewriting from the root down.
import type { Option } from "@unapply/core";
import { child, opener, type Place, placeOf, takeResults } from "../walk/place.js";
import { type Definition, reuse } from "./definition.js";

/**
 * A step may make the rule apply to an ancestor, and true outermost order would try them all, in quadratic time. This
 * many are tried at once, unless one has more children than that. The others are tried on the way back up.
 */
const NEAREST = 3;
const MOST_CHILDREN = 16;

export class Outermost<T> {
  /** The normal forms of the earlier siblings of each place on the path. */
  private readonly results: T[] = [];
  private readonly settled = new Set<T>();

  constructor(
    private readonly operation: string,
    private readonly definition: Definition<T>,
    private readonly step: (node: T) => Option<T>,
  ) {}

  normalise(root: T): T {
    const { results, settled } = this;
    const open = opener(this.operation, this.definition.children);
    let at: Place<T> | undefined = placeOf(root);
    while (at) {
      const isSettled = settled.has(at.node);
      const replaced: Place<T> | undefined = isSettled ? undefined : this.stepAt(at, at.node);
      if (replaced) at = this.withAncestors(replaced);
      else if (!isSettled && open(at).children.length > 0) at = child(at, 0);
      else at = this.after(at);
    }
    return results[0] as T;
  }

  /** The place, with what the rule makes of `node` in it. */
  private stepAt({ parent, index }: Place<T>, node: T): Place<T> | undefined {
    const next = this.step(node);
    return next._tag === "Some" ? placeOf(next.value, parent, index) : undefined;
  }

  /** Where to go on, once a place is in normal form. */
  private after(place: Place<T>): Place<T> | undefined {
    const { results, settled } = this;
    results.push(place.node);
    for (let at = place; at.parent; at = at.parent) {
      const { parent } = at;
      if (at.index + 1 < parent.children.length) return child(parent, at.index + 1);
      const node = reuse(this.definition.rebuild, parent.node, takeResults(results, parent), parent.children);
      const replaced = Object.is(node, parent.node) ? undefined : this.stepAt(parent, node);
      if (replaced) return this.withAncestors(replaced);
      settled.add(node);
      results.push(node);
    }
    return undefined;
  }

  /** Where to go on after a step: further out, for as long as the rule applies there. */
  private withAncestors(place: Place<T>): Place<T> {
    for (let outer: Place<T> | undefined = place; outer; outer = this.stepAbove(place)) place = outer;
    return place;
  }

  private stepAbove(place: Place<T>): Place<T> | undefined {
    const { results } = this;
    const ancestors: { readonly at: Place<T>; readonly node: T; readonly start: number }[] = [];
    let { node } = place;
    let end = results.length;
    for (let at = place; at.parent && ancestors.length < NEAREST; at = at.parent) {
      const { parent, index } = at;
      if (parent.children.length > MOST_CHILDREN) break;
      const siblings = [...results.slice(end - index, end), node, ...parent.children.slice(index + 1)];
      node = reuse(this.definition.rebuild, parent.node, siblings, parent.children);
      end -= index;
      ancestors.unshift({ at: parent, node, start: end });
    }
    for (const ancestor of ancestors) {
      const replaced = this.stepAt(ancestor.at, ancestor.node);
      if (!replaced) continue;
      results.length = ancestor.start;
      return replaced;
    }
    return undefined;
  }
}
