// How snapshots, trees and `toPlain` open a container. Nothing here recurses: each member sees one level.

export interface Container<T extends object = object> {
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
