// What the node for a value holds.
import { roleOf } from "../value/containers/roles.js";
import type { Container } from "../value/containers/container.js";
import { containerNamed } from "../value/containers/index.js";
import { brief } from "../value/errors.js";
import { type Fields, hasField, isError, isObject, keysOf, kindOf, structureOf } from "../value/protocol.js";
import { isInline } from "./format.js";
import { webParts } from "./web.js";

/** A node's kind, and then its parts as they are in memory. */
export type Parts = [kind: string, ...parts: unknown[]];

function withFields(parts: Parts, container: Container, value: object): Parts {
  for (const key of container.keys?.(value) ?? []) parts.push(key, (value as Fields)[key]);
  return parts;
}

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

/** An Order is a function, so a collection that has one is stored only if that is the natural one. */
function collectionParts(
  value: { isNatural?(): boolean },
  kind: string,
  contents: readonly unknown[],
): Parts | string {
  return value.isNatural?.() === false ? `${kind} with an Order of its own` : [kind, ...contents];
}

const classNameOf = (value: object): string => value.constructor?.name || "a class";

/** One level of a value. If it cannot be stored, what to call it in the error. */
export function partsOf(value: unknown): Parts | string {
  if (value === undefined) return ["undefined"];
  if (typeof value === "number" && !isInline(value)) return ["number", brief(value)];
  if (typeof value === "bigint") return ["bigint", `${value}`];
  if (!isObject(value)) return typeof value;
  const structure = structureOf(value);
  if (structure === undefined || structure === "Buffer") {
    if (isError(value)) return errorParts(value as Error & Fields);
    return webParts(value) ?? `instance of ${classNameOf(value)}`;
  }
  const container = containerNamed(structure);
  const tag = (value as { readonly _tag: string })._tag;
  if (structure === "CaseClass") return withFields([structure, tag], container, value);
  if (structure === "{}")
    return withFields([Object.getPrototypeOf(value) ? "Object" : "BareObject"], container, value);
  const contents = container.contents(value);
  if (roleOf(structure)) return collectionParts(value, structure, contents);
  switch (structure) {
    case "Option":
    case "Either":
    case "Try":
    case "Validated":
      return tag === "Invalid" ? [tag, ...(contents[0] as unknown[])] : [tag, ...contents];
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
