// acorn's syntax tree as a TreeShape. The nodes stay as acorn made them.
import type { AnyNode } from "acorn";
import { matches, P, TreeShape } from "unapply";

const looksLikeNode = matches({ type: P.string });
const isNode = (value: unknown): value is AnyNode => looksLikeNode(value);

export const estree = TreeShape.of<AnyNode>({
  children: (node) => Object.values(node).flat().filter(isNode),
  rebuild(node, children) {
    let next = 0;
    const swap = (part: unknown) => (isNode(part) ? children[next++] : part);
    const fields = Object.entries(node).map(([key, field]) => [
      key,
      Array.isArray(field) ? field.map(swap) : swap(field),
    ]);
    return Object.fromEntries(fields);
  },
});
