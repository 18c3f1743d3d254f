// Ten checks after ESLint's rules, over ESTree, in each library. Each gives the name of the rule that a node breaks.

/** A chain of cases, for unapply (`case`, `bind`) or ts-pattern (`with`, `select`), up to `otherwise()`. */
export const rules = (method, bind, or) =>
  [
    `{ type: "BinaryExpression", operator: P.${or}("==", "!="), right: P.not({ type: "Literal", value: null }) }, () => "eqeqeq"`,
    `{ type: "BinaryExpression", operator: P.${or}("===", "!=="), left: { type: "Literal" } }, () => "yoda"`,
    `{ type: "CallExpression", callee: { type: "MemberExpression", object: { type: "Identifier", name: "console" } } }, () => "no-console"`,
    `{ type: "CallExpression", callee: { type: "Identifier", name: "parseInt" }, arguments: [P._] }, () => "radix"`,
    `{ type: "NewExpression", callee: { type: "Identifier", name: P.${or}("Array", "Object") } }, () => "no-constructor"`,
    `{ type: P.${or}("IfStatement", "WhileStatement"), test: { type: "AssignmentExpression" } }, () => "no-cond-assign"`,
    `{ type: "ConditionalExpression", alternate: { type: "ConditionalExpression" } }, () => "no-nested-ternary"`,
    `{ type: "UnaryExpression", operator: "!", argument: { type: "UnaryExpression", operator: "!" } }, () => "no-implicit-coercion"`,
    `{ type: "VariableDeclaration", kind: P.${bind}("kind", "var") }, ({ kind }) => "no-" + kind`,
    `{ type: "FunctionDeclaration", params: P.when((params) => params.length > 6) }, () => "max-params"`,
  ]
    .map((text) => `.${method}(${text})`)
    .join("\n")
    .concat('.otherwise(() => "")');

export const effectRules = `Match.type().pipe(
  Match.when(
    { type: "BinaryExpression", operator: Match.is("==", "!="), right: (e) => e.type !== "Literal" || e.value !== null },
    () => "eqeqeq",
  ),
  Match.when({ type: "BinaryExpression", operator: Match.is("===", "!=="), left: { type: "Literal" } }, () => "yoda"),
  Match.when(
    { type: "CallExpression", callee: { type: "MemberExpression", object: { type: "Identifier", name: "console" } } },
    () => "no-console",
  ),
  Match.when(
    { type: "CallExpression", callee: { type: "Identifier", name: "parseInt" }, arguments: (all) => all.length === 1 },
    () => "radix",
  ),
  Match.when({ type: "NewExpression", callee: { type: "Identifier", name: Match.is("Array", "Object") } }, () => "no-constructor"),
  Match.when({ type: Match.is("IfStatement", "WhileStatement"), test: { type: "AssignmentExpression" } }, () => "no-cond-assign"),
  Match.when({ type: "ConditionalExpression", alternate: { type: "ConditionalExpression" } }, () => "no-nested-ternary"),
  Match.when(
    { type: "UnaryExpression", operator: "!", argument: { type: "UnaryExpression", operator: "!" } },
    () => "no-implicit-coercion",
  ),
  Match.when({ type: "VariableDeclaration", kind: "var" }, (node) => "no-" + node.kind),
  Match.when({ type: "FunctionDeclaration", params: (params) => params.length > 6 }, () => "max-params"),
  Match.orElse(() => ""),
)`;

const isNamed = (node, name) => node.type === "Identifier" && node.name === name;

export function rulesByHand(node) {
  switch (node.type) {
    case "BinaryExpression": {
      const { operator, left, right } = node;
      if (operator === "==" || operator === "!=")
        return right.type === "Literal" && right.value === null ? "" : "eqeqeq";
      return (operator === "===" || operator === "!==") && left.type === "Literal" ? "yoda" : "";
    }
    case "CallExpression":
      if (node.callee.type === "MemberExpression" && isNamed(node.callee.object, "console"))
        return "no-console";
      return isNamed(node.callee, "parseInt") && node.arguments.length === 1 ? "radix" : "";
    case "NewExpression":
      return isNamed(node.callee, "Array") || isNamed(node.callee, "Object") ? "no-constructor" : "";
    case "IfStatement":
    case "WhileStatement":
      return node.test.type === "AssignmentExpression" ? "no-cond-assign" : "";
    case "ConditionalExpression":
      return node.alternate.type === "ConditionalExpression" ? "no-nested-ternary" : "";
    case "UnaryExpression": {
      const { operator, argument } = node;
      const twice = operator === "!" && argument.type === "UnaryExpression" && argument.operator === "!";
      return twice ? "no-implicit-coercion" : "";
    }
    case "VariableDeclaration":
      return node.kind === "var" ? "no-" + node.kind : "";
    case "FunctionDeclaration":
      return node.params.length > 6 ? "max-params" : "";
    default:
      return "";
  }
}
