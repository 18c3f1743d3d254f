// The stored format, which docs/serialisation.md specifies. Every later release must read what this one
// writes: a kind of node may be added, but none may change or go.

export const VERSION = 1;

/** A value that JSON keeps as it is, or `[index]` for what an earlier node makes. */
export type Slot = null | boolean | number | string | readonly [index: number];

/**
 * A value as a flat table, which JSON and `structuredClone` carry unharmed however deep the value was.
 *
 * @example
 * const stored: Plain = toPlain(Some(1n));
 * fromPlain(structuredClone(stored)) // => Right(Some(1n))
 */
// Not an interface, so that it is assignable to types such as `Json`.
export type Plain = {
  /** The version of the format. */
  readonly unapply: number;
  /** The value itself if JSON keeps it as it is, or else `[index]` of the node that makes it. */
  readonly value: Slot;
  /** The table. Each node is a kind, such as `"Some"`, and then its parts. A part `[index]` means an earlier node. */
  readonly nodes: readonly (readonly [kind: string, ...parts: Slot[]])[];
};

export const isInline = (value: unknown): value is null | boolean | number | string =>
  value === null ||
  typeof value === "string" ||
  typeof value === "boolean" ||
  (Number.isFinite(value) && !Object.is(value, -0));
