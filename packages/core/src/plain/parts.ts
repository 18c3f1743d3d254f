// What the node for a value holds. Writing follows it, and reading is checked against it.
import type { Heap } from "../collection/heap/heap.js";
import { containerNamed } from "../value/containers/index.js";
import { brief } from "../value/errors.js";
import { type Fields, hasField, isError, isObject, keysOf, kindOf, structureOf } from "../value/protocol.js";
import { isInline } from "./format.js";

/** A node's kind, and then its parts as they are in memory. */
export type Parts = [kind: string, ...parts: unknown[]];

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

/** JavaScript's own containers. Going by the class as well leaves out subclasses, whose behaviour would be lost. */
function builtInParts(value: object, name: string, contents: readonly unknown[]): Parts | string {
  if (classNameOf(value) !== name) return `instance of ${classNameOf(value)}`;
  if (keysOf(value).length !== (name === "Array" ? contents.length : 0))
    return `${name} with holes or extra properties`;
  return name === "Date" ? [name, (value as Date).toJSON()] : [name, ...contents];
}

const classNameOf = (value: object): string => value.constructor?.name || "a class";

/** One level of a value. If it cannot be stored, what to call it in the error. */
export function partsOf(value: unknown): Parts | string {
  if (value === undefined) return ["undefined"];
  if (typeof value === "number" && !isInline(value)) return ["number", brief(value)];
  if (typeof value === "bigint") return ["bigint", `${value}`];
  if (!isObject(value)) return typeof value;
  const structure = structureOf(value);
  if (structure === undefined)
    return isError(value) ? errorParts(value as Error & Fields) : `instance of ${classNameOf(value)}`;
  const container = containerNamed(structure);
  const contents = container.contents(value);
  const fields = () => container.keys!(value).flatMap((key, i) => [key, contents[i]]);
  const tag = (value as { readonly _tag: string })._tag;
  switch (structure) {
    case "{}":
      return [Object.getPrototypeOf(value) ? "Object" : "BareObject", ...fields()];
    case "CaseClass":
      return [structure, tag, ...fields()];
    case "Option":
    case "Either":
    case "Try":
    case "Validated":
      return tag === "Invalid" ? [tag, ...(contents[0] as unknown[])] : [tag, ...contents];
    case "Heap":
      return (value as Heap<unknown>).isNatural()
        ? [structure, ...contents]
        : "Heap with an Order of its own";
    case "List":
    case "Queue":
    case "Tree":
      return [structure, ...contents];
    case "[]":
      return builtInParts(value, "Array", contents);
    case "Date":
    case "Map":
    case "Set":
      return builtInParts(value, structure, contents);
    default:
      return kindOf(value) ?? `instance of ${classNameOf(value)}`;
  }
}
