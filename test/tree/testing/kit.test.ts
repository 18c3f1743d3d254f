import fc from "fast-check";
import { CaseClass, Tree, TreeShape } from "unapply";
import {
  arbList,
  arbOption,
  arbTree,
  equalityLaws,
  functorLaws,
  traversalLaws,
  treeShapeLaws,
} from "unapply/testing";
import { describe, expect, test } from "vitest";
import { catches, obeys } from "../../support/laws.js";

const nat = fc.nat(99);
const depthOf = (tree) => tree.fold((_, depths) => 1 + Math.max(0, ...depths));
const widthOf = (tree) => tree.fold((_, widths) => Math.max(widths.length, ...widths));
const most = (measure, options) => Math.max(...fc.sample(arbTree(nat, options), 500).map(measure));

describe("arbTree", () => {
  test("reaches its bounds and keeps to them", () => {
    expect(most((tree) => tree.size())).toBe(30);
    expect([1, 7].map((maxSize) => most((tree) => tree.size(), { maxSize }))).toEqual([1, 7]);
    expect([1, 3].map((maxDepth) => most(depthOf, { maxDepth }))).toEqual([1, 3]);
    expect([0, 2].map((maxChildren) => most(widthOf, { maxChildren }))).toEqual([0, 2]);
  });

  test("makes all 23 shapes of up to five nodes", () => {
    expect(new Set(fc.sample(arbTree(fc.constant(0), { maxSize: 5 }), 5000).map(String)).size).toBe(23);
  });

  test("makes large trees", () => {
    const trees = fc.sample(arbTree(nat, { maxSize: 50_000 }), { numRuns: 4, unbiased: true });
    expect(Math.max(...trees.map((tree) => tree.size()))).toBeGreaterThan(10_000);
  });

  test.each([
    [Tree.of(5), (tree) => tree.toArray().some((n) => n >= 5)],
    [Tree.of(0, [Tree.of(0), Tree.of(0)]), (tree) => widthOf(tree) > 1],
    [Tree.of(0, [Tree.of(0, [Tree.of(0)])]), (tree) => depthOf(tree) > 2],
  ])("shrinks to %s", (tree, fails) => {
    expect(() => fc.assert(fc.property(arbTree(nat), (each) => !fails(each)))).toThrow(
      `Counterexample: [${tree}]`,
    );
  });

  test.each([
    [[1], "expected a fast-check arbitrary, got 1"],
    [[nat, { maxSize: 0 }], "maxSize must be an integer of at least 1, got 0"],
    [[nat, { maxSize: Infinity }], "maxSize must be finite"],
    [[nat, { maxDepth: 1.5 }], "maxDepth must be an integer of at least 1, got 1.5"],
    [[nat, { maxChildren: NaN }], "maxChildren must be an integer of at least 0, got NaN"],
  ])("refuses bad input (%#)", (args, message) =>
    expect(() => arbTree(...args)).toThrow(`arbTree: ${message}`),
  );
});

describe("Tree", () => {
  const arbitrary = (values) => arbTree(values, { maxSize: 8 });
  obeys(equalityLaws({ arbitrary: arbTree(fc.nat(1), { maxSize: 3 }) }));
  obeys(functorLaws({ map: (tree, f) => tree.map(f) }, { arbitrary }));
  obeys(traversalLaws((G, tree, f) => tree.traverse(G, f), { arbitrary }));
});

class Leaf extends CaseClass("Leaf") {}
class Branch extends CaseClass("Branch") {}

const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 2 },
    fc.record({ nat }).map((fields) => new Leaf(fields)),
    fc
      .record({
        nat,
        first: tie("node"),
        maybe: arbOption(tie("node")),
        rest: arbList(tie("node"), { maxLength: 2 }),
      })
      .map((fields) => new Branch(fields)),
  ),
}));

describe.each([
  ["tree", arbTree(nat, { maxSize: 8 })],
  ["json", fc.jsonValue({ maxDepth: 2 })],
  ["caseClasses", node],
])("TreeShape.%s", (name, arbitrary) => obeys(treeShapeLaws(TreeShape[name](), { arbitrary })));

describe("treeShapeLaws", () => {
  const arbitrary = arbTree(nat, { maxSize: 6 }).map((tree) =>
    tree.fold((label, kids) => ({ label, kids: [...kids] })),
  );
  const suite = (options) => (rebuild) =>
    treeShapeLaws(TreeShape.of({ children: (each) => each.kids, rebuild }), { arbitrary, ...options });

  describe.each([
    ["by default", {}],
    ["with run", { run: JSON.stringify }],
    ["with equals", { equals: async (a, b) => JSON.stringify(a) === JSON.stringify(b) }],
  ])("%s", (_, options) =>
    catches(suite(options), (each, kids) => ({ ...each, kids }), {
      "own children": (_, kids) => ({ kids }),
      "other children": (each) => each,
      "nothing else changes": (each, kids) => ({
        label: kids.every((kid, i) => kid === each.kids[i]) ? each.label : 0,
        kids,
      }),
      "rebuild makes a copy": (each, kids) => Object.assign(each, { kids }),
    }),
  );

  test("refuses a shape that cannot rebuild, and what is not an arbitrary", () => {
    expect(() => suite()(undefined)).toThrow("treeShapeLaws: expected a TreeShape with rebuild");
    expect(() => treeShapeLaws(TreeShape.json(), {})).toThrow(
      "treeShapeLaws: expected a fast-check arbitrary",
    );
  });
});
