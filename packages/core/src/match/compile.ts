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
  /** The names bound so far, left to right, with repeats. */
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

const MAX_DEPTH = 500;
const MINUS_ZERO = {};
const NO_NAMES: string[] = [];

export const opOf = (pattern: unknown): string | undefined => (pattern as Description | undefined)?.[OP];

const hasFields = (value: unknown): value is Fields => isObject(value) || typeof value === "function";

/** Whether `===` compares with this pattern as `equals` does. */
export const isLiteral = (pattern: unknown): boolean => !hasFields(pattern) && pattern === pattern;

/** Whether a pattern is `{ key: p }`. */
export const isRecord = (pattern: unknown): pattern is Fields =>
  isObject(pattern) && !opOf(pattern) && (pattern.constructor === Object || structureOf(pattern) === "{}");

/** Passes on an argument, once it is known to be a function. */
export function callable<F>(operation: string, f: F, role = "the argument"): F {
  if (typeof f !== "function") throw mismatch(operation, `${role} must be a function`, f);
  return f;
}

const always: Test = () => true;

/** Whether a field's pattern allows the key to be absent. */
function mayBeAbsent(pattern: unknown): boolean {
  const op = opOf(pattern);
  if (op === "bind") return mayBeAbsent((pattern as Description).inner);
  if (op !== "or" && op !== "and") return op === "optional";
  return ((pattern as Description).inner as unknown[])[op === "or" ? "some" : "every"](mayBeAbsent);
}

function equalTo(expected: unknown): Test {
  const parts = new Set([expected]);
  for (const part of parts) {
    if (opOf(part))
      throw mismatch("match", "a data value cannot hold a pattern (for Some(p), write P.some(p))", expected);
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
  const repeated = scope.names.includes(name);
  scope.names.push(name);
  return repeated
    ? (value, bound) => equals(bound[name], value)
    : (value, bound) => ((bound[name] = value), true);
}

const both = (first: Test, second: Test): Test =>
  first === always
    ? second
    : second === always
      ? first
      : (value, bound, memo) => first(value, bound, memo) && second(value, bound, memo);

/** A field that is not a literal. With a `name` and no `test`, it is only bound, which saves a call. */
interface Field {
  readonly key: PropertyKey;
  readonly optional: boolean;
  readonly name: string | undefined;
  readonly test: Test | undefined;
}

function field(key: PropertyKey, pattern: unknown, scope: Scope): Field {
  const { arg, inner } = (pattern ?? {}) as Description;
  if (opOf(pattern) !== "bind" || opOf(inner) !== "any" || scope.names.includes(arg as string))
    return { key, test: compile(pattern, scope), name: undefined, optional: mayBeAbsent(pattern) };
  scope.names.push(arg as string);
  return { key, test: undefined, name: arg as string, optional: false };
}

/** Tests an object, of our type `kind` if given. Literals go first: they are cheap, and guard the others. */
function fields(pattern: Fields, scope: Scope, known: unknown, kind?: unknown): Test {
  const literals: unknown[] = [];
  const others: Field[] = [];
  for (const key of keysOf(pattern)) {
    if (key === known) continue;
    const inner = pattern[key];
    if (isLiteral(inner) && inner !== undefined) literals.push(key, inner);
    else others.push(field(key, inner, scope));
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
      if (!test) bound[name!] = held;
      else if (!test(held, bound, memo)) return false;
    }
    return true;
  };
}

/** Compiles the elements before a rest, the rest, and the elements after it. */
function split(patterns: readonly unknown[], scope: Scope): [Test[], Test | undefined, Test[]] {
  const before: Test[] = [];
  const after: Test[] = [];
  let rest;
  for (const pattern of patterns) {
    if (opOf(pattern) !== "rest") (rest ? after : before).push(compile(pattern, scope));
    else if (rest) throw new TypeError("P.rest: a sequence can have only one rest");
    else rest = compile((pattern as Description).inner, scope);
  }
  return [before, rest, after];
}

function array(patterns: readonly unknown[], scope: Scope): Test {
  const [before, rest, after] = split(patterns, scope);
  const size = before.length + after.length;
  const middle =
    rest &&
    rest !== always &&
    once(scope, `${before.length} ${size}`, (items: unknown[]) =>
      items.slice(before.length, items.length - after.length),
    );
  return (value, bound, memo) => {
    if (!Array.isArray(value) || (rest ? value.length < size : value.length !== size)) return false;
    for (let i = 0; i < before.length; i++) if (!before[i]!(value[i], bound, memo)) return false;
    if (middle && !rest(middle(value, memo), bound, memo)) return false;
    for (let i = 0; i < after.length; i++)
      if (!after[i]!(value[value.length - after.length + i], bound, memo)) return false;
    return true;
  };
}

