import type { Heap } from "../collection/heap.js";
import { brief } from "../value/errors.js";
import { type Fields, hasField, isObject, keysOf, kindOf, structureOf } from "../value/protocol.js";
import { isInline, type Plain, type Slot, VERSION } from "./format.js";

/** A node's kind, and then its parts as they are in memory. */
type Parts = readonly [kind: string, ...parts: unknown[]];

/** A value whose parts are being written. `node` has the kind and the slots so far. */
interface Frame {
  readonly value: unknown;
  readonly parts: Parts;
  readonly node: [string, ...Slot[]];
}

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
function partsOf(value: unknown): Parts | string {
  if (value === undefined) return ["undefined"];
  if (typeof value === "number") return ["number", value === 0 ? "-0" : `${value}`];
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
  // Going by the class as well leaves out subclasses, whose behaviour would be lost.
  const name = value.constructor?.name;
  if (kindOf(value) || !structure || name !== (structure === "[]" ? "Array" : structure))
    return kindOf(value) ?? `instance of ${name || "a class"}`;
  if (keysOf(value).length !== (name === "Array" ? fields.length : 0))
    return `${name} with holes or extra properties`;
  if (name === "Date") return [name, (value as Date).toJSON()];
  return [name, ...(name === "Map" ? [...items].flat() : items)];
}

/** The way from a value to the part that is being written, as code. */
function step({ value, parts, node: { 0: kind, length: at } }: Frame): string {
  if (kind === "Error") return "";
  if (kind === "Tree") return at > 1 ? `.children[${at - 2}]` : ".value";
  if (/Object|Map|Case/.test(kind)) {
    if ((parts.length - at) % 2 === 0) return ".keys()";
    return kind === "Map" ? `.get(${brief(parts[at - 1])})` : `.${parts[at - 1]}`;
  }
  const field = kind !== "List" && (value as Fields)._tag ? `.${Object.keys(value as object)[1]}` : "";
  return field && kind !== "Invalid" ? field : `${field}[${at - 1}]`;
}

/**
 * A value as plain data for JSON or `structuredClone`, from which `fromPlain` makes it again. Linear at any
 * depth, and what is shared stays shared. Throws a TypeError that names whatever it cannot keep: a function,
 * a symbol, anything lazy, a cycle, or an instance of a class that it does not know.
 *
 * @example
 * toPlain(Some(1)) // => { unapply: 1, value: [0], nodes: [["Some", 1]] }
 */
export function toPlain(root: unknown): Plain {
  const nodes: Frame["node"][] = [];
  // A value that is still on the path has the index -1.
  const indices = new Map<unknown, number>();
  const top: Frame = { value: root, parts: ["", root], node: [""] };
  const path = [top];
  for (;;) {
    const { value, parts, node } = path.at(-1)!;
    if (node.length === parts.length) {
      if (node === top.node) return { unapply: VERSION, value: node[1] as Slot, nodes };
      indices.set(value, nodes.push(node) - 1);
      path.pop();
      continue;
    }
    const part = parts[node.length];
    const index = isInline(part) ? undefined : indices.get(part);
    if (isInline(part)) node.push(part);
    else if (index !== undefined && index >= 0) node.push([index]);
    else {
      const inner = index ? "cycle" : partsOf(part);
      if (typeof inner === "string") {
        const steps = path.slice(1).slice(-12).map(step).join("");
        throw new TypeError(
          `toPlain: cannot store the ${inner} at value${path.length > 13 ? "…" : ""}${steps}`,
        );
      }
      indices.set(part, -1);
      path.push({ value: part, parts: inner, node: [inner[0]] });
    }
  }
}
