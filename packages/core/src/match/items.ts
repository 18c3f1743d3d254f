// The collections that patterns look through. Each function gives the items, or undefined for any other value.
import { isObject, structureOf } from "../value/protocol.js";

type Items = Iterable<unknown> | undefined;

const itemsOf =
  (...structures: (string | undefined)[]) =>
  (value: unknown): Items =>
    isObject(value) && structures.includes(structureOf(value)) ? (value as Iterable<unknown>) : undefined;

function entriesOf(value: unknown): [string, unknown][] | undefined {
  return isObject(value) && structureOf(value) === "{}" ? Object.entries(value) : undefined;
}

/** For `P.array`, `P.set`, `P.map` and `P.record`, under the names that their patterns hold. */
export const ITEMS = /* @__PURE__ */ (() => ({
  "[]": (value: unknown): Items => (Array.isArray(value) ? value : undefined),
  Set: itemsOf("Set", "HashSet"),
  Map: itemsOf("Map", "HashMap"),
  "{}": entriesOf,
}))();

/** A record's entries, with a number for each key that is how a number prints. */
export function numberedEntriesOf(value: unknown): Items {
  return entriesOf(value)?.map(([key, held]) => [String(Number(key)) === key ? Number(key) : key, held]);
}

/** For `P.exists`. */
export const elementsOf = /* @__PURE__ */ itemsOf("[]", "List", "Set", "HashSet");

/** For `P.forall`. */
export const allElementsOf = /* @__PURE__ */ itemsOf(
  "[]",
  "Set",
  "Map",
  "List",
  "Stream",
  "View",
  "Queue",
  "Heap",
  "HashSet",
  "HashMap",
);
