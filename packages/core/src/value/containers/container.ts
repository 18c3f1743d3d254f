// What every walk knows about a container. Nothing here recurses: each member sees one level.

/** The brackets around some values. */
export interface Group {
  readonly open: string;
  readonly values: readonly unknown[];
  readonly close: string;
  /** What goes before each value. Without them, commas part the values. */
  readonly labels?: readonly string[];
}

/** How the parts of two containers are paired: by position, or in any order as a set, a map or a record has them. */
export type Pairing = "position" | "member" | "entry" | "field";

export interface Container<T extends object = object> {
  /**
   * How `parts` are paired. For "entry" and "field" they are a key, its value, a key, and so on. The keys of
   * fields are strings and symbols.
   */
  readonly pairing: Pairing;
  /** What `equals` compares and `hash` mixes. It may force what is lazy, and leaves out meta fields. */
  parts(value: T): ArrayLike<unknown>;
  /** What `show` prints. */
  print(value: T): string | Group;
  /** The values that it holds, which for a map are a key, its value, a key, and so on. A lazy one holds none. */
  contents(value: T): readonly unknown[];
  /** The names of the contents, if they are fields. */
  keys?(value: T): readonly (string | symbol)[];
  /** A container like `value` that holds `contents` in place of its own, one for one. It may keep that array. */
  refill(value: T, contents: unknown[]): T;
  /** Whether `refill` takes any number of contents. */
  readonly resizable?: boolean;
  /** Only for what can be changed, and so can hold itself: `refill` in two steps, for copying a cycle. */
  readonly mutable?: Mutable<T>;
}

export interface Mutable<T> {
  blank(value: T): T;
  fill(blank: T, value: T, contents: readonly unknown[]): void;
}

/** The comma that stands before each value of a group but the first. */
export const commaBefore = (index: number): string => (index === 0 ? "" : ", ");

/** What stands before a field's value in print. */
export function label(key: string | symbol): string {
  if (typeof key === "symbol") return `[${String(key)}]: `;
  return `${/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)}: `;
}

/** A key, its value, a key, and so on. */
export function flatEntries(entries: Iterable<readonly [unknown, unknown]>): unknown[] {
  const flat = [];
  for (const [key, value] of entries) flat.push(key, value);
  return flat;
}
