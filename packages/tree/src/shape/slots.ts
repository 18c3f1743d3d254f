// For nodes that keep their children in named fields, bare or inside containers: finds them, and puts others back.
import { brief, type Fields, isObject, misuse, outOfRange } from "@unapply/core/internal";
import { fold } from "../walk/kernel.js";
import { NO_CHILDREN } from "../walk/place.js";
import type { Definition } from "./definition.js";
import { foldWithSubtrees } from "./folds.js";

export type Change = readonly [key: string, value: unknown];

/** How to see into the value of a field. */
export interface Layout<T> {
  readonly operation: string;
  isNode(value: unknown): value is T;
  /** What a container holds, one level deep. Anything else holds nothing. */
  partsOf(value: unknown): readonly unknown[];
  /** A container like this one that holds `parts`. */
  refill(container: object, parts: unknown[]): unknown;
  /** As `refill`, with parts that need not be of the types that the container had. */
  holding(container: object, parts: unknown[]): unknown;
  /** Whether a container takes any number of parts. */
  isResizable(container: object): boolean;
  /** The keys of the fields that may hold children, in order. */
  keysOf(node: T): readonly string[];
  /** A node like `node`, with some fields changed. */
  withFields(node: T, changes: readonly Change[]): T;
}

/** Adds to `found` the nearest nodes in a container, however deep they lie. */
export function nodesWithin<T>(layout: Layout<T>, container: object, found: T[] = []): T[] {
  const enter = (value: unknown) => {
    if (!layout.isNode(value)) return layout.partsOf(value);
    found.push(value);
    return NO_CHILDREN;
  };
  fold(layout.operation, container, enter, () => {});
  return found;
}

/** The nearest nodes in the fields of `node`. */
export function nodesIn<T>(layout: Layout<T>, node: T): T[] {
  const found: T[] = [];
  for (const key of layout.keysOf(node)) {
    const value = (node as Fields)[key];
    if (layout.isNode(value)) found.push(value);
    else if (isObject(value)) nodesWithin(layout, value, found);
  }
  return found;
}

/** What `value` becomes when each node in it gives way to a result, which may be of any type. */
export function withResults<T>(layout: Layout<T>, value: unknown, resultOf: (node: T) => unknown): unknown {
  if (layout.isNode(value)) return resultOf(value);
  if (!isObject(value)) return value;
  const inside = (part: unknown) => (layout.isNode(part) ? NO_CHILDREN : layout.partsOf(part));
  return foldWithSubtrees(layout.operation, value, inside, (part, results: unknown[], had) => {
    if (layout.isNode(part)) return resultOf(part);
    if (results.every((result, i) => Object.is(result, had[i]))) return part;
    return layout.holding(part as object, results);
  });
}

/** The error for a group of `count` nodes where there is room for just one. */
export const notOne = (node: unknown, key: string, count: number): RangeError =>
  misuse(
    new RangeError(
      `TreeShape.flatTransform: the field ${JSON.stringify(key)} has room for exactly one node, ` +
        `got ${count || "none"}, in ${brief(node)}`,
    ),
  );

type Group = readonly unknown[];

/** What `value`, in the field `key`, becomes when each node in it gives way to the next group. */
function spliceInside<T>(
  layout: Layout<T>,
  node: T,
  key: string,
  value: unknown,
  nextGroup: () => Group,
): unknown {
  const inside = (part: unknown) => (layout.isNode(part) ? NO_CHILDREN : layout.partsOf(part));

  function combine(part: unknown, groups: Group[], had: Group): Group {
    if (!isObject(part) || !had.length) return layout.isNode(part) ? nextGroup() : [part];
    if (groups.every((group, i) => group.length === 1 && Object.is(group[0], had[i]))) return [part];
    const parts = [];
    for (const group of groups) {
      if (group.length !== 1 && !layout.isResizable(part)) throw notOne(node, key, group.length);
      for (const each of group) parts.push(each);
    }
    return [layout.refill(part, parts)];
  }

  const group = foldWithSubtrees(layout.operation, value, inside, combine);
  if (group.length !== 1) throw notOne(node, key, group.length);
  return group[0];
}

/** The definition for a layout, given the fastest way that it has to list a node's children. */
export function definitionOf<T>(layout: Layout<T>, children: (node: T) => readonly T[]): Definition<T> {
  /** A node like `node`, with what `change` makes of each field that may hold children. */
  function mapFields(node: T, change: (value: unknown, key: string) => unknown): T {
    const changes: Change[] = [];
    for (const key of layout.keysOf(node)) {
      const value = (node as Fields)[key];
      if (!isObject(value)) continue;
      const changed = change(value, key);
      if (changed !== value) changes.push([key, changed]);
    }
    return layout.withFields(node, changes);
  }

  function splice(node: T, groups: readonly (readonly T[])[]): T {
    let taken = 0;
    return mapFields(node, (value, key) => spliceInside(layout, node, key, value, () => groups[taken++]!));
  }

  // As `splice` with groups of one. Bare nodes and arrays of them need no walk, which makes it three times as fast.
  function rebuild(node: T, others: readonly T[]): T {
    let taken = 0;
    function replace(value: unknown, key: string): unknown {
      if (layout.isNode(value)) return others[taken++];
      if (!layout.partsOf(value).length) return value;
      return spliceInside(layout, node, key, value, () => [others[taken++]]);
    }
    const rebuilt = mapFields(node, (value, key) => {
      if (!Array.isArray(value)) return replace(value, key);
      let changed: unknown[] | undefined;
      for (let i = 0; i < value.length; i++) {
        const item = replace(value[i], key);
        if (Object.is(item, value[i])) continue;
        changed ??= [...value];
        changed[i] = item;
      }
      return changed ? layout.refill(value, changed) : value;
    });
    if (taken !== others.length)
      throw outOfRange(layout.operation, `rebuild needs ${taken} children for this node`, others.length);
    return rebuilt;
  }

  return { children, rebuild, splice, layout };
}
