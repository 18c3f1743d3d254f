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

type Unordered = ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;

/** A member of a Set or Map that is being compared with the candidates that share its hash. */
interface Trial {
  readonly member: unknown;
  readonly candidates: unknown[];
  index: number;
  /** The sizes of `pending` and `trail` to go back to if this candidate differs. */
  height: number;
  assumptions: number;
}

// In `pending`, these stand before a Trial where the left side of a pair would be.
const BEGIN = {};
const PASSED = {};

/** Queues the pairs on which two Sets or Maps depend; false if they already differ. */
function pairMembers(
  a: Unordered,
  b: Unordered,
  isMap: boolean,
  pending: unknown[],
  hashes: Hashes,
): boolean {
  const buckets = new Map<number, unknown[]>();
  for (const entry of b.entries()) {
    if (!isObject(entry[0])) continue;
    const code = hashWith(entry[0], hashes);
    (buckets.get(code) ?? buckets.set(code, []).get(code)!).push(isMap ? entry : entry[0]);
  }
  for (const entry of a.entries()) {
    const [key, value] = entry;
    if (isObject(key)) {
      pending.push(BEGIN, {
        member: isMap ? entry : key,
        candidates: buckets.get(hashWith(key, hashes)) ?? [],
        index: 0,
      });
    } else if (!b.has(key)) return false;
    else if (isMap) pending.push(value, (b as ReadonlyMap<unknown, unknown>).get(key));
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
  // Pairs taken to be equal, which ends cycles and repeats. One is noted for every 64 units of work, so
  // small comparisons never pay for the table and the total stays linear.
  let assumed: Map<object, Set<object>> | undefined;
  let work = 0;
  let hashes: Hashes | undefined;
  const trail: [Set<object>, object][] = [];
  const trials: Trial[] = [];

  while (pending.length) {
    const b = pending.pop();
    const a = pending.pop();
    let same = true;
    if (a === BEGIN) {
      const trial = b as Trial;
      if ((same = trial.index < trial.candidates.length)) {
        trial.height = pending.length;
        trial.assumptions = trail.length;
        trials.push(trial);
        pending.push(PASSED, trial, trial.member, trial.candidates[trial.index]);
      }
    } else if (a === PASSED) {
      const { candidates, index } = trials.pop()!;
      candidates[index] = candidates.at(-1);
      candidates.pop();
    } else if (a === b || !isObject(a) || !isObject(b)) {
      same = a === b || Object.is(a, b);
    } else if (!assumed?.get(a)?.has(b)) {
      const structure = structureOf(a);
      const height = pending.length;
      same =
        structure === structureOf(b) &&
        (structure === "Set" || structure === "Map"
          ? pairMembers(a as Unordered, b as Unordered, structure === "Map", pending, (hashes ??= new Map()))
          : pairParts(a, b, structure, pending));
      work += trials.length ? 65 : pending.length - height + 1;
      if (same && work > 64) {
        work = 0;
        const partners = (assumed ??= new Map()).get(a) ?? assumed.set(a, new Set()).get(a)!;
        trail.push([partners.add(b), b]);
      }
    }
    if (!same) {
      const trial = trials.pop();
      if (!trial) return false;
      for (const [partners, partner] of trail.splice(trial.assumptions)) partners.delete(partner);
      trial.index++;
      pending.length = trial.height;
      pending.push(BEGIN, trial);
    }
  }
  return true;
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
