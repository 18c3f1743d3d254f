// The collections that patterns look through. Each function gives the items, or undefined for any other value.
import { roleOf, type Role } from "../value/containers/roles.js";
import { isObject, structureOf } from "../value/protocol.js";

type Items = Iterable<unknown> | undefined;

/** For the structures that are named, and our collections that have one of these roles. */
const itemsOf =
  (structures: (string | undefined)[], roles: (Role | undefined)[]) =>
  (value: unknown): Items => {
    const structure = isObject(value) ? structureOf(value) : undefined;
    const isTaken = structures.includes(structure) || roles.includes(roleOf(structure));
    return isTaken ? (value as Iterable<unknown>) : undefined;
  };

function entriesOf(value: unknown): [string, unknown][] | undefined {
  return isObject(value) && structureOf(value) === "{}" ? Object.entries(value) : undefined;
}

/** For `P.array`, `P.set`, `P.map` and `P.record`, under the names that their patterns hold. */
export const ITEMS = /* @__PURE__ */ (() => ({
  "[]": (value: unknown): Items => (Array.isArray(value) ? value : undefined),
  Set: itemsOf(["Set"], ["set"]),
  Map: itemsOf(["Map"], ["map"]),
  "{}": entriesOf,
}))();

/** A record's entries, with a number for each key that is how a number prints. */
export function numberedEntriesOf(value: unknown): Items {
  return entriesOf(value)?.map(([key, held]) => [String(Number(key)) === key ? Number(key) : key, held]);
}

/** For `P.exists`. */
export const elementsOf = /* @__PURE__ */ itemsOf(["[]", "Set"], ["sequence", "set"]);

/** For `P.forall`. */
export const allElementsOf = /* @__PURE__ */ itemsOf(
  ["[]", "Set", "Map", "Stream", "View"],
  ["sequence", "queue", "set", "map"],
);
