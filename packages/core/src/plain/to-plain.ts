import { Ancestors } from "../value/ancestors.js";
import { isInline, type Plain, VERSION } from "./format.js";
import { type Parts, partsOf } from "./parts.js";

/** A node that is being written. Its parts before `at` have become slots. */
interface Frame {
  readonly value: unknown;
  readonly node: Parts;
  at: number;
}

/** Names the part that is being written: a field by its key, any other by its position. */
function nameOfPart({ node, at }: Frame): unknown {
  const [kind] = node;
  const hasFields = kind === "Object" || kind === "BareObject" || kind === "CaseClass";
  const isFieldValue = hasFields && (node.length - at) % 2 === 1;
  return isFieldValue ? node[at - 1] : `${kind}[${at - 1}]`;
}

const MOST_STEPS = 12;

function refusal(what: string, path: readonly Frame[]): TypeError {
  const steps = path.slice(1);
  const place = [steps.length > MOST_STEPS ? "…" : "value", ...steps.slice(-MOST_STEPS).map(nameOfPart)];
  return new TypeError(`toPlain: cannot store the ${what} at ${place.join(" > ")}`);
}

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
  const indices = new Map<unknown, number>();
  const ancestors = new Ancestors();
  const top: Frame = { value: undefined, node: ["", root], at: 1 };
  const path = [top];
  while (top.at < top.node.length) {
    const frame = path[path.length - 1]!;
    if (frame.at === frame.node.length) {
      indices.set(frame.value, nodes.length);
      nodes.push(frame.node);
      ancestors.leave();
      path.pop();
      continue;
    }
    const part = frame.node[frame.at];
    if (isInline(part)) {
      frame.at++;
      continue;
    }
    const index = indices.get(part);
    if (index !== undefined) {
      frame.node[frame.at] = [index];
      frame.at++;
      continue;
    }
    const node = ancestors.has(part) ? "cycle" : partsOf(part);
    if (typeof node === "string") throw refusal(node, path);
    ancestors.enter(part);
    path.push({ value: part, node, at: 1 });
  }
  // Every part has now become a slot.
  return { unapply: VERSION, value: top.node[1], nodes } as unknown as Plain;
}
