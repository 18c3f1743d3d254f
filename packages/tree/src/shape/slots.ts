// For nodes that keep their children in named fields, bare or inside containers: finds them, and puts others back.
import { brief, type Fields, misuse, outOfRange } from "@unapply/core/internal";
import { fold } from "../walk/kernel.js";
import { NO_CHILDREN } from "../walk/place.js";
import type { Definition, Splice } from "./definition.js";
import { foldWithSubtrees } from "./folds.js";

/** How to see into the value of a field. */
export interface Layout<T> {
  readonly operation: string;
  isNode(value: unknown): value is T;
  /** What a container holds, one level deep. Anything else holds nothing. */
  partsOf(value: unknown): readonly unknown[];
  /** A container like this one that holds `parts`. */
  refill(container: unknown, parts: unknown[]): unknown;
  /** Whether a container could hold `count` parts in place of those that it has. */
  canHold(container: unknown, count: number): boolean;
  /** The keys of the fields that may hold children, in order. */
  keysOf(node: T): readonly string[];
  /** A node like `node`, with some fields changed. */
  withFields(node: T, changes: readonly (readonly [key: string, value: unknown])[]): T;
}

/** Adds to `found` the nearest nodes inside `container`, however deep they lie. */
export function collect<T>(layout: Layout<T>, container: unknown, found: T[]): void {
  const enter = (value: unknown) => {
    if (!layout.isNode(value)) return layout.partsOf(value);
    found.push(value);
    return NO_CHILDREN;
  };
  fold(layout.operation, container, enter, () => {});
}

/** The error for a group of `count` nodes where there is room for just one. */
export const notOne = (node: unknown, key: string, count: number): RangeError =>
  misuse(
    new RangeError(
      `TreeShape.flatTransform: the field ${JSON.stringify(key)} has room for exactly one node, ` +
        `got ${count || "none"}, in ${brief(node)}`,
    ),
  );

/** `value` with each node in it replaced by the next group. It is `value` itself if that changes nothing. */
function spliceField<T>(layout: Layout<T>, node: T, key: string, nextGroup: () => readonly T[]): unknown {
  const value = (node as Fields)[key];
  const inside = (part: unknown) => (layout.isNode(part) ? NO_CHILDREN : layout.partsOf(part));

  function combine(
    part: unknown,
    groups: (readonly unknown[])[],
    had: readonly unknown[],
  ): readonly unknown[] {
    if (!had.length) return layout.isNode(part) ? nextGroup() : [part];
    if (groups.every((group, i) => group.length === 1 && Object.is(group[0], had[i]))) return [part];
    const parts = [];
    for (const group of groups) {
      if (group.length !== 1 && !layout.canHold(part, group.length)) throw notOne(node, key, group.length);
      for (const each of group) parts.push(each);
    }
    return [layout.refill(part, parts)];
  }

  const group = layout.isNode(value)
    ? nextGroup()
    : foldWithSubtrees(layout.operation, value, inside, combine);
  if (group.length !== 1) throw notOne(node, key, group.length);
  return group[0];
}

/** The definition for a layout, given the fastest way that it has to list a node's children. */
export function definitionOf<T>(layout: Layout<T>, children: (node: T) => readonly T[]): Definition<T> {
  const splice: Splice<T> = (node, groups) => {
    let taken = 0;
    const nextGroup = () => groups[taken++] ?? [node];
    const changes: [string, unknown][] = [];
    for (const key of layout.keysOf(node)) {
      const value = spliceField(layout, node, key, nextGroup);
      if (!Object.is(value, (node as Fields)[key])) changes.push([key, value]);
    }
    if (taken !== groups.length)
      throw outOfRange(layout.operation, `rebuild needs ${taken} children for this node`, groups.length);
    return layout.withFields(node, changes);
  };
  const rebuild = (node: T, others: T[]) =>
    splice(
      node,
      others.map((other) => [other]),
    );
  return { children, rebuild, splice };
}
