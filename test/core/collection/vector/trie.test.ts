// Vectors long enough to have a trie. ../model.test.ts has the methods that they share with List.
import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import fc from "fast-check";
import { equals, fromPlain, hash, List, None, show, Some, toPlain, Vector } from "unapply";
import { describe, expect, test } from "vitest";
import { secondCopy } from "../../../support/second-copy.js";
import { MILLION, newParts, stack, upTo } from "../support.js";

/** Checks that leaves are at one depth and that nodes are at least half full, and gives the height. */
function checkedHeight(node, isRoot = true) {
  const row = node.children ?? node;
  if (row.length > 32 || (!isRoot && row.length < 16)) throw new Error(`a node is ${row.length} wide`);
  if (!node.children) return 0;
  const heights = new Set(row.map((child) => checkedHeight(child, false)));
  deepStrictEqual([...heights], [node.height - 1]);
  return node.height;
}

const heightOf = (vector) => checkedHeight(vector.hidden.read().trie);

const run = (x, length) => upTo(length).map((i) => x + i);

const operations = {
  appended: [
    (v, { x, n }) => run(x, n).reduce((w, y) => w.appended(y), v),
    (a, { x, n }) => [...a, ...run(x, n)],
  ],
  prepended: [
    (v, { x, n }) => run(x, n).reduce((w, y) => w.prepended(y), v),
    (a, { x, n }) => [...run(x, n).reverse(), ...a],
  ],
  updated: [
    (v, { i, x }) => (i < v.size() ? v.updated(i, x) : v),
    (a, { i, x }) => a.map((y, k) => (k === i ? x : y)),
  ],
  slice: [(v, { i, j }) => v.slice(i, j), (a, { i, j }) => a.slice(i, j)],
  take: [(v, { i }) => v.take(i), (a, { i }) => a.slice(0, i)],
  drop: [(v, { i }) => v.drop(i), (a, { i }) => a.slice(i)],
  trim: [
    (v, { n }) => v.drop(n % 40).dropRight(n % 37),
    (a, { n }) => a.slice(n % 40, Math.max(a.length - (n % 37), 0)),
  ],
  concat: [(v, { other }) => v.concat(other), (a, { other }) => [...a, ...other]],
  patch: [
    (v, { i, n, other }) => v.patch(i, other, n),
    (a, { i, n, other }) => [...a.slice(0, i), ...other, ...a.slice(i + n)],
  ],
  map: [(v, { x }) => v.map((y) => y ^ x), (a, { x }) => a.map((y) => y ^ x)],
  filter: [(v, { n }) => v.filter((y) => y % 7 !== n), (a, { n }) => a.filter((y) => y % 7 !== n)],
  dropWhile: [
    (v, { n }) => v.dropWhile((y) => y !== n),
    (a, { n }) => (a.includes(n) ? a.slice(a.indexOf(n)) : []),
  ],
};

const length = fc.oneof(
  fc.nat(70),
  fc.nat(1200),
  fc.constantFrom(31, 32, 33, 47, 48, 512, 1023, 1024, 1025, 1056, 1057),
);

test("it agrees with an array, its trie stays balanced, and old versions never change", () => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(operations)),
    n: length,
    x: fc.nat(99),
    from: fc.nat(100).map((n) => n / 100),
    until: fc.nat(100).map((n) => n / 100),
    on: fc.nat(2),
    other: fc.nat(),
  });
  const start = fc.oneof({ weight: 12, arbitrary: length }, fc.constant(33_000));
  const property = fc.property(
    start,
    length,
    fc.array(step, { maxLength: 10, size: "max" }),
    (a, b, steps) => {
      const versions = [a, b].map((size) => ({ actual: Vector.range(0, size), model: upTo(size) }));
      for (const step of steps) {
        const [real, modelled] = operations[step.name];
        const { actual, model } = versions.at(-1 - step.on) ?? versions[0];
        const other = versions[step.other % versions.length];
        const args = {
          ...step,
          i: Math.round(step.from * model.length),
          j: Math.round(step.until * model.length),
        };
        versions.push({
          actual: real(actual, { ...args, other: other.actual }),
          model: modelled(model, { ...args, other: other.model }),
        });
      }
      for (const { actual, model } of versions) {
        heightOf(actual);
        const byIndex = model.map((_, i) => actual.at(i).value);
        for (const read of [actual.toArray(), [...actual], byIndex]) deepStrictEqual(read, model);
        deepStrictEqual([actual.size(), actual.at(model.length), actual.at(-1)], [model.length, None, None]);
        deepStrictEqual(
          actual.foldLeft(0, (code, x) => (code * 31 + x) | 0),
          model.reduce((code, x) => (code * 31 + x) | 0, 0),
        );
      }
    },
  );
  fc.assert(property, { numRuns: 200 });
});

