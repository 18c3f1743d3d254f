// The arrays and records that `Free.all` and `Free.traverse` make, in a run that branches. Each branch must get its
// own, as if the program had been run from the start.
import { isObject } from "@unapply/core/internal";
import type { Pure } from "./node.js";

const made = new WeakSet<object>();

/** Deeper results are shared. Copying them at each level of a recursive program would take quadratic time. */
const DEEPEST = 8;

export const isGathered = (value: object): boolean => made.has(value);

/** A copy of results that we made, and of those directly inside them. Anything else is given back. */
export function copyOf(value: unknown, depth = 0, copies = new Map<object, unknown>()): unknown {
  if (!isObject(value) || !made.has(value) || depth === DEEPEST) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? value.slice() : { ...value };
  made.add(copy);
  copies.set(value, copy);
  for (const key of Array.isArray(copy) ? copy.keys() : Reflect.ownKeys(copy))
    Reflect.set(copy, key, copyOf(Reflect.get(copy, key), depth + 1, copies));
  return copy;
}

/** The result of a Pure node. A branch gets its own copy of new results, which may hold some from before it branched off. */
export function resultForBranch({ a: result, b: isNewlyGathered }: Pure): unknown {
  if (!isNewlyGathered) return result;
  if (isObject(result)) made.add(result);
  return copyOf(result);
}
