import { parse } from "acorn";
import fc from "fast-check";
import { CaseClass, HashMap, List, None, Some, SortedMap, SortedSet, Vector } from "unapply";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { MILLION, sum } from "./support.js";
import { Add, add, ast, Cond, exprs, lam, nested, Num, num, pvar, Seq, v } from "./syntax.js";

const printing = {
  Num: ({ value }) => `${value}`,
  Var: ({ name }) => name,
  Add: ({ left, right }) => `(${left} + ${right})`,
  Lam: ({ param, body }) => `fun ${param.join(" ")} -> ${body}`,
  Cond: ({ arms, otherwise }) =>
    `${arms.map(({ test, body }) => `${test} ? ${body} : `).join("")}${otherwise.getOrElse(() => "!")}`,
  Seq: ({ items }) => `[${items.toArray().join("; ")}]`,
  PVar: ({ name }) => [name],
  PPair: ({ parts }) => parts.flat(),
};
const print = ast.foldCases(printing);

function byRecursion(node) {
  const { left, right, param, body, arms, otherwise, items, parts } = node;
  const results = {
    Add: () => ({ left: byRecursion(left), right: byRecursion(right) }),
    Lam: () => ({ param: byRecursion(param), body: byRecursion(body) }),
    Cond: () => ({
      arms: arms.map((arm) => ({ test: byRecursion(arm.test), body: byRecursion(arm.body) })),
      otherwise: otherwise.map(byRecursion),
    }),
    Seq: () => ({ items: items.map(byRecursion) }),
    PPair: () => ({ parts: parts.map(byRecursion) }),
  };
  return printing[node._tag](results[node._tag]?.() ?? node);
}

// Beneath 100 levels, a fold has left the call stack.
describe.each([0, 99, 150])("under %i levels", (levels) => {
  const buried = (node) => nested(levels, node, (inner) => lam("a", inner));

  test("it agrees with recursion", () =>
    fc.assert(fc.property(exprs.map(buried), (root) => print(root) === byRecursion(root))));

  test("each case is called once for each node, children first and left to right, with the node itself", () =>
    fc.assert(
      fc.property(exprs.map(buried), (root) => {
        const seen = [];
        const note = (...args) => seen.push([args.length, args[1]]);
        ast.foldCases(Object.fromEntries(Object.keys(printing).map((tag) => [tag, note])))(root);
        const nodes = ast.postOrder(root).toArray();
        return seen.length === nodes.length && seen.every(([n, node], i) => n === 2 && node === nodes[i]);
      }),
    ));

  test("_ gets what fold would give it", () => {
    const size = ast.foldCases({ Num: () => 1, _: (_, below) => 1 + sum(below) });
    fc.assert(fc.property(exprs.map(buried), (root) => size(root) === ast.preOrder(root).size()));
  });

  test("records that are equal give the same, whatever the order of their keys", () => {
    const cond = (arm) => buried(new Cond({ arms: [arm], otherwise: None }));
    const [a, b] = [cond({ test: v("t"), body: v("b") }), cond({ body: v("b"), test: v("t") })];
    expect(a.equals(b)).toBe(true);
    expect(print(b)).toBe(print(a));
    expect(print(a)).toMatch(/t \? b : !$/);
  });

  test("a result may be anything, even a node, an array or undefined", () => {
    for (const result of [num(1), [num(1)], undefined]) {
      const fields = ast.foldCases({
        Var: () => result,
        Add: (given) => given,
        _: (_, below) => below.at(-1),
      });
      const { left, right } = fields(buried(add(v("a"), v("b"))));
      expect(left).toBe(result);
      expect(right).toBe(result);
    }
  });
});

test("meta fields are among the fields", () => {
  const lines = ast.foldCases({
    Num: ({ line }) => [line],
    Add: ({ left, line }) => [...left, line],
    _: () => [],
  });
  expect(lines(new Add({ left: new Num({ value: 1, line: 3 }), right: v("x"), line: 2 }))).toEqual([3, 2]);
});

test("the tree is left as it was", () => {
  const root = new Seq({ items: List.of(add(num(1), num(2))) });
  expect([print(root), print(root)]).toEqual(["[(1 + 2)]", "[(1 + 2)]"]);
  expect(root).toEqual(new Seq({ items: List.of(add(num(1), num(2))) }));
});

test("children are replaced inside maps, and a case class that is no node gives its fields", () => {
  class Arm extends CaseClass("Arm", ["body"]) {}
  const root = new Seq({
    items: [new Arm({ body: num(1) }), HashMap.of(["k", num(2)]), new Map([["k", Some(num(3))]])],
  });
  const items = ast.foldCases({ Seq: ({ items }) => items, _: (node) => node.value })(root);
  expect(items).toEqual([{ _tag: "Arm", body: 1 }, HashMap.of(["k", 2]), new Map([["k", Some(3)]])]);
});

