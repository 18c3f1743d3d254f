import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { inspect } from "node:util";
import {
  Cons,
  equals,
  Eval,
  hash,
  HashMap,
  HashSet,
  Heap,
  List,
  Nil,
  None,
  NonEmptyList,
  Queue,
  Right,
  show,
  Some,
  Stream,
  View,
} from "unapply";
import { describe, expect, test } from "vitest";
import { sequences, upTo } from "./support.js";

const collections = [
  ["List", List.of(1, 2, 3), List.of(2, 3).prepended(1), List.of(1, 2, 4)],
  ["Stream", Stream.of(1, 2, 3), Stream.from([1, 2, 3]), Stream.of(1, 2, 4)],
  ["Queue", Queue.of(1, 2, 3), Queue.of(1, 2).enqueue(3), Queue.of(1, 2).enqueue(4)],
  ["Heap", Heap.of(1, 2, 3), Heap.of(3).enqueue(2).enqueue(1), Heap.of(1, 2, 4)],
] as const;

describe.each(collections)("%s as a value", (name, value, same, different) => {
  test("is equal to one built another way, and to no other", () => {
    expect([equals(value, same), hash(value) === hash(same)]).toEqual([true, true]);
    expect([different, [1, 2, 3], View.of(1, 2, 3)].some((other) => equals(value, other))).toBe(false);
    expect(collections.filter(([, other]) => equals(value, other)).length).toBe(1);
  });

  test("is compared rightly by test runners", () => {
    deepStrictEqual(value, same);
    notDeepStrictEqual(value, different);
    expect(value).toStrictEqual(same);
    expect(() => expect(value).toEqual(different)).toThrow("to deeply equal");
  });

  test("prints its elements", () => {
    expect([show(same), inspect(same), `${same}`]).toEqual(Array(3).fill(`${name}(1, 2, 3)`));
    expect(JSON.stringify(same)).toBe(name === "Stream" ? '"Stream(1, 2, 3)"' : "[1,2,3]");
  });

  test("is recognised by its own guard only", () => {
    const guards = Object.entries({ List, Stream, View, Queue, Heap });
    expect(guards.filter(([, type]) => type.is(value)).map(([guard]) => guard)).toEqual([name]);
  });
});

test("lazy values that differ never pass for equal", () => {
  for (const [a, b] of [Stream.of(1), View.of(1)].map((s) =>
    [1, 2].map((k) => (s as Stream<number>).map((n) => n + k)),
  )) {
    notDeepStrictEqual(a, b);
    expect(a).not.toEqual(b);
    expect([
      equals(a, b),
      equals(
        a,
        b!.map((n) => n - 1),
      ),
    ]).toEqual([false, true]);
  }
});

test("a computed Stream is deeply equal to one built another way", () => {
  const stream = Stream.iterate(1, (n) => n + 1)
    .take(2)
    .flatMap(Some);
  expect(stream).toEqual(Stream.of(1, 2));
  deepStrictEqual(stream, Stream.of(1, 2));
});

test("NaN, Nil and nested Lists", () => {
  expect([equals(List.of(NaN), List.of(NaN)), hash(List.of(NaN)) === hash(List.of(NaN))]).toEqual([
    true,
    true,
  ]);
  expect(equals(List.of(Nil), Nil) || equals(List.of<unknown>(1, Nil), List.of(1))).toBe(false);
  expect(show(List.of<unknown>("a", Nil))).toBe('List("a", List())');
});

