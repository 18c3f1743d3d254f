// One step of constant folding, as a partial function. `rewrite` repeats it until nothing applies.
import type { AnyNode, BinaryOperator, Literal } from "acorn";
import { matcher, P } from "unapply";
import { at } from "./estree.js";

type Constant = number | string | boolean;

const arithmetic: { readonly [Operator in BinaryOperator]?: (a: number, b: number) => Constant } = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "<": (a, b) => a < b,
  ">": (a, b) => a > b,
  "===": (a, b) => a === b,
};

const literal = (value: Constant, node: AnyNode): Literal => ({ type: "Literal", value, ...at(node) });

const constant = <Name extends string>(name: Name) =>
  ({ type: "Literal", value: P.bind(name, P.or(P.number, P.string, P.boolean)) }) as const;

const number = <Name extends string>(name: Name) =>
  ({ type: "Literal", value: P.bind(name, P.number) }) as const;

export const foldConstant = matcher<AnyNode>()
  .case(
    { type: "BinaryExpression", operator: P.bind("operator"), left: number("a"), right: number("b") },
    ({ operator }) => operator in arithmetic,
    ({ operator, a, b }, node) => literal(arithmetic[operator]!(a, b), node),
  )
  .case(
    { type: "BinaryExpression", operator: "+", left: constant("a"), right: constant("b") },
    ({ a, b }) => typeof a === "string" || typeof b === "string",
    ({ a, b }, node) => literal(`${a}${b}`, node),
  )
  .case({ type: "UnaryExpression", operator: "-", argument: number("a") }, ({ a }, node) => literal(-a, node))
  .case({ type: "UnaryExpression", operator: "!", argument: constant("a") }, ({ a }, node) =>
    literal(!a, node),
  )
  .case(
    {
      type: "ConditionalExpression",
      test: constant("test"),
      consequent: constant("a"),
      alternate: constant("b"),
    },
    ({ test, a, b }, node) => literal(test ? a : b, node),
  )
  .partial();
