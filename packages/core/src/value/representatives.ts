// Lets a native Map or Set, which compares objects by identity, work by `equals`.
import { equals } from "./equals.js";
import { hash } from "./hash.js";
import { isObject } from "./protocol.js";

/** Makes a function that gives the first key it was shown that equals `key`. With `peek`, it learns nothing. */
export function representatives(): <K>(key: K, peek?: boolean) => K {
  const buckets = new Map<number, unknown[]>();
  return <K>(key: K, peek?: boolean): K => {
    if (!isObject(key)) return key;
    const code = hash(key);
    const bucket = buckets.get(code) ?? [];
    const known = bucket.find((other) => equals(key, other));
    if (known) return known as K;
    if (!peek) {
      bucket.push(key);
      buckets.set(code, bucket);
    }
    return key;
  };
}
