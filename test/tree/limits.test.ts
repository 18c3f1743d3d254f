import fc from "fast-check";
import { CaseClass, Either, equals, hash, None, Right, show, Some, State } from "unapply";
import { hylo, Tree, TreeShape } from "unapply/tree";
import { beforeAll, describe, expect, test } from "vitest";
import { chain, fan, make, MILLION, shape, sum, t } from "./support.js";

const count = (_, sizes) => 1 + sum(sizes);
const total = (root) => shape.fold(root, (node, totals) => node.value + sum(totals));
const bump = (node) => make(node.value + 1, node.kids);

/** Each of these reads a whole tree, and gives the number of its nodes. */
const counters = {
  fold: (root) => shape.fold(root, count),
  foldWithSubtrees: (root) => shape.foldWithSubtrees(root, count),
  foldWithContext: (root) => shape.foldWithContext(root, 0, () => 0, count),
  foldM: (root) => shape.foldM(Either.monad(), root, (...args) => Right(count(...args))).right,
  transform: (root) => total(shape.transform(root, (node) => make(1, node.kids))),
  transformDown: (root) => total(shape.transformDown(root, (node) => make(1, node.kids))),
  rewrite: (root) =>
    total(shape.rewrite(root, (node) => (node.value === 1 ? None : Some(make(1, node.kids))))),
  transformWithContext: (root) =>
    total(
      shape.transformWithContext(
        root,
        1,
        () => 1,
        (node, one) => make(one, node.kids),
      ),
    ),
  flatTransform: (root) => total(shape.flatTransform(root, (node) => [make(1, node.kids)])[0]),
  rewriteOnce(root) {
    let tested = 0;
    shape.rewriteOnce(root, () => (++tested === MILLION ? Some(make(0, [])) : None));
    return tested;
  },
  visits: (root) => shape.visits(root).size(),
  preOrder: (root) => shape.preOrder(root).size(),
  postOrder: (root) => shape.postOrder(root).size(),
  levelOrder: (root) => shape.levelOrder(root).size(),
  pathTo(root) {
    let tested = 0;
    shape.pathTo(root, () => !++tested);
    return tested;
  },
};

describe.each([
  ["deep", (maker) => chain(MILLION, maker)],
  ["wide", (maker) => fan(MILLION - 1, maker)],
])("a million nodes, %s", { tags: ["slow"] }, (form, build) => {
  let root;
  let tree;
  beforeAll(() => {
    [root, tree] = [build(make), build(Tree.of)];
    return () => void (root = tree = undefined);
  });

  test.each(Object.entries(counters))("TreeShape.%s", (_, counter) => expect(counter(root)).toBe(MILLION));

  test("byFields rebuilds the path to the last node", () => {
    const fields = TreeShape.byFields((value) => "kids" in value);
    const [edited] = fields.flatTransform(root, (node) => (node.value === MILLION - 2 ? [] : [node]));
    expect(fields.preOrder(edited).size()).toBe(form === "deep" ? MILLION - 2 : MILLION - 1);
  });

  test("foldM under State", () => {
    const counting = shape.foldM(State.monad(), root, () => State.modify((n) => n + 1));
    expect(counting.runS(0)).toBe(MILLION);
  });

  test("Tree's measures", () => {
    expect([tree.size(), tree.toArray().length]).toEqual([MILLION, MILLION]);
    expect([tree.depth(), tree.leaves().length]).toEqual(form === "deep" ? [MILLION, 1] : [2, MILLION - 1]);
  });

  test("Tree's changes", () => {
    expect(tree.flatMap((value) => t(value, t(0))).size()).toBe(2 * MILLION);
    expect(tree.filter((value) => value !== 999_998).value.size()).toBe(
      form === "deep" ? MILLION - 2 : MILLION - 1,
    );
  });

  test("Tree.traverse", () => {
    expect(tree.traverse(Either.monad(), Right).right.size()).toBe(MILLION);
  });

  test("equals, hash and show", () => {
    const copy = Tree.unfold(root, (node) => [node.value, node.kids]);
    expect([equals(tree, copy), hash(tree) === hash(copy)]).toEqual([true, true]);
    expect(
      equals(
        tree,
        copy.mapLeaves((value) => (value < 999_998 ? value : 0)),
      ),
    ).toBe(false);
    expect(show(tree).includes("Tree(999998")).toBe(true);
  });

  test("a zipper edits every node", () => {
    let zipper = tree.zipper();
    for (let next = Some(zipper); next !== None; next = zipper.down().orElse(() => zipper.right()))
      zipper = next.value.modify(() => 1);
    expect(sum(zipper.toTree().toArray())).toBe(MILLION);
    let levels = 0;
    for (let above = zipper.up(); above !== None; above = above.value.up()) levels++;
    expect(levels).toBe(form === "deep" ? MILLION - 1 : 1);
  });
});

