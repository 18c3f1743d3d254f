// What the rules ask of the syntax tree, and the edits that they make.
import type { TSESTree } from "@typescript-eslint/types";

export type Node = TSESTree.Node;

/** An edit, as ESLint takes it. */
export interface Edit {
  range: [from: number, to: number];
  text: string;
}

/** The expressions whose value is lost when that of `node` is. An assignment keeps its value. */
export function outcomes(node: Node): Node[] {
  const found: Node[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === "ConditionalExpression") pending.push(next.alternate, next.consequent);
    else if (next.type === "LogicalExpression") pending.push(next.right);
    else if (next.type === "SequenceExpression") pending.push(...next.expressions);
    else if (next.type !== "AssignmentExpression") found.push(next);
  }
  return found;
}

/** The function that `node` runs in. A class's fields and static blocks run in none that is written. */
export function enclosingFunction(node: Node): TSESTree.FunctionLike | undefined {
  for (let at = node.parent; at && at.type !== "ClassBody"; at = at.parent) {
    if (at.type === "FunctionDeclaration" || at.type === "FunctionExpression") return at;
    if (at.type === "ArrowFunctionExpression") return at;
  }
  return undefined;
}

/** The `catch` that a throw at `node` would reach, if the same function has one. */
export function catchAround(node: Node): TSESTree.CatchClause | undefined {
  const owner = enclosingFunction(node);
  for (let at = node; at.parent && at !== owner; at = at.parent) {
    const { parent } = at;
    if (parent.type === "TryStatement" && parent.block === at && parent.handler) return parent.handler;
  }
  return undefined;
}

/** The call that has `node` as an argument. */
export function callAround(node: Node): TSESTree.CallExpression | undefined {
  const { parent } = node;
  return parent?.type === "CallExpression" && parent.callee !== node ? parent : undefined;
}

/** The `name` in `name(…)` or `object.name(…)`. */
export function calledName({ callee }: TSESTree.CallExpression): string | undefined {
  const name = callee.type === "MemberExpression" ? callee.property : callee;
  return name.type === "Identifier" ? name.name : undefined;
}

function around({ range: [from, to] }: Node, before: string, after: string): Edit[] {
  return [
    { range: [from, from], text: before },
    { range: [to, to], text: after },
  ];
}

/** Puts `yield*` before `node`, with the parentheses that it needs to the right of `&&`. */
export const prefixYield = (node: Node): Edit[] =>
  node.parent?.type === "LogicalExpression" ? around(node, "(yield* ", ")") : around(node, "yield* ", "");

/** Puts `void` before `node`, which says that its value is dropped on purpose. */
export function prefixVoid(node: Node): Edit[] {
  const bindsLoosely = ["YieldExpression", "TSAsExpression", "TSSatisfiesExpression"].includes(node.type);
  return bindsLoosely ? around(node, "void (", ")") : around(node, "void ", "");
}
