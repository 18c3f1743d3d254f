// Where two values differ, as the test kit compares them. Unlike `equals`, it takes Errors, URLs, headers, regular
// expressions and binary data by what they hold, since a test cannot expect two runs to give the very same object.
import { Assumptions } from "./assumptions.js";
import { formNamed } from "./containers/forms.js";
import { containerNamed } from "./containers/index.js";
import { equals } from "./equals.js";
import { brief } from "./errors.js";
import { classTag, type Fields, type Foreign, isError, isObject, structureOf } from "./protocol.js";

/** The way into a value, last step first. */
interface Path {
  readonly before: Path | undefined;
  readonly step: string | number;
}

export interface Difference {
  readonly path: Path | undefined;
  readonly left: unknown;
  readonly right: unknown;
  /** What printing the two may not show. */
  readonly note?: string | undefined;
}

/** Says of two values that they agree, whatever they are. */
export type Agreement = (left: unknown, right: unknown) => boolean;

/** Compares two containers. It yields pairs of their parts, and is told how each pair differs. */
type Search = Generator<Difference, Difference | undefined, Difference | undefined>;

const into = (before: Path | undefined, step: string | number): Path => ({ before, step });

const fieldStep = (key: unknown): string =>
  typeof key === "string" && /^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `[${brief(key)}]`;

const lookUpStep = (key: unknown): string => `.get(${isObject(key) ? "…" : brief(key)})`;

const className = (value: object): string => value.constructor?.name || "Object";

/** What a built-in object that `equals` takes by identity holds. */
function contentOf(value: object): string | ArrayLike<unknown> | undefined {
  if (isError(value)) return String(value);
  switch (classTag(value)) {
    case "[object URL]":
    case "[object URLSearchParams]":
    case "[object RegExp]":
      return String(value);
    case "[object Headers]":
      return [...(value as Iterable<[string, string]>)].map((header) => header.join(": "));
    case "[object ArrayBuffer]":
      return new Uint8Array(value as ArrayBuffer);
    case "[object DataView]": {
      const { buffer, byteOffset, byteLength } = value as DataView;
      return new Uint8Array(buffer, byteOffset, byteLength);
    }
    default:
      return ArrayBuffer.isView(value) ? (value as Uint8Array) : undefined;
  }
}

/** Whether a value is a function or an object that agrees with nothing but itself. */
export function goesByIdentity(value: unknown): boolean {
  if (!isObject(value)) return typeof value === "function";
  return !structureOf(value) && contentOf(value) === undefined && !(value as Foreign).equals;
}

function* inOrder(pair: Difference, left: ArrayLike<unknown>, right: ArrayLike<unknown>): Search {
  for (let i = 0; i < left.length && i < right.length; i++) {
    if (left[i] === right[i]) continue;
    const found = yield { path: into(pair.path, i), left: left[i], right: right[i] };
    if (found) return found;
  }
  if (left.length === right.length) return undefined;
  return { ...pair, note: `their lengths are ${left.length} and ${right.length}` };
}

/** An Option, a case class or the like, whose parts are named after the fields that hold them. */
function* byFields(pair: Difference, left: ArrayLike<unknown>, right: ArrayLike<unknown>): Search {
  const [a, b] = [pair.left as Fields, pair.right as Fields];
  if (a["_tag"] !== b["_tag"] || left.length !== right.length) return pair;
  for (let i = 0; i < left.length; i++) {
    if (left[i] === right[i]) continue;
    const key = Object.keys(a).find((each) => a[each] === left[i] && b[each] === right[i]);
    const found = yield { path: into(pair.path, key ? fieldStep(key) : i), left: left[i], right: right[i] };
    if (found) return found;
  }
  return undefined;
}

/** Two Streams, forced as far as their first difference. */
function* cellByCell(pair: Difference, assumed: Assumptions): Search {
  const { parts } = formNamed("Stream");
  let [a, b] = [pair.left as object, pair.right as object];
  for (let i = 0; ; i++) {
    const [left, right] = [parts(a), parts(b)];
    if (left.length !== right.length) return { ...pair, note: `one of them ends after ${i} elements` };
    if (left.length === 0) return undefined;
    const found = yield { path: into(pair.path, i), left: left[0], right: right[0] };
    if (found) return found;
    [a, b] = [left[1] as object, right[1] as object];
    if (a === b || assumed.areEqual(a, b)) return undefined;
    assumed.assume(a, b);
  }
}

/** A record, a map or a set. With a `width` of 2, each key is followed by its value. Keys that `agree` pair first. */
function* inAnyOrder(
  pair: Difference,
  left: ArrayLike<unknown>,
  right: ArrayLike<unknown>,
  width: number,
  assumed: Assumptions,
  agree?: Agreement,
): Search {
  const unmatched = new Map<unknown, unknown>();
  for (let i = 0; i < right.length; i += width) unmatched.set(right[i], right[i + width - 1]);
  const isRecord = structureOf(pair.left as object) === "{}";

  for (let i = 0; i < left.length; i += width) {
    const [key, value] = [left[i], left[i + width - 1]];
    const path = into(pair.path, isRecord ? fieldStep(key) : lookUpStep(key));
    let found: Difference | undefined;
    let isMatched = false;
    for (const other of candidates(unmatched, key, agree)) {
      const assumptions = assumed.count();
      const inKeys = yield { path, left: key, right: other };
      if (!inKeys) {
        const inValues = width === 2 ? yield { path, left: value, right: unmatched.get(other) } : undefined;
        found ??= inValues;
        if (!inValues) isMatched = unmatched.delete(other);
      }
      if (isMatched) break;
      assumed.rewind(assumptions);
    }
    if (!isMatched) return found ?? { ...pair, note: `only the first has ${brief(key)}` };
  }
  const [extra] = unmatched.keys();
  return unmatched.size ? { ...pair, note: `only the second has ${brief(extra)}` } : undefined;
}

