// Turns a pattern into closures, and refuses a malformed one.
import type { Option } from "../data/option.js";
import { type Description, OP } from "../data/pattern.js";
import { equals } from "../value/equals.js";
import { checked, mismatch } from "../value/errors.js";
import { type Fields, isObject, KIND, keysOf, kindOf, structureOf } from "../value/protocol.js";
import { oneLine } from "../value/render.js";

export type Bound = Record<string, unknown>;

/** What one extractor has given so far in one match. Most see a single value. */
interface Seen {
  readonly value: unknown;
  readonly result: unknown;
  others?: Map<unknown, unknown>;
}

export type Memo = (Seen | undefined)[];

/** Whether `value` matches. It writes what the pattern binds to `bound`. */
export type Test = (value: unknown, bound: Bound, memo: Memo) => unknown;

export interface Scope {
  /** The names bound so far, left to right. */
  names: string[];
  /** The extractors, each at its place in the memo. The cases of one match share them. */
  readonly places: unknown[];
  depth: number;
}

/** What the matcher needs of a List. It calls the List's own methods, and so does not import it. */
interface Cells {
  readonly _tag: string;
  readonly head: unknown;
  readonly tail: Cells;
  dropRight(count: number): Cells;
  takeRight(count: number): Cells;
}

const MINUS_ZERO = {};

export const opOf = (pattern: unknown): string | undefined => (pattern as Description | undefined)?.[OP];

const hasFields = (value: unknown): value is Fields => isObject(value) || typeof value === "function";

/** Whether `===` alone can test this pattern. It cannot tell `undefined` from an absent field. */
export const isLiteral = (pattern: unknown): boolean =>
  !hasFields(pattern) && pattern === pattern && pattern !== undefined;

/** Whether a pattern is `{ key: p }`. */
export const isRecord = (pattern: unknown): pattern is Fields =>
  isObject(pattern) && !opOf(pattern) && (pattern.constructor === Object || structureOf(pattern) === "{}");

const always: Test = () => true;

/** Whether a field's pattern allows the key to be absent. */
function mayBeAbsent(pattern: unknown): boolean {
  const op = opOf(pattern);
  if (op === "bind") return mayBeAbsent((pattern as Description).inner);
  if (op === "or") return ((pattern as Description).inner as unknown[]).some(mayBeAbsent);
  if (op === "and") return ((pattern as Description).inner as unknown[]).every(mayBeAbsent);
  return op === "optional";
}

function equalTo(expected: unknown): Test {
  const parts = new Set([expected]);
  for (const part of parts) {
    if (opOf(part))
      throw mismatch("match", "a value cannot hold a pattern (use P.some(p) for Some(p))", expected);
    const group = isObject(part) && structureOf(part) ? oneLine(part) : "";
    if (typeof group !== "string") for (const inner of group[1]) if (isObject(inner)) parts.add(inner);
  }
  return (value) => equals(expected, value);
}

/** Runs `f` once for each value in one match, however many patterns with this `key` ask. */
function once<A, B>(scope: Scope, key: unknown, f: (value: A) => B): (value: A, memo: Memo) => B {
  const { places } = scope;
  const place = places.includes(key) ? places.indexOf(key) : places.push(key) - 1;
  return (value, memo) => {
    const seen = (memo[place] ??= { value, result: f(value) });
    if (Object.is(seen.value, value)) return seen.result as B;
    const others = (seen.others ??= new Map());
    const id = Object.is(value, -0) ? MINUS_ZERO : value;
    return (others.get(id) ?? others.set(id, f(value)).get(id)) as B;
  };
}

/** The first use of a name binds it, and later ones compare. */
function binder(name: string, scope: Scope): Test {
  if (scope.names.includes(name)) return (value, bound) => equals(bound[name], value);
  scope.names.push(name);
  return (value, bound) => ((bound[name] = value), true);
}

