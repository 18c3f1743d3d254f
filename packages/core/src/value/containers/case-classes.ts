// A case class says which of its properties count for what. One from the first release cannot, and all of its
// properties are fields.
import { CHILD_KEYS, type Described, type Fields, keysOf, STORED } from "../protocol.js";
import type { Container } from "./container.js";
import { sealed } from "./ours.js";

interface Instance {
  readonly [STORED]?: () => Fields;
  readonly [CHILD_KEYS]?: () => string[];
}

type Case = Described & Fields & { copy(changes: object): Case };

/** What `toPlain` writes after the tag. */
export function storedFields(instance: object): Fields {
  const stored = (instance as Instance)[STORED]?.();
  if (stored) return stored;
  const { _tag, ...fields } = instance as Fields;
  return fields;
}

/** The keys of the fields that may hold a tree's children, in order. */
export const childKeys = (instance: object): string[] =>
  (instance as Instance)[CHILD_KEYS]?.() ?? Object.keys(instance);

const openedAt = (keys: (value: Case) => readonly (string | symbol)[]): Container<Case> => ({
  ...sealed,
  keys,
  contents: (value) => keys(value).map((key) => value[key]),
  refill: (value, contents) =>
    value.copy(Object.fromEntries(keys(value).map((key, i) => [key, contents[i]]))),
});

/** Its contents are all that it is made from, meta fields included. `refill` works out derived fields anew. */
export const caseClass = openedAt((value) => keysOf(storedFields(value)));

/** A case class as a tree sees it, without meta and derived fields. */
export const caseClassChildren = /* @__PURE__ */ openedAt(childKeys);
