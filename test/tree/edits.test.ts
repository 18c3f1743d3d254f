// The schemes that a codemod needs, each beside plain recursion.
import fc from "fast-check";
import { List, None, Option, Some } from "unapply";
import { TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { make, nodes, shape, smallNodes, t } from "./support.js";

const n = (value, ...kids) => make(value, kids);
const sample = n(1, n(2, n(3), n(4)), n(5));
const text = (node) => `${node.value}(${node.kids.map(text)})`;
const check = (arbitrary, assertions) => fc.assert(fc.property(arbitrary, (root) => void assertions(root)));

const skipChildren = (node) => node.value === 3;
const variants = [
  ["", undefined, () => false],
  [", with skipChildren", { skipChildren }, skipChildren],
];

describe.each(variants)("agreement with recursion%s", (_, options, skips) => {
  const below = (node, f) => (skips(node) ? node : make(node.value, node.kids.flatMap(f)));
  const bump = (node) => make((node.value + 1) % 10, node.kids);

  test("transform and transformDown", () => {
    const up = (node) => bump(below(node, up));
    const down = (node) => below(bump(node), down);
    check(nodes, (root) => {
      expect(text(shape.transform(root, bump, options))).toBe(text(up(root)));
      expect(text(shape.transformDown(root, bump, options))).toBe(text(down(root)));
    });
  });

  test("flatTransform", () => {
    const f = (node) => [[], node.kids, [n(7), node]][node.value] ?? [node];
    const naive = (node) => f(below(node, naive));
    check(nodes, (root) => {
      const top = n(9, root);
      expect(shape.flatTransform(root, f, options).map(text)).toEqual(naive(root).map(text));
      expect(shape.flatTransform(top, f, options).map(text)).toEqual(naive(top).map(text));
    });
  });

  test("transformWithContext", () => {
    const descend = (parent, context, index, child) =>
      (context * 31 + parent.value * 7 + index * 3 + child.value) % 1009;
    const f = (node, context) => make(context, node.kids);
    const naive = (node, context) =>
      f(
        below(node, (kid, i) => naive(kid, descend(node, context, i, kid))),
        context,
      );
    check(nodes, (root) =>
      expect(text(shape.transformWithContext(root, 1, descend, f, options))).toBe(text(naive(root, 1))),
    );
  });

  test("rewrite", () => {
    const rule = (node) => (node.value > 3 ? Some(make(node.value - 2, node.kids)) : None);
    const naive = (node) => {
      const inner = below(node, naive);
      return rule(inner).fold(() => inner, naive);
    };
    check(smallNodes, (root) => expect(text(shape.rewrite(root, rule, options))).toBe(text(naive(root))));
  });

  test("rewriteOnce", () => {
    const rule = (node) => (node.value === 5 ? Some(n(50, node)) : None);
    check(nodes, (root) => {
      let found = false;
      const naive = (node) => {
        if (found) return node;
        found = node.value === 5;
        return found ? rule(node).value : below(node, naive);
      };
      const expected = text(naive(root));
      expect(shape.rewriteOnce(root, rule, options).map(text)).toEqual(found ? Some(expected) : None);
    });
  });

  test("visits", () => {
    const naive = (node, index, ancestors) => [
      `${node.value} ${index} ${ancestors}`,
      ...(skips(node) ? [] : node.kids).flatMap((kid, i) => naive(kid, i, [node.value, ...ancestors])),
    ];
    const line = ({ node, index, ancestors }) =>
      `${node.value} ${index} ${ancestors.toArray().map((each) => each.value)}`;
    // They are read only after the walk has ended, so none may change as it goes on.
    check(smallNodes, (root) =>
      expect(shape.visits(root, options).toArray().map(line)).toEqual(naive(root, 0, [])),
    );
  });
});

const edits = {
  flatTransform: (root, f) => shape.flatTransform(root, (node) => [f(node)])[0],
  transformWithContext: (root, f) => shape.transformWithContext(root, 0, () => 0, f),
  rewriteOnce: (root, f) =>
    shape.rewriteOnce(root, (node) => Some(f(node)).filter((next) => next !== node)).getOrElse(() => root),
};

test.each(Object.entries(edits))("%s shares what it does not touch", (_, edit) => {
  check(nodes, (root) => expect(edit(root, (node) => node)).toBe(root));
  const edited = edit(sample, (node) => (node.value === 4 ? n(40) : node));
  expect([text(edited), text(sample)]).toEqual(["1(2(3(),40()),5())", "1(2(3(),4()),5())"]);
  expect(edited.kids[1]).toBe(sample.kids[1]);
  expect(edited.kids[0].kids[0]).toBe(sample.kids[0].kids[0]);
});

test("transform calls its function once for each node, children first, with the node alone", () => {
  check(nodes, (root) => {
    const calls = [];
    shape.transform(root, (...args) => {
      calls.push(...args);
      return args[0];
    });
    const expected = shape.postOrder(root).toArray();
    expect(calls.length === expected.length && calls.every((node, i) => node === expected[i])).toBe(true);
  });
});

test("visits and rewriteOnce open only the nodes that they need", () => {
  const opened = [];
  const heap = TreeShape.of({
    children(i) {
      opened.push(i);
      return [2 * i, 2 * i + 1];
    },
    rebuild: (_, children) => children,
  });
  const view = heap.visits(1);
  expect(opened).toEqual([]);
  expect(view.drop(2).take(1).toArray()).toEqual([{ node: 4, index: 0, ancestors: List.of(2, 1) }]);
  expect(opened.splice(0)).toEqual([1, 2]);
  expect(heap.rewriteOnce(1, (i) => Option.when(i === 4, () => "x"))).toEqual(Some([["x", 5], 3]));
  expect(opened).toEqual([1, 2]);
});

test("siblings share one List of ancestors", () => {
  const [, two, three, four, five] = shape.visits(sample);
  expect(three.ancestors).toBe(four.ancestors);
  expect(three.ancestors.tail).toBe(two.ancestors);
  expect(five.ancestors).toBe(two.ancestors);
});

test("transformDown stops at its limit, and says what still grows", () => {
  const wrap = (node) => (node.value === 4 ? n(0, node) : node);
  expect(text(shape.transformDown(sample, wrap, { skipChildren: (node) => !node.value, limit: 1 }))).toBe(
    "1(2(3(),0(4())),5())",
  );
  expect(() => shape.transformDown(n(2), (node) => n(node.value, n(node.value + 1)), { limit: 3 })).toThrow(
    "TreeShape.transformDown: not settled at { limit: 3 }, the rule still turns { value: 5, kids: [] } into",
  );
});

test("under a limit, transformDown may meet a node beneath its replacement, and still finds a cycle", () => {
  const wrapped = new Set();
  const wrapOnce = (node) => {
    if (wrapped.has(node)) return node;
    wrapped.add(node);
    return n(0, node);
  };
  expect(text(shape.transformDown(n(1, n(2)), wrapOnce, { limit: 2 }))).toBe("0(1(0(2())))");
  const wrap = (node) => n(0, node);
  expect(() => shape.transformDown(sample, wrap, { limit: 500 })).toThrow("not settled at { limit: 500 }");
  expect(() => shape.transformDown(sample, wrap)).toThrow("found a cycle");
  const loop = n(1);
  loop.kids.push(n(2, loop));
  expect(() => shape.transformDown(loop, (node) => node, { limit: 9 })).toThrow("found a cycle");
});

describe("flatTransform", () => {
  test("may be given the same array each time", () => {
    const reused = [];
    const f = (node) => Object.assign(reused, [make(-node.value, node.kids)]);
    expect(shape.flatTransform(sample, f).map(text)).toEqual(["-1(-2(-3(),-4()),-5())"]);
  });

  test("splices a Tree's children and a JSON array, and refuses a JSON field by name", () => {
    const lift = (tree) => (tree.value === 2 ? tree.children : [tree]);
    expect(TreeShape.tree().flatTransform(t(1, t(2, t(3), t(4)), t(5)), lift)).toEqual([
      t(1, t(3), t(4), t(5)),
    ]);
    const json = TreeShape.json();
    const noNulls = (node) => (node === null ? [] : [node]);
    expect(json.flatTransform({ a: [1, null, [null, [2]]] }, noNulls)).toEqual([{ a: [1, [[2]]] }]);
    expect(() => json.flatTransform({ a: 1, b: null }, noNulls)).toThrow(
      'TreeShape.flatTransform: the field "b" has room for exactly one node, got none, in { a: 1, b: null }',
    );
  });

  test("refuses a rebuild that was written for a fixed number of children", () => {
    const pairs = TreeShape.of({
      children: (node) => (node.left === undefined ? [] : [node.left, node.right]),
      rebuild: (_, [left, right]) => ({ left, right }),
    });
    for (const [group, count] of [
      [[], 1],
      [[1, 1], 3],
    ]) {
      const f = (node) => (node === 2 ? group : [node]);
      expect(() => pairs.flatTransform({ left: 1, right: 2 }, f)).toThrow(
        `TreeShape.flatTransform: rebuild must keep the ${count} children that it is given`,
      );
    }
  });
});

test.each([
  [() => shape.flatTransform(sample, (node) => node), "flatTransform: expected an array of nodes, got {"],
  [() => shape.flatTransform(sample), "flatTransform: expected a function, got undefined"],
  [() => shape.transformWithContext(sample, 0, 1, text), "transformWithContext: expected a function, got 1"],
  [() => shape.rewriteOnce(sample, (node) => node), "rewriteOnce: expected an Option from the rule, got {"],
  [() => shape.transformDown(sample, Object, { limit: 0.5 }), "transformDown: limit must be an integer"],
  [() => shape.visits(sample, { skipChildren: true }), "visits: expected a function, got true"],
  [() => shape.visits(n(1, { value: 2 })).size(), "visits: expected an array of children, got undefined"],
])("misuse is refused by name: %#", (misuse, message) => expect(misuse).toThrow(`TreeShape.${message}`));
