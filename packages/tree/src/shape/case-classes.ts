// The children of a case class, or of a node of some sort: the nodes in its fields, however they are wrapped.
import type { CaseClass } from "@unapply/core";
import {
  caseClassChildren,
  childKeys,
  type Container,
  containerOf,
  type Fields,
  isObject,
  isSubclass,
  kindOf,
  mismatch,
} from "@unapply/core/internal";
import { NO_CHILDREN } from "../walk/place.js";
import { withFields } from "./by-fields.js";
import { tagOf } from "./cases.js";
import type { Definition } from "./definition.js";
import { type Change, definitionOf, type Layout, nodesIn } from "./slots.js";

export type AnyCaseClass = (abstract new (...args: never) => CaseClass) & { readonly tag: string };

export function checkedClass(operation: string, given: AnyCaseClass): AnyCaseClass {
  if (typeof given?.tag !== "string") throw mismatch(operation, "expected a case class", given);
  return given;
}

type Opener = Pick<Container, "contents" | "refill" | "resizable">;

const closed: Opener = { contents: () => NO_CHILDREN, refill: (value) => value };

/** Core sees an array in an Invalid. That could be emptied, so a tree sees the errors themselves. */
const errorsIn = (invalid: Opener): Opener => ({
  contents: (value) => invalid.contents(value).flat(),
  refill: (value, errors) => invalid.refill(value, [errors]),
});

/** Core's description of a container, but for the few that a tree sees otherwise. */
function openerOf(value: unknown): Opener {
  const kind = kindOf(value);
  if (kind === "CaseClass") return caseClassChildren;
  const container = containerOf(value) ?? closed;
  if (kind === undefined) return container;
  const { _tag } = value as Fields;
  // A Heap would put rebuilt nodes in another order, and what was thrown is no part of a tree.
  if (kind === "Heap" || _tag === "Failure") return closed;
  return _tag === "Invalid" ? errorsIn(container) : container;
}

export const isCase = (value: unknown): value is CaseClass & Fields => kindOf(value) === "CaseClass";

/** A node of any kind, with some fields changed. */
export const nodeWith = <T extends object>(node: T, changes: readonly Change[]): T =>
  isCase(node) ? node.copy(Object.fromEntries(changes)) : withFields(node, changes);

/** The entries of a SortedMap whose keys are not all as they were. */
function rekeyed(before: readonly unknown[], parts: unknown[]): unknown[] | undefined {
  if (parts.every((part, i) => i % 2 === 1 || Object.is(part, before[i]))) return undefined;
  return parts.flatMap((part, i) => (i % 2 === 0 ? [[part, parts[i + 1]]] : []));
}

/**
 * A case class that is no node gives way to its bare fields, since its constructor may not take the results. Nor may an
 * Order, so a collection that is sorted by nodes gives way to an array.
 */
function holding(opener: Opener, container: object, parts: unknown[]): unknown {
  const kind = kindOf(container);
  if (kind === "SortedSet") return parts;
  if (kind === "SortedMap")
    return rekeyed(opener.contents(container), parts) ?? opener.refill(container, parts);
  if (!isCase(container)) return opener.refill(container, parts);
  return { ...container, ...Object.fromEntries(childKeys(container).map((key, i) => [key, parts[i]])) };
}

function layoutOf<T extends object>(
  operation: string,
  isNode: (value: unknown) => value is T,
  open: (value: object) => Opener,
  keysOf: (node: T) => readonly string[],
): Layout<T> {
  return {
    operation,
    isNode,
    keysOf,
    partsOf: (value) => (isObject(value) ? open(value).contents(value) : NO_CHILDREN),
    refill: (container, parts) => open(container).refill(container, parts),
    holding: (container, parts) => holding(open(container), container, parts),
    isResizable: (container) => open(container).resizable === true,
    withFields: nodeWith,
  };
}

/** For nodes of any kind. It also looks through whatever has a tag but is no node, since a parser's may be of a class. */
export function openLayout<T extends object>(
  operation: string,
  isNode: (value: unknown) => value is T,
  ignored: readonly string[],
): Layout<T> {
  function keysOf(node: object): string[] {
    const keys = isCase(node) ? childKeys(node) : Object.keys(node);
    return ignored.length > 0 ? keys.filter((key) => !ignored.includes(key)) : keys;
  }
  const tagged: Opener = {
    contents: (value) => keysOf(value).map((key) => (value as Fields)[key]),
    refill: (value, parts) =>
      withFields(
        value,
        keysOf(value).map((key, i) => [key, parts[i]]),
      ),
  };
  const open = (value: object) =>
    kindOf(value) === undefined && typeof tagOf(value) === "string" ? tagged : openerOf(value);
  return layoutOf(operation, isNode, open, keysOf);
}

/** The definition for instances of these classes, or of any case class if there are none. */
export function caseClassDefinition(classes: readonly AnyCaseClass[]): Definition<CaseClass & Fields> {
  const subclasses = classes.filter(isSubclass);
  const tags = new Set(classes.filter((each) => !isSubclass(each)).map((each) => each.tag));
  const isNode = (value: unknown): value is CaseClass & Fields =>
    isCase(value) &&
    (!classes.length || tags.has(value._tag) || subclasses.some((each) => value instanceof each));
  const layout = layoutOf("TreeShape.caseClasses", isNode, openerOf, childKeys);
  return {
    ...definitionOf(layout, (node) => nodesIn(layout, node)),
    classes: classes.length ? classes : undefined,
  };
}
