// Sorts out an instance's own properties. Besides its fields, it has whatever the user's class added:
// parameters of the constructor, derived fields and arrow methods.
import { equals } from "../../value/equals.js";
import { type Fields, type Foreign, isObject, structureOf } from "../../value/protocol.js";
import { argumentsFor, type Constructor, parametersOf, probe } from "./construct.js";
import { FIELD_LIST, type FieldList } from "./field-list.js";

export const classOf = (instance: Fields) =>
  instance.constructor as Constructor & { readonly [FIELD_LIST]: FieldList };

/** Whether `equals` could only compare this by identity, as it does a function or a RegExp. */
const isOpaque = (value: unknown): boolean =>
  typeof value === "function" ||
  (isObject(value) && !structureOf(value) && typeof (value as Foreign).equals !== "function");

/** What has been found out about a class's added properties, while its list had `size` names. */
interface Findings {
  readonly size: number;
  readonly derived: Map<string, boolean>;
}

const findingsByClass = new WeakMap<Constructor, Findings>();

function findingsOf(Class: Constructor, list: FieldList): Map<string, boolean> {
  const known = findingsByClass.get(Class);
  if (known?.size === list.size()) return known.derived;
  const derived = new Map<string, boolean>();
  findingsByClass.set(Class, { size: list.size(), derived });
  return derived;
}

/** Offers the constructor a placeholder for each added property. It derives those that it makes as before. */
function findDerived(instance: Fields, list: FieldList, derived: Map<string, boolean>): void {
  const Class = classOf(instance);
  const { _tag, ...properties } = instance;
  const names = Object.keys(properties).filter((name) => !list.has(name) && !derived.has(name));
  // Noted first, since both the constructor and `equals` may come back here with another instance.
  for (const name of names) derived.set(name, false);
  const parameters = parametersOf(Class, list, properties);
  const placeholders = Object.fromEntries(names.map((name) => [name, {}]));
  const { instance: made = {}, finished } = probe(
    Class,
    list,
    { ...properties, ...placeholders },
    argumentsFor(parameters, properties),
  );
  for (const name of names) {
    if (parameters.includes(name) || made[name] === placeholders[name]) continue;
    const [before, again] = [instance[name], made[name]];
    if (!Object.hasOwn(made, name)) derived.set(name, finished);
    else derived.set(name, (isOpaque(before) && isOpaque(again)) || equals(before, again));
  }
}

/** Whether the class works out the property `name` for itself, and does not take it from its caller. */
export function isDerived(instance: Fields, name: string): boolean {
  const Class = classOf(instance);
  const list = Class[FIELD_LIST];
  if (list.has(name)) return false;
  const derived = findingsOf(Class, list);
  if (!derived.has(name)) findDerived(instance, list, derived);
  return derived.get(name) === true;
}

/** An arrow method or the like, which each instance makes anew, and which says nothing about its value. */
export const isHelper = (instance: Fields, name: string): boolean =>
  !classOf(instance)[FIELD_LIST].has(name) && isOpaque(instance[name]) && isDerived(instance, name);

/** The properties that are compared, hashed and printed, the tag among them. */
export function visibleKeys(instance: Fields): string[] {
  const list = classOf(instance)[FIELD_LIST];
  const keys = Object.keys(instance);
  if (list.meta.length === 0 && list.isPlain(keys)) return keys;
  return keys.filter((name) => !list.meta.includes(name) && !isHelper(instance, name));
}

/** As `visibleKeys`, in an order that every class with the same fields shares. */
export function sortedKeys(instance: Fields): readonly string[] {
  const list = classOf(instance)[FIELD_LIST];
  const keys = Object.keys(instance);
  return list.isPlain(keys) ? list.sortedAmong(keys) : visibleKeys(instance).sort();
}

/** The properties in which a tree's children may lie. */
export function keysWithChildren(instance: Fields): string[] {
  const list = classOf(instance)[FIELD_LIST];
  const keys = Object.keys(instance);
  if (list.meta.length === 0 && list.isPlain(keys)) return keys;
  return keys.filter(
    (name) => isObject(instance[name]) && !list.meta.includes(name) && !isDerived(instance, name),
  );
}

/** The properties from which the instance can be made again. */
export function propertiesToStore(instance: Fields): Fields {
  const isLeftOut = classOf(instance)[FIELD_LIST].isListed() ? isDerived : isHelper;
  const { _tag, ...properties }: Record<PropertyKey, unknown> = instance;
  for (const name of Object.keys(properties)) if (isLeftOut(instance, name)) delete properties[name];
  return properties;
}
