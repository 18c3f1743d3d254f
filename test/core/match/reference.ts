// Patterns as plain data, with two readings: the library's pattern, and a matcher that is slow and plain.
import fc from "fast-check";
import { CaseClass, equals, extractor, List, None, Option, P, Some } from "unapply";

class Box extends CaseClass("Box") {}

const twice = (value) => (typeof value === "number" ? Some([value, value * 2]) : None);
const truthy = (value) => Boolean(value);

/** What the user's functions in a pattern have been called with, in order. */
export const calls = [];
const noting = (name, f) => (value) => (calls.push([name, value]), f(value));
const Twice = extractor(noting("twice", twice));
const userTests = { when: P.when(noting("when", truthy)), is: P.is(noting("is", truthy)) };

/** Text that would do harm in code. */
export const AWKWARD = '"]);throw 1;//';
const isObject = (value) => typeof value === "object" && value !== null;
const isPlain = (value) => isObject(value) && value.constructor === Object;
const mapValues = (record, f) => Object.fromEntries(Object.entries(record).map(([k, v]) => [k, f(v)]));

// Few atoms and keys, so that values often match.
const atom = fc.constantFrom(0, 1, "a", AWKWARD, null, undefined, NaN);
const key = fc.constantFrom("k", AWKWARD, "_tag");
const few = (item) => fc.array(item, { maxLength: 3 });
const fields = (item) => fc.dictionary(key, item, { maxKeys: 3, noNullPrototype: true });

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    atom,
    atom,
    fc.constant(None),
    tie("value").map(Some),
    few(tie("value")),
    few(tie("value")).map((items) => List.from(items)),
    few(tie("value")).map((items) => new Set(items)),
    few(fc.tuple(atom, tie("value"))).map((entries) => new Map(entries)),
    fields(tie("value")),
    fields(tie("value")).map((record) => new Box(record)),
  ),
}));

const node = (op, ...parts) => fc.tuple(fc.constant(op), ...parts);

export const { model } = fc.letrec((tie) => {
  const inner = tie("model");
  const name = fc.constantFrom("x", AWKWARD);
  const leaf = fc.oneof(node("any"), node("literal", atom), node("bind", name, node("any")));
  const short = fc.array(inner, { maxLength: 2 });
  return {
    model: fc.oneof(
      { maxDepth: 3 },
      { arbitrary: leaf, weight: 8 },
      { arbitrary: node("fields", fields(inner)), weight: 4 },
      node("bind", name, inner),
      node("eq", value),
      node("number"),
      node("none"),
      { arbitrary: fc.oneof(node("when"), node("is")), weight: 4 },
      node("box", fields(inner)),
      node("exact", node("fields", fields(inner))),
      ...["tuple", "list"].map((op) => node(op, short, fc.option(fc.tuple(inner, short), { freq: 2 }))),
      ...["some", "not", "optional", "array", "set", "forall", "exists", "twice"].map((op) =>
        node(op, inner),
      ),
      ...["or", "and", "map", "record", "cons"].map((op) => node(op, inner, inner)),
    ),
  };
});

const literal = node("literal", atom);
const choice = fc.oneof(literal, node("or", literal, literal));

/** Patterns that a matcher files under a literal, which few of those above are. */
export const tagged = fc.oneof(
  choice,
  node("fields", fields(fc.oneof(choice, choice, model))),
  node("bind", fc.constant("x"), node("fields", fields(choice))),
  node("box", fields(choice)),
);

const withoutTag = ({ _tag, ...others }) => others;

export function patternOf([op, a, b]) {
  const sequence = () => [
    ...a.map(patternOf),
    ...(b ? [P.rest(patternOf(b[0])), ...b[1].map(patternOf)] : []),
  ];
  if (op === "literal") return a;
  if (op === "any") return P._;
  if (op in userTests) return userTests[op];
  if (op === "eq") return P.eq(a);
  if (op === "bind") return P.bind(a, patternOf(b));
  if (op === "fields") return mapValues(a, patternOf);
  if (op === "box") return Box.unapply(mapValues(withoutTag(a), patternOf));
  if (op === "tuple") return sequence();
  if (op === "list") return P.list(...sequence());
  if (op === "twice") return Twice(patternOf(a));
  return a ? P[op](...(b ? [a, b] : [a]).map(patternOf)) : P[op];
}

function parts([op, a, b]) {
  if (["literal", "eq"].includes(op)) return [];
  if (op === "bind") return [b];
  if (op === "fields" || op === "box") return Object.values(op === "box" ? withoutTag(a) : a);
  if (op === "tuple" || op === "list") return b ? [...a, b[0], ...b[1]] : a;
  return [a, b].filter(Boolean);
}

const namesOf = (model) =>
  [...new Set([...parts(model).flatMap(namesOf), ...(model[0] === "bind" ? [model[1]] : [])])].toSorted();

const isEach = (op) => ["array", "set", "forall", "map", "record"].includes(op);

/** Whether the library should accept a pattern, given the names that are bound before it. */
export function wellFormed(model, known = []) {
  const [op, a, b] = model;
  const fresh = (side) => namesOf(side).filter((name) => !known.includes(name));
  if (op === "or") return wellFormed(a, known) && wellFormed(b, known);
  if (op === "not" && fresh(a).length) return false;
  let before = isEach(op) ? [] : known;
  return parts(model).every((part) => {
    const fine = wellFormed(part, before);
    before = [...before, ...namesOf(part)];
    return fine;
  });
}

