// Renames a variable of the module, and leaves alone whatever else has its name.
import { type AnyNode, type ExportSpecifier, parse } from "acorn";
import { type Either, Left, Right, Try } from "unapply";
import { at, estree } from "./estree.js";
import { declaredBy, scopeOf, standsOutside } from "./scopes.js";

/** Whether an identifier in this place is a variable, and not a property, a label or the name of an export. */
function isVariable(parent: AnyNode, index: number, child: AnyNode): boolean {
  switch (parent.type) {
    case "MemberExpression":
      return parent.computed || child !== parent.property;
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      return parent.computed || child !== parent.key;
    // In `import { a }` and `export { a }`, one node may stand in both places.
    case "ImportSpecifier":
      return index === 1;
    case "ExportSpecifier":
      return index === 0;
    case "LabeledStatement":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "ImportAttribute":
    case "ExportAllDeclaration":
      return false;
    default:
      return true;
  }
}

/** `export { a } from "./other.js"` mentions none of this module's variables. */
const skipChildren = (node: AnyNode) => node.type === "ExportNamedDeclaration" && Boolean(node.source);

const usesVariable = (program: AnyNode, name: string): boolean =>
  estree
    .visits(program, { skipChildren })
    .filter(({ node }) => node.type === "Identifier" && node.name === name)
    .exists(({ node, index, ancestors }) =>
      ancestors.headOption().exists((parent) => isVariable(parent, index, node)),
    );

const isName = (name: string): boolean =>
  Try.of(() => parse(`let ${name}`, { ecmaVersion: "latest", sourceType: "module" }))
    .toOption()
    .exists((program) => scopeOf(program)[0]?.name === name);

/** Turns `export const a = 1` into `const a = 1; export { a }`, so that importers keep the name they know. */
function exportApart(node: AnyNode, name: string): AnyNode[] {
  if (node.type !== "ExportNamedDeclaration" || !node.declaration) return [node];
  const variables = declaredBy([node.declaration]);
  if (!variables.some((id) => id.name === name)) return [node];
  const specifiers = variables.map((id): ExportSpecifier => ({
    type: "ExportSpecifier",
    local: id,
    exported: id,
    ...at(id),
  }));
  return [node.declaration, { ...node, declaration: null, specifiers }];
}

/** What the name means at a node. */
interface Context {
  readonly isVariable: boolean;
  /** Whether an inner variable hides the module's: where the node stands, and inside it. */
  readonly hidden: boolean;
  readonly hiddenInside: boolean;
}

function renamed(program: AnyNode, from: string, to: string): AnyNode {
  const [split = program] = estree.flatTransform(program, (node) => exportApart(node, from), {
    skipChildren: (node) => node !== program,
  });
  return estree.transformWithContext<Context>(
    split,
    { isVariable: false, hidden: false, hiddenInside: false },
    (parent, context, index, child) => {
      const hidden = standsOutside(parent, child) ? context.hidden : context.hiddenInside;
      const hiddenInside = hidden || scopeOf(child, parent).some((id) => id.name === from);
      return { isVariable: isVariable(parent, index, child), hidden, hiddenInside };
    },
    (node, context) => {
      if (context.hidden) return node;
      if (node.type === "Identifier" && node.name === from && context.isVariable)
        return { ...node, name: to };
      if (
        node.type === "Property" &&
        node.shorthand &&
        node.key.type === "Identifier" &&
        node.key.name === from
      )
        return { ...node, shorthand: false };
      return node;
    },
    { skipChildren },
  );
}

export function rename(program: AnyNode, from: string, to: string): Either<string, AnyNode> {
  if (!scopeOf(program).some((id) => id.name === from))
    return Left(`the module declares no variable ${from}`);
  if (!isName(to)) return Left(`${JSON.stringify(to)} cannot be the name of a variable`);
  if (usesVariable(program, to)) return Left(`the name ${to} is in use`);
  if (usesVariable(program, "eval")) return Left(`eval could reach ${from} by its name`);
  return Right(renamed(program, from, to));
}
