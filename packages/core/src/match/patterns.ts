import type { Stream } from "../collection/stream/stream.js";
import { namesOfCase } from "../data/case/schema.js";
import { None, type Option, Some } from "../data/option.js";
import { ANY, builtIn, casePattern, type Condition, describe, type Description } from "../data/pattern.js";
import { callable, mismatch } from "../value/errors.js";
import { keysOf, kindOf } from "../value/protocol.js";
import { hasFields, isRecord } from "./inspect.js";
import { numbers, strings } from "./refinements.js";
import type { Extractor, Patterns } from "./types/constructors.js";
import type { Narrowed } from "./types/fit.js";

type Predicate = (value: unknown) => boolean;

function two(operation: string, patterns: unknown[]): unknown[] {
  if (patterns.length !== 2) throw mismatch(operation, "expected two patterns", patterns.length);
  return patterns;
}

/** A pattern that may be left out. `undefined` is a pattern too, so only the count can tell. */
function only(operation: string, patterns: unknown[]): unknown {
  if (patterns.length > 1) throw mismatch(operation, "expected one pattern, as in [p, q]", patterns.length);
  return patterns.length ? patterns[0] : ANY;
}

/** Makes patterns for one case of our type `kind`, which holds a value under `key`. */
const holding =
  (kind: string, _tag: string, key: string) =>
  (...inner: unknown[]) =>
    casePattern(kind, { _tag, [key]: only(`P.${_tag.toLowerCase()}`, inner) });

const userTest = (test: Predicate, guard: boolean): Condition => ({
  ...builtIn(test, ANY),
  builtIn: false,
  guard,
});

const isString = (value: unknown) => typeof value === "string";
const isStream = (value: unknown) => kindOf(value) === "Stream";
const uncons = (stream: unknown) => (stream as Stream<unknown>).uncons();
const isEmpty = (stream: unknown) => (stream as Stream<unknown>).isEmpty();

function regexPattern(regex: RegExp, ...inner: unknown[]): Description {
  if (typeof regex?.exec !== "function") throw mismatch("P.regex", "expected a RegExp", regex);
  const groups = only("P.regex", inner);
  const named = isRecord(groups);
  // Sticky, and followed by nothing: `^` and `$` would also match at a line break under the `m` flag.
  const whole = new RegExp(`(?:${regex.source})(?![^])`, `${regex.flags.replace(/[gy]/g, "")}y`);
  const extract = (text: unknown) => {
    whole.lastIndex = 0;
    const found = whole.exec(text as string);
    if (!found) return None;
    return Some(named ? (found.groups ?? {}) : found.slice(1));
  };
  return builtIn(isString, describe("extract", extract, groups));
}

function byPosition(
  Class: { readonly tag: string; unapply(fields: object): Description },
  ...inner: unknown[]
): Description {
  if (typeof Class?.unapply !== "function") throw mismatch("P.of", "expected a case class", Class);
  const names = namesOfCase(Class)?.listed;
  if (!names) throw mismatch("P.of", "expected a case class that lists its fields", Class);
  if (inner.length > names.length)
    throw mismatch(
      "P.of",
      `expected at most ${names.length} patterns, for ${Class.tag}(${names.join(", ")})`,
      inner.length,
    );
  return Class.unapply(Object.fromEntries(inner.map((pattern, i) => [names[i], pattern])));
}

function exactly(fields: object): Description {
  if (!isRecord(fields)) throw mismatch("P.exact", "expected an object of patterns", fields);
  const allowed = new Set(keysOf(fields));
  return builtIn((value) => hasFields(value) && keysOf(value).every((key) => allowed.has(key)), fields);
}

