import fc from "fast-check";
import { Async, Either, Eval, Id, Left, None, Option, Right, Some, State } from "unapply";
import { hylo, TreeShape } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { make, nodes, shape, smallNodes, sum } from "./support.js";

const n = (value, ...kids) => make(value, kids);
const sample = n(1, n(2, n(3), n(4)), n(5));
const print = (node, results) => `${node.value}(${results})`;
const naiveFold = (node, f) =>
  f(
    node,
    node.kids.map((kid) => naiveFold(kid, f)),
  );
const text = (node) => naiveFold(node, print);
const check = (arbitrary, assertions) => fc.assert(fc.property(arbitrary, (root) => void assertions(root)));

describe("folds", () => {
  test("fold makes the calls that recursion makes, in the same order", () => {
    const calls = (fold, root) => {
      const log = [];
      fold(root, (node, ...rest) => log.push([node.value, ...rest]));
      return JSON.stringify(log);
    };
    check(nodes, (root) => expect(calls(shape.fold, root)).toBe(calls(naiveFold, root)));
  });

  test("every scheme agrees with fold", () => {
    check(nodes, (root) => {
      const results = [
        shape.fold(root, print),
        shape.foldWithSubtrees(root, print),
        shape.foldWithContext(root, 0, () => 0, print),
        shape.foldM(Id.monad, root, print),
        shape.foldM(Eval.monad, root, (node, parts) => Eval.now(print(node, parts))).value(),
        hylo(root, (node) => [node, node.kids], print),
      ];
      expect(new Set(results)).toEqual(new Set([text(root)]));
    });
  });

  test("each scheme asks for a node's children once", () => {
    check(nodes, (root) => {
      let asked = 0;
      const counting = TreeShape.of({ ...shape, children: (node) => (asked++, node.kids) });
      counting.fold(root, print);
      counting.foldWithSubtrees(root, print);
      counting.foldWithContext(root, 0, () => 0, print);
      counting.foldM(Id.monad, root, print);
      counting.transform(root, (node) => ({ ...node }));
      counting.transformDown(root, (node) => ({ ...node }));
      counting.rewrite(root, () => None);
      expect(asked).toBe(7 * naiveFold(root, (_, sizes) => 1 + sum(sizes)));
    });
  });

  test("foldWithSubtrees pairs each result with the child that gave it", () => {
    check(nodes, (root) =>
      shape.foldWithSubtrees(root, (node, results, subtrees) => {
        expect(subtrees).toBe(node.kids);
        expect(results.every((result, i) => result === subtrees[i])).toBe(true);
        return node;
      }),
    );
  });

  test("foldWithContext hands each child a context of its own", () => {
    const descend = (parent, context, index) => (context * 31 + parent.value * 7 + index) % 1009;
    const combine = (_, results, context) => `${context}(${results})`;
    const naive = (node, context) =>
      combine(
        node,
        node.kids.map((kid, i) => naive(kid, descend(node, context, i))),
        context,
      );
    check(nodes, (root) => expect(shape.foldWithContext(root, 1, descend, combine)).toBe(naive(root, 1)));
  });

  test("a callback may start another fold, and may throw", () => {
    const size = (root) => shape.fold(root, (_, sizes) => 1 + sum(sizes));
    expect(shape.fold(sample, (node, results) => size(node) + sum(results))).toBe(11);
    expect(() => shape.fold(sample, () => JSON.parse("{"))).toThrow(SyntaxError);
  });
});

describe("foldM", () => {
  test("reads no more of the tree after the first failure", () => {
    const opened = [];
    const watched = TreeShape.of({ children: (node) => (opened.push(node.value), node.kids) });
    const step = ({ value }) => (value === 4 ? Left("four") : Right(value));
    expect(watched.foldM(Either.monad(), sample, step)).toEqual(Left("four"));
    expect(opened).toEqual([1, 2, 3, 4]);
    expect(shape.foldM(Option.monad, sample, ({ value }, rest) => Some(value + sum(rest)))).toEqual(Some(15));
  });

  test("gives a lazy program that can run twice", () => {
    const numbered = shape.foldM(State.monad(), sample, (_, results) =>
      State.modify((count) => count + 1).flatMap(() => State.inspect((count) => `${count}(${results})`)),
    );
    expect([numbered.runA(0), numbered.runA(1)]).toEqual(["5(3(1(),2()),4())", "6(4(2(),3()),5())"]);
  });

  test("keeps the branches of a user's monad apart", () => {
    const tailRecM = (seed, step) =>
      step(seed).flatMap((next) => (next.isLeft() ? tailRecM(next.left, step) : [next.right]));
    const arrays = { map: (items, f) => items.map((item) => f(item)), tailRecM };
    const signs = ({ value }, results) => [sum(results) + value, sum(results) - value];
    expect(shape.foldM(arrays, n(1, n(2), n(4)), signs)).toEqual([7, 5, -1, -3, 3, 1, -5, -7]);
  });

  test("awaits each node in turn", async () => {
    expect(await shape.foldM(Async.monad, sample, async (...args) => print(...args))).toBe(text(sample));
  });
});

