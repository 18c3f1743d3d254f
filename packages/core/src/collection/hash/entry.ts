import { containerOf } from "../../value/containers/index.js";
import { DRAFTABLE, isObject } from "../../value/protocol.js";
import { isDraft } from "../shared/drafts.js";
import { isSameKey } from "./keys.js";

/** A key with its value, and its hash, which is computed once. A HashSet's values are undefined. */
export class Entry<out K, out V> {
  constructor(
    readonly hash: number,
    readonly key: K,
    readonly value: V,
  ) {}

  /**
   * An instance of a class may be hashed by its identity, which a copy or a proxy of it lacks. Vue and lodash leave
   * alone whatever has a tag of its own, so they then keep the key as it is, as they do in a native Map.
   */
  get [Symbol.toStringTag](): string | undefined {
    return isObject(this.key) && holdsInstance(this.key) ? "Entry" : undefined;
  }

  get [DRAFTABLE](): boolean {
    return true;
  }
}

function holdsInstance(key: object): boolean {
  const found = new Set([key]);
  for (const object of found) {
    const container = containerOf(object);
    if (container === undefined) return true;
    for (const part of container.contents(object)) if (isObject(part)) found.add(part);
  }
  return false;
}

/** The key itself, even within Immer's draft of a collection: a changed key would be lost under its old hash. */
export function keyOf<K>(entry: Entry<K, unknown>): K {
  return isDraft(entry) ? Object.getOwnPropertyDescriptor(entry, "key")!.value : entry.key;
}

export const hasKey = (entry: Entry<unknown, unknown>, hash: number, key: unknown): boolean =>
  entry.hash === hash && isSameKey(entry.key, key);

/** `entry` with another value, or `entry` itself if it has that value. */
export function withValue<K, V>(entry: Entry<K, V>, value: V): Entry<K, V> {
  return Object.is(entry.value, value) ? entry : new Entry(entry.hash, keyOf(entry), value);
}
