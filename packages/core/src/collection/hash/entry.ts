import { DRAFTABLE, isDraft, undraftedField } from "../../value/hosts/immer.js";
import { holdsInstance, LEFT_ALONE_AS } from "../../value/hosts/vue.js";
import { isObject } from "../../value/protocol.js";
import { hashKey, isSameKey } from "./keys.js";

/** A key that is an object, with its hash, which is computed once. */
class Boxed<out K> {
  constructor(
    readonly hash: number,
    readonly key: K,
  ) {}

  /** A key that may be hashed by its identity is kept as it is, as in a native Map. */
  get [LEFT_ALONE_AS](): string | undefined {
    return holdsInstance(this.key) ? "Key" : undefined;
  }

  get [DRAFTABLE](): boolean {
    return true;
  }
}

/** A key as a trie keeps it. A primitive stands for itself, and is hashed again on the few occasions when it moves. */
export type Kept<K> = K | Boxed<K>;

const isBoxed = isObject as <K>(kept: Kept<K>) => kept is Boxed<K>;

export const keep = <K>(key: K, hash: number): Kept<K> => (isObject(key) ? new Boxed(hash, key) : key);

/** The key itself, even within a draft of a collection: a changed key would be lost under its old hash. */
export function keyOf<K>(kept: Kept<K>): K {
  if (!isBoxed(kept)) return kept;
  return isDraft(kept) ? undraftedField(kept, "key") : kept.key;
}

export const hashOf = (kept: Kept<unknown>): number => (isBoxed(kept) ? kept.hash : hashKey(kept));

export function isKey(kept: Kept<unknown>, hash: number, key: unknown): boolean {
  if (isBoxed(kept)) return kept.hash === hash && isSameKey(kept.key, key);
  return kept === key || (Number.isNaN(key) && Number.isNaN(kept));
}

/** A key with its value. A HashSet's values are undefined. Only buckets keep these; other nodes keep the two parts. */
export interface Entry<K, V> {
  readonly kept: Kept<K>;
  readonly value: V;
}

/** `entry` with another value, or `entry` itself if it has that value. */
export const withValue = <K, V>(entry: Entry<K, V>, value: V): Entry<K, V> =>
  Object.is(entry.value, value) ? entry : { kept: entry.kept, value };

/** Whether these are the very same key and value. */
export const isCopy = (a: Entry<unknown, unknown>, b: Entry<unknown, unknown>): boolean =>
  Object.is(a.kept, b.kept) && Object.is(a.value, b.value);