describe.each(sequences)("%s", (name, { of }) => {
  test("compares elements and keys by equals", () => {
    expect(of<unknown>(Some(1), Some(1), NaN, NaN, 0, -0, None).distinct().size()).toBe(4);
    expect(of({ id: [1] }).contains({ id: [1] })).toBe(true);
    const groups = of(1, 2, 3).groupBy((n) => [n % 2]);
    expect([groups.get([1]), groups.has([0]), groups.has([2])]).toEqual([List.of(1, 3), true, false]);
    deepStrictEqual(
      of(1, 2).groupBy(String),
      new Map([
        ["1", List.of(1)],
        ["2", List.of(2)],
      ]),
    );
  });

  test("takes whatever is iterable, even if it has the methods of an Option", () => {
    class Settings extends Map<string, number> {
      getOrElse() {}
      flatMap() {}
    }
    expect(
      of<unknown>()
        .concat(new Settings([["a", 1]]))
        .toArray(),
    ).toEqual([["a", 1]]);
    expect(List.from(new Settings([["a", 1]]))).toEqual(List.of(["a", 1]));
  });

  test.each<[string, (n: number) => object]>([
    ["Buffers", (n) => Buffer.from(String(n))],
    ["nested arrays", (n) => [n, [n]]],
    ["Lists", (n) => List.of(n % 64, n >> 6)],
    ["HashSets", (n) => HashSet.of(n, -n)],
  ])("finds the distinct among 4,000 %s in linear time", (_, make) => {
    let reads = 0;
    // The counter comes first, so that every comparison reads it.
    const keys = upTo(4000).map((n) => [
      {
        get counter() {
          reads++;
          return 0;
        },
      },
      make(n % 3000),
    ]);
    expect(
      of(...keys)
        .distinct()
        .size(),
    ).toBe(3000);
    expect(reads).toBeLessThan(4000 * 4);
  });

  test("holds undefined and null like any other element", () => {
    const s = of(undefined, null).concat([undefined]).take(3);
    expect([s.headOption(), s.lastOption(), s.distinct().size()]).toEqual([
      Some(undefined),
      Some(undefined),
      2,
    ]);
    expect(s.mkString(" ")).toBe("undefined null undefined");
  });

  test("gives a callback its arguments only, once an element, in order", () => {
    const methods =
      "map flatMap filter filterNot collect takeWhile dropWhile distinctBy tapEach findLast groupAdjacentBy groupBy count forall minByOption".split(
        " ",
      );
    for (const method of methods) {
      const calls: unknown[] = [];
      const s = of(1, 2) as unknown as Record<string, (f: unknown) => Iterable<unknown>>;
      const result = s[method]!(function (this: unknown, ...args: unknown[]) {
        calls.push([this, ...args]);
        return method === "minByOption" ? 0 : Some(1);
      });
      Array.from(result);
      expect(calls, method).toEqual([
        [undefined, 1],
        [undefined, 2],
      ]);
    }
  });

  test.each<[(s: Stream<number>) => unknown, string, ErrorConstructor]>([
    [(s) => s.take(1.5), "take: expected an integer, got 1.5", RangeError],
    [(s) => s.drop(NaN), "drop: expected an integer, got NaN", RangeError],
    [(s) => s.drop("1" as never), 'drop: expected an integer, got "1"', RangeError],
    [(s) => s.slice(0, undefined as never), "slice: expected an integer, got undefined", RangeError],
    [(s) => s.grouped(0), "grouped: size must be a positive integer, got 0", RangeError],
    [(s) => s.sliding(2, -1), "sliding: step must be a positive integer, got -1", RangeError],
    [(s) => s.flatMap((n) => n as never).size(), "flatMap: expected an iterable, got 1", TypeError],
    [(s) => s.flatMap(Right).size(), "flatMap: expected a collection or an Option, got Right(1)", TypeError],
    [(s) => s.concat(Eval.now(1)), "concat: expected a collection or an Option", TypeError],
    [(s) => s.zip(null as never), "zip: expected an iterable, got null", TypeError],
    [(s) => s.collect((n) => n as never).size(), "collect: expected an Option, got 1", TypeError],
    [(s) => s.collectFirst((n) => n as never), "collectFirst: expected an Option, got 1", TypeError],
    [
      (s) => s.partitionMap((n) => n as never)[0].size(),
      "partitionMap: expected an Either, got 1",
      TypeError,
    ],
    [(s) => s.at(0.5), "at: expected an integer, got 0.5", RangeError],
    [(s) => s.splitAt(NaN), "splitAt: expected an integer, got NaN", RangeError],
    [(s) => s.combinations(1.5), "combinations: expected an integer, got 1.5", RangeError],
    [(s) => s.startsWith(1 as never), "startsWith: expected an iterable, got 1", TypeError],
    [(s) => s.map(String).sum(), 'sum: expected a number, got "1"', TypeError],
    [
      (s) => s.map((n) => Array(n)).transpose(),
      "transpose: every row must have the length of the first, 1, got 2",
      RangeError,
    ],
    [(s) => s.concat(["a"]).maxOption(), "maxOption: without an Order", TypeError],
  ])("names the operation in an error (%#)", (misuse, message, type) => {
    expect(() => misuse(of(1, 2))).toThrow(`${name}.${message}`);
    expect(() => misuse(of(1, 2))).toThrow(type);
  });
});

test.each<[() => unknown, string]>([
  [() => Cons(1, [2] as never), "Cons: expected a List, got [2]"],
  [() => List.from(Right(1)), "List.from: expected a collection or an Option"],
  [() => List.of(1).at(0.5), "List.at: expected an integer"],
  [() => List.of(1).updated(1, 0), "List.updated: index must be within the List, got 1"],
  [() => List.of(1).updated(-1, 0), "List.updated: index must be within"],
  [() => List.of(1).padTo(Infinity, 0), "List.padTo: length must be finite"],
  [() => List.range(0, 1, 0), "List.range: start, end and step must be integers, and step not 0"],
  [() => List.range(0, Infinity), "List.range: start, end and step must be integers"],
  [() => List.fill(2, "a" as never), 'List.fill: expected a function, got "a"'],
  [() => List.unfold(0, () => [1, 2] as never), "List.unfold: expected an Option"],
  [() => List.of<unknown>({}, {}).sorted(undefined as never), "List.sorted: without an Order"],
  [() => (NonEmptyList.of as () => unknown)(), "NonEmptyList.of: expected at least one item"],
  [() => Stream.range(0, 1, 0), "Stream.range: start, end and step must be integers, and step not 0"],
  [() => Stream.tabulate(0.5, String), "Stream.tabulate: expected an integer"],
  [() => HashMap.from([1] as never), "HashMap.from: expected a [key, value] pair, got 1"],
  [() => HashMap.of([1, 1]).getOrElse(1, 0 as never), "HashMap.getOrElse: expected a function"],
  [() => HashMap.empty().updatedWith(1, () => 1 as never), "HashMap.updatedWith: expected an Option"],
  [() => HashMap.monoid(Math.max as never), "HashMap.monoid: expected a Semigroup"],
  [() => HashSet.of(1).union(2 as never), "HashSet.union: expected an iterable, got 2"],
  [() => Stream.cons(1, Stream.empty() as never), "Stream.cons: expected a function"],
  [() => Stream.defer(() => [1] as never).size(), "Stream.defer: expected a Stream, got [1]"],
  [() => Stream.of(1).foldRight(0 as never, (_, rest) => rest), "Stream.foldRight: expected an Eval"],
  [() => View.from(() => 1 as never).size(), "View.from: expected an iterable, got 1"],
  [() => Heap.of(1).merge([1] as never), "Heap.merge: expected a Heap"],
  [() => Heap.of({} as never, {} as never), "Heap: without an Order"],
])("misuse is refused (%#)", (misuse, message) => expect(misuse).toThrow(message));
