// The children of a parser's node: the nodes in its own fields, and in arrays there.
import { type Fields, isObject } from "@unapply/core/internal";
import { NO_CHILDREN } from "../walk/place.js";
import type { Definition } from "./definition.js";
import { collect, definitionOf, type Layout } from "./slots.js";

const { hasOwnProperty, propertyIsEnumerable } = Object.prototype;

/** A copy with the same prototype and properties, hidden ones too. It runs no constructor and no setter. */
function withFields<T extends object>(node: T, changes: readonly (readonly [string, unknown])[]): T {
  const copy = { ...node } as Record<string, unknown>;
  for (const [key, value] of changes) copy[key] = value;
  for (const key of Reflect.ownKeys(node)) {
    if (!propertyIsEnumerable.call(node, key))
      Object.defineProperty(copy, key, Object.getOwnPropertyDescriptor(node, key)!);
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(node));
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
    refill: (_, parts) => parts,
    canHold: () => true,
    keysOf: (node) =>
      Object.keys(node).filter((key) => isObject((node as Fields)[key]) && !ignored.includes(key)),
    withFields,
  };

  // Every walk spends most of its time here. V8 reads a field fastest inside `for…in`, whatever the node's class.
  function children(node: T): readonly T[] {
    const found: T[] = [];
    for (const key in node) {
      const value: unknown = node[key];
      if (typeof value !== "object" || value === null) continue;
      if (!hasOwnProperty.call(node, key) || (ignored.length > 0 && ignored.includes(key))) continue;
      if (!Array.isArray(value)) {
        if (test(value as Fields)) found.push(value as T);
        continue;
      }
      for (let i = 0; i < value.length; i++) {
        const item: unknown = value[i];
        if (Array.isArray(item)) collect(layout, item, found);
        else if (isNode(item)) found.push(item);
      }
    }
    return found;
  }

  return definitionOf(layout, children);
}
