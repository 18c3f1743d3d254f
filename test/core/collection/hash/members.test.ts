// HashMap and HashSet as values, beside another copy of the library, and what their operations cost.
import { notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import {
  CaseClass,
  equals,
  fromPlain,
  hash,
  HashMap,
  HashSet,
  List,
  Monoid,
  None,
  show,
  Some,
  toPlain,
} from "unapply";
import { describe, expect, test } from "vitest";
import { released, SECOND } from "../../../support/released.js";
import { secondCopy } from "../../../support/second-copy.js";
import { MILLION, stack, upTo } from "../support.js";
import { collidingStrings, Key } from "./support.js";

test("they print, and are written as JSON", () => {
  const [map, set] = [HashMap.of(["a", Some(1)]), HashSet.of(List.of(1))];
  expect([show(map), `${set}`, inspect(set)]).toEqual([
    'HashMap(["a", Some(1)])',
    "HashSet(List(1))",
    "HashSet(List(1))",
  ]);
  expect(JSON.stringify([HashMap.of([[1], "a"]), set])).toBe('[[[[1],"a"]],[[1]]]');
});

test("they equal only their own kind, and test runners tell them apart", () => {
  const values = [
    HashMap.of([1, 2]),
    HashMap.of([2, 1]),
    HashSet.of([1, 2]),
    List.of([1, 2]),
    new Map([[1, 2]]),
  ];
  for (const [i, a] of values.entries()) {
    for (const b of values.slice(i + 1)) {
      expect(equals(a, b)).toBe(false);
      expect(a).not.toEqual(b);
      notDeepStrictEqual(a, b);
    }
  }
});

test("any value can be a key, and undefined can be a value", () => {
  const keys = [
    undefined,
    null,
    NaN,
    0,
    "0",
    "__proto__",
    0n,
    Symbol("s"),
    new Date(0),
    Math.max,
    HashSet.of(1, 2),
  ];
  const map = HashMap.from(keys.map((key) => [key, undefined]));
  expect(keys.map((key) => map.get(key))).toEqual(keys.map(() => Some(undefined)));
  expect([map.size(), map.contains(-0), map.contains(HashSet.of(2, 1))]).toEqual([keys.length, true, true]);
  expect([map.get(1), map.getOrElse(0, () => "absent"), map.getOrElse(1, () => "absent")]).toEqual([
    None,
    undefined,
    "absent",
  ]);
});

test("case classes are keys by equals, whichever class or copy made them", { tags: ["slow"] }, () => {
  const fields = ["x", "y", "at"];
  class Point extends CaseClass("Point", fields, { meta: ["at"] }) {}
  class Turned extends CaseClass("Point", ["y", "x"]) {}
  class Size extends CaseClass("Size", fields) {}
  class Old extends released().CaseClass("Point") {}
  const set = HashSet.of<unknown>(new Point({ x: 1, y: [2], at: 1 }), new Point({ x: NaN, y: 0 }));
  const has = (Class, x: unknown, y: unknown) => set.contains(new Class({ x, y }));
  for (const Class of [Point, Turned, Old])
    expect([has(Class, 1, [2]), has(Class, NaN, -0), has(Class, [2], 1)]).toEqual([true, true, false]);
  expect(has(Size, 1, [2])).toBe(false);
  // These have one hash, so that only the comparison can tell them apart.
  const clashing = [0, 1].map((id) => new Point({ x: new Key(id, 0), y: 0 }));
  expect(HashSet.of<unknown>(...clashing, new Point({ x: 0 }), new Point({ y: 0 })).size()).toBe(4);
});

test("they have the shared folds", () => {
  expect(HashSet.of(1, 2, 2, 3).sum()).toBe(6);
  expect(HashMap.of(["a", 1], ["b", 5]).maxByOption(([, n]) => n)).toEqual(Some(["b", 5]));
});

test("the monoid of HashMaps combines values from left to right", () => {
  const { combine } = HashMap.monoid<number, string>(Monoid.string);
  expect(combine(HashMap.of([1, "a"], [2, "b"]), HashMap.of([1, "c"]))).toEqual(
    HashMap.of([1, "ac"], [2, "b"]),
  );
});

test("two installed copies agree", { tags: ["slow"] }, async () => {
  const other = await secondCopy();
  const pairs = upTo(100).map((n) => [List.of(n), n] as const);
  const [ours, theirs] = [HashMap.from(pairs), other.HashMap.from(pairs.toReversed())];
  expect([HashMap.is(theirs), equals(ours, theirs), other.equals(ours, theirs)]).toEqual([true, true, true]);
  expect([hash(theirs), equals(ours.updated(List.of(0), 1), theirs)]).toEqual([hash(ours), false]);
  expect(ours.concat(theirs)).toBe(ours);
  expect(ours.get(other.List.of(7))).toEqual(Some(7));
  expect(ours.keySet().diff(theirs.keySet()).isEmpty()).toBe(true);

  const first = released();
  expect(ours.get(first.List.of(7))).toEqual(Some(7));
  expect([first.equals(ours, theirs), first.equals(ours, ours.removed(List.of(7)))]).toEqual([true, false]);
});

test("those of the second release work with today's", { tags: ["slow"] }, () => {
  const old = released("index", SECOND);
  const keys = [
    ...upTo(2000),
    ...upTo(2000).map(String),
    ...upTo(200).map((n) => [n]),
    ...collidingStrings(20),
  ];
  const pairs = keys.map((key, i) => [key, i] as const);
  const [ours, theirs] = [HashMap.from(pairs), old.HashMap.from(pairs)];
  expect([equals(ours, theirs), old.equals(ours, theirs), old.equals(theirs, ours)]).toEqual([
    true,
    true,
    true,
  ]);
  expect([equals(theirs, ours.removed(7)), old.equals(theirs, ours.updated(7, 0))]).toEqual([false, false]);
  expect([hash(theirs), old.hash(ours)]).toEqual([hash(ours), old.hash(theirs)]);
  expect([...ours]).toEqual([...theirs]);
  expect(ours.concat(theirs)).toBe(ours);
  expect(theirs.concat(ours)).toBe(theirs);
  expect([ours.keySet().diff(theirs.keySet()).size(), theirs.keySet().subsetOf(ours.keySet())]).toEqual([
    0,
    true,
  ]);
  expect(fromPlain(old.toPlain(theirs)).getOrThrow()).toStrictEqual(ours);
  expect(old.equals(old.fromPlain(toPlain(ours)).getOrThrow(), theirs)).toBe(true);
});

test("they take a million keys", { tags: ["slow"] }, () => {
  const set = HashSet.from(upTo(MILLION));
  expect([set.size(), set.contains(MILLION - 1), set.excl(5).subsetOf(set)]).toEqual([MILLION, true, true]);
});

test("they nest 50,000 deep", () => {
  const nest = (last: number) => stack<unknown>(50_000, last, (inner) => HashMap.of(["next", inner]));
  const one = nest(1);
  expect([equals(one, nest(1)), equals(one, nest(2))]).toEqual([true, false]);
});

describe("the work that is done", () => {
  const SIZE = 2 ** 14;
  let steps = 0;
  const cost = (action: () => unknown) => ((steps = 0), action(), steps);

  class Counted extends Key {
    override equals(that: unknown) {
      return (steps++, super.equals(that));
    }

    override hashCode() {
      return (steps++, super.hashCode());
    }
  }

  const key = (id: number) => new Counted(id, Math.imul(id, 0x9e3779b1));
  const map = HashMap.from(upTo(SIZE).map((id) => [key(id), id]));

  /** The objects that make up a value, other than its keys. */
  function partsOf(value: object): Set<object> {
    const parts = new Set([value]);
    for (const part of parts)
      for (const field of Object.values(part))
        if (typeof field === "object" && !(field instanceof Key)) parts.add(field);
    return parts;
  }

  test("one key is hashed once, and compared once", () => {
    const [known, fresh] = [key(7), key(SIZE)];
    expect(cost(() => map.get(known))).toBe(2);
    expect(cost(() => map.updatedWith(known, () => Some(0)))).toBe(2);
    expect(cost(() => map.updated(fresh, 0))).toBe(1);
    expect(cost(() => map.removed(known))).toBe(2);
  });

  test("an update makes a few objects, and shares the rest", () => {
    const old = partsOf(map);
    for (const next of [map.updated(key(7), -1), map.updated(key(SIZE), 0), map.removed(key(7))])
      expect([...partsOf(next)].filter((part) => !old.has(part)).length).toBeLessThan(16);
  });

  test("comparing and merging two versions skips what they share", () => {
    const detour = map.updated(key(7), -1).removed(key(8)).updated(key(8), 8).updated(key(7), 7);
    const set = map.keySet();
    const less = set.excl(key(7));
    const actions = [
      () => expect(equals(map, detour)).toBe(true),
      () => expect(equals(map, detour.updated(key(9), 0))).toBe(false),
      () => expect(equals(set, less.incl(key(7)))).toBe(true),
      () => expect(equals(set, less)).toBe(false),
      () => expect(map.concat(detour)).toBe(map),
      () =>
        expect([set.diff(less).size(), less.union(set).size(), less.subsetOf(set)]).toEqual([1, SIZE, true]),
    ];
    for (const action of actions) expect(cost(action)).toBeLessThan(40);
  });

  test("no key is hashed again by filter, mapValues or keySet", () => {
    expect(
      cost(() =>
        map
          .filter(([, n]) => n % 2 === 0)
          .mapValues(String)
          .keySet(),
      ),
    ).toBe(0);
  });

  test("keys with one hash cost a comparison each", () => {
    const colliding = HashSet.from(upTo(200).map((id) => new Counted(id, 0)));
    expect(cost(() => colliding.contains(new Counted(-1, 0)))).toBe(201);
  });
});