describe("transforms", () => {
  const f = (node) => (node.value % 3 ? node : make(node.kids[0]?.value ?? 7, node.kids.toReversed()));

  test("bottom-up and top-down agree with recursion", () => {
    const up = (node) => f(make(node.value, node.kids.map(up)));
    const down = (node) => make(f(node).value, f(node).kids.map(down));
    check(nodes, (root) => {
      expect(text(shape.transform(root, f))).toBe(text(up(root)));
      expect(text(shape.transformDown(root, f))).toBe(text(down(root)));
    });
  });

  const edits = {
    transform: shape.transform,
    transformDown: shape.transformDown,
    rewrite: (root, g) => shape.rewrite(root, (node) => Some(g(node)).filter((next) => next !== node)),
  };

  test.each(Object.entries(edits))("%s shares what it does not touch", (_, edit) => {
    check(nodes, (root) => expect(edit(root, (node) => node)).toBe(root));
    const edited = edit(sample, (node) => (node.value === 4 ? n(40) : node));
    expect(text(edited)).toBe("1(2(3(),40()),5())");
    expect(edited.kids[1]).toBe(sample.kids[1]);
    expect(edited.kids[0].kids[0]).toBe(sample.kids[0].kids[0]);
    expect(text(sample)).toBe("1(2(3(),4()),5())");
  });

  test("rewrite agrees with innermost rewriting by recursion", () => {
    const rule = ({ value, kids }) => {
      if (value > 6) return Some(n(value - 4, n(value - 1), ...kids));
      return kids[0]?.value === value ? Some(make(value, [...kids[0].kids, ...kids.slice(1)])) : None;
    };
    const naive = (node) => {
      const inner = make(node.value, node.kids.map(naive));
      return rule(inner).fold(() => inner, naive);
    };
    check(smallNodes, (root) => expect(text(shape.rewrite(root, rule))).toBe(text(naive(root))));
  });

  test("rewrite stops at its limit, and says what still changes", () => {
    const countDown = ({ value }) => (value ? Some(n(value - 1)) : None);
    expect(shape.rewrite(n(3), countDown, { limit: 3 })).toEqual(n(0));
    expect(() => shape.rewrite(n(3), countDown, { limit: 2 })).toThrow(
      "TreeShape.rewrite: not settled at { limit: 2 }, " +
        "the rule still turns { value: 1, kids: [] } into { value: 0, kids: [] }",
    );
    expect(() => shape.rewrite(n(0), Some)).toThrow("{ limit: 1000010 }");
    expect(() => shape.rewrite(n(0), (node) => Some(n(0, node)), { limit: 999 })).toThrow(RangeError);
    expect(shape.rewrite(n(1_100_000), countDown, { limit: Infinity })).toEqual(n(0));
  });
});

describe("walks", () => {
  const levels = (row, kids) => (row.length ? [...row, ...levels(row.flatMap(kids), kids)] : []);
  const naive = {
    preOrder: (node, kids) => [node, ...kids(node).flatMap((kid) => naive.preOrder(kid, kids))],
    postOrder: (node, kids) => [...kids(node).flatMap((kid) => naive.postOrder(kid, kids)), node],
    levelOrder: (node, kids) => levels([node], kids),
  };

  test.each(Object.keys(naive))(
    "%s agrees with recursion, skips subtrees, and can be walked again",
    (order) => {
      const skipChildren = (node) => node.value === 3;
      const same = (view, expected) =>
        view.size() === expected.length && view.toArray().every((node, i) => node === expected[i]);
      fc.assert(
        fc.property(
          nodes,
          (root) =>
            same(shape[order](root), naive[order](root, shape.children)) &&
            same(
              shape[order](root, { skipChildren }),
              naive[order](root, (node) => (skipChildren(node) ? [] : node.kids)),
            ),
        ),
      );
    },
  );

  test.each([
    ["preOrder", [1, 2, 4], [1, 2]],
    ["postOrder", [512, 513, 256], [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 513]],
    ["levelOrder", [1, 2, 3], [1]],
  ])("%s opens only the nodes that it needs", (order, first, needed) => {
    const opened = [];
    const heap = TreeShape.of({ children: (i) => (opened.push(i), i < 512 ? [2 * i, 2 * i + 1] : []) });
    const view = heap[order](1);
    expect(opened).toEqual([]);
    expect([view.take(3).toArray(), opened]).toEqual([first, needed]);
  });
});

test("pathTo leads to the first match in pre-order", () => {
  const naive = (node) => {
    const rest = node.value === 5 ? [] : node.kids.map(naive).find(Boolean);
    return rest && [node, ...rest];
  };
  const values = (path) => path.map((node) => node.value);
  check(nodes, (root) =>
    expect(shape.pathTo(root, (node) => node.value === 5).map(values)).toEqual(
      Option.fromNullable(naive(root)).map(values),
    ),
  );
});

test.each([
  [() => TreeShape.of((node) => node.kids), "TreeShape.of: expected a children function"],
  [
    () => shape.fold(n(1, { value: 2 }), print),
    "TreeShape.fold: expected an array of children, got undefined",
  ],
  [
    () => TreeShape.of({ children: () => [] }).transform(1, print),
    "TreeShape.transform: expected a rebuild function",
  ],
  [() => shape.rewrite(sample, (node) => node), "TreeShape.rewrite: expected an Option from the rule, got {"],
  [() => shape.rewrite(sample, Some, { limit: NaN }), "TreeShape.rewrite: limit must be an integer, got NaN"],
  [() => shape.rewrite(sample, Some, 5), "TreeShape.rewrite: expected an object of options, got 5"],
  [() => shape.foldM(Option, sample, Some), "TreeShape.foldM: expected a Monad"],
  [() => shape.preOrder(sample, () => true), "TreeShape.preOrder: expected an object of options"],
  [() => hylo(1, (seed) => seed, print), "hylo: expected [value, seeds], got 1"],
])("misuse is refused by name: %#", (misuse, message) => expect(misuse).toThrow(message));
