// Hands a node's position, and whatever else does not count towards its value, to the node that replaces it.
import { type Fields, isObject, namesOfCase } from "@unapply/core/internal";
import { isCase, nodeWith } from "./case-classes.js";

const POSITIONS = ["loc", "range", "position"];

/** By itself, `start` may be something else, as it is in a Markdown list. */
const positionsIn = ({ start, end }: Fields): string[] =>
  typeof start === "number" && typeof end === "number" ? [...POSITIONS, "start", "end"] : POSITIONS;

/** `replacement`, with each of the meta fields of `original` that it lacks. `names` are those, if they are given. */
export function withMetaOf<T>(original: T, replacement: T, names: readonly string[] | undefined): T {
  if (!isObject(original) || !isObject(replacement)) return replacement;
  const [from, to] = [original as Fields, replacement as Fields];
  const kept = isCase(replacement)
    ? (namesOfCase(replacement.constructor)?.meta ?? []).filter((name) => names?.includes(name) ?? true)
    : (names ?? positionsIn(from));
  const lacking = kept.filter((name) => to[name] === undefined && from[name] !== undefined);
  if (lacking.length === 0) return replacement;
  const changes = lacking.map((name) => [name, from[name]] as const);
  return nodeWith(replacement, changes);
}