test("children are replaced inside Vectors and sorted collections, which become arrays if sorted by nodes", () => {
  const downwards = (a, b) => b.value - a.value;
  const byName = (a, b) => a.name.localeCompare(b.name);
  const root = new Seq({
    items: [
      Vector.of(num(1)),
      SortedMap.from([[{ name: "k" }, num(2)]], byName),
      SortedSet.from([num(3), num(4)], downwards),
      SortedMap.from([[num(5), num(6)]], downwards),
    ],
  });
  const items = ast.foldCases({ Seq: ({ items }) => items, _: (node) => node.value })(root);
  expect(items).toStrictEqual([Vector.of(1), SortedMap.from([[{ name: "k" }, 2]], byName), [4, 3], [[5, 6]]]);
});

describe("on plain data", () => {
  const n = (value) => ({ _tag: "N", value });
  const plus = (...terms) => ({ _tag: "Plus", terms });
  const cases = { N: ({ value }) => value, Plus: ({ terms }) => sum(terms) };
  const shared = n(2);
  const isNode = (value) => "_tag" in value;

  test.each([
    ["sorts", TreeShape.sorts({ Expr: isNode })],
    ["byFields", TreeShape.byFields(isNode)],
    ["of", TreeShape.of({ children: (node) => node.terms ?? [] })],
  ])("with a shape from %s", (_, shape) => {
    expect(shape.foldCases(cases)(plus(n(1), plus(shared, shared), plus()))).toBe(5);
    expect(shape.foldCases(cases)(nested(20_000, n(1), (inner) => plus(inner, n(1))))).toBe(20_001);
    const ring = plus();
    ring.terms.push(plus(ring));
    expect(() => shape.foldCases(cases)(ring)).toThrow(/^TreeShape\.\w+: .*cycle/);
    expect(() => shape.foldCases({ Plus: () => 0 })(plus(n(1)))).toThrow(
      'TreeShape.foldCases: no case for "N"',
    );
  });

  test("a shape whose children are not in the fields is refused", () => {
    const shape = TreeShape.of({ children: (node) => (node.terms ?? []).map((term) => ({ ...term })) });
    expect(() => shape.foldCases(cases)(plus(n(1)))).toThrow("a child is no object in the fields of");
  });

  test("a tag such as constructor finds no case by inheritance", () => {
    const tags = TreeShape.byFields(isNode).foldCases({ _: (node) => node._tag });
    expect(tags({ _tag: "constructor" })).toBe("constructor");
  });

  test.each([
    ["byFields", TreeShape.byFields((value) => typeof value.type === "string", { ignore: ["parent"] })],
    [
      "sorts",
      TreeShape.sorts(
        {
          Expr: ({ type }) => /Expression$|^Literal$|^Identifier$/.test(type),
          Statement: ({ type }) => /Statement$|^Program$/.test(type),
        },
        { ignore: ["parent"] },
      ),
    ],
  ])("ESTree goes by type, with %s", (_, js) => {
    const program = parse("f([1, , 2], 3 + x);", { ecmaVersion: "latest", locations: true });
    program.body[0].parent = program;
    const lisp = js.foldCases({
      Literal: ({ raw }) => raw,
      Identifier: ({ name }) => name,
      ArrayExpression: ({ elements }) => `[${elements.map(String)}]`,
      BinaryExpression: ({ operator, left, right, loc }) =>
        `(${operator}@${loc.start.column} ${left} ${right})`,
      CallExpression: ({ callee, arguments: args }) => `(${callee} ${args.join(" ")})`,
      ExpressionStatement: ({ expression, parent }) => (parent === program ? expression : "lost"),
      _: (_, below) => below.join(""),
    });
    expect(lisp(program)).toBe("(f [1,null,2] (+@12 3 x))");
  });
});

test.each([
  [{ Num: () => 0 }, "no case for Var, Add, Lam, Cond, Seq, PVar, PPair, and no _"],
  [{ Nun: () => 0, _: () => 0 }, /expected the cases Num, .*got "Nun"/],
  [{ Num: 1, _: () => 0 }, "TreeShape.foldCases, for Num: expected a function"],
  [undefined, "expected an object with a function for each case"],
])("wrong cases are refused at once: %j", (cases, message) => {
  expect(() => ast.foldCases(cases)).toThrow(message);
});

describe("a million levels", { tags: ["slow"] }, () => {
  const size = ast.foldCases({
    Add: ({ left, right }) => 1 + left + right,
    Seq: ({ items }) => 1 + sum(items.toArray()),
    _: () => 1,
  });

  test("of nodes", () => {
    expect(size(nested(MILLION, num(0), (inner) => add(inner, pvar("x"))))).toBe(2 * MILLION + 1);
  });

  test("of containers in one field", () => {
    const root = new Seq({ items: nested(MILLION, num(7), (inner) => [inner]) });
    let { items } = ast.foldCases({ Seq: (fields) => fields, _: (node) => node.value })(root);
    while (Array.isArray(items)) [items] = items;
    expect(items).toBe(7);
  });

  test("and a million children", () => {
    expect(size(new Seq({ items: List.range(0, MILLION).map(num) }))).toBe(MILLION + 1);
  });
});
