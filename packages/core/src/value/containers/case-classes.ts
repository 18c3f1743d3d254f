// A case class says which of its properties count for what.
import { childKeysOfOldCase, storedFieldsOfOldCase } from "../../releases.js";
import { CHILD_KEYS, type Described, type Fields, keysOf, STORED } from "../protocol.js";
import type { Container } from "./container.js";

interface Instance {
  readonly [STORED]?: () => Fields;
  readonly [CHILD_KEYS]?: () => string[];
}

type Case = Described & Fields & { copy(changes: object): Case };

/** What `toPlain` writes after the tag. */
export const storedFields = (instance: object): Fields =>
  (instance as Instance)[STORED]?.() ?? storedFieldsOfOldCase(instance);

/** The keys of the fields that may hold a tree's children, in order. */
export const childKeys = (instance: object): string[] =>
  (instance as Instance)[CHILD_KEYS]?.() ?? childKeysOfOldCase(instance);

const openedAt = (keys: (value: Case) => readonly (string | symbol)[]): Container<Case> => ({
  keys,
  contents: (value) => keys(value).map((key) => value[key]),
  refill: (value, contents) =>
    value.copy(Object.fromEntries(keys(value).map((key, i) => [key, contents[i]]))),
});

/** Its contents are all that it is made from, meta fields included. `refill` works out derived fields anew. */
export const caseClass = /* @__PURE__ */ openedAt((value) => keysOf(storedFields(value)));

/** A case class as a tree sees it, without meta and derived fields. */
export const caseClassChildren = /* @__PURE__ */ openedAt(childKeys);
