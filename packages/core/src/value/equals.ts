import { Assumptions } from "./assumptions.js";
import { coloursOf } from "./colours.js";
import { formNamed } from "./containers/forms.js";
import { Hasher } from "./hash.js";
import { type Described, type Foreign, isObject, structureOf, UNSHARED } from "./protocol.js";

type Parts = ArrayLike<unknown>;

/** Pairs the entries of two sets or maps. It yields values, two by two, and is told if each two are equal. */
type Search = Generator<readonly unknown[], boolean, boolean>;

/** In `pending`, this stands before a search, where the left side of a pair would be. */
const SEARCH = {};

/** Pairs are noted only after this many parts, so that small comparisons never pay for a table. */
const WORTH_NOTING = 256;

/** This many are then noted in a row, since some may be objects that a getter made, which never come again. */
const NOTED_IN_A_ROW = 3;

/** After this many pairs of sets or maps have been tried in vain, all that is within the two values is given colours. */
const WORTH_COLOURING = 64;

function ask(a: Foreign, b: Foreign): boolean {
  return typeof a.equals === "function" && Boolean(a.equals(b));
}

/** Instances of other people's classes. Where their methods differ, both must agree, and either may refuse. */
function foreignEquals(a: Foreign, b: Foreign): boolean {
  if (a.equals === b.equals) return ask(a, b);
  try {
    return ask(a, b) && ask(b, a);
  } catch {
    return false;
  }
}

class Comparison {
  /** The pairs that are still to be compared, the next one last. */
  private readonly pending: unknown[] = [];
  private work = 0;
  private toNote = 0;
  private assumed: Assumptions | undefined;
  private hasher: Hasher | undefined;
  /** The sets and maps that a search found to differ. Another search may try the same two again. */
  private refuted: Map<object, Set<object>> | undefined;
  private refutations = 0;
  private colourOf: ((container: object) => object | undefined) | undefined;

  constructor(
    private readonly left: object,
    private readonly right: object,
  ) {}

  run(): boolean {
    const { pending, left, right } = this;
    let same = this.open(left, right);
    while (pending.length > 0) {
      const b = pending.pop();
      const a = pending.pop();
      if (a === SEARCH) same = this.resume(b as Search, same);
      // After a difference, pairs are dropped as far as the search that asked for them.
      else if (same && a !== b) same = isObject(a) && isObject(b) ? this.open(a, b) : Object.is(a, b);
    }
    return same;
  }

  private resume(search: Search, same: boolean): boolean {
    const step = search.next(same);
    if (step.done) return step.value;
    this.pending.push(SEARCH, search, ...step.value);
    return true;
  }

  /** Queues the pairs on which two objects depend; false if they already differ. */
  private open(a: object, b: object): boolean {
    const structure = structureOf(a);
    if (structure !== structureOf(b)) return false;
    if (structure === undefined) return foreignEquals(a, b);
    if (this.assumed?.areEqual(a, b)) return true;
    if (this.differInColour(a, b)) return false;
    const form = formNamed(structure);
    const { pairing } = form;
    const isUnordered = pairing === "member" || pairing === "entry";
    if (isUnordered && this.refuted?.get(a)?.has(b)) return false;
    const unshared = isUnordered ? (a as Described)[UNSHARED]?.(b) : undefined;
    const left = unshared ? unshared[0] : form.parts(a);
    const right = unshared ? unshared[1] : form.parts(b);
    if (left.length !== right.length) return false;
    this.note(a, b, left.length);
    if (pairing === "position") this.pairInOrder(left, right);
    else if (pairing === "field") return this.pairFields(left, right);
    else this.pending.push(SEARCH, this.search(a, b, left, right, pairing === "member" ? 1 : 2));
    return true;
  }

  /** What a getter makes anew each time has no colour. */
  private differInColour(a: object, b: object): boolean {
    const ours = this.colourOf?.(a);
    return ours !== undefined && ours !== (this.colourOf?.(b) ?? ours);
  }