/** The keys that may stand for `key`, the likeliest first. */
function* candidates(
  entries: ReadonlyMap<unknown, unknown>,
  key: unknown,
  agree?: Agreement,
): Generator<unknown> {
  if (agree) yield* [...entries.keys()].filter((other) => agree(key, other));
  if (entries.has(key)) yield key;
  if (isObject(key)) for (const other of entries.keys()) if (isObject(other) && other !== key) yield other;
}

function* compareObjects(
  pair: Difference,
  a: object,
  b: object,
  assumed: Assumptions,
  agree?: Agreement,
): Search {
  const structure = structureOf(a);
  if (structure !== structureOf(b) || (!structure && classTag(a) !== classTag(b)))
    return { ...pair, note: `their types are ${structureName(a)} and ${structureName(b)}` };
  if (!structure) {
    if (equals(a, b)) return undefined;
    const [left, right] = [contentOf(a), contentOf(b)];
    if (typeof left === "object" && typeof right === "object") return yield* inOrder(pair, left, right);
    if (left !== undefined) return left === right ? undefined : pair;
    const note = goesByIdentity(a)
      ? `${className(a)} has no equals method, so an instance is equal only to itself`
      : `the equals method of ${className(a)} says that they differ`;
    return { ...pair, note };
  }
  if (structure === "Date") return equals(a, b) ? undefined : pair;
  if (structure === "Stream") return yield* cellByCell(pair, assumed);
  const { pairing, parts } = formNamed(structure);
  const { contents } = containerNamed(structure);
  if (structure === "List") return yield* inOrder(pair, contents(a), contents(b));
  const [left, right] = [parts(a), parts(b)];
  if (pairing === "position") {
    const hasNamedParts = "_tag" in a || structure === "Tree";
    return yield* hasNamedParts ? byFields(pair, left, right) : inOrder(pair, left, right);
  }
  const width = pairing === "member" ? 1 : 2;
  const assumptions = assumed.count();
  const found = yield* inAnyOrder(pair, left, right, width, assumed);
  // The keys 1 and 2 may be just numbers, or ids that agree with 0 and 1. Either reading will do.
  if (!found || !agree || !hasAgreeingKeys(left, right, width, agree)) return found;
  assumed.rewind(assumptions);
  return yield* inAnyOrder(pair, left, right, width, assumed, agree);
}

function hasAgreeingKeys(
  left: ArrayLike<unknown>,
  right: ArrayLike<unknown>,
  width: number,
  agree: Agreement,
): boolean {
  for (let i = 0; i < left.length; i += width)
    for (let j = 0; j < right.length; j += width) if (agree(left[i], right[j])) return true;
  return false;
}

function structureName(value: object): string {
  const structure = structureOf(value);
  return structure === undefined || structure === "[]" || structure === "{}" ? className(value) : structure;
}

function compareLeaves(pair: Difference): Difference {
  const type = typeof pair.left;
  if (type !== typeof pair.right || (type !== "function" && type !== "symbol")) return pair;
  return { ...pair, note: `a ${type} is equal only to itself` };
}

/**
 * The first place at which two values differ, if there is one. It ends on cycles. Linear, except that sets and maps
 * which `equals` tells apart, and whose keys are objects, are quadratic in their size.
 */
export function firstDifference(left: unknown, right: unknown, agree?: Agreement): Difference | undefined {
  if (equals(left, right)) return undefined;
  const assumed = new Assumptions();
  const searches: Search[] = [];

  function begin(pair: Difference): Difference | undefined {
    const { left: a, right: b } = pair;
    if (a === b || Object.is(a, b) || agree?.(a, b)) return undefined;
    if (!isObject(a) || !isObject(b)) return compareLeaves(pair);
    if (assumed.areEqual(a, b)) return undefined;
    assumed.assume(a, b);
    searches.push(compareObjects(pair, a, b, assumed, agree));
    return undefined;
  }

  let found = begin({ path: undefined, left, right });
  while (searches.length > 0) {
    const step = searches.at(-1)!.next(found);
    if (step.done) searches.pop();
    found = step.done ? step.value : begin(step.value);
  }
  return found;
}

/** The most steps of a path that are printed. */
const MAX_STEPS = 12;

/** A difference in one line, such as `at .items[2]: 1 and 2`. */
export function explain({ path, left, right, note }: Difference): string {
  const steps: string[] = [];
  for (let at = path; at; at = at.before) steps.push(typeof at.step === "number" ? `[${at.step}]` : at.step);
  steps.reverse();
  const hidden = steps.length - MAX_STEPS;
  if (hidden > 0) steps.splice(MAX_STEPS / 2, hidden, ` (${hidden} more steps) `);
  const place = path ? `at ${steps.join("")}: ` : "";
  const remark = note ? `; ${note}` : "";
  return `${place}${brief(left)} and ${brief(right)}${remark}`;
}