test("it gives Scala's results", () => {
  const v = Vector.of(1, 2, 3, 4, 5);
  expect(Vector.empty().appended(1).appended(2).prepended(100)).toEqual(Vector.of(100, 1, 2));
  expect(Vector.of(1, 2, 3).updated(2, 4)).toEqual(Vector.of(1, 2, 4));
  expect([v.slice(1, 3), v.slice(-2, 2), v.slice(3, 1), v.slice(3, 99)].map(show)).toEqual([
    "Vector(2, 3)",
    "Vector(1, 2)",
    "Vector()",
    "Vector(4, 5)",
  ]);
  expect(v.patch(1, [8, 9], 3)).toEqual(Vector.of(1, 8, 9, 5));
  expect(v.scanRight(0, (n, sum) => n + sum)).toEqual(Vector.of(15, 14, 12, 9, 5, 0));
  expect(v.take(2).tails()).toEqual(Vector.of(Vector.of(1, 2), Vector.of(2), Vector.of()));
  expect(
    Vector.of("Steve", "Tom", "John", "Bob")
      .sortWith((a, b) => a < b)
      .mkString(" "),
  ).toBe("Bob John Steve Tom");
  expect([Vector.range(10, 0, -4), Vector.fill(2, () => "a"), Vector.tabulate(3, (i) => i * i)]).toEqual([
    Vector.of(10, 6, 2),
    Vector.of("a", "a"),
    Vector.of(0, 1, 4),
  ]);
  expect(Vector.unfold(3, (n) => (n > 0 ? Some([n, n - 1]) : None))).toEqual(Vector.of(3, 2, 1));
});

test("it has every method of a List that may be empty", () => {
  const missing = [];
  for (let owner = Object.getPrototypeOf(List.empty()); owner; owner = Object.getPrototypeOf(owner))
    missing.push(...Object.getOwnPropertyNames(owner).filter((name) => !(name in Vector.empty())));
  expect(missing).toEqual([]);
});

test("it shares no array with its caller", () => {
  const items = [1, 2];
  const vector = Vector.from(items);
  items[0] = 9;
  vector.toArray()[1] = 9;
  expect([...vector]).toEqual([1, 2]);
});

test("arrays and undefined are elements like any other", () => {
  const items = upTo(200).map((i) => (i % 3 ? [i] : undefined));
  const joined = items.reduce((v, item) => v.concat(Vector.of(item)), Vector.empty());
  expect([joined.toArray(), joined.at(99), joined.at(100)]).toEqual([items, Some(undefined), Some([100])]);
});

test("two that were built in different ways are equal, also to test runners", () => {
  const whole = Vector.range(0, 100);
  const pieced = stack(60, Vector.range(60, 100), (v, i) => v.prepended(59 - i));
  expect([equals(whole, pieced), hash(whole), equals(whole, List.range(0, 100))]).toEqual([
    true,
    hash(pieced),
    false,
  ]);
  expect(whole).toStrictEqual(pieced);
  deepStrictEqual(whole, pieced);
  expect(whole).not.toEqual(pieced.updated(50, 0));
  notDeepStrictEqual(whole, pieced.updated(50, 0));
});

