import fc from "fast-check";
import { foldMap, Monoid, None, Option, Order, Semigroup, Some } from "unapply";
import { expect, test } from "vitest";

const MILLION = 1_000_000;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const same = (value) => value;

test.each([
  ["sum", Monoid.sum, [2, 3, 4], 9, 0],
  ["product", Monoid.product, [2, 3, 4], 24, 1],
  ["string", Monoid.string, ["a", "b", "c"], "abc", ""],
  ["array", Monoid.array(), [[1], [], [[2], 3]], [1, [2], 3], []],
  [
    "tuple",
    Monoid.tuple(Monoid.sum, Monoid.string),
    [
      [1, "a"],
      [2, "b"],
    ],
    [3, "ab"],
    [0, ""],
  ],
  ["record", Monoid.record({ n: Monoid.sum }), [{ n: 1 }, { n: 2 }], { n: 3 }, { n: 0 }],
  ["imap", Monoid.imap(Monoid.sum, String, Number), ["1", "2"], "3", "0"],
  ["Option", Option.monoid(Monoid.sum), [Some(1), None, Some(2)], Some(3), None],
  ["first", Option.monoid(Semigroup.first()), [None, Some(1), Some(2)], Some(1), None],
  ["last", Option.monoid(Semigroup.last()), [Some(1), Some(2), None], Some(2), None],
  ["min", Option.monoid(Semigroup.min()), [Some(10), Some(9), None], Some(9), None],
  ["max", Option.monoid(Semigroup.max()), [Some(9), None, Some(10)], Some(10), None],
])("%s", (_, monoid, values, total, empty) => {
  expect(foldMap(monoid, values, same)).toEqual(total);
  expect(values.reduce((a, b) => monoid.combine(a, b), monoid.empty)).toEqual(total);
  expect(foldMap(monoid, [], same)).toEqual(empty);
});

test("min and max keep the first of a tie", () => {
  const byLength = Order.by((word) => word.length);
  expect(Semigroup.min(byLength).combine("a", "b")).toBe("a");
  expect(Semigroup.max(byLength).combine("a", "b")).toBe("a");
  expect(Semigroup.imap(Semigroup.max(), String, Number).combine("9", "10")).toBe("10");
});

test("Maps merge by equal keys, in first-seen order, and stay as they were", () => {
  const first = new Map([
    [Some(1), "a"],
    [NaN, "b"],
  ]);
  const second = new Map([
    ["new", "c"],
    [NaN, "d"],
    [Some(1), "e"],
  ]);
  expect([...Monoid.map(Monoid.string).combine(first, second)]).toEqual([
    [Some(1), "ae"],
    [NaN, "bd"],
    ["new", "c"],
  ]);
  expect([...first.values()]).toEqual(["a", "b"]);
});

test("foldMap calls its function once an item, in order, with one argument", () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { size: "medium" }), (words) => {
      for (const monoid of [Monoid.string, Monoid.imap(Monoid.string, same, same)]) {
        const calls = [];
        expect(foldMap(monoid, words.values(), (...args) => (calls.push(args), args[0]))).toBe(
          words.join(""),
        );
        expect(calls).toEqual(words.map((word) => [word]));
      }
    }),
  );
});

test("a monoid that copies does n log n work", () => {
  let copied = 0;
  const copying = { empty: [], combine: (a, b) => ((copied += a.length + b.length), a.concat(b)) };
  expect(foldMap(copying, range(1024), (n) => [n])).toEqual(range(1024));
  expect(copied).toBe(1024 * 10);
});

test("a million arrays, Maps and functions", { tags: ["slow"] }, () => {
  const items = range(MILLION);
  expect(foldMap(Monoid.array(), items, (n) => [n]).every((n, i) => n === i)).toBe(true);
  expect(foldMap(Monoid.map(Monoid.sum), items, (n) => new Map([[n >> 1, 1]])).size).toBe(MILLION / 2);
  const functions = Monoid.function(Monoid.sum);
  expect(items.reduce((all) => functions.combine(all, same), functions.empty)(2)).toBe(2 * MILLION);
});

test("functions combine their results in order", () => {
  const greet = foldMap(Monoid.function(Monoid.string), ["<", "=", ">"], (sign) => (n) => sign + n);
  expect(greet(1)).toBe("<1=1>1");
});

test.each([
  [() => foldMap(Semigroup.max(), [1], same), "foldMap: expected a Monoid"],
  [() => foldMap(Monoid.array, [1], same), "foldMap: expected a Monoid"],
  [() => Monoid.tuple(Monoid.sum, Monoid.array), "Monoid.tuple: expected a Monoid"],
  [() => Monoid.record({ most: Semigroup.max() }), "Monoid.record: expected a Monoid"],
  [() => foldMap(Monoid.sum, 1, same), "foldMap: expected an iterable, got 1"],
  [() => Semigroup.max().combine(1, "a"), "Semigroup.max: without an Order"],
])("misuse %#", (misuse, message) => expect(misuse).toThrow(message));
