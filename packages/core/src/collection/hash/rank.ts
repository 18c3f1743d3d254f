// An order among keys of any type, for those whose hashes are the same.
import { formNamed } from "../../value/containers/forms.js";
import { finish } from "../../value/mixing.js";
import { isObject, structureOf } from "../../value/protocol.js";

/** No more of a structure is written out than this many characters, so that a cycle ends too. */
const LONGEST_OUTLINE = 1024;

/** The parts of a container that two equal ones have in the same order. */
function partsInOrder(value: object, structure: string): ArrayLike<unknown> {
  const form = formNamed(structure);
  const parts = form.parts(value);
  if (form.pairing === "position") return parts;
  if (form.pairing !== "field") return [];
  const names = Object.keys(value).sort();
  return names.flatMap((name) => [name, (value as Record<string, unknown>)[name]]);
}

function outlineOf(root: object): string {
  let outline = "";
  const pending: unknown[] = [root];
  while (pending.length > 0 && outline.length < LONGEST_OUTLINE) {
    const value = pending.pop();
    const structure = isObject(value) ? structureOf(value) : undefined;
    if (structure === undefined) {
      const text = isObject(value) ? "" : rankOf(value);
      outline += `${typeof value}${text.length}:${text.slice(0, LONGEST_OUTLINE)}`;
      continue;
    }
    const parts = partsInOrder(value as object, structure);
    outline += `${structure}${parts.length}:`;
    for (let i = Math.min(parts.length, LONGEST_OUTLINE) - 1; i >= 0; i--) pending.push(parts[i]);
  }
  return outline;
}

/**
 * Text that is the same for equal keys, and on every run. It tells apart all strings and numbers, and the structures
 * of them. It says nothing of the instances of other people's classes, nor of what is in a set or a map.
 */
export function rankOf(key: unknown): string {
  if (isObject(key)) return outlineOf(key);
  return typeof key === "function" ? "" : String(key);
}

/** Below 2 ** 26, so that a product of two remainders is exact. */
const PRIME = 67_108_859;

let base: number | undefined;

/** A number for a rank that whoever chooses the keys cannot foresee. It shapes a bucket, and changes no result. */
export function priorityOf(rank: string): number {
  base ??= 2 ** 16 + Math.floor(Math.random() * (PRIME - 2 ** 16));
  let code = 1;
  for (let i = 0; i < rank.length; i++) code = (code * base + rank.charCodeAt(i)) % PRIME;
  return finish(code);
}