/** `P` at run time. The types of its members are in types/constructors.ts. */
const constructors = (): Record<keyof Patterns, Description | ((...args: never) => Description)> => ({
  _: ANY,
  bind(name: string, ...inner: unknown[]) {
    if (typeof name !== "string") throw mismatch("P.bind", "expected a name", name);
    return describe("bind", name, only("P.bind", inner));
  },
  eq: (value: unknown) => describe("eq", value, undefined),
  when: (test: Predicate) => userTest(callable("P.when", test), false),
  is: (guard: Predicate) => userTest(callable("P.is", guard), true),
  instanceOf(type: abstract new (...args: never) => unknown, ...inner: unknown[]) {
    callable("P.instanceOf", type);
    return builtIn((value) => value instanceof type, only("P.instanceOf", inner));
  },
  regex: regexPattern,
  of: byPosition,
  exact: exactly,

  string: strings(isString),
  number: numbers("number", (value) => typeof value === "number"),
  bigint: numbers("bigint", (value) => typeof value === "bigint"),
  boolean: builtIn((value) => typeof value === "boolean", ANY),
  symbol: builtIn((value) => typeof value === "symbol", ANY),
  nullish: builtIn((value) => value == null, ANY),

  or: (...sides: unknown[]) => describe("or", undefined, sides),
  and: (...parts: unknown[]) => describe("and", undefined, parts),
  not: (...inner: unknown[]) => describe("not", undefined, only("P.not", inner)),
  optional: (...inner: unknown[]) => describe("optional", undefined, only("P.optional", inner)),
  rest: (...inner: unknown[]) => describe("rest", undefined, only("P.rest", inner)),

  array: (...inner: unknown[]) => describe("each", "[]", only("P.array", inner)),
  set: (...inner: unknown[]) => describe("each", "Set", only("P.set", inner)),
  map: (...inner: unknown[]) => describe("each", "Map", two("P.map", inner)),
  record: (...inner: unknown[]) => describe("each", "{}", two("P.record", inner)),
  exists: (...inner: unknown[]) => describe("exists", undefined, only("P.exists", inner)),
  forall: (...inner: unknown[]) => describe("forall", undefined, only("P.forall", inner)),

  some: holding("Option", "Some", "value"),
  none: casePattern("Option", { _tag: "None" }),
  left: holding("Either", "Left", "left"),
  right: holding("Either", "Right", "right"),
  success: holding("Try", "Success", "value"),
  failure: holding("Try", "Failure", "error"),
  valid: holding("Validated", "Valid", "value"),
  invalid: holding("Validated", "Invalid", "errors"),

  nil: casePattern("List", { _tag: "Nil" }),
  cons(...inner: unknown[]) {
    const [head, tail] = two("P.cons", inner);
    return casePattern("List", { _tag: "Cons", head, tail });
  },
  list: (...elements: unknown[]) => describe("list", undefined, elements),
  streamCons: (...inner: unknown[]) =>
    builtIn(isStream, describe("extract", uncons, two("P.streamCons", inner))),
  // It forces a cell, which runs the user's code.
  streamEmpty: builtIn(isStream, userTest(isEmpty, false)),
});

/**
 * The patterns that are not literals, objects or arrays.
 *
 * @example
 * match(Some(3)).case(P.some(P.bind("n", P.when((n) => n > 0))), ({ n }) => n).otherwise(() => 0) // => 3
 */
export const P = /* @__PURE__ */ constructors() as unknown as Patterns;

export declare namespace P {
  /** The type of the values that a pattern matches, as in `P.infer<typeof pattern>`; given `T`, of those in `T`. */
  export type infer<Pat, T = unknown> = Narrowed<T, Pat>;
}

/**
 * Makes patterns from a partial function, as Scala's `unapply` does: `myExtractor(p)` matches where the function gives
 * a Some whose value matches `p`. In one match, it runs once for each value. If the function always gives a Some, its
 * cases count towards exhaustiveness.
 *
 * @example
 * const Words = extractor((text: string) => Some(text.split(" ")));
 * match<string>("a b").case(Words([P.bind("first"), P.rest()]), ({ first }) => first).partial() // => Some("a")
 */
export function extractor<A, B, F>(total: F & ((input: A) => Some<B>)): Extractor<A, B, [F]>;
export function extractor<A, B = never>(partial: (input: A) => Option<B>): Extractor<A, B>;
export function extractor(partial: (input: unknown) => unknown): unknown {
  callable("extractor", partial);
  return (...inner: unknown[]) => describe("extract", partial, only("extractor", inner));
}