/** A field that is not a literal. Without a `test`, it is only bound to `name`, which saves a call. */
interface Field {
  readonly key: PropertyKey;
  readonly test: Test | false;
  readonly name: string;
  readonly optional: boolean;
}

/** Tests an object, of our type `kind` if given. Literals go first: they are cheap, and guard the others. */
function fields(pattern: Fields, scope: Scope, known: unknown, kind?: unknown): Test {
  const literals: unknown[] = [];
  const others: Field[] = [];
  for (const key of keysOf(pattern)) {
    if (key === known) continue;
    const inner = pattern[key] as Description;
    if (isLiteral(inner)) literals.push(key, inner);
    else {
      const name = inner?.arg as string;
      const plain = opOf(inner) === "bind" && opOf(inner.inner) === "any" && !scope.names.includes(name);
      if (plain) scope.names.push(name);
      others.push({ key, test: !plain && compile(inner, scope), name, optional: mayBeAbsent(inner) });
    }
  }
  if (kind) literals.push(KIND, kind);
  return (value, bound, memo) => {
    if (!hasFields(value)) return false;
    for (let i = 0; i < literals.length; i += 2)
      if (value[literals[i] as PropertyKey] !== literals[i + 1]) return false;
    for (let i = 0; i < others.length; i++) {
      const { key, test, name, optional } = others[i]!;
      const held = value[key];
      if (held === undefined && !optional && !(key in value)) return false;
      if (!test) bound[name] = held;
      else if (!test(held, bound, memo)) return false;
    }
    return true;
  };
}

/** Compiles the elements of a sequence, and gives the place of its rest (or -1) and how many follow that. */
function elements(patterns: readonly unknown[], scope: Scope): [tests: Test[], rest: number, after: number] {
  const rest = patterns.findIndex((pattern) => opOf(pattern) === "rest");
  const tests = [...patterns].map((pattern, i) =>
    compile(i === rest ? (pattern as Description).inner : pattern, scope),
  );
  return [tests, rest, tests.length - rest - 1];
}

function array(patterns: readonly unknown[], scope: Scope): Test {
  const [tests, rest, after] = elements(patterns, scope);
  const middle =
    rest >= 0 &&
    tests[rest] !== always &&
    once(scope, `${rest} ${after}`, (items: unknown[]) => items.slice(rest, items.length - after));
  return (value, bound, memo) => {
    if (!Array.isArray(value)) return false;
    const surplus = value.length - tests.length;
    if (rest < 0 ? surplus : surplus < -1) return false;
    for (let i = 0; i < tests.length; i++) {
      const item = i === rest ? middle && middle(value, memo) : value[i < rest ? i : i + surplus];
      if (!tests[i]!(item, bound, memo)) return false;
    }
    return true;
  };
}

function list(patterns: readonly unknown[], scope: Scope): Test {
  const [tests, rest, after] = elements(patterns, scope);
  const middle =
    rest >= 0 && tests[rest] !== always && once(scope, after, (cells: Cells) => cells.dropRight(after));
  return (value, bound, memo) => {
    if (kindOf(value) !== "List") return false;
    let cells = value as Cells;
    for (let i = 0; i < tests.length; i++) {
      if (i === rest && !after) return tests[i]!(cells, bound, memo);
      if (cells._tag !== "Cons") return false;
      const item = i === rest ? middle && middle(cells, memo) : cells.head;
      if (!tests[i]!(item, bound, memo)) return false;
      cells = i === rest ? cells.takeRight(after) : cells.tail;
    }
    return cells._tag === "Nil";
  };
}

/** Compiles a pattern that may not run to its end, and gives its new names apart from the scope's. */
function apart(pattern: unknown, scope: Scope): [Test, string[]] {
  const start = scope.names.length;
  const test = compile(pattern, scope);
  return [test, scope.names.splice(start).sort()];
}

