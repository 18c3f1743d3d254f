import { mismatch, type Refusal } from "./errors.js";
import { type Fields, isObject, keysOf, structureOf } from "./protocol.js";

/** A tuple, an array or a record of `T`. */
export type Collection<T> = readonly [] | readonly T[] | { readonly [key: string]: T };

/** The union of what is in a tuple, an array or a record. */
export type Member<C> = C extends readonly unknown[] ? C[number] : C[keyof C];

/** The members of a tuple or a record as they are now, and a function that puts results back in the same shape. */
export function members(
  operation: string,
  collection: unknown,
  Class?: Refusal,
): [items: unknown[], rebuild: (results: unknown[]) => unknown] {
  if (Array.isArray(collection)) return [[...collection], (results) => results];
  if (!isObject(collection) || structureOf(collection) !== "{}")
    throw mismatch(operation, "expected an array or a record", collection, Class);
  const keys = keysOf(collection);
  return [
    keys.map((key) => (collection as Fields)[key]),
    (results) => Object.fromEntries(keys.map((key, i) => [key, results[i]])),
  ];
}
