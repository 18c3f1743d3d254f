// What the node for a value holds. Writing follows it, and reading is checked against it.
import type { Heap } from "../collection/heap/heap.js";
import { brief } from "../value/errors.js";
import { type Fields, hasField, isObject, keysOf, kindOf, structureOf } from "../value/protocol.js";
import { isInline } from "./format.js";

/** A node's kind, and then its parts as they are in memory. */
export type Parts = [kind: string, ...parts: unknown[]];

const keysAndValues = (object: object): unknown[] =>
  keysOf(object).flatMap((key) => [key, (object as Fields)[key]]);

function errorParts(error: Error & Fields): Parts {
  const hidden = ["name", "message", "stack", "cause", "errors"].filter(
    (key) => key in error && !hasField(error, key),
  );
  return [
    "Error",
    Object.fromEntries(hidden.map((key) => [key, error[key]])),
    Object.fromEntries(Object.entries(error)),
  ];
}

/** One level of a value. If it cannot be stored, what to call it in the error. */
export function partsOf(value: unknown): Parts | string {
  if (value === undefined) return ["undefined"];
  if (typeof value === "number" && !isInline(value)) return ["number", brief(value)];
  if (typeof value === "bigint") return ["bigint", `${value}`];
  if (!isObject(value)) return typeof value;
  const fields = value as Fields;
  const items = value as Iterable<unknown>;
  const structure = structureOf(value);
  switch (structure) {
    case "{}":
      return [Object.getPrototypeOf(value) ? "Object" : "BareObject", ...keysAndValues(value)];
    case "Option":
    case "Either":
    case "Try":
    case "Validated":
      return fields._tag === "Invalid"
        ? ["Invalid", ...(fields.errors as [])]
        : (Object.values(value) as never);
    case "List":
    case "Queue":
      return [structure, ...items];
    case "Heap":
      return (value as Heap<unknown>).isNatural() ? [structure, ...items] : "Heap with an Order of its own";
    case "Tree":
      return [structure, fields.value, ...(fields.children as [])];
    case "CaseClass": {
      const { _tag, ...own } = fields;
      return [structure, _tag, ...keysAndValues(own)];
    }
  }
  // The tag also holds for an Error from another realm.
  if (value instanceof Error || Object.prototype.toString.call(value) === "[object Error]")
    return errorParts(value as never);
  if (kindOf(value)) return structure!;
  // Going by the class as well leaves out subclasses, whose behaviour would be lost.
  const name = value.constructor?.name || "a class";
  if (name !== (structure === "[]" ? "Array" : structure)) return `instance of ${name}`;
  if (keysOf(value).length !== (name === "Array" ? fields.length : 0))
    return `${name} with holes or extra properties`;
  if (name === "Date") return [name, (value as Date).toJSON()];
  return [name, ...(name === "Map" ? [...items].flat() : items)];
}
