// SortedMap and SortedSet as values, what they refuse, and what their operations cost.
import { notDeepStrictEqual } from "node:assert";
import {
  equals,
  fromPlain,
  hash,
  HashMap,
  Monoid,
  None,
  Order,
  show,
  Some,
  SortedMap,
  SortedSet,
  toPlain,
} from "unapply";
import { describe, expect, test } from "vitest";
import { secondCopy } from "../../../support/second-copy.js";
import { MILLION, newParts, stack, upTo } from "../support.js";

const descending = Order.reverse(Order.natural);

test("they give Scala's results", () => {
  const numbers = SortedSet.of("one", "two", "three", "four");
  expect(numbers.toArray()).toEqual(["four", "one", "three", "two"]);
  expect(numbers.range("one", "two").toArray()).toEqual(["one", "three"]);
  expect(numbers.rangeFrom("three").toArray()).toEqual(["three", "two"]);
  expect(SortedSet.from(numbers, descending).range("two", "one").toArray()).toEqual(["two", "three"]);
  const map = SortedMap.of([3, "c"], [1, "a"], [3, "C"]);
  expect([map.minAfter(2), map.minAfter(3), map.minAfter(4)]).toEqual([Some([3, "C"]), Some([3, "C"]), None]);
  expect([map.maxBefore(3), map.maxBefore(1)]).toEqual([Some([1, "a"]), None]);
  expect([map.rangeUntil(3), map.range(3, 1)]).toEqual([SortedMap.of([1, "a"]), SortedMap.empty()]);
});

test("they print, and are written as JSON", () => {
  const [map, set] = [SortedMap.of(["b", 1], ["a", None]), SortedSet.of(2, 1)];
  expect([show(map), `${set}`]).toEqual(['SortedMap(["a", None], ["b", 1])', "SortedSet(1, 2)"]);
  expect(JSON.stringify([map, set])).toBe('[[["a",{"_tag":"None"}],["b",1]],[1,2]]');
});

test("they are equal by their contents, whatever their orders, and only to their own kind", () => {
  const [up, down] = [
    SortedMap.of([1, "a"], [2, "b"]),
    SortedMap.from(
      [
        [1, "a"],
        [2, "b"],
      ],
      descending,
    ),
  ];
  expect([equals(up, down), hash(up), equals(up, HashMap.from(up))]).toEqual([true, hash(down), false]);
  expect(up).not.toEqual(up.updated(2, "c"));
  notDeepStrictEqual(up, up.updated(2, "c"));
  notDeepStrictEqual(up.keySet(), up.keySet().excl(1));
});

test("of keys that tie, the first stays", () => {
  const anyCase = Order.by((text) => text.toLowerCase());
  const map = SortedMap.from(
    [
      ["a", 1],
      ["A", 2],
    ],
    anyCase,
  );
  expect([map.toArray(), map.updated("A", 3).toArray()]).toEqual([[["a", 2]], [["a", 3]]]);
  expect(SortedSet.of(1, 2n).incl(1n).incl(2).incl(-0).incl(0).toArray()).toEqual([-0, 1, 2n]);
});

test("what changes nothing gives the same value", () => {
  const map = SortedMap.from(upTo(100).entries());
  const set = map.keySet();
  for (const same of [map.updated(7, 7), map.removed(-1), map.filter(() => true), map.concat(map)])
    expect(same).toBe(map);
  for (const same of [set.incl(7), set.excl(100), set.union([1]), set.intersect(set)]) expect(same).toBe(set);
});

