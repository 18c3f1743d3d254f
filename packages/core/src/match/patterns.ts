import { None, type Option, Some } from "../data/option.js";
import { pattern } from "../data/pattern.js";
import { callable, mismatch } from "../value/errors.js";
import { kindOf } from "../value/protocol.js";
import { isRecord } from "./compile.js";
import type { Extractor, Patterns } from "./types/constructors.js";

const any = /* @__PURE__ */ pattern("any");

function two(operation: string, patterns: unknown[]): unknown[] {
  if (patterns.length !== 2) throw mismatch(operation, "expected two patterns", patterns.length);
  return patterns;
}

/** A pattern that may be left out. `undefined` is a pattern too, so only the count can tell. */
function only(operation: string, patterns: unknown[]): unknown {
  if (patterns.length > 1) throw mismatch(operation, "expected one pattern, as in [p, q]", patterns.length);
  return patterns.length ? patterns[0] : any;
}

const when = (test: (value: unknown) => unknown, inner: unknown = any) => pattern("when", test, inner);

const typeOf = (name: string) => when((value) => typeof value === name);

const wrapper =
  (name: string, op = name, arg?: unknown, take: typeof only = only) =>
  (...inner: unknown[]) =>
    pattern(op, arg, take(`P.${name}`, inner));

const several =
  (op: string) =>
  (...inner: readonly unknown[]) =>
    pattern(op, undefined, inner);

const holding =
  (kind: string, _tag: string, key = "value") =>
  (...inner: unknown[]) =>
    pattern("case", kind, { _tag, [key]: only(`P.${_tag.toLowerCase()}`, inner) });

const uncons = (value: unknown): Option<unknown> =>
  kindOf(value) === "Stream" ? (value as { uncons(): Option<unknown> }).uncons() : None;

/**
 * The patterns that are not literals, objects or arrays.
 *
 * @example
 * match(Some(3)).case(P.some(P.bind("n", P.when((n) => n > 0))), ({ n }) => n).otherwise(() => 0) // => 3
 */
export const P: Patterns = /* @__PURE__ */ ((): Patterns => ({
  _: any,
  bind(name: string, ...inner: unknown[]) {
    if (typeof name !== "string") throw mismatch("P.bind", "expected a name", name);
    return pattern("bind", name, only("P.bind", inner));
  },
  eq: (value: unknown) => pattern("eq", value),
  when: (test: unknown) => when(callable("P.when", test as () => boolean)),
  instanceOf(type: abstract new (...args: never) => unknown, ...inner: unknown[]) {
    callable("P.instanceOf", type);
    return pattern("when", (value: unknown) => value instanceof type, only("P.instanceOf", inner));
  },
  regex(regex: RegExp, ...inner: unknown[]) {
    if (typeof regex?.exec !== "function") throw mismatch("P.regex", "expected a RegExp", regex);
    const groups = only("P.regex", inner);
    const named = isRecord(groups);
    // Sticky, and followed by nothing: `^` and `$` would also match at a line break under the `m` flag.
    const whole = new RegExp(`(?:${regex.source})(?![^])`, `${regex.flags.replace(/[gy]/g, "")}y`);
    const extract = (value: unknown) => {
      whole.lastIndex = 0;
      const found = typeof value === "string" && whole.exec(value);
      return found ? Some(named ? (found.groups ?? {}) : found.slice(1)) : None;
    };
    return pattern("extract", extract, groups);
  },
  string: typeOf("string"),
  number: typeOf("number"),
  boolean: typeOf("boolean"),
  bigint: typeOf("bigint"),
  symbol: typeOf("symbol"),
  nullish: when((value) => value == null),
  or: several("or"),
  and: several("and"),
  not: wrapper("not"),
  optional: wrapper("optional"),
  rest: wrapper("rest"),
  array: wrapper("array", "each", "[]"),
  set: wrapper("set", "each", "Set"),
  map: wrapper("map", "each", "Map", two),
  record: wrapper("record", "each", "{}", two),
  some: holding("Option", "Some"),
  none: pattern("case", "Option", { _tag: "None" }),
  left: holding("Either", "Left", "left"),
  right: holding("Either", "Right", "right"),
  success: holding("Try", "Success"),
  failure: holding("Try", "Failure", "error"),
  valid: holding("Validated", "Valid"),
  invalid: holding("Validated", "Invalid", "errors"),
  nil: pattern("case", "List", { _tag: "Nil" }),
  cons(...inner: unknown[]) {
    const [head, tail] = two("P.cons", inner);
    return pattern("case", "List", { _tag: "Cons", head, tail });
  },
  list: several("list"),
  streamCons: wrapper("streamCons", "extract", uncons, two),
  streamEmpty: when((value) => kindOf(value) === "Stream" && (value as { isEmpty(): boolean }).isEmpty()),
}))();

/**
 * Makes patterns from a partial function, as Scala's `unapply` does: `myExtractor(p)` matches where the
 * function gives a Some whose value matches `p`. In one match, it runs once for each value.
 *
 * @example
 * const Words = extractor((text: string) => Some(text.split(" ")));
 * match<string>("a b").case(Words([P.bind("first"), P.rest()]), ({ first }) => first).partial() // => Some("a")
 */
export function extractor<A, B = never>(partial: (input: A) => Option<B>): Extractor<A, B> {
  callable("extractor", partial);
  return (...inner: unknown[]) => pattern("extract", partial, only("extractor", inner));
}
