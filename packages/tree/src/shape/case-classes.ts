// The children of a case class: the nodes in its fields, however they are wrapped.
import { type CaseClass, Queue } from "@unapply/core";
import { childKeys, type Fields, isObject, isSubclass, kindOf } from "@unapply/core/internal";
import type { Definition } from "./definition.js";
import { collect, definitionOf, type Layout } from "./slots.js";

export type AnyCaseClass = (abstract new (...args: never) => CaseClass) & { readonly tag: string };

type Mappable = { readonly [Method in "map" | "leftMap"]?: (f: (part: unknown) => unknown) => Mappable };

/** Applies `f` to what one of our containers holds: on both sides, if it has two. */
const mapInside = (container: Mappable, f: (part: unknown) => unknown): unknown =>
  (container.leftMap?.(f) ?? container).map?.(f);

/** What a container holds, one level deep. A lazy one holds nothing, since its `map` calls nothing. */
function partsOf(value: unknown): readonly unknown[] {
  if (typeof value !== "object" || !value) return [];
  if (Array.isArray(value)) return value;
  if (value instanceof Map || value instanceof Set || Queue.is(value)) return [...value];
  const kind = kindOf(value);
  if (kind === "CaseClass") return childKeys(value).map((key) => (value as Fields)[key]);
  const parts: unknown[] = [];
  if (kind && kind !== "CaseClass") mapInside(value, (part) => parts.push(part));
  // Only a plain object, of this realm or another, has so short a chain of prototypes.
  else if (kind || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype))
    return Object.values(value);
  return parts;
}

/** A container like `value` that holds `parts`. */
function refill(value: unknown, parts: unknown[]): unknown {
  if (Array.isArray(value)) return parts;
  if (value instanceof Map) return new Map(parts as [unknown, unknown][]);
  if (value instanceof Set) return new Set(parts);
  if (Queue.is(value)) return Queue.from(parts);
  const kind = kindOf(value);
  let i = 0;
  if (kind && kind !== "CaseClass") return mapInside(value as Mappable, () => parts[i++]);
  const fields = Object.fromEntries(
    (kind ? childKeys(value as object) : Object.keys(value as object)).map((key) => [key, parts[i++]]),
  );
  return kind ? (value as CaseClass).copy(fields) : fields;
}

const isCase = (value: unknown): value is CaseClass & Fields => kindOf(value) === "CaseClass";

/** The definition for instances of these classes, or of any case class if there are none. */
export function caseClassDefinition(classes: readonly AnyCaseClass[]): Definition<CaseClass & Fields> {
  const subclasses = classes.filter(isSubclass);
  const tags = new Set(classes.filter((each) => !isSubclass(each)).map((each) => each.tag));
  const isNode = (value: unknown): value is CaseClass & Fields =>
    isCase(value) &&
    (!classes.length || tags.has(value._tag) || subclasses.some((each) => value instanceof each));

  const layout: Layout<CaseClass & Fields> = {
    operation: "TreeShape.caseClasses",
    isNode,
    partsOf,
    refill,
    canHold: (container) => Array.isArray(container),
    keysOf: childKeys,
    withFields: (node, changes) => node.copy(Object.fromEntries(changes)),
  };

  return definitionOf(layout, (node) => {
    const found: (CaseClass & Fields)[] = [];
    for (const key of childKeys(node)) {
      const value = node[key];
      if (isNode(value)) found.push(value);
      else if (isObject(value)) collect(layout, value, found);
    }
    return found;
  });
}