test("whatever keeps the keys keeps the order, and `map` goes by the natural one unless it is given another", () => {
  const set = SortedSet.from(upTo(6), descending);
  const isEven = (n) => n % 2 === 0;
  for (const evens of [set.filter(isEven), set.partition(isEven)[0], set.groupBy(isEven).get(true)])
    expect(evens.incl(3).toArray()).toEqual([4, 3, 2, 0]);
  expect(
    set
      .filter(() => false)
      .union([1, 2])
      .toArray(),
  ).toEqual([2, 1]);
  expect([set.map((n) => n % 2).toArray(), set.map((n) => n % 2, descending).toArray()]).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test("their monoids go by the order that they are given", () => {
  const { combine } = SortedMap.monoid(Monoid.string, descending);
  expect(combine(SortedMap.of([1, "a"], [2, "b"]), SortedMap.of([1, "c"])).toArray()).toEqual([
    [2, "b"],
    [1, "ac"],
  ]);
  expect(SortedSet.monoid(descending).combine(SortedSet.of(1), SortedSet.of(2)).toArray()).toEqual([2, 1]);
});

describe("a key that the order cannot compare is refused by name", () => {
  const subtracting = (a, b) => a - b;
  const blind = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
  const uses = {
    updated: (map, key) => map.updated(key, 0),
    updatedWith: (map, key) => map.updatedWith(key, () => None),
    get: (map, key) => map.get(key),
    getOrElse: (map, key) => map.getOrElse(key, () => 0),
    contains: (map, key) => map.contains(key),
    removed: (map, key) => map.removed(key),
    minAfter: (map, key) => map.minAfter(key),
    rangeFrom: (map, key) => map.rangeFrom(key),
    concat: (map, key) => map.concat([[key, 0]]),
  };

  test.each(Object.entries(uses))("by %s", (name, use) => {
    for (const order of [undefined, Order.natural, subtracting, blind])
      for (const map of [SortedMap.empty(order), SortedMap.from([[1, 1]], order)])
        expect(() => use(map, NaN)).toThrow(`SortedMap.${name}: the order cannot compare this key, got NaN`);
    expect(() => use(SortedMap.of([1, 1]), "1")).toThrow(
      `SortedMap.${name}: without an Order, values must be all`,
    );
  });

  test.each([[new Date(NaN)], [[1, NaN]], [{}], [undefined], [[[1]]], [true], [new Array(1)]])(
    "such as %o",
    (key) => {
      expect(() => SortedSet.of(key)).toThrow("SortedSet.of: the order cannot compare this key");
      expect(() => SortedSet.empty().incl(key)).toThrow("SortedSet.incl: the order cannot compare this key");
    },
  );

  test("as is an order that gives no number, or never a tie", () => {
    expect(() => SortedSet.from([1], (a, b) => a > b)).toThrow(
      "SortedSet.from: the order cannot compare this key",
    );
    expect(() => SortedSet.from([1], (a, b) => (a < b ? -1 : 1))).toThrow("cannot compare this key");
    const partial = (a, b) => (a === b ? 0 : NaN);
    expect(() => SortedSet.from([1], partial).incl(2)).toThrow(
      "SortedSet.incl: the order cannot compare these keys",
    );
  });
});

test.each([
  [() => SortedMap.from([1]), "SortedMap.from: expected a [key, value] pair, got 1"],
  [() => SortedMap.empty("natural"), "SortedMap.empty: expected a function"],
  [() => SortedMap.of([1, 1]).updatedWith(1, () => 1), "SortedMap.updatedWith: expected an Option"],
  [() => SortedMap.of([1, 1]).collect(() => [1, 1]), "SortedMap.collect: expected an Option"],
  [() => SortedMap.monoid(Math.max), "SortedMap.monoid: expected a Semigroup"],
  [() => SortedSet.of(1).union(2), "SortedSet.union: expected an iterable, got 2"],
])("misuse is refused (%#)", (misuse, message) => expect(misuse).toThrow(message));

test("updates, ends and ranges compare a few keys, and make a few objects", () => {
  let steps = 0;
  const counted = (a, b) => (steps++, a - b);
  const map = stack(2 ** 14, SortedMap.empty(counted), (m, i) => m.updated(2 * i, i));
  const changes = [
    () => map.updated(7001, 0),
    () => map.removed(7000),
    () => map.range(1234, 30_000),
    () => map.concat([[5, 5]]),
  ];
  for (const action of [...changes, () => map.get(7000), () => map.minAfter(7001), () => map.lastOption()]) {
    steps = 0;
    action();
    expect(steps).toBeLessThan(50);
  }
  for (const change of changes) expect(newParts(map.root(), change().root())).toBeLessThan(36);
});

test("they take a million keys", { tags: ["slow"] }, () => {
  const map = stack(MILLION, SortedMap.empty(), (m, i) => m.updated((i * 7919) % MILLION, i));
  expect([map.size(), map.range(10, 900_010).size(), map.lastOption().value[0]]).toEqual([
    MILLION,
    900_000,
    MILLION - 1,
  ]);
  expect(equals(fromPlain(toPlain(map)).getOrThrow(), map)).toBe(true);
  const set = SortedSet.from(upTo(MILLION));
  expect(equals(set, map.keySet())).toBe(true);
  expect(stack(MILLION - 1, set, (s, i) => s.excl(i)).toArray()).toEqual([MILLION - 1]);
});

test("two installed copies agree", { tags: ["slow"] }, async () => {
  const theirs = (await secondCopy()).SortedMap.from(upTo(100).entries());
  const ours = SortedMap.from(upTo(100).entries());
  expect([SortedMap.is(theirs), equals(ours, theirs), hash(theirs)]).toEqual([true, true, hash(ours)]);
  expect(ours.concat(theirs)).toBe(ours);
});
