import { parse } from "acorn";
import fc from "fast-check";
import { CaseClass, Either, Left, matcher, None, Option, P, Right, Some, State } from "unapply";
import { compile } from "unapply/compile";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { MILLION } from "./support.js";
import { Add, add, ast, exprs, Lam, lam, nested, Num, num, PVar, pvar, sizeOf, v } from "./syntax.js";

const identity = lam("x", v("x"));
const toExpr = (node) => (node._tag === "PVar" ? num(0) : node);

describe("a node keeps its sort", () => {
  test.each(
    Object.entries({
      transform: () => ast.transform(identity, toExpr),
      transformDown: () => ast.transformDown(identity, toExpr),
      transformCases: () => ast.transformCases({ PVar: toExpr })(identity),
      transformWithContext: () => ast.transformWithContext(identity, 0, () => 0, toExpr),
      transformM: () => ast.transformM(Option.monad, identity, (node) => Some(toExpr(node))),
      flatTransform: () => ast.flatTransform(identity, (node) => [toExpr(node)]),
      rewrite: () => ast.rewrite(identity, { Pat: () => Some(num(0)) }),
      rewriteOnce: () => ast.rewriteOnce(identity, { Pat: () => Some(num(0)) }),
    }),
  )("under %s", (name, run) => {
    expect(run).toThrow(`TreeShape.${name}: PVar("x") is of Pat, and cannot give way to Num(0), of Expr`);
  });

  test("a value that is no node is of no sort", () => {
    expect(() => ast.transform(identity, () => undefined)).toThrow(
      "cannot give way to undefined, of no sort",
    );
  });

  test("a node of two sorts may give way to one of either", () => {
    const both = TreeShape.sorts({ Expr: [Num, Add, PVar], Pat: [PVar, Lam] });
    expect(both.transform(add(pvar("x"), num(1)), toExpr)).toEqual(add(num(0), num(1)));
  });
});

describe("a rule meets only its sort", () => {
  const met = (root, make) => {
    const tags = [];
    ast.rewrite(
      root,
      make((node) => (tags.push(node._tag), None)),
    );
    return tags;
  };

  test("a plain function meets the root's", () => {
    expect(met(identity, (rule) => rule)).toEqual(["Var", "Lam"]);
  });

  test("rules by name meet theirs", () => {
    expect(met(identity, (rule) => ({ Pat: rule }))).toEqual(["PVar"]);
    expect(() => ast.rewrite(identity, { Pet: () => None })).toThrow(
      'expected rules for Expr, Pat, got "Pet"',
    );
  });

  test("a matcher may go by a case class's field called type", () => {
    class Cast extends CaseClass("Cast", ["type"]) {}
    const rule = matcher()
      .case({ type: "int" }, () => num(0))
      .partial();
    const shape = TreeShape.sorts({ Expr: [Num, Cast], Pat: [PVar] });
    expect(shape.rewrite(new Cast({ type: "int" }), rule)).toEqual(num(0));
  });

  test("a matcher that names no sort is refused", () => {
    const byField = matcher()
      .case({ name: "x" }, () => pvar("y"))
      .partial();
    expect(() => ast.rewrite(identity, byField)).toThrow(
      "do not tell its sort; give it by name, as in { Expr: rule }",
    );
    expect(ast.rewrite(identity, { Pat: byField })).toEqual(lam("y", v("x")));
  });

  test.each([(f) => f, compile, (f) => f.orElse(f)])(
    "a matcher meets the one that it names: %#",
    (finish) => {
      const rename = matcher()
        .case(P.of(PVar, "x"), () => pvar("y"))
        .case(
          P._,
          (_, node) => node.name === "x",
          () => pvar("wrong"),
        )
        .partial();
      expect(ast.rewrite(identity, finish(rename))).toEqual(lam("y", v("x")));
    },
  );
});

test("two classes with one tag are refused by sorts and by cases, and each is a node of caseClasses", () => {
  class Other extends CaseClass("Num", ["inner"]) {}
  expect(() => TreeShape.sorts({ Expr: [Num], Type: [Other] })).toThrow('two classes have the tag "Num"');
  const both = TreeShape.caseClasses(Num, Other);
  expect(() => both.foldCases({ Num: () => 0 })).toThrow('two classes have the tag "Num"');
  expect(both.children(new Other({ inner: num(1) }))).toEqual([num(1)]);
  expect(ast.children(add(new Other({ inner: 0 }), v("x")))).toEqual([v("x")]);
});

test.each([[undefined], [{}], [[Num]], [{ Expr: Num }], [{ Expr: [1] }]])("sorts refuses %j", (given) => {
  expect(() => TreeShape.sorts(given)).toThrow(/^TreeShape\.sorts: /);
});

const bump = (node) => (node._tag === "Num" && node.value > 4 ? num(node.value + 1) : node);

test("transformCases and transformM agree with transform, and share what they leave alone", () =>
  fc.assert(
    fc.property(exprs, (root) => {
      const expected = ast.transform(root, bump);
      const counted = ast.transformM(State.monad(), root, (node) => State.of((n) => [n + 1, bump(node)]));
      const [calls, result] = counted.run(0);
      const all = [ast.transformCases({ Num: bump })(root), ast.transformCases({ _: bump })(root), result];
      expect(calls).toBe(sizeOf(root));
      for (const each of all)
        expect([each.equals(expected), each === root]).toEqual([true, expected === root]);
    }),
  ));

test("transformM stops at the first failure", () => {
  const seen = [];
  const check = (node) => (seen.push(node._tag), node._tag === "Var" ? Left(node.name) : Right(node));
  expect(ast.transformM(Either.monad(), add(add(num(1), v("a")), v("b")), check)).toEqual(Left("a"));
  expect(seen).toEqual(["Num", "Var"]);
});

