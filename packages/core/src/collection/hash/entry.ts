import { equals } from "../../value/equals.js";
import { DRAFTABLE, isObject } from "../../value/protocol.js";

/** A key with its value, and its hash, which is computed once. A HashSet's values are undefined. */
export class Entry<out K, out V> {
  constructor(
    readonly hash: number,
    readonly key: K,
    readonly value: V,
  ) {}

  /**
   * An object may be hashed by its identity, which a copy or a proxy of it lacks. Vue and lodash leave alone
   * whatever has a tag of its own, so they then keep the key as it is, as they do in a native Map.
   */
  get [Symbol.toStringTag](): string | undefined {
    return isObject(this.key) ? "Entry" : undefined;
  }

  get [DRAFTABLE](): boolean {
    return true;
  }
}

export const hasKey = (entry: Entry<unknown, unknown>, hash: number, key: unknown): boolean =>
  entry.hash === hash && (entry.key === key || equals(entry.key, key));

/** `entry` with another value, or `entry` itself if it has that value. */
export function withValue<K, V>(entry: Entry<K, V>, value: V): Entry<K, V> {
  return Object.is(entry.value, value) ? entry : new Entry(entry.hash, entry.key, value);
}
