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

const rotate = (bits: number, by: number) => (bits << by) | (bits >>> (32 - by));

/** The number that undoes a 32-bit multiplication by `odd`, by Newton's method. */
const inverse = (odd: number) => [1, 2, 3, 4].reduce((x) => Math.imul(x, 2 - Math.imul(odd, x)), odd);

const [FIRST_FACTOR, SECOND_FACTOR] = [0xcc9e2d51, 0x1b873593];

/** Different strings with one hash. The last two characters of each cancel what the first two did to MurmurHash3's state. */
export function collidingStrings(count: number): string[] {
  return Array.from({ length: count }, (_, first) => {
    const spread = Math.imul(rotate(Math.imul(first, FIRST_FACTOR), 15), SECOND_FACTOR);
    const state = (Math.imul(rotate(4 ^ spread, 13), 5) + 0xe6546b64) | 0;
    const last = Math.imul(rotate(Math.imul(state, inverse(SECOND_FACTOR)), 17), inverse(FIRST_FACTOR));
    return String.fromCharCode(first >>> 16, first & 0xffff, last >>> 16, last & 0xffff);
  });
}