  private note(a: object, b: object, size: number): void {
    this.work += size + 1;
    if (this.work > WORTH_NOTING) {
      this.work = 0;
      this.toNote = NOTED_IN_A_ROW;
    }
    if (this.toNote > 0) this.toNote--;
    // Once a search has had to go by hashes, every pair is noted: it may try each many times.
    else if (!this.hasher) return;
    this.assumed ??= new Assumptions();
    this.assumed.assume(a, b);
  }

  private pairInOrder(left: Parts, right: Parts): void {
    for (let i = left.length - 1; i >= 0; i--) if (left[i] !== right[i]) this.pending.push(left[i], right[i]);
  }

  private pairFields(left: Parts, right: Parts): boolean {
    let places: Map<unknown, number> | undefined;
    for (let i = left.length - 2; i >= 0; i -= 2) {
      let place: number | undefined = i;
      if (left[i] !== right[i]) {
        places ??= placesOfKeys(right, 2);
        place = places.get(left[i]);
      }
      if (place === undefined) return false;
      if (left[i + 1] !== right[place + 1]) this.pending.push(left[i + 1], right[place + 1]);
    }
    return true;
  }

  private *search(a: object, b: object, left: Parts, right: Parts, width: 1 | 2): Search {
    const places = placesOfKeys(right, width);
    const buckets = this.bucketsOf(right, width);
    // From the end, so that entries in the same order meet at once even if their hashes collide.
    for (let i = left.length - width; i >= 0; i -= width) {
      const key = left[i];
      if (!isObject(key)) {
        const place = places.get(key);
        if (place === undefined) return this.refute(a, b);
        const isSettled = width === 1 || left[i + 1] === right[place + 1];
        if (isSettled) continue;
        const valuesAreEqual = yield [left[i + 1], right[place + 1]];
        if (!valuesAreEqual) return this.refute(a, b);
        continue;
      }
      const candidates = buckets?.get(this.hashOf(key)) ?? [];
      let tried = candidates.length - 1;
      for (; tried >= 0; tried--) {
        const place = candidates[tried]!;
        const assumptions = this.assumed?.count() ?? 0;
        const pairs = width === 1 ? [key, right[place]] : [left[i + 1], right[place + 1], key, right[place]];
        const areEqual = yield pairs;
        if (areEqual) break;
        this.assumed?.rewind(assumptions);
      }
      if (tried < 0) return this.refute(a, b);
      candidates.splice(tried, 1);
    }
    return true;
  }

  /** Where the keys that are objects stand, by their hashes. */
  private bucketsOf(parts: Parts, width: number): Map<number, number[]> | undefined {
    let buckets: Map<number, number[]> | undefined;
    for (let i = 0; i < parts.length; i += width) {
      if (!isObject(parts[i])) continue;
      const code = this.hashOf(parts[i]);
      buckets ??= new Map();
      const bucket = buckets.get(code);
      if (bucket) bucket.push(i);
      else buckets.set(code, [i]);
    }
    return buckets;
  }

  private hashOf(key: unknown): number {
    this.hasher ??= new Hasher();
    return this.hasher.hash(key);
  }

  private refute(a: object, b: object): false {
    this.refutations++;
    if (this.refutations === WORTH_COLOURING) this.colourOf = coloursOf([this.left, this.right]);
    this.refuted ??= new Map();
    const others = this.refuted.get(a) ?? new Set<object>();
    others.add(b);
    this.refuted.set(a, others);
    return false;
  }
}

/** Where the keys that are primitives stand. */
function placesOfKeys(parts: Parts, width: number): Map<unknown, number> {
  const places = new Map<unknown, number>();
  for (let i = 0; i < parts.length; i += width) if (!isObject(parts[i])) places.set(parts[i], i);
  return places;
}

/**
 * Structural equality for our types, arrays, plain objects, `Date`, `Map`, `Set` and `Buffer`. Primitives compare
 * as `Map` keys do; other objects use their own `equals` methods, or else identity. Linear, ends on cycles,
 * and forces Streams as far as their first difference.
 *
 * @example
 * equals({ ids: [Some(1)] }, { ids: [Some(1)] }) // => true
 */
export const equals = (a: unknown, b: unknown): boolean =>
  a === b || (isObject(a) && isObject(b) ? new Comparison(a, b).run() : Object.is(a, b));
