// Makes an instance from another's properties, or from stored ones.
import { equals } from "../../value/equals.js";
import { mismatch } from "../../value/errors.js";
import type { Fields } from "../../value/protocol.js";
import { argumentsFor, type Constructor, type Parameters, parametersOf, rerun } from "./construct.js";
import { FIELD_LIST, type FieldList } from "./field-list.js";
import { classOf, isDerived } from "./properties.js";
import { checkKept, type Same } from "./schema.js";

function construct(original: Fields, properties: Fields, parameters: Parameters): Fields {
  const Class = classOf(original);
  const list = Class[FIELD_LIST];
  const keys = Object.keys(original);
  const added = list.isPlain(keys) ? [] : keys.filter((name) => !list.has(name));
  if (!added.length && !parameters.length) return new Class(properties);
  return rerun(Class, list, properties, argumentsFor(parameters, properties), new Set(added));
}

/** Whether the constructor gives the same instance again, without the parameters that no property keeps. */
function canRemake(original: Fields, parameters: Parameters): boolean {
  const { _tag, ...properties } = original;
  try {
    return equals(original, construct(original, properties, parameters));
  } catch {
    return false;
  }
}

const refusal = (original: Fields, rule: string): TypeError =>
  mismatch(`${original._tag}.copy`, `the constructor must ${rule}`, classOf(original));

export function copyOf(original: Fields, changes: object): Fields {
  const Class = classOf(original);
  const parameters = parametersOf(Class, Class[FIELD_LIST], original);
  if (parameters.includes(undefined) && !canRemake(original, parameters))
    throw refusal(
      original,
      "take one object of fields, and keep each further parameter unchanged in a property",
    );
  const { _tag, ...properties }: Fields = { ...original, ...changes };
  const copy = construct(original, properties, parameters);
  for (const key in copy) if (copy[key] === properties) throw refusal(original, "take one object of fields");
  return copy;
}

export function restore(Class: Constructor, list: FieldList, stored: Fields, same: Same): Fields {
  const instance = rerun(Class, list, { ...stored }, argumentsFor(parametersOf(Class, list, stored), stored));
  for (const name of Object.keys(stored)) {
    if (list.isListed() && !list.has(name)) {
      if (!Object.hasOwn(instance, name)) throw list.unexpected(name);
      // The first release stored derived fields. They have just been worked out again.
      if (isDerived(instance, name)) continue;
    }
    checkKept(instance, name, stored[name], same);
  }
  return instance;
}
