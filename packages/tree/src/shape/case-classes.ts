// The children of a case class: the nodes in its fields, however they are wrapped.
import { type CaseClass, Queue } from "@unapply/core";
import { kindOf } from "../walk/checks.js";
import { transform } from "./schemes.js";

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
  const parts: unknown[] = [];
  if (kind && kind !== "CaseClass") mapInside(value, (part) => parts.push(part));
  // Only a plain object, of this realm or another, has so short a chain of prototypes.
  else if (kind || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype))
    return Object.values(value);
  return parts;
}

/** A container like `value` that holds `parts`. */
export function refill(value: unknown, parts: unknown[]): unknown {
  if (Array.isArray(value)) return parts;
  if (value instanceof Map) return new Map(parts as [unknown, unknown][]);
  if (value instanceof Set) return new Set(parts);
  if (Queue.is(value)) return Queue.from(parts);
  const kind = kindOf(value);
  let i = 0;
  if (kind && kind !== "CaseClass") return mapInside(value as Mappable, () => parts[i++]);
  const fields = Object.fromEntries(Object.keys(value as object).map((key) => [key, parts[i++]]));
  return kind ? (value as CaseClass).copy(fields) : fields;
}

/** `children` and `rebuild` for the case classes with these tags, or for all if there are none. */
export function caseClassDefinition(tags: readonly string[]) {
  const isNode = (value: unknown): value is CaseClass =>
    kindOf(value) === "CaseClass" && (!tags.length || tags.includes((value as CaseClass)._tag));

  /** `parts` with `f` applied to the nearest nodes inside them. */
  const mapNodes = (parts: readonly unknown[], f: (node: CaseClass) => unknown) =>
    transform<unknown>(
      "TreeShape.caseClasses",
      parts,
      (value) => (isNode(value) ? [] : partsOf(value)),
      refill,
      (value) => (isNode(value) ? f(value) : value),
    ) as unknown[];

  return {
    children(node: CaseClass): CaseClass[] {
      const fields = partsOf(node).filter((field) => typeof field === "object");
      if (fields.every(isNode)) return fields;
      const found: CaseClass[] = [];
      mapNodes(fields, (child) => (found.push(child), child));
      return found;
    },
    rebuild(node: CaseClass, children: readonly CaseClass[]): CaseClass {
      let i = 0;
      return refill(
        node,
        mapNodes(partsOf(node), () => children[i++]),
      ) as CaseClass;
    },
  };
}
