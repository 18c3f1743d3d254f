import { isInline, type Plain, VERSION } from "./format.js";
import { type Parts, partsOf } from "./parts.js";

/** A node that is being written: its parts before `at` have become slots. */
type Frame = readonly [node: Parts, at: number];

/** Names the part that is being written: a field by its key, any other by its position. */
const step = ([node, at]: Frame): unknown =>
  /Object|Case/.test(node[0]) && (node.length - at) % 2 ? node[at - 1] : `${node[0]}[${at - 1}]`;

/**
 * A value as plain data for JSON or `structuredClone`, from which `fromPlain` makes it again. Linear at any
 * depth, and what is shared stays shared. Throws a TypeError that names whatever it cannot keep: a function,
 * a symbol, anything lazy, a cycle, or an instance of a class that it does not know.
 *
 * @example
 * toPlain(Some(1)) // => { unapply: 1, value: [0], nodes: [["Some", 1]] }
 */
export function toPlain(root: unknown): Plain {
  const nodes: Parts[] = [];
  // A value that is still on the path has the index -1.
  const indices = new Map<unknown, number>();
  const path: Frame[] = [];
  let node: Parts = ["", root];
  for (let at = 1; ;) {
    const part = node[at];
    if (at === node.length) {
      if (!path.length) return { unapply: VERSION, value: node[1], nodes } as never;
      const index = nodes.push(node) - 1;
      [node, at] = path.pop()!;
      indices.set(node[at], index);
    } else if (isInline(part)) at++;
    else if (indices.get(part)! >= 0) node[at++] = [indices.get(part)];
    else {
      const inner = indices.has(part) ? "cycle" : partsOf(part);
      path.push([node, at]);
      if (typeof inner === "string") {
        const steps = [path.length > 13 ? "…" : "value", ...path.slice(1).slice(-12).map(step)];
        throw new TypeError(`toPlain: cannot store the ${inner} at ${steps.join(" > ")}`);
      }
      indices.set(part, -1);
      [node, at] = [inner, 1];
    }
  }
}
