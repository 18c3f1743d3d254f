// What keeps Vue from putting a proxy around the parts of our types that would break behind one.
import { containerOf } from "../containers/index.js";
import { isObject } from "../protocol.js";

/** Vue puts no proxy around an object whose getter for this gives true. */
export const NO_PROXY = "__v_skip";

/** An object whose getter for this gives a name is left alone: Vue puts no proxy around it, and lodash makes no copy. */
export const LEFT_ALONE_AS: typeof Symbol.toStringTag = Symbol.toStringTag;

/** Whether `value` is or holds an instance of a class. That may go by its identity, which a proxy or a copy lacks. */
export function holdsInstance(value: unknown): boolean {
  if (!isObject(value)) return false;
  const found = new Set([value]);
  for (const object of found) {
    const container = containerOf(object);
    if (container === undefined) return true;
    for (const part of container.contents(object)) if (isObject(part)) found.add(part);
  }
  return false;
}
