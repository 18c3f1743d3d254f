import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import {
  Either,
  equals,
  hash,
  Id,
  Invalid,
  Left,
  matcher,
  None,
  P,
  Right,
  show,
  Some,
  State,
  Valid,
  Validated,
} from "unapply";
import { hylo, Tree } from "unapply/tree";
import { describe, expect, test } from "vitest";
import { smallTrees, sum, t, trees } from "./support.js";

const sample = t(1, t(2, t(3)), t(4));
const naiveFold = (tree, f) =>
  f(
    tree.value,
    tree.children.map((child) => naiveFold(child, f)),
  );

describe("agrees with recursion:", () => {
  const keep = (value) => value !== 3;
  test.each([
    ["fold", (tree) => tree.fold((value, rest) => `${value}(${rest})`), (value, rest) => `${value}(${rest})`],
    ["size", (tree) => tree.size(), (_, sizes) => 1 + sum(sizes)],
    ["depth", (tree) => tree.depth(), (_, depths) => 1 + Math.max(0, ...depths)],
    ["toArray", (tree) => tree.toArray(), (value, rest) => [value, ...rest.flat()]],
    ["leaves", (tree) => tree.leaves(), (value, rest) => (rest.length ? rest.flat() : [value])],
    ["map", (tree) => tree.map(String), (value, rest) => t(String(value), ...rest)],
    ["mapLeaves", (tree) => tree.mapLeaves(String), (v, rest) => t(rest.length ? v : String(v), ...rest)],
    ["flatMap", (tree) => tree.flatMap((v) => t(v + 1, t(v))), (v, rest) => t(v + 1, t(v), ...rest)],
    [
      "filter",
      (tree) => tree.filter(keep),
      (v, rest) => (keep(v) ? Some(t(v, ...rest.flatMap((kept) => kept.value ?? []))) : None),
    ],
  ])("%s", (_, method, step) => {
    fc.assert(fc.property(trees, (tree) => equals(method(tree), naiveFold(tree, step))));
  });
});

test("flatMap and of obey the monad laws", () => {
  const functions = fc.func(smallTrees.filter((tree) => tree.size() < 6));
  fc.assert(
    fc.property(smallTrees, functions, functions, (tree, f, g) => {
      expect(t(1).flatMap(f)).toEqual(f(1));
      expect(tree.flatMap(Tree.of)).toEqual(tree);
      expect(tree.flatMap(f).flatMap(g)).toEqual(tree.flatMap((value) => f(value).flatMap(g)));
    }),
    { numRuns: 30 },
  );
});

test("hylo is unfold and then fold", () => {
  const expand = (n) => [n, n > 1 ? [n >> 1, (n - 1) >> 1] : []];
  const print = (value, results) => `${value}(${results})`;
  fc.assert(fc.property(fc.nat(99), (n) => hylo(n, expand, print) === Tree.unfold(n, expand).fold(print)));
});

test("callbacks get one value each, in pre-order, and filter tests nothing beneath a dropped node", () => {
  const calls = (method, result) => {
    const log = [];
    sample[method]((...args) => (log.push(args), result(args[0])));
    return log.join(" ");
  };
  expect([calls("map", t), calls("flatMap", t), calls("mapLeaves", t)]).toEqual([
    "1 2 3 4",
    "1 2 3 4",
    "3 4",
  ]);
  expect(calls("filter", (value) => value !== 2)).toBe("1 2 4");
});

test("equal trees hash alike, and shape counts", () => {
  fc.assert(
    fc.property(smallTrees, smallTrees, (a, b) => {
      const copy = a.map((value) => value);
      expect([a.equals(copy), a.hashCode()]).toEqual([true, hash(copy)]);
      expect(equals(a, b)).toBe(a.draw() === b.draw());
    }),
  );
  expect(t(1, t(2), t(3)).equals(t(1, t(2, t(3))))).toBe(false);
  expect(t(1).equals({ value: 1, children: [] })).toBe(false);
});

test("test runners tell trees apart", () => {
  expect(sample).not.toEqual(t(1, t(2, t(9)), t(4)));
  expect(() => assert.deepStrictEqual(sample, t(1, t(2, t(9)), t(4)))).toThrow();
  assert.deepStrictEqual(sample.map(Number), sample);
});

test("prints as it is written", () => {
  const text = "Tree(1, [Tree(2, [Tree(3)]), Tree(4)])";
  expect([show(sample), String(sample)]).toEqual([text, text]);
  expect(inspect(sample, { depth: null })).toBe("Tree(1, [ Tree(2, [ Tree(3) ]), Tree(4) ])");
  expect(inspect(sample)).toBe("Tree(1, [ Tree(2, [ Tree(3) ]), Tree(4) ])");
});

test("of copies its children, and refuses anything but Trees", () => {
  const children = [t(2)];
  const tree = Tree.of(1, children);
  children.pop();
  expect(tree).toEqual(Tree.of(1, new Set([t(2)])));
  expect([Tree.is(tree), Tree.is({ ...tree }), Tree.is(null)]).toEqual([true, false, false]);
  expect(() => Tree.of(1, [2])).toThrow("Tree.of: expected a Tree, got 2");
  expect(() => Tree.of(1, t(2))).toThrow("Tree.of: expected an iterable, got Tree(2)");
  expect(() => tree.flatMap((value) => value)).toThrow("Tree.flatMap: expected a Tree, got 1");
});

describe("traverse", () => {
  test("under Id is map", () => {
    fc.assert(fc.property(trees, (tree) => equals(tree.traverse(Id.monad, String), tree.map(String))));
  });

  test("runs effects in pre-order, afresh on each run", () => {
    const numbered = sample.traverse(State.monad(), () =>
      State.modify((n) => n + 1).flatMap(() => State.get()),
    );
    expect([numbered.runA(0), numbered.runA(10)]).toEqual([sample, sample.map((n) => n + 10)]);
  });

  test("stops under a Monad, and gathers under an Applicative", () => {
    const seen = [];
    expect(sample.traverse(Either.monad(), (n) => (seen.push(n), n % 2 ? Right(n) : Left(n)))).toEqual(
      Left(2),
    );
    expect(seen).toEqual([1, 2]);
    const odd = (n) => (n % 2 ? Valid(n) : Invalid(n));
    expect(sample.traverse(Validated.applicative(), odd).errors).toEqual([2, 4]);
  });
});

test("unapply matches Trees, and nothing that only looks like one", () => {
  const describeTree = matcher()
    .case(Tree.unapply({ value: P.bind("v"), children: [] }), ({ v }) => `leaf ${v}`)
    .case(Tree.unapply({ children: [Tree.unapply({ value: P.bind("v") })] }), ({ v }) => `over ${v}`)
    .case(Tree.unapply(), () => "tree")
    .otherwise(() => "other");
  const inputs = [t(1), t(1, t(2)), sample, { value: 1, children: [] }, null];
  expect(inputs.map((input) => describeTree(input))).toEqual(["leaf 1", "over 2", "tree", "other", "other"]);
  for (const wrong of [P._, 1, null, [], t(1)])
    expect(() => Tree.unapply(wrong)).toThrow("Tree.unapply: expected { value, children }");
});
