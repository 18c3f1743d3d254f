// The syntax trees that the matching benchmarks run on, and the same eight cases in each library.

/** Expressions up to three levels deep, the same on every run. `key` names the discriminant. */
export function expressions(count, { key, left, right, operand, value }) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48_271) % 2_147_483_647) % limit;
  function expression(depth) {
    const choice = below(depth ? 7 : 3);
    if (choice < 2) return { [key]: "Num", [value]: below(3) };
    if (choice < 3) return { [key]: "Var", name: "xyz".slice(below(3)) };
    if (choice < 4) return { [key]: "Neg", [operand]: expression(depth - 1) };
    return {
      [key]: choice < 6 ? "Add" : "Mul",
      [left]: expression(depth - 1),
      [right]: expression(depth - 1),
    };
  }
  return Array.from({ length: count }, () => expression(2));
}
