// Lets a native Map or Set, which compares objects by identity, work by `equals`.
import { equals } from "../value/equals.js";
import { hash } from "../value/hash.js";
import { isObject } from "../value/protocol.js";

/** Makes a function that gives the first key it was shown that equals `key`. With `peek`, it learns nothing. */
export function representatives(): <K>(key: K, peek?: boolean) => K {
  const buckets = new Map<number, unknown[]>();
  return <K>(key: K, peek?: boolean): K => {
    if (!isObject(key)) return key;
    const code = hash(key);
    const bucket = buckets.get(code) ?? [];
    const known = bucket.find((other) => equals(key, other));
    if (!known && !peek) buckets.set(code, bucket).get(code)!.push(key);
    return (known as K | undefined) ?? key;
  };
}

/** The items of each key, in first-seen order. The Map's `get` and `has` find any equal key. */
export function groups<A, K, G>(
  items: Iterable<A>,
  keyOf: (item: A) => K,
  finish: (group: A[]) => G,
): Map<K, G> {
  const representative = representatives();
  const result = new Map<K, unknown>();
  for (const item of items) {
    const key = representative(keyOf(item));
    ((result.get(key) ?? result.set(key, []).get(key)) as A[]).push(item);
  }
  for (const [key, group] of result) result.set(key, finish(group as A[]));
  // Overriding on the instance, not in a subclass, leaves it deeply equal to an ordinary Map.
  for (const name of ["get", "has"] as const) {
    const native = result[name].bind(result);
    Object.defineProperty(result, name, { value: (key: K) => native(representative(key, true)) });
  }
  return result as Map<K, G>;
}
