// Syntax trees, and the same eight cases over them in each library. The cases are source text, so that each
// grammar gets code of its own, as in a real program, and so that the compiler can be given them too.

/** The field names of the `n`th grammar. No two grammars share one. */
export const grammar = (n) =>
  Object.fromEntries(
    ["kind", "left", "right", "operand", "value", "name"].map((field) => [field, field + (n || "")]),
  );

/** Expressions with up to `levels` levels beneath the root, the same on every run. */
export function expressions(count, { kind, left, right, operand, value, name }, levels = 2) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  function expression(depth) {
    const choice = below(depth ? 7 : 3);
    if (choice < 2) return { [kind]: "Num", [value]: below(3) };
    if (choice < 3) return { [kind]: "Var", [name]: "xyz".slice(below(3)) };
    if (choice < 4) return { [kind]: "Neg", [operand]: expression(depth - 1) };
    return {
      [kind]: choice < 6 ? "Add" : "Mul",
      [left]: expression(depth - 1),
      [right]: expression(depth - 1),
    };
  }
  // As a parser would deliver them.
  return JSON.parse(JSON.stringify(Array.from({ length: count }, () => expression(levels))));
}

export const declarations = ({ kind, left, right, operand, value, name }) => `
  type Expr =
    | { ${kind}: "Num"; ${value}: number }
    | { ${kind}: "Var"; ${name}: string }
    | { ${kind}: "Neg"; ${operand}: Expr }
    | { ${kind}: "Add"; ${left}: Expr; ${right}: Expr }
    | { ${kind}: "Mul"; ${left}: Expr; ${right}: Expr };`;

/** A chain of cases, for unapply (`case`, `bind`) or ts-pattern (`with`, `select`), up to `exhaustive()`. */
export function chain({ kind, left, right, operand, value, name }, method, binder, or) {
  const bind = (field) => `${field}: P.${binder}("${field}")`;
  const num = (pattern) => `{ ${kind}: "Num", ${value}: ${pattern} }`;
  const named = (field) => `${field}: ${num(`P.${binder}("${field}")`)}`;
  return [
    `{ ${kind}: "Add", ${left}: ${num(0)}, ${bind(right)} }, ({ ${right} }) => 10 + ${right}.${kind}.length`,
    `{ ${kind}: "Add", ${named(left)}, ${named(right)} }, ({ ${left}, ${right} }) => ${left} + ${right}`,
    `{ ${kind}: "Mul", ${left}: ${num(1)}, ${bind(right)} }, ({ ${right} }) => 20 + ${right}.${kind}.length`,
    `{ ${kind}: "Neg", ${operand}: { ${kind}: "Neg", ${bind(operand)} } }, ({ ${operand} }) => 30 + ${operand}.${kind}.length`,
    `{ ${kind}: "Num", ${bind(value)} }, ({ ${value} }) => ${value}`,
    `{ ${kind}: "Var", ${bind(name)} }, ({ ${name} }) => ${name}.length`,
    `{ ${kind}: "Neg" }, () => 40`,
    `{ ${kind}: P.${or}("Add", "Mul"), ${bind(left)} }, ({ ${left} }) => 50 + ${left}.${kind}.length`,
  ]
    .map((text) => `.${method}(${text})`)
    .join("\n")
    .concat(".exhaustive()");
}

export const effect = ({ kind, left, right, operand, value, name }) => `Match.type().pipe(
  Match.when({ ${kind}: "Add", ${left}: { ${kind}: "Num", ${value}: 0 } }, (e) => 10 + e.${right}.${kind}.length),
  Match.when(
    { ${kind}: "Add", ${left}: { ${kind}: "Num" }, ${right}: { ${kind}: "Num" } },
    (e) => e.${left}.${value} + e.${right}.${value},
  ),
  Match.when({ ${kind}: "Mul", ${left}: { ${kind}: "Num", ${value}: 1 } }, (e) => 20 + e.${right}.${kind}.length),
  Match.when({ ${kind}: "Neg", ${operand}: { ${kind}: "Neg" } }, (e) => 30 + e.${operand}.${operand}.${kind}.length),
  Match.when({ ${kind}: "Num" }, (e) => e.${value}),
  Match.when({ ${kind}: "Var" }, (e) => e.${name}.length),
  Match.when({ ${kind}: "Neg" }, () => 40),
  Match.when({ ${kind}: Match.is("Add", "Mul") }, (e) => 50 + e.${left}.${kind}.length),
  Match.exhaustive,
)`;

export const byHand = ({ kind, left, right, operand, value, name }) => `(e) => {
  switch (e.${kind}) {
    case "Add":
      if (e.${left}.${kind} === "Num") {
        if (e.${left}.${value} === 0) return 10 + e.${right}.${kind}.length;
        if (e.${right}.${kind} === "Num") return e.${left}.${value} + e.${right}.${value};
      }
      return 50 + e.${left}.${kind}.length;
    case "Mul":
      if (e.${left}.${kind} === "Num" && e.${left}.${value} === 1) return 20 + e.${right}.${kind}.length;
      return 50 + e.${left}.${kind}.length;
    case "Neg":
      return e.${operand}.${kind} === "Neg" ? 30 + e.${operand}.${operand}.${kind}.length : 40;
    case "Num":
      return e.${value};
    case "Var":
      return e.${name}.length;
  }
}`;
