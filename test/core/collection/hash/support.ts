import fc from "fast-check";

/** A key that is equal by `id`, with whatever hash it is given. */
export class Key {
  constructor(
    readonly id: number,
    readonly code: number,
  ) {}

  equals(that: unknown) {
    return that instanceof Key && that.id === this.id;
  }

  hashCode() {
    return this.code;
  }
}

// Hashes that part at the first level, at the last, at the sign bit, and not at all.
const CODES = [0, 0, 0, 0, 1, 31, 32, 33, 1024, 2 ** 25, 2 ** 30, 2 ** 30, -(2 ** 31), -1, -1, -1, 63];

/** A new key for an id, equal to every other for that id. Some are primitives and some are structures. */
export function keyFor(id: number): unknown {
  if (id < CODES.length) return new Key(id, CODES[id]!);
  return [id, `${id}`, [id], { id }][id % 4];
}

export const idOf = (key): number => Number(Array.isArray(key) ? key[0] : (key.id ?? key));

export const IDS = Array.from({ length: 28 }, (_, id) => id);

export const anId = fc.constantFrom(...IDS);

export const ascending = (ids: Iterable<number>) => [...ids].sort((a, b) => a - b);
