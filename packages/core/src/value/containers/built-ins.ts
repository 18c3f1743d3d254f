// JavaScript's own containers, from any realm.
import { type Fields, keysOf } from "../protocol.js";
import { commaBefore, type Container, flatEntries, type Group, label, type Mutable } from "./container.js";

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
  pairing: "position",
  parts: (value) => value,
  print: (value) => ({ open: "[", values: value, close: "]" }),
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

/** An object's fields between braces, after `name`. */
export function printFields(name: string, value: Fields): string | Group {
  const keys = keysOf(value);
  if (keys.length === 0) return `${name}{}`;
  const labels = keys.map((key, i) => commaBefore(i) + label(key));
  return { open: `${name}{ `, values: keys.map((key) => value[key]), close: " }", labels };
}

/** Adds a field as a literal would. Unlike an assignment, it keeps `__proto__` a key. */
export function defineField(object: object, key: PropertyKey, value: unknown): void {
  if (key in object)
    Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}

export const record = mutable<Fields>({
  pairing: "field",
  parts(value) {
    const parts = [];
    for (const key of keysOf(value)) parts.push(key, value[key]);
    return parts;
  },
  print: (value) => printFields("", value),
  contents: (value) => keysOf(value).map((key) => value[key]),
  keys: keysOf,
  mutable: {
    blank: (value) => Object.create(Object.getPrototypeOf(value)),
    fill: (blank, value, contents) => keysOf(value).forEach((key, i) => defineField(blank, key, contents[i])),
  },
});

export const set = mutable<Set<unknown>>({
  pairing: "member",
  parts: (value) => [...value],
  print: (value) => ({ open: "Set(", values: [...value], close: ")" }),
  contents: (value) => [...value],
  resizable: true,
  mutable: {
    blank: () => new Set(),
    fill(blank, _, contents) {
      for (const member of contents) blank.add(member);
    },
  },
});

export const map = mutable<Map<unknown, unknown>>({
  pairing: "entry",
  parts: flatEntries,
  print(value) {
    const values = flatEntries(value);
    const labels = values.map((_, i) => (i % 2 === 0 ? commaBefore(i) : " -> "));
    return { open: "Map(", values, close: ")", labels };
  },
  contents: flatEntries,
  mutable: {
    blank: () => new Map(),
    fill(blank, _, contents) {
      for (let i = 0; i < contents.length; i += 2) blank.set(contents[i], contents[i + 1]);
    },
  },
});

// These two hold no values, so a blank one is a whole copy.

export const date = mutable<Date>({
  pairing: "position",
  parts: (value) => [Number(value)],
  print: (value) => `Date(${value.toJSON() ?? "invalid"})`,
  contents: () => [],
  mutable: { blank: (value) => new Date(Number(value)), fill() {} },
});

/** Node's Buffer, whose own `equals` throws on other types and comes with no hash. */
export const buffer = mutable<Uint8Array>({
  pairing: "position",
  parts: (value) => value,
  print: String,
  contents: () => [],
  // A Buffer's own `slice` would share the memory.
  mutable: { blank: (value) => Uint8Array.prototype.slice.call(value), fill() {} },
});
