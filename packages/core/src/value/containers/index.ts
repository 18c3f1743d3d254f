// The table by which `toPlain`, snapshots and trees open containers. forms.ts has the part for `equals`, `hash` and `show`.
import { isObject, structureOf } from "../protocol.js";
import { array, buffer, date, map, record, set } from "./built-ins.js";
import { caseClass } from "./case-classes.js";
import { COLLECTIONS } from "./collections.js";
import type { Container } from "./container.js";
import { sealed, tagged, tree } from "./ours.js";
import { roleOf } from "./roles.js";

/** The description for a name that `structureOf` gave. A type of ours needs a line only if it has contents. */
export function containerNamed(structure: string): Container {
  switch (structure) {
    case "[]":
      return array;
    case "{}":
      return record;
    case "CaseClass":
      return caseClass;
    case "Option":
    case "Either":
    case "Try":
    case "Validated":
      return tagged;
    case "Tree":
      return tree;
    case "Map":
      return map;
    case "Set":
      return set;
    case "Date":
      return date;
    case "Buffer":
      return buffer;
    default: {
      const role = roleOf(structure);
      return role ? COLLECTIONS[role] : sealed;
    }
  }
}

/** How to open `value`. Undefined for a primitive, a function, or an instance of someone else's class. */
export function containerOf(value: unknown): Container | undefined {
  const structure = isObject(value) ? structureOf(value) : undefined;
  return structure === undefined ? undefined : containerNamed(structure);
}
