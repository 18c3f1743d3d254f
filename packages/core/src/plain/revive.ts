// Makes the value of one node from its parts, which are already values. Whatever is malformed throws.
import { prependAll } from "../collection/cons.js";
import { Heap } from "../collection/heap.js";
import { Queue } from "../collection/queue.js";
import { invalid, Valid } from "../control/validated.js";
import { Left, Right } from "../data/either.js";
import { None, Some } from "../data/option.js";
import { Failure, Success } from "../data/try.js";
import { equals } from "../value/equals.js";
import { brief } from "../value/errors.js";
import { type Fields, isObject, structureOf } from "../value/protocol.js";

/** What the caller has listed: case classes by their tags, and `Tree`, which core does not import. */
export interface Known {
  readonly classes: Map<unknown, new (fields: object) => Fields>;
  tree?: { of(value: unknown, children: unknown[]): unknown };
}

export function need(holds: unknown, what: string, got: unknown): asserts holds {
  if (!holds) throw new TypeError(`expected ${what}, got ${brief(got)}`);
}

function toMap(parts: unknown[]): Map<unknown, unknown> {
  const map = new Map();
  for (let i = 1; i < parts.length; i += 2) map.set(parts[i - 1], parts[i]);
  need(map.size * 2 === parts.length, "distinct keys, each with a value", parts);
  return map;
}

/** `Object.fromEntries` defines its keys, so `__proto__` stays one. */
function toObject(parts: unknown[]): Fields {
  const map = toMap(parts);
  for (const key of map.keys()) need(typeof key === "string", "a string as key", key);
  return Object.fromEntries(map);
}

function toError(parts: unknown[]): Error {
  need(
    parts.length === 2 && parts.every((part) => isObject(part) && structureOf(part) === "{}"),
    "two objects",
    parts,
  );
  const { name } = { ...(parts[0] as Fields), ...(parts[1] as Fields) };
  const types = [AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  const { prototype } = types.find((type) => type.name === name) ?? Error;
  const error: Error = Object.setPrototypeOf(new Error(), prototype);
  delete error.stack;
  parts.forEach((fields, i) => {
    for (const [key, value] of Object.entries(fields as Fields))
      Object.defineProperty(error, key, { value, enumerable: i > 0, writable: true, configurable: true });
  });
  return error;
}

function toCaseClass([tag, ...parts]: unknown[], { classes }: Known): unknown {
  const Class = classes.get(tag);
  if (!Class) throw new TypeError(`the case class ${brief(tag)} is not in { classes }`);
  const fields = toObject(parts);
  const instance = new Class({ ...fields });
  for (const [key, value] of Object.entries(fields))
    need(equals(instance[key], value), `the constructor of ${tag} to keep the field ${key}`, instance[key]);
  return instance;
}

export function revive(kind: unknown, parts: unknown[], known: Known): unknown {
  const [first] = parts;
  /** Passes on a value, once its node is known to have had `count` parts. */
  const sized = (value: unknown, count = 1) => (
    need(parts.length === count, `${count ? "one part" : "no parts"} for ${kind}`, parts),
    value
  );
  const text = (pattern: RegExp) => (
    need(typeof first === "string" && pattern.test(first), `the text of a ${kind}`, first),
    first as string
  );
  switch (kind) {
    case "undefined":
      return sized(undefined, 0);
    case "number":
      return sized(Number(text(/^(NaN|-?Infinity|-0)$/)));
    case "bigint":
      return sized(BigInt(text(/^-?\d+$/)));
    case "Date": {
      const date = new Date(typeof first === "string" ? first : NaN);
      need(date.toJSON() === first, "a date in ISO form, or null", first);
      return sized(date);
    }
    case "Array":
      return parts;
    case "Object":
      return toObject(parts);
    case "BareObject":
      return Object.setPrototypeOf(toObject(parts), null);
    case "Map":
      return toMap(parts);
    case "Set": {
      const set = new Set(parts);
      need(set.size === parts.length, "distinct members", parts);
      return set;
    }
    case "Error":
      return toError(parts);
    case "None":
      return sized(None, 0);
    case "Some":
      return sized(Some(first));
    case "Left":
      return sized(Left(first));
    case "Right":
      return sized(Right(first));
    case "Success":
      return sized(Success(first));
    case "Failure":
      return sized(Failure(first));
    case "Valid":
      return sized(Valid(first));
    case "Invalid":
      need(parts.length, "at least one error", parts);
      return invalid(parts);
    case "List":
      return prependAll(parts);
    case "Queue":
      return Queue.from(parts);
    case "Heap":
      // Each new least element goes on top, so those that tie come out as they did before.
      return (parts as number[]).reduceRight((heap, item) => Heap.of(item).merge(heap), Heap.empty<number>());
    case "CaseClass":
      return toCaseClass(parts, known);
    case "Tree":
      if (!known.tree) throw new TypeError("Tree is not in { classes }");
      need(parts.length, "a value", parts);
      return known.tree.of(first, parts.slice(1));
  }
  need(false, "a kind of node that this release knows", kind);
}