function list(patterns: readonly unknown[], scope: Scope): Test {
  const [before, rest, after] = split(patterns, scope);
  const middle = after.length && once(scope, after.length, (cells: Cells) => cells.dropRight(after.length));
  const walk = (tests: Test[], cells: Cells, bound: Bound, memo: Memo): Cells | false => {
    for (const test of tests) {
      if (cells._tag !== "Cons" || !test(cells.head, bound, memo)) return false;
      cells = cells.tail;
    }
    return cells;
  };
  return (value, bound, memo) => {
    const left = kindOf(value) === "List" && walk(before, value as Cells, bound, memo);
    if (!left || !rest) return left && left._tag === "Nil";
    if (!middle) return rest(left, bound, memo);
    const last = left.takeRight(after.length);
    return (
      walk(
        after.map(() => always),
        last,
        bound,
        memo,
      ) &&
      (rest === always || rest(middle(left, memo), bound, memo)) &&
      walk(after, last, bound, memo)
    );
  };
}

/** Compiles a pattern that may not run to its end, and gives the names in it apart from the scope's. */
function apart(pattern: unknown, scope: Scope): [Test, string[]] {
  const start = scope.names.length;
  const test = compile(pattern, scope);
  return [test, scope.names.length > start ? [...new Set(scope.names.splice(start))].sort() : NO_NAMES];
}

function alternatives(patterns: readonly unknown[], scope: Scope): Test {
  const sides = patterns.map((pattern) => apart(pattern, scope));
  const names = sides.map((side) => side[1]);
  if (names.some((each) => !equals(each, names[0])))
    throw mismatch("P.or", "every side must bind the same names", names);
  scope.names = scope.names.concat(names[0] ?? []);
  return (value, bound, memo) => {
    for (const side of sides) if (side[0](value, bound, memo)) return true;
    return false;
  };
}

/** Tests every item, and binds each name to an array of what it stood for. */
function each(itemsOf: (value: unknown) => Iterable<unknown> | false, pattern: unknown, scope: Scope): Test {
  const [test, names] = apart(pattern, { ...scope, names: [] });
  const binders = names.map((name) => binder(name, scope));
  return (value, bound, memo) => {
    const items = itemsOf(value);
    if (!items) return false;
    const own: Bound = {};
    const columns = names.map((): unknown[] => []);
    for (const item of items) {
      if (!test(item, own, memo)) return false;
      names.forEach((name, i) => columns[i]!.push(own[name]));
    }
    return binders.every((bind, i) => bind(columns[i], bound, memo));
  };
}

function described(op: string, { arg, inner }: Description, scope: Scope, known: unknown): Test {
  switch (op) {
    case "any":
      return always;
    case "eq":
      return equalTo(arg);
    case "bind":
      return both(compile(inner, scope, known), binder(arg as string, scope));
    case "when":
      return both((value) => (arg as (value: unknown) => unknown)(value), compile(inner, scope));
    case "case":
      return fields(inner as Fields, scope, known, arg);
    case "list":
      return list(inner as unknown[], scope);
    case "each":
      return each(arg as () => false, inner, scope);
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
    case "rest":
      throw new TypeError("P.rest: a rest must be an element of an array pattern or of P.list");
  }
  const [test, names] = apart(inner, scope);
  const fresh = names.filter((name) => !scope.names.includes(name));
  if (op === "not" && fresh.length)
    throw mismatch("P.not", "it can only repeat names bound before it", fresh);
  scope.names = scope.names.concat(names);
  if (op === "not") return (value, bound, memo) => !test(value, bound, memo);
  return (value, bound, memo) => {
    if (value !== undefined) return test(value, bound, memo);
    for (const name of fresh) bound[name] = undefined;
    return true;
  };
}

/** Compiles a pattern. If the caller has tested the literal under one key, `known` is that key. */
export function compile(pattern: unknown, scope: Scope, known?: unknown): Test {
  if (isLiteral(pattern)) return (value) => value === pattern;
  if (typeof pattern === "function")
    throw mismatch("match", "a function is not a pattern: call it, or use P.when or P.instanceOf", pattern);
  if (++scope.depth > MAX_DEPTH)
    throw new RangeError(`match: a pattern is nested over ${MAX_DEPTH} levels deep; for data, use P.eq`);
  const op = opOf(pattern);
  let test: Test;
  if (op) test = described(op, pattern as Description, scope, known);
  else if (Array.isArray(pattern)) test = array(pattern, scope);
  else if (isRecord(pattern)) test = fields(pattern, scope, known);
  else if (pattern instanceof RegExp) throw mismatch("match", "a RegExp needs P.regex", pattern);
  else test = equalTo(pattern);
  scope.depth--;
  return test;
}
