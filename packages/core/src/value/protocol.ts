// How our values describe themselves. The symbols are registered, so two installed copies agree.

/** Names the type of a value: "Option", "List". */
export const KIND: unique symbol = Symbol.for("unapply.kind");

/** Gives what `equals` compares and `hash` mixes, one level deep. */
export const PARTS: unique symbol = Symbol.for("unapply.parts");

/** Gives what `show` prints, one level deep. It must compute nothing that is lazy. */
export const PRINTED: unique symbol = Symbol.for("unapply.printed");

/** Text as it stands, or `name(...values)`, with field names for the indented form. */
export type Printed =
  | string
  | readonly [name: string, values: readonly unknown[], fields?: readonly string[]];

export interface Described {
  readonly [KIND]: string;
  [PARTS](): readonly unknown[];
  [PRINTED](): Printed;
}

/** The name of a value's type if it is one of ours. */
export const kindOf = (value: unknown): string | undefined => (value as Described | undefined)?.[KIND];

export const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** Whether `equals` looks inside: one of our kinds, a built-in one, or undefined for any other object. */
export function structureOf(value: object): string | undefined {
  if (Array.isArray(value)) return "[]";
  const kind = kindOf(value);
  if (kind) return kind;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Tags and the length of the prototype chain also hold for objects from another realm, such as Jest's.
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Date" || tag === "Map" || tag === "Set") return tag;
  return tag === "Object" && !(prototype && Object.getPrototypeOf(prototype)) ? "{}" : undefined;
}

/** An object's own enumerable keys, symbols included. */
export const keysOf = (value: object): PropertyKey[] =>
  Reflect.ownKeys(value).filter((key) => hasField(value, key));

export const hasField = (value: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(value, key);

export type Fields = Readonly<Record<PropertyKey, unknown>>;

/** An object of any class, which may bring its own equality. */
export interface Foreign {
  readonly equals?: unknown;
  readonly hashCode?: unknown;
}
