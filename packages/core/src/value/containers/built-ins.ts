// JavaScript's own containers, from any realm.
import { type Fields, keysOf } from "../protocol.js";
import type { Container, Mutable } from "./container.js";
import { flatEntries } from "./forms.js";

function mutable<T extends object>(
  container: Omit<Container<T>, "refill"> & { mutable: Mutable<T> },
): Container<T> {
  return {
    ...container,
    refill(value, contents) {
      const copy = container.mutable.blank(value);
      container.mutable.fill(copy, value, contents);
      return copy;
    },
  };
}

export const array: Container<unknown[]> = {
  contents: (value) => value,
  refill: (_, contents) => contents,
  resizable: true,
  mutable: {
    blank: () => [],
    fill(blank, _, contents) {
      for (const item of contents) blank.push(item);
    },
  },
};

/** Adds a field as a literal would. Unlike an assignment, it keeps `__proto__` a key. */
export function defineField(object: object, key: PropertyKey, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}

export const record = /* @__PURE__ */ mutable<Fields>({
  contents: (value) => keysOf(value).map((key) => value[key]),
  keys: keysOf,
  mutable: {
    blank: (value) => Object.create(Object.getPrototypeOf(value)),
    fill: (blank, value, contents) => keysOf(value).forEach((key, i) => defineField(blank, key, contents[i])),
  },
});

export const set = /* @__PURE__ */ mutable<Set<unknown>>({
  contents: (value) => [...value],
  resizable: true,
  mutable: {
    blank: () => new Set(),
    fill(blank, _, contents) {
      for (const member of contents) blank.add(member);
    },
  },
});

export const map = /* @__PURE__ */ mutable<Map<unknown, unknown>>({
  contents: flatEntries,
  mutable: {
    blank: () => new Map(),
    fill(blank, _, contents) {
      for (let i = 0; i < contents.length; i += 2) blank.set(contents[i], contents[i + 1]);
    },
  },
});

// These two hold no values, so a blank one is a whole copy.

export const date = /* @__PURE__ */ mutable<Date>({
  contents: () => [],
  mutable: { blank: (value) => new Date(Number(value)), fill() {} },
});

export const buffer = /* @__PURE__ */ mutable<Uint8Array>({
  contents: () => [],
  // A Buffer's own `slice` would share the memory.
  mutable: { blank: (value) => Uint8Array.prototype.slice.call(value), fill() {} },
});
