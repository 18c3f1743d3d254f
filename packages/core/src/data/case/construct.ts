// Runs a user's constructor again, with what it was first given.
import type { Fields } from "../../value/protocol.js";
import { FIELD_LIST, type FieldList } from "./field-list.js";

export type Constructor = new (fields: Fields, ...parameters: unknown[]) => Fields;

/** For each parameter after the fields, the property that keeps it, if any does. */
export type Parameters = readonly (string | undefined)[];

/** A call of a constructor that we make. It passes more than the fields, and teaches the class nothing. */
interface Rerun {
  readonly Class: Constructor;
  /** The properties that a subclass added. Its constructor may want them, but they are not fields. */
  readonly added: ReadonlySet<string>;
  /** As far as it got, even if the constructor goes on to throw. */
  instance?: Fields;
}

// A user's constructor stands between us and our own, and may pass on any object, so this cannot be an argument.
let current: Rerun | undefined;

/** The names that the base constructor should copy from `fields` to `instance`, in order. */
export function namesToSet(list: FieldList, instance: Fields, fields: Fields): readonly string[] {
  const names = Object.keys(fields);
  const run = current;
  if (run === undefined || run.Class !== instance.constructor) return list.arrange(names);
  run.instance = instance;
  const fieldNames = list.isListed() ? names.filter((name) => !run.added.has(name)) : names;
  return list.arrange(fieldNames, false);
}

function perform(run: Rerun, fields: Fields, parameters: readonly unknown[]): Fields {
  const outer = current;
  current = run;
  try {
    return new run.Class(fields, ...parameters);
  } finally {
    current = outer;
  }
}

const addedIn = (list: FieldList, properties: Fields): ReadonlySet<string> =>
  new Set(Object.keys(properties).filter((name) => !list.has(name)));

export function rerun(
  Class: Constructor,
  list: FieldList,
  properties: Fields,
  parameters: readonly unknown[],
  added = addedIn(list, properties),
): Fields {
  return perform({ Class, added }, properties, parameters);
}

/** Calls a constructor to see where its arguments end up. It may well refuse them, halfway or at once. */
export function probe(
  Class: Constructor,
  list: FieldList,
  properties: Fields,
  parameters: readonly unknown[],
): { readonly instance: Fields | undefined; readonly finished: boolean } {
  const run: Rerun = { Class, added: addedIn(list, properties) };
  try {
    const { _tag, ...fields } = properties;
    return { instance: perform(run, fields, parameters), finished: true };
  } catch {
    return { instance: run.instance, finished: false };
  }
}

// A function's `length` leaves out parameters that have defaults, so only its text shows those.
const SECOND_PARAMETER = /\bconstructor\s*\((?:\{[^}]*\}|[^){])*?,\s*[^\s)]/;

/** The least number of parameters after the fields that `Class` or a class above it declares. */
function declaredBy(Class: Constructor): number {
  let count = 0;
  for (let each = Class; !Object.hasOwn(each, FIELD_LIST); each = Object.getPrototypeOf(each))
    count = Math.max(count, each.length - 1, SECOND_PARAMETER.test(String(each)) ? 1 : 0);
  return count;
}

const MOST_PARAMETERS = 32;
const parametersByClass = new WeakMap<Constructor, Parameters>();

/** Finds which properties keep a constructor's further parameters, by calling it with placeholders. */
export function parametersOf(Class: Constructor, list: FieldList, properties: Fields): Parameters {
  const known = parametersByClass.get(Class);
  if (known) return known;
  const declared = declaredBy(Class);
  if (declared === 0) {
    parametersByClass.set(Class, []);
    return [];
  }
  const placeholders = Array.from({ length: MOST_PARAMETERS }, () => ({}));
  const found: (string | undefined)[] = placeholders.map(() => undefined);
  let finished = false;
  // The constructor may keep a placeholder and then refuse it. Given the real value there, it gets further.
  let learnt = true;
  while (learnt && !finished) {
    const offered = found.map((name, i) => (name === undefined ? placeholders[i] : properties[name]));
    const trial = probe(Class, list, properties, offered);
    finished = trial.finished;
    learnt = false;
    for (const [name, value] of Object.entries(trial.instance ?? {})) {
      const position = placeholders.indexOf(value as {});
      if (position < 0 || found[position] !== undefined) continue;
      found[position] = name;
      learnt = true;
    }
  }
  while (found.length > declared && found.at(-1) === undefined) found.pop();
  // A call that failed early may have failed for these fields alone, which says nothing about the class.
  if (finished || !found.includes(undefined)) parametersByClass.set(Class, found);
  return found;
}

/** The arguments after the fields for an instance that has these properties. */
export const argumentsFor = (parameters: Parameters, properties: Fields): unknown[] =>
  parameters.map((name) => (name === undefined ? undefined : properties[name]));
