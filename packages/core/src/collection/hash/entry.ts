import { DRAFTABLE, isDraft, undraftedField } from "../../value/hosts/immer.js";
import { holdsInstance, LEFT_ALONE_AS } from "../../value/hosts/vue.js";
import { isSameKey } from "./keys.js";

/** A key with its value, and its hash, which is computed once. A HashSet's values are undefined. */
export class Entry<out K, out V> {
  constructor(
    readonly hash: number,
    readonly key: K,
    readonly value: V,
  ) {}

  /** A key that may be hashed by its identity is kept as it is, as in a native Map. */
  get [LEFT_ALONE_AS](): string | undefined {
    return holdsInstance(this.key) ? "Entry" : undefined;
  }

  get [DRAFTABLE](): boolean {
    return true;
  }
}

/** The key itself, even within a draft of a collection: a changed key would be lost under its old hash. */
export function keyOf<K>(entry: Entry<K, unknown>): K {
  return isDraft(entry) ? undraftedField(entry, "key") : entry.key;
}

export const hasKey = (entry: Entry<unknown, unknown>, hash: number, key: unknown): boolean =>
  entry.hash === hash && isSameKey(entry.key, key);

/** `entry` with another value, or `entry` itself if it has that value. */
export function withValue<K, V>(entry: Entry<K, V>, value: V): Entry<K, V> {
  return Object.is(entry.value, value) ? entry : new Entry(entry.hash, keyOf(entry), value);
}