function alternatives(patterns: readonly unknown[], scope: Scope): Test {
  let names: string[] | undefined;
  const tests = patterns.map((pattern) => {
    const [test, own] = apart(pattern, scope);
    if (!equals((names ??= own), own))
      throw mismatch("P.or", "expected the same names on every side", [names, own]);
    return test;
  });
  scope.names.push(...(names ?? []));
  return (value, bound, memo) => {
    for (const test of tests) if (test(value, bound, memo)) return true;
    return false;
  };
}

/** Tests every item, and binds each name to an array of what it stood for. */
function each(structure: unknown, pattern: unknown, scope: Scope): Test {
  const [test, names] = apart(pattern, { ...scope, names: [] });
  const binders = names.map((name) => binder(name, scope));
  return (value, bound, memo) => {
    if (!isObject(value) || structureOf(value) !== structure) return false;
    const rows: Bound[] = [];
    for (const item of structure === "{}" ? Object.entries(value) : (value as Iterable<unknown>)) {
      const row = {};
      if (!test(item, row, memo)) return false;
      if (names.length) rows.push(row);
    }
    return binders.every((bind, i) =>
      bind(
        rows.map((row) => row[names[i]!]),
        bound,
        memo,
      ),
    );
  };
}

/** Compiles a pattern that is not a literal. */
function compound(pattern: unknown, scope: Scope, known: unknown): Test {
  const op = opOf(pattern);
  if (!op)
    return Array.isArray(pattern)
      ? array(pattern, scope)
      : isRecord(pattern)
        ? fields(pattern, scope, known)
        : equalTo(pattern);
  const { arg, inner } = pattern as Description;
  switch (op) {
    case "any":
      return always;
    case "eq":
      return equalTo(arg);
    case "bind": {
      const test = compile(inner, scope, known);
      const bind = binder(arg as string, scope);
      return test === always
        ? bind
        : (value, bound, memo) => test(value, bound, memo) && bind(value, bound, memo);
    }
    case "when": {
      const test = compile(inner, scope);
      return (value, bound, memo) => (arg as (value: unknown) => unknown)(value) && test(value, bound, memo);
    }
    case "case":
      return fields(inner as Fields, scope, known, arg);
    case "list":
      return list(inner as unknown[], scope);
    case "each":
      return each(arg, inner, scope);
    case "and": {
      const tests = (inner as unknown[]).map((pattern) => compile(pattern, scope));
      return (value, bound, memo) => tests.every((test) => test(value, bound, memo));
    }
    case "or":
      return alternatives(inner as unknown[], scope);
    case "extract": {
      const extract = once(scope, arg, (value) =>
        checked("extractor", "Option", (arg as (value: unknown) => Option<unknown>)(value)),
      );
      const test = compile(inner, scope);
      return (value, bound, memo) => {
        const result = extract(value, memo);
        return result._tag === "Some" && test(result.value, bound, memo);
      };
    }
    case "not": {
      const [test, names] = apart(inner, scope);
      if (names.length) throw mismatch("P.not", "expected names bound before it", names);
      return (value, bound, memo) => !test(value, bound, memo);
    }
    case "optional": {
      const [test, names] = apart(inner, scope);
      scope.names.push(...names);
      return (value, bound, memo) => {
        if (value !== undefined) return test(value, bound, memo);
        for (const name of names) bound[name] = undefined;
        return true;
      };
    }
  }
  throw new TypeError("P.rest: must be the only rest in an array or P.list");
}

/** Compiles a pattern. If the caller has tested the literal under one key, `known` is that key. */
export function compile(pattern: unknown, scope: Scope, known?: unknown): Test {
  if (isLiteral(pattern)) return (value) => value === pattern;
  if (typeof pattern === "function" || pattern instanceof RegExp)
    throw mismatch("match", "expected a pattern (call it, or use P.when, P.instanceOf or P.regex)", pattern);
  if (++scope.depth > 500)
    throw new RangeError("match: a pattern is over 500 levels deep (use P.eq for data)");
  const test = compound(pattern, scope, known);
  scope.depth--;
  return test;
}
