// The children of a case class: the nodes in its fields, however they are wrapped.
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
} from "@unapply/core/internal";
import { NO_CHILDREN } from "../walk/place.js";
import type { Definition } from "./definition.js";
import { definitionOf, type Layout, nodesIn } from "./slots.js";

export type AnyCaseClass = (abstract new (...args: never) => CaseClass) & { readonly tag: string };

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

const isCase = (value: unknown): value is CaseClass & Fields => kindOf(value) === "CaseClass";

/** The definition for instances of these classes, or of any case class if there are none. */
export function caseClassDefinition(classes: readonly AnyCaseClass[]): Definition<CaseClass & Fields> {
  const subclasses = classes.filter(isSubclass);
  const tags = new Set(classes.filter((each) => !isSubclass(each)).map((each) => each.tag));
  const isNode = (value: unknown): value is CaseClass & Fields =>
    isCase(value) &&
    (!classes.length || tags.has(value._tag) || subclasses.some((each) => value instanceof each));

  const layout: Layout<CaseClass & Fields> = {
    operation: "TreeShape.caseClasses",
    isNode,
    partsOf: (value) => (isObject(value) ? openerOf(value).contents(value) : NO_CHILDREN),
    refill: (container, parts) => openerOf(container).refill(container, parts),
    isResizable: (container) => openerOf(container).resizable === true,
    keysOf: childKeys,
    withFields: (node, changes) => node.copy(Object.fromEntries(changes)),
  };

  return definitionOf(layout, (node) => nodesIn(layout, node));
}
