// Reads the nodes of JavaScript's own types. A part is never converted to text, which for a shared one could take
// exponential time.
import { defineField } from "../value/containers/built-ins.js";
import { type Fields, isObject, structureOf } from "../value/protocol.js";
import { MALFORMED } from "./malformed.js";

export function toNumber(text: unknown): unknown {
  const isSpecial = text === "NaN" || text === "Infinity" || text === "-Infinity" || text === "-0";
  return isSpecial ? Number(text) : MALFORMED;
}

export const toBigInt = (text: unknown): unknown =>
  typeof text === "string" && /^(0|-?[1-9]\d*)$/.test(text) ? BigInt(text) : MALFORMED;

export function toDate(text: unknown): unknown {
  const date = new Date(typeof text === "string" ? text : NaN);
  return date.toJSON() === text ? date : MALFORMED;
}

/** Gives `object` the keys and values in `parts`, from `start` on. */
export function toRecord(object: Fields, parts: readonly unknown[], start = 0): Fields | typeof MALFORMED {
  for (let i = start; i < parts.length; i += 2) {
    const key = parts[i];
    if (typeof key !== "string") return MALFORMED;
    defineField(object, key, parts[i + 1]);
  }
  const keys = Object.keys(object);
  const isAsWritten =
    start + 2 * keys.length === parts.length && keys.every((key, i) => key === parts[start + 2 * i]);
  return isAsWritten ? object : MALFORMED;
}

export function toMap(parts: readonly unknown[]): unknown {
  const map = new Map<unknown, unknown>();
  for (let i = 0; i < parts.length; i += 2) map.set(parts[i], parts[i + 1]);
  return 2 * map.size === parts.length ? map : MALFORMED;
}

export function toSet(parts: readonly unknown[]): unknown {
  const set = new Set(parts);
  return set.size === parts.length ? set : MALFORMED;
}

const isRecord = (value: unknown): value is Fields => isObject(value) && structureOf(value) === "{}";

function defineAll(error: Error, fields: Fields, enumerable: boolean): void {
  for (const [key, value] of Object.entries(fields))
    Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
}

/** `copied` holds the records that earlier Errors took. Each has its own, or copying them would be quadratic. */
export function toError(parts: readonly unknown[], copied: Set<object>): unknown {
  const [hidden, fields] = parts;
  if (parts.length !== 2 || !isRecord(hidden) || !isRecord(fields)) return MALFORMED;
  for (const record of [hidden, fields]) {
    if (copied.has(record)) return MALFORMED;
    if (Object.keys(record).length > 0) copied.add(record);
  }
  const name = Object.hasOwn(fields, "name") ? fields.name : hidden.name;
  const types = [AggregateError, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError];
  const { prototype } = types.find((type) => type.name === name) ?? Error;
  const error: Error = Object.setPrototypeOf(new Error(), prototype);
  delete error.stack;
  defineAll(error, hidden, false);
  defineAll(error, fields, true);
  return error;
}
