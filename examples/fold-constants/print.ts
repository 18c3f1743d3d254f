// A syntax tree as code, or as a drawing.
import type { AnyNode, Expression } from "acorn";
import { generate } from "astring";
import { matcher, P, show, Tree } from "unapply";
import { at, estree } from "./estree.js";

/** Folding makes numbers that JavaScript has no literal for: negative ones, the infinities and NaN. */
function numberAt(node: AnyNode, value: number): Expression {
  if (value < 0 || Object.is(value, -0))
    return {
      type: "UnaryExpression",
      operator: "-",
      prefix: true,
      argument: numberAt(node, -value),
      ...at(node),
    };
  if (Number.isFinite(value)) return { type: "Literal", value, ...at(node) };
  // The names NaN and Infinity could be a variable's.
  const [left, right] = [numberAt(node, value ? 1 : 0), numberAt(node, 0)];
  return { type: "BinaryExpression", operator: "/", left, right, ...at(node) };
}

const spelledOut = (node: AnyNode): AnyNode =>
  node.type === "Literal" && typeof node.value === "number" && !node.raw ? numberAt(node, node.value) : node;

export const print = (program: AnyNode): string => generate(estree.transform(program, spelledOut));

const label = matcher<AnyNode>()
  .case({ type: "Literal" }, (_, node) => node.raw ?? show(node.value))
  .case({ type: "Identifier" }, (_, node) => node.name)
  .case({ operator: P.bind("operator") }, ({ operator }, node) => `${node.type} ${operator}`)
  .otherwise((node) => node.type);

export const draw = (program: AnyNode): string =>
  `${Tree.unfold(program, (node) => [label(node), estree.children(node)]).draw()}\n`;
