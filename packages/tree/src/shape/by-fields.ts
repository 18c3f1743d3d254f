// The children of a parser's node: the nodes in its own fields, and in arrays there.
import { type Fields, isObject } from "@unapply/core/internal";
import { APPEND, copyInto, NO_CHILDREN } from "../walk/place.js";
import type { Definition } from "./definition.js";
import { type Change, definitionOf, type Layout, nodesIn } from "./slots.js";

const { hasOwnProperty } = Object.prototype;

/** A copy with the same prototype and properties, hidden ones too. It runs no constructor and no setter. */
export function withFields<T extends object>(node: T, changes: readonly Change[]): T {
  const copy = { ...node } as Record<string, unknown>;
  for (const [key, value] of changes) copy[key] = value;
  for (const key of Object.getOwnPropertyNames(node)) keepProperty(node, copy, key);
  for (const key of Object.getOwnPropertySymbols(node)) keepProperty(node, copy, key);
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(node));
}

/** Copies a property that `to` lacks, as it stands. */
function keepProperty(from: object, to: object, key: PropertyKey): void {
  if (!hasOwnProperty.call(to, key))
    Object.defineProperty(to, key, Object.getOwnPropertyDescriptor(from, key)!);
}

/** Gives `items` the named properties of `original`, since some parsers keep a list's position on its array. */
function withNamedProperties(original: object, items: unknown[]): unknown[] {
  // An array lists its indices first.
  for (const key of Object.keys(original).reverse()) {
    if (/^\d+$/.test(key)) break;
    keepProperty(original, items, key);
  }
  return items;
}

export function byFieldsDefinition<T extends object>(
  test: (value: Fields) => boolean,
  ignored: readonly string[],
): Definition<T> {
  const isNode = (value: unknown): value is T =>
    isObject(value) && !Array.isArray(value) && test(value as Fields);

  const layout: Layout<T> = {
    operation: "TreeShape.byFields",
    isNode,
    partsOf: (value) => (Array.isArray(value) ? value : NO_CHILDREN),
    refill: withNamedProperties,
    holding: (_, items) => items,
    isResizable: () => true,
    keysOf: (node) => Object.keys(node).filter((key) => !ignored.includes(key)),
    withFields,
  };

  // With no array for each node, a walk is a fifth faster than through `children`.
  function append(node: T, stack: T[], start: number): number {
    let end = start;
    for (const key in node) {
      const value: unknown = node[key];
      if (typeof value !== "object" || value === null) continue;
      if (!hasOwnProperty.call(node, key) || (ignored.length > 0 && ignored.includes(key))) continue;
      if (!Array.isArray(value)) {
        if (test(value as Fields)) stack[end++] = value as T;
        continue;
      }
      for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "object" || item === null) continue;
        if (Array.isArray(item)) return copyInto(stack, start, nodesIn(layout, node));
        if (test(item)) stack[end++] = item;
      }
    }
    return end;
  }

  // Every fold spends most of its time here. V8 reads a field fastest inside `for…in`, whatever the node's
  // class. Few nodes have more than three children, so they wait in locals: an array that grows makes a
  // fold a fifth slower.
  function children(node: T): readonly T[] {
    let first: T | undefined;
    let second: T | undefined;
    let third: T | undefined;
    let all: T[] | undefined;
    for (const key in node) {
      const value: unknown = node[key];
      if (typeof value !== "object" || value === null) continue;
      if (!hasOwnProperty.call(node, key) || (ignored.length > 0 && ignored.includes(key))) continue;
      if (!Array.isArray(value)) {
        if (!test(value as Fields)) continue;
        if (first === undefined) first = value as T;
        else if (second === undefined) second = value as T;
        else if (third === undefined) third = value as T;
        else if (all === undefined) all = [first, second, third, value as T];
        else all.push(value as T);
        continue;
      }
      for (let i = 0; i < value.length; i++) {
        const item = value[i];
        if (typeof item !== "object" || item === null) continue;
        if (Array.isArray(item)) return nodesIn(layout, node);
        if (!test(item)) continue;
        if (first === undefined) first = item;
        else if (second === undefined) second = item;
        else if (third === undefined) third = item;
        else if (all === undefined) all = [first, second, third, item];
        else all.push(item);
      }
    }
    if (first === undefined) return [];
    if (second === undefined) return [first];
    if (third === undefined) return [first, second];
    return all ?? [first, second, third];
  }

  return definitionOf(layout, Object.assign(children, { [APPEND]: append }));
}
