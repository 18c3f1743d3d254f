// A function for each tag, as `foldCases` and `transformCases` take them.
import { baseOf, brief, callable, type Fields, isObject, mismatch, misuse } from "@unapply/core/internal";
import type { Definition } from "./definition.js";

export type Handler = (first: unknown, second?: unknown) => unknown;

export function tagOf(node: unknown): unknown {
  const fields = node as Fields | null | undefined;
  return fields?._tag ?? fields?.type;
}

export interface Cases {
  readonly byTag: ReadonlyMap<unknown, Handler>;
  /** For the other tags. */
  readonly rest: Handler | undefined;
}

/** Refuses two classes that one tag stands for. */
export function checkTags(operation: string, classes: readonly { readonly tag: string }[]): void {
  const seen = new Map<string, object>();
  for (const each of classes) {
    const other = seen.get(each.tag) ?? each;
    seen.set(each.tag, each);
    if (other !== each)
      throw misuse(new TypeError(`${operation}: two classes have the tag ${JSON.stringify(each.tag)}`));
  }
}

/** Where a shape knows its classes, a case that is none of them is refused at once, and so is a gap if `isTotal`. */
export function casesOf<T>(
  operation: string,
  { classes }: Definition<T>,
  given: unknown,
  isTotal: boolean,
): Cases {
  if (!isObject(given)) throw mismatch(operation, "expected an object with a function for each case", given);
  const listed = Object.entries(given).filter(([, handler]) => handler !== undefined);
  const byTag = new Map(
    listed.map(([tag, handler]) => [tag, callable(`${operation}, for ${tag}`, handler as Handler)]),
  );
  const rest = byTag.get("_");
  byTag.delete("_");
  if (classes) {
    checkTags(operation, classes.map(baseOf));
    const tags = classes.map(({ tag }) => tag);
    const stray = [...byTag.keys()].find((tag) => !tags.includes(tag));
    if (stray !== undefined) throw mismatch(operation, `expected the cases ${tags.join(", ")}`, stray);
    const missing = isTotal && !rest ? tags.filter((tag) => !byTag.has(tag)) : [];
    if (missing.length > 0)
      throw misuse(new TypeError(`${operation}: no case for ${missing.join(", ")}, and no _`));
  }
  return { byTag, rest };
}

export const noCase = (operation: string, node: unknown): Error =>
  misuse(new TypeError(`${operation}: no case for ${brief(tagOf(node))}, and no _, at ${brief(node)}`));

/** The function that `transformCases` applies to each node. */
export function byCases<T>({ byTag, rest }: Cases): (node: T) => T {
  return (node) => {
    const handler = byTag.get(tagOf(node)) ?? rest;
    return handler ? (handler(node) as T) : node;
  };
}