test("a binder learns the context that it gave its body, so substitution avoids capture", () => {
  let fresh = 0;
  const substitute = (root, name, value) =>
    ast.transformWithContext(
      root,
      new Map([[name, value]]),
      (parent, scope, _index, child) =>
        parent._tag === "Lam" && child === parent.body
          ? new Map(scope).set(parent.param.name, v(`${parent.param.name}${++fresh}`))
          : scope,
      (node, scope, below) => {
        if (node._tag === "Lam") return lam(below[1].get(node.param.name).name, node.body);
        return node._tag === "Var" ? (scope.get(node.name) ?? node) : node;
      },
    );
  const root = lam("y", add(add(v("x"), v("y")), identity));
  expect(substitute(root, "x", v("y"))).toEqual(lam("y1", add(add(v("y"), v("y1")), lam("x2", v("x2")))));
});

const [a, b, c] = ["a", "b", "c"].map((name) => P.bind(name));
const rotate = matcher()
  .case(P.of(Add, P.of(Add, a, b), c), ({ a, b, c }) => add(a, add(b, c)))
  .partial();
const simplify = matcher()
  .case(P.of(Add, P.of(Num, a), P.of(Num, b)), ({ a, b }) => num(a + b))
  .case(P.or(P.of(Add, P.of(Num, 0), a), P.of(Add, a, P.of(Num, 0))), ({ a }) => a)
  .partial();

describe("outermost", () => {
  const outermost = { order: "outermost" };

  test("reaches the normal form that innermost does, and leaves one as it is", () =>
    fc.assert(
      fc.property(exprs, fc.constantFrom(rotate, simplify), (root, rule) => {
        const normal = ast.rewrite(root, rule, outermost);
        expect(normal).toEqual(ast.rewrite(root, rule));
        expect(ast.rewrite(normal, rule, outermost)).toBe(normal);
      }),
    ));

  test("ends where a step further out drops a part that never would", () => {
    const rule = matcher()
      .case(P.of(Add, P.of(Num, 1)), () => v("done"))
      .case(P.of(Num, 0), () => num(1))
      .case(P.of(Lam), (_, node) => add(node, node))
      .partial();
    const root = add(num(0), identity);
    expect(ast.rewrite(root, rule, outermost)).toEqual(v("done"));
    expect(() => ast.rewrite(root, rule, { limit: 100 })).toThrow("not settled");
  });

  test("turns a chain of 100,000 in a number of steps that is linear", () => {
    const length = 100_000;
    let tries = 0;
    const chain = nested(length, num(0), (left, i) => add(left, num(i + 1)));
    const turned = ast.rewrite(chain, (node) => (tries++, rotate(node)), outermost);
    expect(turned.equals(nested(length, num(length), (right, i) => add(num(length - 1 - i), right)))).toBe(
      true,
    );
    expect(tries).toBeLessThan(5 * length);
  });

  test("refuses a cycle, an endless rule and an order that it does not know", () => {
    const shape = TreeShape.byFields(() => true);
    const ring = {};
    ring.next = { next: ring };
    expect(() => shape.rewrite(ring, () => None, outermost)).toThrow(/cycle/);
    expect(() => shape.rewrite({}, () => Some({}), { ...outermost, limit: 9 })).toThrow(
      "not settled at { limit: 9 }",
    );
    expect(() => shape.rewrite({}, () => None, { order: "top" })).toThrow('order must be "innermost" or');
  });
});

describe("keepMeta", () => {
  const at = (line, node) => node.copy({ line });

  test.each(["innermost", "outermost"])("gives a replacement the meta fields that it lacks: %s", (order) => {
    const lineOf = (root, keepMeta) => ast.rewrite(root, simplify, { order, keepMeta }).line;
    const sum = at(3, add(num(1), num(2)));
    expect([true, ["line"], [], false].map((keep) => lineOf(sum, keep))).toEqual([
      3,
      3,
      undefined,
      undefined,
    ]);
    expect(lineOf(at(3, add(num(0), at(4, v("x")))), true)).toBe(4);
  });

  test("gives a parser's node its position", () => {
    const js = TreeShape.byFields((value) => typeof value.type === "string");
    const program = parse("f(1 + 2)", { ecmaVersion: "latest", locations: true });
    const three = { type: "Literal", value: 3 };
    const rule = (node) => (node.type === "BinaryExpression" ? Some(three) : None);
    const argument = (root) => root.body[0].expression.arguments[0];
    const { loc } = argument(program);
    expect(argument(js.rewrite(program, rule, { keepMeta: true }))).toEqual({
      ...three,
      start: 2,
      end: 7,
      loc,
    });
    expect(argument(js.rewriteOnce(program, rule, { keepMeta: ["end"] }).value)).toEqual({
      ...three,
      end: 7,
    });
    expect(three).toEqual({ type: "Literal", value: 3 });
    expect(() => js.rewrite(program, rule, { keepMeta: "loc" })).toThrow("keepMeta must be a boolean or");
  });
});

test("a million levels", { tags: ["slow"] }, () => {
  const root = nested(MILLION, num(5), (inner) => lam("x", inner));
  const leaf = (tree) => ast.preOrder(tree).lastOption().value;
  expect(leaf(ast.transformCases({ Num: bump })(root))).toEqual(num(6));
  expect(leaf(ast.transformM(Option.monad, root, (node) => Some(bump(node))).value)).toEqual(num(6));
  const rule = (node) => (node.value === 5 ? Some(num(6)) : None);
  expect(leaf(ast.rewrite(root, rule, { order: "outermost" }))).toEqual(num(6));
});