test.each([
  [() => Vector.of(1).updated(1, 0), "Vector.updated: index must be within the Vector, got 1"],
  [() => Vector.of(1).updated(-1, 0), "Vector.updated: index must be within"],
  [() => Vector.of(1).updated(0.5, 0), "Vector.updated: index must be within"],
  [() => Vector.of(1).at(NaN), "Vector.at: expected an integer"],
  [() => Vector.of(1).take(0.5), "Vector.take: expected an integer"],
  [() => Vector.of(1).padTo(Infinity, 0), "Vector.padTo: length must be finite"],
  [() => Vector.of(1).concat(2), "Vector.concat: expected an iterable, got 2"],
  [() => Vector.of({}, {}).sorted(), "Vector.sorted: without an Order"],
  [() => Vector.of(1).sortWith(), "Vector.sortWith: expected a function"],
  [() => Vector.fill(2, "a"), "Vector.fill: expected a function"],
  [() => Vector.range(0, 2 ** 31), "Vector.range: a Vector holds at most 2147483647 elements"],
  [() => stack(31, Vector.of(1), (v) => v.concat(v)), "Vector.concat: a Vector holds at most"],
])("misuse is refused (%#)", (misuse, message) => expect(misuse).toThrow(message));

describe("the work that is done", () => {
  const vector = Vector.range(0, 100_000);
  const made = (next) => newParts(vector.hidden.read(), next.hidden.read());

  test("a change makes a few objects, and shares the rest", () => {
    for (const next of [vector.updated(54_321, 0), vector.appended(0), vector.prepended(0)])
      expect(made(next)).toBeLessThan(12);
    for (const next of [
      vector.slice(12_345, 98_765),
      vector.drop(777).concat(vector),
      vector.patch(50_000, [1], 9),
    ])
      expect(made(next)).toBeLessThan(60);
  });

  test("doubling reaches the greatest size, and every part of it can be read", () => {
    const half = stack(20, Vector.range(0, 1024), (v) => v.concat(v));
    const most = half.concat(half.init());
    const indexes = [0, 2 ** 30 - 1, 2 ** 30 + 5, 2 ** 31 - 2];
    expect(indexes.map((i) => most.at(i).value)).toEqual(indexes.map((i) => i % 1024));
    expect(most.updated(2 ** 31 - 100, -1).slice(2 ** 31 - 101, 2 ** 31 - 98)).toEqual(
      Vector.of(923, -1, 925),
    );
    expect(() => most.appended(0)).toThrow("Vector.appended: a Vector holds at most");
  });

  test("cutting and joining over and over leaves the trie low", () => {
    const shuffled = stack(3000, Vector.range(0, 5000), (v, i) => {
      const [before, after] = v.splitAt((i * 7919) % 5000);
      return after.drop(1).concat(before).concat(after.take(1));
    });
    expect(heightOf(shuffled)).toBeLessThanOrEqual(3);
    expect(shuffled.sorted().toArray()).toEqual(upTo(5000));
  });
});

test("it takes a million elements, at either end", { tags: ["slow"] }, () => {
  const appended = stack(MILLION, Vector.empty(), (v, i) => v.appended(i));
  const prepended = stack(MILLION, Vector.empty(), (v, i) => v.prepended(MILLION - 1 - i));
  expect([equals(appended, prepended), hash(appended) === hash(prepended)]).toEqual([true, true]);
  expect(Math.max(heightOf(appended), heightOf(prepended))).toBeLessThanOrEqual(4);
  expect(stack(MILLION - 2, appended, (v, i) => (i % 2 ? v.init() : v.drop(1))).toArray()).toEqual([
    499_999, 500_000,
  ]);
  expect(appended.reverse().foldRight(0, (n, sum) => n + sum)).toBe((MILLION * (MILLION - 1)) / 2);
  expect(equals(fromPlain(toPlain(appended)).getOrThrow(), prepended)).toBe(true);
});

test("it nests a million deep", { tags: ["slow"] }, () => {
  const nest = (last) => stack(MILLION, last, (inner) => Vector.of(inner));
  const one = nest(1);
  expect([equals(one, nest(1)), equals(one, nest(2)), hash(one) === hash(nest(1))]).toEqual([
    true,
    false,
    true,
  ]);
});

test("two installed copies agree", { tags: ["slow"] }, async () => {
  const theirs = (await secondCopy()).Vector.range(0, 100);
  const ours = Vector.range(0, 100);
  expect([Vector.is(theirs), equals(ours, theirs), hash(theirs)]).toEqual([true, true, hash(ours)]);
  expect(ours.concat(theirs).at(150)).toEqual(Some(50));
});