test("hylo runs a million levels deep", { tags: ["slow"] }, () => {
  expect(hylo(1, (n) => [n, n < MILLION ? [n + 1] : []], count)).toBe(MILLION);
});

test(
  "the leaves of a tree are upper-cased, and a formula's variables collected, a million levels down",
  { tags: ["slow"] },
  () => {
    const words = chain(MILLION, (_, children) => Tree.of("word", children));
    const shouted = words.mapLeaves((word) => word.toUpperCase());
    expect([shouted.value, shouted.leaves()]).toEqual(["word", ["WORD"]]);

    class Var extends CaseClass("Var") {}
    class And extends CaseClass("And") {}
    const names = ["p", "q"].map((name) => new Var({ name }));
    let formula = new Var({ name: "deepest" });
    for (let i = 1; i < MILLION; i++) formula = new And({ left: formula, right: names[i % 2] });
    const variables = (node, sets) => new Set(node._tag === "Var" ? [node.name] : [...sets[0], ...sets[1]]);
    expect([...TreeShape.caseClasses().fold(formula, variables)]).toEqual(["deepest", "q", "p"]);
  },
);

test("JSON a million levels deep is transformed", { tags: ["slow"] }, () => {
  let value = 1;
  for (let i = 0; i < MILLION; i++) value = [value];
  const json = TreeShape.json();
  const edited = json.transform(value, (node) => (node === 1 ? 2 : node));
  expect(json.fold(edited, (node, [inner = node]) => inner)).toBe(2);
});

describe("cycles", () => {
  /** A chain of `lead` nodes that runs into a ring of `length`. */
  function lasso(lead, length) {
    const path = Array.from({ length: lead + length }, () => make(0, [make(0, [])]));
    path.forEach((node, i) => node.kids.push(path[i + 1] ?? path[lead]));
    return path[0];
  }

  test.each(Object.entries(counters))("TreeShape.%s reports one", (name, counter) => {
    for (const root of [lasso(0, 1), lasso(3, 2), lasso(150, 333)])
      expect(() => counter(root)).toThrow(`TreeShape.${name}: found a cycle at`);
  });

  test("one is found within a few times its length", () => {
    fc.assert(
      fc.property(fc.nat(400), fc.integer({ min: 1, max: 400 }), (lead, length) => {
        let opened = 0;
        const watched = TreeShape.of({ children: (node) => ((opened += node.kids.length / 2), node.kids) });
        expect(() => watched.fold(lasso(lead, length), count)).toThrow(RangeError);
        expect(opened).toBeLessThanOrEqual(100 + 3 * (lead + length + 1));
      }),
    );
  });

  test("levelOrder finds children that point back to their parent before the levels multiply", () => {
    const root = fan(10_000, make);
    for (const kid of root.kids) kid.kids.push(root);
    expect(() => shape.levelOrder(root).take(25_000).size()).toThrow("found a cycle");
  });

  test("a Tree that was made to contain itself, and a seed that gives itself", () => {
    const tree = t(1);
    tree.children.push(tree);
    for (const method of ["fold", "map", "size", "leaves", "draw"])
      expect(() => tree[method](method === "draw" ? {} : () => 0)).toThrow(`Tree.${method}: found a cycle`);
    expect(() => Tree.unfold(0, (n) => [n, [(n + 1) % 5]])).toThrow("Tree.unfold: found a cycle");
  });

  test("a shared subtree is not one, at any depth", () => {
    const shared = make(0, [make(0, [])]);
    const root = chain(300, (value, kids) => make(value, [shared, ...kids, shared]));
    for (const counter of Object.values(counters)) expect(counter(root)).toBe(1500);
    expect(total(shape.transform(root, bump)) - total(root)).toBe(1500);
  });
});
