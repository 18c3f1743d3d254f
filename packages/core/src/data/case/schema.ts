// What storage and trees ask of a case class. They ask through registered symbols, so that a class from another
// installed copy answers for itself.
import { restoreOldCase } from "../../releases.js";
import { equals } from "../../value/equals.js";
import { brief } from "../../value/errors.js";
import type { Fields } from "../../value/protocol.js";

export { CHILD_KEYS, STORED } from "../../value/protocol.js";
export { childKeys, storedFields } from "../../value/containers/case-classes.js";

export const RESTORE: unique symbol = Symbol.for("unapply.case.restore");

/** On a case class: the names that it lists. */
export const NAMES: unique symbol = Symbol.for("unapply.case.names");

export interface Names {
  readonly listed: readonly string[] | undefined;
  readonly meta: readonly string[];
}

/** A class from an earlier release does not tell. */
export const namesOfCase = (Class: object): Names | undefined =>
  (Class as { readonly [NAMES]?: Names })[NAMES];

export type Same = (a: unknown, b: unknown) => boolean;

interface Restorable {
  new (fields: never): object;
  readonly [RESTORE]?: (stored: Fields, same: Same) => object;
}

export function checkKept(instance: Fields, name: string, stored: unknown, same: Same): void {
  const kept = instance[name];
  if (Object.is(kept, stored) || same(kept, stored)) return;
  throw new TypeError(
    `expected the constructor of ${instance._tag} to keep the field ${name}, got ${brief(kept)}`,
  );
}

/** Makes an instance from what `storedFields` gave, and teaches the class nothing. Throws if a field is lost. */
export function restoreCase(Class: Restorable, stored: Fields, same: Same = equals): object {
  if (Class[RESTORE]) return Class[RESTORE](stored, same);
  return restoreOldCase(Class, stored, (instance, name) => checkKept(instance, name, stored[name], same));
}

/**
 * Whether `Class` extends another of the user's classes. It then shares that one's tag, so the tag cannot tell
 * their instances apart.
 */
export const isSubclass = (Class: object): boolean =>
  !Object.hasOwn(Class, "tag") && !Object.hasOwn(Object.getPrototypeOf(Class), "tag");

/** The class that `CaseClass` gave, which `Class` extends. */
export function baseOf<C extends object>(Class: C): C {
  let base = Class;
  while (!Object.hasOwn(base, "tag")) base = Object.getPrototypeOf(base);
  return base;
}