function mayBeAbsent([op, a, b]) {
  if (op === "or") return mayBeAbsent(a) || mayBeAbsent(b);
  if (op === "and") return mayBeAbsent(a) && mayBeAbsent(b);
  return op === "bind" ? mayBeAbsent(b) : op === "optional";
}

const bind = (bound, name, value) =>
  bound && (name in bound ? equals(bound[name], value) && bound : { ...bound, [name]: value });

const inTurn = (models, values, bound) => models.reduce((b, each, i) => b && run(each, values[i], b), bound);

function runFields(record, value, bound) {
  const keys = Object.keys(record);
  const present = isObject(value) && keys.every((k) => k in value || mayBeAbsent(record[k]));
  return (
    present &&
    inTurn(
      Object.values(record),
      keys.map((k) => value[k]),
      bound,
    )
  );
}

function runEach(model, items, bound) {
  const rows = items.map((item) => inTurn(parts(model), item, {}));
  const column = (name) => rows.map((row) => row[name]);
  return rows.every(Boolean) && namesOf(model).reduce((b, name) => bind(b, name, column(name)), bound);
}

function runSequence([, before, rest], items, bound, wrap) {
  if (!rest) return items.length === before.length && inTurn(before, items, bound);
  const end = items.length - rest[1].length;
  const values = [
    ...items.slice(0, before.length),
    wrap(items.slice(before.length, end)),
    ...items.slice(end),
  ];
  return end >= before.length && inTurn([...before, rest[0], ...rest[1]], values, bound);
}

/** The bindings, or false. */
export function run(model, value, bound = {}) {
  const [op, a, b] = model;
  const unset = (all, name) => (name in all ? all : { ...all, [name]: undefined });
  const rules = {
    any: () => bound,
    literal: () => equals(a, value) && bound,
    eq: () => equals(a, value) && bound,
    number: () => typeof value === "number" && bound,
    when: () => truthy(value) && bound,
    is: () => truthy(value) && bound,
    exists: () =>
      (Array.isArray(value) || value instanceof Set || List.is(value)) &&
      [...value].reduce((found, item) => found || run(a, item, bound), false),
    bind: () => bind(run(b, value, bound), a, value),
    or: () => {
      const found = run(a, value, bound) || run(b, value, bound);
      return found && namesOf(model).reduce(unset, found);
    },
    and: () => inTurn([a, b], [value, value], bound),
    not: () => !run(a, value, bound) && bound,
    optional: () => (value === undefined ? namesOf(a).reduce(unset, bound) : run(a, value, bound)),
    none: () => value === None && bound,
    some: () => Option.is(value) && value !== None && run(a, value.value, bound),
    twice: () => twice(value) !== None && run(a, twice(value).value, bound),
    fields: () => runFields(a, value, bound),
    box: () => value instanceof Box && runFields(withoutTag(a), value, bound),
    tuple: () => Array.isArray(value) && runSequence(model, value, bound, (items) => items),
    list: () => List.is(value) && runSequence(model, value.toArray(), bound, List.from),
    cons: () => List.is(value) && !value.isEmpty() && inTurn([a, b], [value.head, value.tail], bound),
    array: () =>
      Array.isArray(value) &&
      runEach(
        model,
        value.map((item) => [item]),
        bound,
      ),
    set: () =>
      value instanceof Set &&
      runEach(
        model,
        [...value].map((item) => [item]),
        bound,
      ),
    forall: () =>
      (Array.isArray(value) || value instanceof Set || value instanceof Map || List.is(value)) &&
      runEach(
        model,
        [...value].map((item) => [item]),
        bound,
      ),
    exact: () => isObject(value) && Object.keys(value).every((k) => k in a[1]) && run(a, value, bound),
    map: () => value instanceof Map && runEach(model, [...value], bound),
    record: () => isPlain(value) && runEach(model, Object.entries(value), bound),
  };
  return rules[op]();
}

/** A value in the shape of the pattern, which matches it far more often than one picked freely. */
export function example(model, pick) {
  const [op, a, b] = model;
  const of = (inner) => (pick(fc.nat(9)) ? example(inner, pick) : pick(value));
  const some = (make) => Array.from({ length: pick(fc.nat(2)) }, make);
  const sequence = () => [...a.map(of), ...(b ? [...some(() => pick(atom)), ...b[1].map(of)] : [])];
  const makers = {
    literal: () => a,
    eq: () => a,
    bind: () => of(b),
    or: () => of(pick(fc.boolean()) ? a : b),
    and: () => of(a),
    optional: () => (pick(fc.boolean()) ? of(a) : undefined),
    none: () => None,
    some: () => Some(of(a)),
    fields: () => mapValues(a, of),
    box: () => new Box(mapValues(a, of)),
    tuple: sequence,
    list: () => List.from(sequence()),
    cons: () => List.from([of(a), ...[of(b)].filter(List.is).flatMap((tail) => tail.toArray())]),
    array: () => some(() => of(a)),
    forall: () => List.from(some(() => of(a))),
    exact: () => of(a),
    exists: () => [pick(atom), of(a)],
    set: () => new Set(some(() => of(a))),
    map: () => new Map(some(() => [of(a), of(b)])),
    record: () => Object.fromEntries(some(() => [pick(key), of(b)])),
  };
  return makers[op] ? makers[op]() : pick(atom);
}
