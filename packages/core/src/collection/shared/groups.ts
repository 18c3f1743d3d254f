import { representatives } from "../../value/representatives.js";

/** The items of each key, in first-seen order, as `finish` leaves them. `get` and `has` find any equal key. */
export function groups<A, K, B, G>(
  items: Iterable<A>,
  keyOf: (item: A) => K,
  valueOf: (item: A) => B,
  finish: (group: B[]) => G,
): Map<K, G> {
  const gathered = new Map<K, B[]>();
  const representative = representatives();
  for (const item of items) {
    const key = representative(keyOf(item));
    const group = gathered.get(key);
    if (group) group.push(valueOf(item));
    else gathered.set(key, [valueOf(item)]);
  }
  const result = new Map<K, G>();
  for (const [key, group] of gathered) result.set(key, finish(group));
  return byEquals(result, representative);
}

/** As `groups`, but it combines the values as they come, and so holds only one for each key. */
export function totals<A, K, B>(
  items: Iterable<A>,
  keyOf: (item: A) => K,
  valueOf: (item: A) => B,
  combine: (total: B, value: B) => B,
): Map<K, B> {
  const result = new Map<K, B>();
  const representative = representatives();
  for (const item of items) {
    const key = representative(keyOf(item));
    const value = valueOf(item);
    result.set(key, result.has(key) ? combine(result.get(key)!, value) : value);
  }
  return byEquals(result, representative);
}

/** Overriding on the instance, not in a subclass, leaves it deeply equal to an ordinary Map. */
function byEquals<K, V>(map: Map<K, V>, representative: ReturnType<typeof representatives>): Map<K, V> {
  for (const name of ["get", "has"] as const) {
    const native = map[name].bind(map);
    Object.defineProperty(map, name, {
      value: (key: K) => native(representative(key, true)),
      configurable: true,
    });
  }
  return map;
}
