// How a trie hashes and compares keys: by `hash` and `equals`, with a short cut for case classes, the commonest
// keys that are objects. It halves the time of a look-up by one.
import { equals } from "../../value/equals.js";
import { hash } from "../../value/hash.js";
import { finish, mix } from "../../value/mixing.js";
import { type Described, type Fields, isObject, kindOf, PARTS } from "../../value/protocol.js";

const isCase = (key: unknown): key is Described & Fields => isObject(key) && kindOf(key) === "CaseClass";

/** A hash that agrees with `equals`. The parts of a case class are the names and the values of its fields. */
export function hashKey(key: unknown): number {
  if (!isCase(key)) return hash(key);
  const parts = key[PARTS]();
  let code = 0;
  for (const part of parts) code = mix(code, hash(part));
  return finish(code);
}

/** Whether two instances of one class have the very same properties. */
function isTwin(a: Fields, b: Fields): boolean {
  if (a.constructor !== b.constructor) return false;
  const names = Object.keys(a);
  const others = Object.keys(b);
  if (names.length !== others.length) return false;
  return names.every((name, i) => name === others[i] && a[name] === b[name]);
}

export const isSameKey = (a: unknown, b: unknown): boolean =>
  a === b || (isCase(a) && isCase(b) && isTwin(a, b)) || equals(a, b);
