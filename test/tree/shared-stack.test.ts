// A parser's shape walks and rewrites on one stack. It must do just what a shape of arrays does.
import fc from "fast-check";
import { None, Some } from "unapply";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { make, nodes, shape as ofArrays } from "./support.js";

const ofFields = TreeShape.byFields((value) => "kids" in value);

/** The first child is in a field of its own, and some of the others in an array within an array. */
const spread = ({ value, kids }) => {
  const [first, ...others] = kids.map(spread);
  return { value, first, kids: value % 3 ? others : [null, others] };
};

const places = (shape, root) =>
  shape
    .visits(root)
    .map(({ node, index, ancestors }) => [node.value, index, ancestors.size(), ancestors.head?.value])
    .toArray();
const halve = (node) => (node.value > 4 ? Some({ ...node, value: node.value >> 1 }) : None);

test("it visits, finds and rewrites the same nodes", () =>
  fc.assert(
    fc.property(nodes, (root) => {
      const same = (f) => expect(f(ofFields, spread(root))).toEqual(f(ofArrays, root));
      same(places);
      same((shape, tree) =>
        shape.pathTo(tree, ({ value }) => value === 9).map((path) => path.map(({ value }) => value)),
      );
      same((shape, tree) => places(shape, shape.rewrite(tree, halve)));
      same((shape, tree) => shape.rewriteOnce(tree, halve).map((result) => places(shape, result)));
    }),
  ));

test("two walks of one shape leave each other alone", () => {
  const root = spread(make(1, [make(2, [make(3, []), make(4, [])]), make(5, [])]));
  const sizes = ofFields.preOrder(root).map((node) => ofFields.preOrder(node).size());
  expect(sizes.toArray()).toEqual([5, 3, 1, 1, 1]);
});

describe.each([
  ["arrays", ofArrays],
  ["fields", ofFields],
])("rewrite, on a shape of %s", (_, shape) => {
  function triesOn(root, rule) {
    let tries = 0;
    shape.rewrite(root, (node) => (tries++, rule(node)));
    return tries;
  }

  test("does not unfold a tree whose subtrees are shared", () => {
    let root = make(0, []);
    for (let i = 0; i < 80; i++) root = make(0, [root, root]);
    expect(triesOn(root, () => None)).toBeLessThan(80 * 32);
  });

  test("stays linear where the rule applies at every node", () => {
    const bushy = (levels) => make(9, levels ? [bushy(levels - 1), bushy(levels - 1)] : []);
    expect(triesOn(bushy(13), halve)).toBeLessThan(5 * 2 ** 14);
  });
});
