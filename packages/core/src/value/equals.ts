import { type Hashes, hashWith } from "./hash.js";
import {
  type Described,
  type Fields,
  type Foreign,
  hasField,
  isObject,
  keysOf,
  PARTS,
  structureOf,
} from "./protocol.js";

/** A Map, or a Set, whose entries pair each member with itself. */
type Unordered = Pick<ReadonlyMap<unknown, unknown>, "entries" | "has" | "size"> & {
  get?(key: unknown): unknown;
};

/** Pairs that are taken to be equal, oldest first: the partners of one object, and one of them. */
type Trail = [Set<object>, object][];

/** In `pending`, this stands before a search, where the left side of a pair would be. */
const SEARCH = {};

/** Looks for each entry of `a` among those of `b` with its hash. It yields a pair, and is told if that is equal. */
function* search(a: Unordered, b: Unordered, hashes: Hashes, trail: Trail): Generator<unknown[], boolean> {
  const buckets = new Map<number, unknown[]>();
  const bucket = (key: object) => {
    const code = hashWith(key, hashes);
    return buckets.get(code) ?? buckets.set(code, []).get(code)!;
  };
  for (const entry of b.entries()) if (isObject(entry[0])) bucket(entry[0]).push(entry);
  for (const entry of a.entries()) {
    const [key, value] = entry;
    if (isObject(key)) {
      const candidates = bucket(key);
      const { length } = trail;
      let i = candidates.length;
      while (i-- && !(yield [entry, candidates[i]]))
        for (const [partners, partner] of trail.splice(length)) partners.delete(partner);
      if (i < 0) return false;
      candidates.splice(i, 1);
    } else if (!b.has(key) || (b.get && !(yield [value, b.get(key)]))) return false;
  }
  return a.size === b.size;
}

/** Queues the pairs on which two objects depend; false if they already differ. */
function pairParts(a: object, b: object, structure: string | undefined, pending: unknown[]): boolean {
  if (!structure)
    return typeof (a as Foreign).equals === "function" && !!(a as { equals(b: object): unknown }).equals(b);
  if (structure === "Date") return Object.is(+a, +b);
  if (structure === "{}") {
    const keys = keysOf(a);
    for (const key of keys) {
      if (!hasField(b, key)) return false;
      pending.push((a as Fields)[key], (b as Fields)[key]);
    }
    return keys.length === keysOf(b).length;
  }
  const left = structure === "[]" ? (a as unknown[]) : (a as Described)[PARTS]();
  const right = structure === "[]" ? (b as unknown[]) : (b as Described)[PARTS]();
  if (left.length !== right.length) return false;
  for (let i = left.length; i--;) if (left[i] !== right[i]) pending.push(left[i], right[i]);
  return true;
}

function compare(pending: unknown[]): boolean {
  // Pairs taken to be equal, which ends cycles and repeats. Until the first search, one is noted for every 64
  // units of work, so small comparisons never pay for the table and the total stays linear.
  let assumed: Map<object, Set<object>> | undefined;
  let work = 0;
  let hashes: Hashes | undefined;
  const trail: Trail = [];
  // After a difference, pairs are dropped as far as the search that asked for them.
  let same = true;

  while (pending.length) {
    const b = pending.pop();
    const a = pending.pop();
    if (a === SEARCH) {
      const { done, value }: IteratorResult<unknown[], boolean> = (b as Generator<unknown[]>).next(same);
      same = !!value;
      if (!done) pending.push(a, b, ...value);
    } else if (!same || a === b) continue;
    else if (!isObject(a) || !isObject(b)) same = Object.is(a, b);
    else if (!assumed?.get(a)?.has(b)) {
      const structure = structureOf(a);
      work -= pending.length;
      if (structure !== structureOf(b)) same = false;
      else if (structure === "Set" || structure === "Map")
        pending.push(SEARCH, search(a as Unordered, b as Unordered, (hashes ??= new Map()), trail));
      else same = pairParts(a, b, structure, pending);
      work += pending.length + 1;
      if (hashes || work > 64) {
        work = 0;
        const partners = (assumed ??= new Map()).get(a) ?? assumed.set(a, new Set()).get(a)!;
        trail.push([partners.add(b), b]);
      }
    }
  }
  return same;
}

/**
 * Structural equality for our types, arrays, plain objects, `Date`, `Map` and `Set`. Primitives compare as
 * `Map` keys do; any other object uses its own `equals` method, or else identity. Linear, ends on cycles,
 * and forces Streams as far as their first difference.
 *
 * @example
 * equals({ ids: [Some(1)] }, { ids: [Some(1)] }) // => true
 */
export const equals = (a: unknown, b: unknown): boolean =>
  a === b || (isObject(a) ? compare([a, b]) : Object.is(a, b));
