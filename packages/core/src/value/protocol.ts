// How our values describe themselves. The symbols are registered, so two installed copies agree.

/** Names the type of a value: "Option", "List". */
export const KIND: unique symbol = Symbol.for("unapply.kind");

/** Gives what `equals` compares and `hash` mixes, one level deep. */
export const PARTS: unique symbol = Symbol.for("unapply.parts");

/** Gives what `show` prints, one level deep. It must compute nothing that is lazy. */
export const PRINTED: unique symbol = Symbol.for("unapply.printed");

/** Gives the same for a value of ours that has no `KIND`, such as a program. Its `toString` would recurse. */
export const SHOWN: unique symbol = Symbol.for("unapply.shown");

/**
 * Optional, for a map or a set. Given another of its kind, gives the contents of both without what they are
 * known to share, or undefined if it cannot tell. `equals` then compares only those.
 */
export const UNSHARED: unique symbol = Symbol.for("unapply.unshared");

/** On a case class: gives the properties from which the instance can be made again. */
export const STORED: unique symbol = Symbol.for("unapply.case.stored");

/** On a case class: gives the keys of the fields that may hold a tree's children. */
export const CHILD_KEYS: unique symbol = Symbol.for("unapply.case.childKeys");

/** Marks a value that is no collection: if it has an iterator, that serves `yield*` and has no items to give. */
export const FOR_YIELD: unique symbol = Symbol.for("unapply.forYield");

/** Where Node, Bun and Deno look for a value's printed form. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** Text as it stands, or `name(...values)`, with field names for the indented form. */
export type Printed =
  | string
  | readonly [name: string, values: readonly unknown[], fields?: readonly string[]];

export interface Described {
  readonly [KIND]: string;
  [PARTS](): readonly unknown[];
  [PRINTED](): Printed;
  [UNSHARED]?(that: object): readonly [ours: readonly unknown[], theirs: readonly unknown[]] | undefined;
}

/** The name of a value's type if it is one of ours. */
export const kindOf = (value: unknown): string | undefined => (value as Described | undefined)?.[KIND];

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Such as "[object Date]". Unlike `instanceof`, it holds for an object from another realm, such as Jest's. */
export const classTag = (value: object): string => Object.prototype.toString.call(value);

export const isError = (value: unknown): value is Error =>
  value instanceof Error || (isObject(value) && classTag(value) === "[object Error]");

/** Whether `equals` looks inside: one of our kinds, a built-in one, or undefined for any other object. */
export function structureOf(value: object): string | undefined {
  if (Array.isArray(value)) return "[]";
  const kind = kindOf(value);
  if (kind) return kind;
  switch (classTag(value)) {
    case "[object Object]": {
      // Only a plain object, of any realm, has so short a chain of prototypes.
      const prototype: unknown = Object.getPrototypeOf(value);
      return prototype === null || Object.getPrototypeOf(prototype) === null ? "{}" : undefined;
    }
    case "[object Date]":
      return "Date";
    case "[object Map]":
      return "Map";
    case "[object Set]":
      return "Set";
    case "[object Uint8Array]":
      return "readUInt8" in value ? "Buffer" : undefined;
    default:
      return undefined;
  }
}

/** An object's own enumerable keys, symbols included. */
export function keysOf(value: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(value);
  for (const symbol of Object.getOwnPropertySymbols(value)) if (hasField(value, symbol)) keys.push(symbol);
  return keys;
}

export const hasField = (value: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(value, key);

export type Fields = Readonly<Record<PropertyKey, unknown>>;

/** An object of any class, which may bring its own equality. */
export interface Foreign {
  readonly equals?: unknown;
  readonly hashCode?: unknown;
}
