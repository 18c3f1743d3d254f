// Makes the value of one node from its parts, which are already values. Whatever is malformed throws.
import { prependAll } from "../collection/list/cons.js";
import { Heap } from "../collection/heap/heap.js";
import { Queue } from "../collection/queue/queue.js";
import { invalid, Valid } from "../control/validated.js";
import { restoreCase } from "../data/case/schema.js";
import { Left, Right } from "../data/either.js";
import { None, Some } from "../data/option.js";
import { Failure, Success } from "../data/try.js";
import { equals } from "../value/equals.js";
import { brief } from "../value/errors.js";
import { type Fields, isObject } from "../value/protocol.js";
import { partsOf } from "./parts.js";

interface Listed {
  new (fields: object): Fields;
  of(value: unknown, children: unknown[]): unknown;
}

/** What the caller has listed, by tag: case classes, and `Tree`, which core does not import and has no tag. */
export type Classes = Map<unknown, Listed>;

export function need(holds: unknown, what: string, got: unknown): asserts holds {
  if (!holds) throw new TypeError(`expected ${what}, got ${brief(got)}`);
}

/** A part that should be text. Converting anything else could take exponential time, since parts are shared. */
const text = (part: unknown): string => (typeof part === "string" ? part : "");

function pairs(parts: unknown[]): [unknown, unknown][] {
  const entries: [unknown, unknown][] = [];
  for (let i = 1; i < parts.length; i += 2) entries.push([parts[i - 1], parts[i]]);
  return entries;
}

/** `Object.fromEntries` defines its keys, so `__proto__` stays one. */
const toObject = (parts: unknown[]): Fields =>
  Object.fromEntries(pairs(parts).map(([key, value]) => [text(key), value]));

function toError(parts: unknown[]): Error {
  need(parts.length === 2 && parts.every(isObject), "a node that toPlain could write", ["Error", ...parts]);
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

function listed(classes: Classes, tag?: string): Listed {
  const found = classes.get(tag);
  if (!found) throw new TypeError(`${brief(tag ?? "Tree")} is not in { classes }`);
  return found;
}

function toCaseClass([tag, ...parts]: unknown[], classes: Classes): unknown {
  const Class = listed(classes, text(tag));
  const fields = revive(["Object", ...parts], classes) as Fields;
  return restoreCase(Class, fields);
}

/** The value that a node stands for if it is well formed, and some other value if not. */
function make(kind: unknown, parts: unknown[], classes: Classes): unknown {
  const [first, ...rest] = parts;
  switch (kind) {
    case "number":
      return Number(text(first));
    case "bigint":
      return /^-?\d+$/.test(text(first)) && BigInt(text(first));
    case "Date":
      return new Date(text(first));
    case "Array":
      return parts;
    case "Object":
      return toObject(parts);
    case "BareObject":
      return Object.setPrototypeOf(toObject(parts), null);
    case "Map":
      return new Map(pairs(parts));
    case "Set":
      return new Set(parts);
    case "None":
      return None;
    case "Some":
      return Some(first);
    case "Left":
      return Left(first);
    case "Right":
      return Right(first);
    case "Success":
      return Success(first);
    case "Failure":
      return Failure(first);
    case "Valid":
      return Valid(first);
    case "Invalid":
      return invalid([first, ...rest]);
    case "List":
      return prependAll(parts);
    case "Queue":
      return Queue.from(parts);
    case "Heap":
      // Each new least element goes on top, so those that tie come out as they did before.
      return (parts as number[]).reduceRight((heap, item) => Heap.of(item).merge(heap), Heap.empty<number>());
    case "Tree":
      return listed(classes).of(first, rest);
  }
  return undefined;
}

export function revive(node: unknown[], classes: Classes): unknown {
  const [kind, ...parts] = node;
  // These two may come back with more than was stored: a constructor's defaults, an engine's properties.
  if (kind === "CaseClass") return toCaseClass(parts, classes);
  if (kind === "Error") return toError(parts);
  const value = make(kind, parts, classes);
  need(equals(partsOf(value), node), "a node that toPlain could write", node);
  return value;
}
