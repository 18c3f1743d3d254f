// A small language with two sorts, whose children lie in every kind of container.
import fc from "fast-check";
import { caseFamily, List, Option } from "unapply";
import { arbSorts } from "unapply/testing";
import { TreeShape } from "unapply/tree";

const Syntax = caseFamily({ line: true });

export class Num extends Syntax("Num", ["value"]) {}
export class Var extends Syntax("Var", ["name"]) {}
export class Add extends Syntax("Add", ["left", "right"]) {}
export class Lam extends Syntax("Lam", ["param", "body"]) {}
export class Cond extends Syntax("Cond", ["arms", "otherwise"]) {}
export class Seq extends Syntax("Seq", ["items"]) {}
export class PVar extends Syntax("PVar", ["name"]) {}
export class PPair extends Syntax("PPair", ["parts"]) {}

export const ast = TreeShape.sorts({ Expr: [Num, Var, Add, Lam, Cond, Seq], Pat: [PVar, PPair] });

export const num = (value) => new Num({ value });
export const v = (name) => new Var({ name });
export const add = (left, right) => new Add({ left, right });
export const pvar = (name) => new PVar({ name });
export const lam = (name, body) => new Lam({ param: pvar(name), body });

const name = fc.constantFrom("x", "y", "z");

export const fieldsOf = ({ Expr, Pat }) => ({
  Num: { value: fc.nat(9) },
  Var: { name },
  Add: { left: Expr, right: Expr },
  Lam: { param: Pat, body: Expr },
  Cond: {
    arms: fc.array(fc.record({ test: Expr, body: Expr }, { noNullPrototype: true }), { maxLength: 2 }),
    otherwise: fc.option(Expr).map(Option.fromNullable),
  },
  Seq: { items: fc.array(Expr, { maxLength: 3 }).map(List.from) },
  PVar: { name },
  PPair: { parts: fc.tuple(Pat, Pat) },
});

export const { Expr: exprs, Pat: patterns } = arbSorts(ast, fieldsOf);

export const sizeOf = (root) => ast.preOrder(root).size();

/** `wrap` applied `times` times to `leaf`. */
export function nested(times, leaf, wrap) {
  let node = leaf;
  for (let i = 0; i < times; i++) node = wrap(node, i);
  return node;
}
