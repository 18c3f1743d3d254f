import { isResultKind, kindOf } from "../operation/results.js";

/** An empty container like `value`, or a copy of a Date. Undefined for anything else, which is kept as it is. */
function blank(value: object): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (Array.isArray(value)) return [];
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  if (prototype === Date.prototype) return new Date(+value);
  const isWrapper = isResultKind(kindOf(value)) && Object.keys(value).length > 1;
  return isWrapper || !prototype || prototype === Object.prototype
    ? Object.create(prototype as null)
    : undefined;
}

/**
 * A value as it is now: arrays, plain objects, Maps, Sets and Dates are copied at any depth, also inside an Option,
 * an Either or a Try, so that changing them later does not change what was seen.
 */
export function snapshot<T>(root: T): T {
  const copies = new Map<object, object>();
  function copyOf(value: unknown): unknown {
    if (typeof value !== "object" || !value) return value;
    const copy = copies.get(value) ?? blank(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  }
  const result = copyOf(root);
  // A Map's iterator also visits the entries that are added on the way.
  for (const [source, copy] of copies) {
    if (copy instanceof Map)
      for (const [key, value] of source as typeof copy) copy.set(copyOf(key), copyOf(value));
    else if (copy instanceof Set) for (const member of source as typeof copy) copy.add(copyOf(member));
    else if (Array.isArray(copy)) for (const item of source as unknown[]) copy.push(copyOf(item));
    else {
      for (const key of Reflect.ownKeys(source)) {
        const field = Object.getOwnPropertyDescriptor(source, key)!;
        Object.defineProperty(copy, key, "value" in field ? { ...field, value: copyOf(field.value) } : field);
      }
    }
  }
  return result as T;
}
