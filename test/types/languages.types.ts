import type { Expression, Node, Statement } from "estree";
import fc from "fast-check";
import {
  CaseClass,
  caseFamily,
  Either,
  type HashMap,
  type List,
  matcher,
  None,
  type Option,
  P,
  Right,
  Some,
  type SortedMap,
  type SortedSet,
  type Vector,
} from "unapply";
import { arbSorts, shrinkByShape } from "unapply/testing";
import { TreeShape } from "unapply/tree";
import { exact } from "./exact.js";

const Syntax = caseFamily<{ line?: number }>({ line: true });
type Expr = Num | Add | Lam | Cond;
class Num extends Syntax("Num", ["value"])<{ value: number }> {}
class Add extends Syntax("Add", ["left", "right"])<{ left: Expr; right: Expr }> {}
class Lam extends Syntax("Lam", ["params", "body"])<{ params: List<Pat>; body: Option<Expr> }> {}
class Cond extends Syntax("Cond", ["arms", "named"])<{
  arms: { test: Pat; weight: number }[];
  named: HashMap<string, Expr>;
}> {}
class Table extends Syntax("Table", ["rows", "byName", "byNode", "members"])<{
  rows: Vector<Num>;
  byName: SortedMap<string, Num>;
  byNode: SortedMap<Num, boolean>;
  members: SortedSet<Num>;
}> {}
type Pat = PVar;
class PVar extends Syntax("PVar", ["name"])<{ name: string }> {}
declare const expr: Expr;
declare const pat: Pat;

// A family
exact<number | undefined>()(new Num({ value: 1, line: 2 }).line);
// @ts-expect-error a listed field that the type lacks
export class Extra extends Syntax("Extra", ["a", "b"])<{ a: 1 }> {}
// @ts-expect-error a field that is not listed
export class Lacking extends Syntax("Lacking", ["a"])<{ a: 1; b: 2 }> {}
// @ts-expect-error each meta field must be named
caseFamily<{ line?: number; column?: number }>({ line: true });
export class Released extends CaseClass("Released", ["a", "b"])<{ a: 1 }> {}

// foldCases
export const ast = TreeShape.sorts({ Expr: [Num, Add, Lam, Cond], Pat: [PVar] });
export const print = ast.foldCases<{ Expr: string; Pat: string[] }>({
  Num: ({ value, line }, node) => (exact<number | undefined>()(line), exact<Num>()(node), `${value}`),
  Add: ({ left }) => (exact<string>()(left), left),
  Lam: ({ params, body }) => (exact<List<string[]>>()(params), exact<Option<string>>()(body), ""),
  Cond({ arms: [arm], named }) {
    exact<{ readonly test: string[]; readonly weight: number }>()(arm!);
    exact<HashMap<string, string>>()(named);
    return "";
  },
  PVar: ({ name }) => [name],
});
TreeShape.caseClasses(Num, Table).foldCases<string>({
  Num: () => "",
  Table({ rows, byName, byNode, members }) {
    exact<Vector<string>>()(rows);
    exact<SortedMap<string, string>>()(byName);
    exact<Iterable<readonly [string, boolean]>>()(byNode);
    exact<Iterable<string>>()(members);
    return "";
  },
});
exact<string>()(print(expr));
exact<string[]>()(print(pat));
exact<number>()(ast.foldCases<number>({ Num: () => 1, _: (_, below) => (exact<number[]>()(below), 0) })(pat));
ast.foldCases<{ Expr: string; Pat: string[] }>({ PVar: () => [], _: () => "" });
// @ts-expect-error a case is left out
ast.foldCases<number>({ Num: () => 1 });
// @ts-expect-error no such case
ast.foldCases<number>({ Nun: () => 1, _: () => 0 });
// @ts-expect-error the result of another sort
ast.foldCases<{ Expr: string; Pat: string[] }>({ PVar: () => "", _: () => "" });
// @ts-expect-error `_` would give a string for a pattern
ast.foldCases<{ Expr: string; Pat: string[] }>({ _: () => "" });

// Transforms keep to a sort
exact<Expr>()(ast.transformCases({ Add: (node) => node.left })(expr));
exact<Pat>()(ast.transform(pat, (node) => node));
exact<Either<string, Expr>>()(ast.transformM(Either.monad<string>(), expr, (node) => Right(node)));
// @ts-expect-error an Expr where a Pat belongs
ast.transformCases({ PVar: () => expr });
exact<Expr>()(
  ast.rewrite(expr, (node) => (exact<Expr>()(node), None), { order: "outermost", keepMeta: true }),
);
exact<Expr>()(ast.rewrite(expr, { Pat: (node) => (exact<Pat>()(node), None) }));
exact<Expr>()(
  ast.rewrite(
    expr,
    matcher<Pat>()
      .case(P.of(PVar, "_"), () => pat)
      .partial(),
  ),
);
// @ts-expect-error an Expr where a Pat belongs
ast.rewrite(expr, { Pat: () => Some(expr) });
ast.transformWithContext(
  expr,
  0,
  (_, depth) => depth + 1,
  (node, _, below) => (exact<number[]>()(below), node),
);

// ESTree
const js = TreeShape.byFields<Node>((value) => typeof value.type === "string");
js.foldCases<number>({
  BinaryExpression: ({ left, right, operator }) => (operator === "+" ? left + right : 0),
  ArrayExpression: ({ elements }) => (exact<readonly (number | null)[]>()(elements), 0),
  _: (_, below) => below.length,
});
declare const isExpression: (value: object) => value is Expression;
declare const isStatement: (value: object) => value is Statement;
declare const statement: Statement;
const sorted = TreeShape.sorts({ Expression: isExpression, Statement: isStatement });
exact<Statement>()(sorted.transformCases({ UnaryExpression: (node) => node.argument })(statement));
// @ts-expect-error an expression where a statement belongs
sorted.transformCases({ ExpressionStatement: (node) => node.expression });
// A declarator and a pattern are of neither sort, and hold one another.
sorted.foldCases<string>({
  VariableDeclaration: ({ declarations }) => declarations.map(({ init }) => init?.toUpperCase()).join(),
  _: () => "",
});

// Arbitraries
declare const sums: fc.Arbitrary<Add>;
exact<fc.Arbitrary<Expr>>()(shrinkByShape(sums, ast));
exact<fc.Arbitrary<Node>>()(shrinkByShape(fc.constant(statement), js));
const arbitraries = arbSorts(ast, ({ Expr }) => ({
  Num: { value: fc.nat() },
  Add: { left: Expr, right: Expr },
  Lam: null,
  Cond: null,
  PVar: { name: fc.string() },
}));
exact<fc.Arbitrary<Expr>>()(shrinkByShape(arbitraries.Expr, ast));
arbSorts(ast, ({ Expr, Pat }) => ({
  Num: null,
  // @ts-expect-error a Pat where an Expr belongs
  Add: { left: Expr, right: Pat },
  Lam: null,
  Cond: null,
  PVar: null,
}));

ast.rewrite(
  expr,
  // @ts-expect-error a matcher that turns a Pat into an Expr
  matcher<Pat>()
    .cases({ PVar: () => expr })
    .partial(),
);
