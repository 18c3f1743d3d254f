// The arithmetic of hashing, after MurmurHash3, and the hash of whatever is not a container.
import { type Foreign, isObject } from "./protocol.js";

const rotate = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));

/** Adds `part` to a hash in which order counts. */
export function mix(code: number, part: number): number {
  const spread = Math.imul(rotate(Math.imul(part, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(code ^ spread, 13), 5) + 0xe6546b64) | 0;
}

/** Makes every bit of the result depend on every bit of `code`. */
export function finish(code: number): number {
  const once = Math.imul(code ^ (code >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

export function hashText(text: string): number {
  let code = text.length;
  let i = 1;
  for (; i < text.length; i += 2) code = mix(code, (text.charCodeAt(i - 1) << 16) | text.charCodeAt(i));
  const hasOneLeft = i === text.length;
  return finish(hasOneLeft ? mix(code, text.charCodeAt(i - 1)) : code ^ 0x5bd1e995);
}

const float = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function hashNumber(value: number): number {
  if (value === (value | 0)) return value | 0;
  // NaN has many bit patterns.
  if (Number.isNaN(value)) return 0x7ff80000;
  float.setFloat64(0, value);
  return finish(mix(mix(0, float.getInt32(0)), float.getInt32(4)));
}

const IDENTITIES = Symbol.for("unapply.identities");
let identities = 0;

// The table is global so that two installed copies give an object the same hash.
function hashIdentity(value: object): number {
  const shared = globalThis as { [IDENTITIES]?: WeakMap<object, number> };
  shared[IDENTITIES] ??= new WeakMap();
  const codes = shared[IDENTITIES];
  let code = codes.get(value);
  if (code === undefined) {
    identities++;
    code = finish(identities);
    codes.set(value, code);
  }
  return code;
}

/** A host that can hold a symbol weakly can tell two with one description apart. It does not hold a registered one. */
function hashSymbol(symbol: symbol): number {
  try {
    if (Symbol.keyFor(symbol) === undefined) return hashIdentity(symbol as unknown as object);
  } catch {
    // Its WeakMap takes only objects.
  }
  return ~hashText(String(symbol));
}

export function hashAtom(value: unknown): number {
  if (typeof value === "string") return hashText(value);
  if (typeof value === "number") return hashNumber(value);
  if (typeof value === "function") return hashIdentity(value);
  if (typeof value === "symbol") return hashSymbol(value);
  if (!isObject(value)) return ~hashText(String(value));
  const foreign: Foreign = value;
  if (typeof foreign.equals !== "function") return hashIdentity(value);
  return typeof foreign.hashCode === "function" ? foreign.hashCode() | 0 : 0;
}
