// Which names a piece of an ES module declares.
import type { AnyNode, Identifier } from "acorn";
import { matches, P } from "unapply";
import { estree } from "./estree.js";

const isFunction = matches({
  type: P.or("FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"),
});

/** The parts of a declaration or a pattern in which it names variables. */
function targetsOf(node: AnyNode): readonly (AnyNode | null | undefined)[] {
  switch (node.type) {
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration?.type.endsWith("Declaration") ? [node.declaration] : [];
    case "ImportDeclaration":
      return node.specifiers.map((specifier) => specifier.local);
    case "VariableDeclaration":
      return node.declarations.map((declarator) => declarator.id);
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return [node.id];
    case "ObjectPattern":
      return node.properties.map((property) => (property.type === "Property" ? property.value : property));
    case "ArrayPattern":
      return node.elements;
    case "AssignmentPattern":
      return [node.left];
    case "RestElement":
      return [node.argument];
    default:
      return [];
  }
}

/** The variables that these statements or parameters declare themselves. */
export function declaredBy(nodes: readonly (AnyNode | null | undefined)[]): Identifier[] {
  return nodes.flatMap((node) => {
    if (!node) return [];
    return node.type === "Identifier" ? [node] : declaredBy(targetsOf(node));
  });
}

const isVar = (node: AnyNode) => node.type === "VariableDeclaration" && node.kind === "var";

/** The variables that `var` declares anywhere in `root`, short of the functions and static blocks inside it. */
export function hoistedFrom(root: AnyNode): Identifier[] {
  const skipChildren = (node: AnyNode) => node !== root && (isFunction(node) || node.type === "StaticBlock");
  return declaredBy(estree.preOrder(root, { skipChildren }).filter(isVar).toArray());
}

const lexical = (nodes: readonly (AnyNode | null | undefined)[]) =>
  declaredBy(nodes.filter((node) => node && node.type.endsWith("Declaration") && !isVar(node)));

/** The variables whose scope is `node`. A function's body has its own, which its parameters do not see. */
export function scopeOf(node: AnyNode, parent?: AnyNode): Identifier[] {
  switch (node.type) {
    case "Program":
    case "StaticBlock":
      return [...lexical(node.body), ...hoistedFrom(node)];
    case "BlockStatement":
      return [...lexical(node.body), ...(isFunction(parent) ? hoistedFrom(node) : [])];
    case "SwitchStatement":
      return lexical(node.cases.flatMap((each) => each.consequent));
    case "ForStatement":
      return lexical([node.init]);
    case "ForInStatement":
    case "ForOfStatement":
      return lexical([node.left]);
    case "CatchClause":
      return declaredBy([node.param]);
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      return declaredBy(node.params);
    case "FunctionExpression":
      return declaredBy([node.id, ...node.params]);
    case "ClassExpression":
      return declaredBy([node.id]);
    default:
      return [];
  }
}

/** Whether `child` is read in the scope around `parent`, and not in the one that `parent` makes. */
export const standsOutside = (parent: AnyNode, child: AnyNode): boolean =>
  (parent.type === "FunctionDeclaration" && child === parent.id) ||
  (parent.type === "SwitchStatement" && child === parent.discriminant);
