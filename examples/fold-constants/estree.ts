// acorn's syntax tree as a TreeShape. The nodes stay as acorn made them.
import type { AnyNode } from "acorn";
import { TreeShape } from "unapply";

export const estree = TreeShape.byFields<AnyNode>((value) => typeof value.type === "string");

/** The position for a new node that stands in for this one. */
export const at = ({ start, end }: AnyNode) => ({ start, end });
