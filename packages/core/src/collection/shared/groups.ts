import { representatives } from "../../value/representatives.js";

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
