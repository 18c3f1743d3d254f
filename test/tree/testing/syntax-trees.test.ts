import { parse } from "acorn";
import fc from "fast-check";
import { List } from "unapply";
import { arbSorts, shrinkByShape } from "unapply/testing";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { make, shape as ofKids } from "../support.js";
import { add, ast, exprs, fieldsOf, lam, num, patterns, Seq, sizeOf, v } from "../syntax.js";

const seeds = [1, 2, 3, 4, 5, 6, 7, 8];
const counterexample = (trees, holds, seed) =>
  fc.check(fc.property(trees, holds), { seed }).counterexample[0];

const isPattern = (node) => node._tag.startsWith("P");
const isWellSorted = (root) =>
  ast.visits(root).forall(({ node, index, ancestors }) => {
    const parent = ancestors.head?._tag;
    return isPattern(node) === (parent === "PPair" || (parent === "Lam" && index === 0));
  });

/** The planted bug shows wherever a sum lies, at any depth, inside a function. */
const hasSumInFunction = (root) =>
  ast
    .visits(root)
    .exists(({ node, ancestors }) => node._tag === "Add" && ancestors.exists(({ _tag }) => _tag === "Lam"));

describe("arbSorts", () => {
  test.each([1, 5, 30, 200])("keeps to a maxSize of %i, and comes near it", (maxSize) => {
    const trees = fc.sample(arbSorts(ast, fieldsOf, { maxSize }).Expr, 200);
    const largest = Math.max(...trees.map(sizeOf));
    expect(largest).toBeLessThanOrEqual(maxSize);
    expect(largest).toBeGreaterThan(0.7 * maxSize);
    expect(trees.every(isWellSorted)).toBe(true);
  });

  test("ends where the smallest node of a sort is an empty list of that sort", () => {
    const cases = (sorts) => ({ ...fieldsOf(sorts), PVar: null, PPair: { parts: fc.array(sorts.Pat) } });
    expect(Math.max(...fc.sample(arbSorts(ast, cases).Pat, 200).map(sizeOf))).toBeLessThanOrEqual(30);
  });

  test("makes every case, and the same trees from the same seed", () => {
    const tags = (trees) =>
      new Set(fc.sample(trees, 200).flatMap((root) => [...ast.preOrder(root)].map(({ _tag }) => _tag)));
    expect(tags(exprs)).toEqual(new Set(Object.keys(fieldsOf({ Expr: exprs, Pat: patterns }))));
    expect(tags(patterns)).toEqual(new Set(["PVar", "PPair"]));
    expect(fc.sample(arbSorts(ast, fieldsOf).Expr, 20)).toEqual(fc.sample(exprs, 20));
    expect(tags(arbSorts(ast, (sorts) => ({ ...fieldsOf(sorts), Lam: null })).Expr)).not.toContain("Lam");
  });

  test.each(seeds)("shrinks a large tree to the five nodes that show a bug, on seed %i", (seed) => {
    const { Expr } = arbSorts(ast, fieldsOf, { maxSize: 200 });
    const holds = (root) => (expect(isWellSorted(root)).toBe(true), !hasSumInFunction(root));
    const found = counterexample(Expr, holds, seed);
    expect([sizeOf(found), hasSumInFunction(found)]).toEqual([5, true]);
  });

  test.each([
    [(sorts) => ({ ...fieldsOf(sorts), PVar: null }), {}, "arbSorts: Pat has no case that ends"],
    [(sorts) => ({ ...fieldsOf(sorts), Num: undefined }), {}, "Num needs an arbitrary for each field"],
    [(sorts) => ({ ...fieldsOf(sorts), Num: { value: 1 } }), {}, "arbSorts, for Num.value: "],
    [(sorts) => ({ ...fieldsOf(sorts), Nun: {} }), {}, 'got "Nun"'],
    [fieldsOf, { maxSize: 0 }, "maxSize must be a positive integer, got 0"],
  ])("refuses what it cannot make: %#", (cases, options, message) => {
    expect(() => arbSorts(ast, cases, options)).toThrow(message);
  });
});

describe("shrinkByShape", () => {
  const large = fc
    .noShrink(arbSorts(ast, fieldsOf, { maxSize: 300 }).Expr)
    .filter((root) => sizeOf(root) >= 200);

  test.each(seeds)(
    "shrinks 200 nodes that could not shrink at all, within their sorts, on seed %i",
    (seed) => {
      let wrong = 0;
      const holds = (root) => ((wrong += !isWellSorted(root)), !hasSumInFunction(root));
      expect(sizeOf(counterexample(shrinkByShape(large, ast), holds, seed))).toBe(5);
      expect(wrong).toBe(0);
    },
  );

  test("generates what the arbitrary does, and lets it shrink the values in the nodes", () => {
    const trees = fc.nat(1000).map((n) => new Seq({ items: List.of(v("a"), add(num(n), v("b"))) }));
    expect(fc.sample(shrinkByShape(trees, ast))).toEqual(fc.sample(trees));
    const isSmall = (root) => ast.preOrder(root).forall(({ value = 0 }) => value < 17);
    expect(counterexample(shrinkByShape(trees, ast), isSmall, 1)).toEqual(num(17));
  });

  test("drops items of a list, but no part of a pair", () => {
    const root = new Seq({ items: [1, 2, 3, 4].map((n) => [`label ${n}`, lam("x", num(n))]) });
    const holds = (tree) => !tree.items?.some(([label]) => label === "label 3");
    const found = counterexample(shrinkByShape(fc.constant(root), ast), holds, 1);
    expect(found.items).toEqual([["label 3", num(3)]]);
  });

  test("works on ESTree, and on a shape of one's own", () => {
    const js = TreeShape.byFields((value) => typeof value.type === "string");
    const program = parse("a; f(1, [2, bad + 3], 4); b;", { ecmaVersion: "latest" });
    const lacksBad = (root) =>
      root.type !== "Program" || js.preOrder(root).forall(({ name }) => name !== "bad");
    expect(js.preOrder(counterexample(shrinkByShape(fc.constant(program), js), lacksBad, 1)).size()).toBe(2);

    const tree = make(0, [make(1, []), make(2, [make(3, []), make(4, [make(5, [])])])]);
    const lacksBoth = (root) => ofKids.preOrder(root).count(({ value }) => value === 2 || value === 5) < 2;
    expect(counterexample(shrinkByShape(fc.constant(tree), ofKids), lacksBoth, 1)).toEqual(
      make(2, [make(5, [])]),
    );
  });

  test("refuses a shape that can only read", () => {
    const reader = TreeShape.of({ children: () => [] });
    expect(() => shrinkByShape(exprs, reader)).toThrow(
      "shrinkByShape: expected a TreeShape that can rebuild",
    );
  });
});
