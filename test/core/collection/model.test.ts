// Each operation beside a plain array that does the same, over random sequences of operations.
import fc from "fast-check";
import { Left, List, None, Option, Right, Some, type Stream, Vector } from "unapply";
import { describe, expect, test } from "vitest";
import { sequences } from "./support.js";

const item = fc.integer({ min: 0, max: 6 });
const items = fc.array(item, { maxLength: 9 });
const count = fc.oneof({ weight: 8, arbitrary: fc.integer({ min: -2, max: 10 }) }, fc.constant(Infinity));

interface Args<S> {
  n: number;
  m: number;
  x: number;
  /** An earlier version. */
  other: S;
}
type Operation<S> = [(s: S, args: Args<S>) => S, (a: number[], args: Args<number[]>) => number[]];

const clamp = (n: number) => Math.max(n, 0);
const size = (n: number) => Math.max(n, 1);
const digest = (group: Iterable<number>) => [...group].reduce((code, n) => (code * 3 + n + 1) % 101, 0);
const prefix = (a: number[], x: number) => [...a, x].findIndex((n) => n >= x);
const scan = (a: number[], z: number) => a.reduce((sums, n) => [...sums, sums.at(-1)! * 2 - n], [z]);

function windows(a: number[], length: number, step: number): number[][] {
  const result = [];
  for (let at = 0; at < a.length; at += step) {
    result.push(a.slice(at, at + length));
    if (at + length >= a.length) break;
  }
  return result;
}

function runs(a: number[]): number[][] {
  const starts = [...a.keys()].filter((i) => !i || a[i]! % 2 !== a[i - 1]! % 2);
  return starts.map((start, i) => a.slice(start, starts[i + 1]));
}

/** Whether the element at `i` is among the first occurrences of its value, as many as `other` has. */
const matched = (a: number[], i: number, other: number[]) =>
  a.slice(0, i).filter((n) => n === a[i]).length < other.filter((n) => n === a[i]).length;

const shared: Record<string, Operation<Stream<number>>> = {
  map: [(s, { x }) => s.map((n) => n ^ x), (a, { x }) => a.map((n) => n ^ x)],
  flatMap: [
    (s, { other }) => s.flatMap((n) => other.take(n % 3)),
    (a, { other }) => a.flatMap((n) => other.slice(0, clamp(n % 3))),
  ],
  flatten: [
    (s) => s.map((n) => (n % 2 ? Some(n) : n % 4 ? None : [n, 1])).flatten(),
    (a) => a.flatMap((n) => (n % 2 ? [n] : n % 4 ? [] : [n, 1])),
  ],
  filter: [(s, { x }) => s.filter((n) => n !== x), (a, { x }) => a.filter((n) => n !== x)],
  filterNot: [(s, { x }) => s.filterNot((n) => n < x), (a, { x }) => a.filter((n) => n >= x)],
  collect: [
    (s, { x }) => s.collect((n) => Option.when(n > x, () => n - 1)),
    (a, { x }) => a.filter((n) => n > x).map((n) => n - 1),
  ],
  take: [(s, { n }) => s.take(n), (a, { n }) => a.slice(0, clamp(n))],
  drop: [(s, { n }) => s.drop(n), (a, { n }) => a.slice(clamp(n))],
  slice: [(s, { n, m }) => s.slice(n, m), (a, { n, m }) => a.slice(clamp(n), clamp(m))],
  takeWhile: [(s, { x }) => s.takeWhile((n) => n < x), (a, { x }) => a.slice(0, prefix(a, x))],
  dropWhile: [(s, { x }) => s.dropWhile((n) => n < x), (a, { x }) => a.slice(prefix(a, x))],
  distinct: [(s) => s.distinct(), (a) => a.filter((n, i) => a.indexOf(n) === i)],
  distinctBy: [
    (s) => s.distinctBy((n) => [n & 3]),
    (a) => a.filter((n, i) => a.findIndex((k) => (k & 3) === (n & 3)) === i),
  ],
  grouped: [
    (s, { n }) => s.grouped(size(n)).map(digest),
    (a, { n }) => windows(a, size(n), size(n)).map(digest),
  ],
  sliding: [
    (s, { n, m }) => s.sliding(size(n), size(m)).map(digest),
    (a, { n, m }) => windows(a, size(n), size(m)).map(digest),
  ],
  groupAdjacentBy: [(s) => s.groupAdjacentBy((n) => [n % 2]).map(digest), (a) => runs(a).map(digest)],
  zip: [
    (s, { other }) => s.zip(other).map(digest),
    (a, { other }) => a.slice(0, other.length).map((n, i) => digest([n, other[i]!])),
  ],
  zipWith: [
    (s, { other }) => other.zipWith(s, (k, n) => k - n),
    (a, { other }) => a.slice(0, other.length).map((n, i) => other[i]! - n),
  ],
  zipWithIndex: [(s) => s.zipWithIndex().map(digest), (a) => a.map((n, i) => digest([n, i]))],
  scanLeft: [
    (s, { x }) => s.take(20).scanLeft(x, (z, n) => z * 2 - n),
    (a, { x }) => scan(a.slice(0, 20), x),
  ],
  concat: [(s, { other }) => s.concat(other), (a, { other }) => [...a, ...other]],
  concatOnto: [(s, { other }) => other.concat(s), (a, { other }) => [...other, ...a]],
  prepended: [(s, { x }) => s.prepended(x), (a, { x }) => [x, ...a]],
  appended: [(s, { x }) => s.appended(x), (a, { x }) => [...a, x]],
  splitAt: [
    (s, { n }) => s.splitAt(n).reduce((before, after) => after.concat(before)),
    (a, { n }) => [...a.slice(clamp(n)), ...a.slice(0, clamp(n))],
  ],
  init: [(s) => s.init(), (a) => a.slice(0, -1)],
  tapEach: [(s) => s.tapEach((n) => n + 1), (a) => a],
  zipArray: [
    (s, { n }) => s.zip([1, 2, 3].slice(clamp(n))).map(digest),
    (a, { n }) => a.slice(0, clamp(3 - clamp(n))).map((k, i) => digest([k, clamp(n) + i + 1])),
  ],
  intersperse: [(s, { x }) => s.intersperse(x), (a, { x }) => a.flatMap((n, i) => (i ? [x, n] : [n]))],
};

const splitting: Record<string, Operation<Stream<number>>> = {
  span: [
    (s, { x }) => s.span((n) => n < x).reduce((before, after) => after.concat(before)),
    (a, { x }) => [...a.slice(prefix(a, x)), ...a.slice(0, prefix(a, x))],
  ],
  partition: [
    (s, { x }) => s.partition((n) => n < x).reduce((passed, failed) => failed.concat(passed)),
    (a, { x }) => [...a.filter((n) => n >= x), ...a.filter((n) => n < x)],
  ],
};

const strictOnly: Record<string, Operation<List<number>>> = {
  reverse: [(s) => s.reverse(), (a) => a.toReversed()],
  updated: [
    (s, { x }) => (x < s.size() ? s.updated(x, 9) : s),
    (a, { x }) => a.map((n, i) => (i === x ? 9 : n)),
  ],
  takeRight: [(s, { n }) => s.takeRight(n), (a, { n }) => a.filter((_, i) => i >= a.length - n)],
  dropRight: [(s, { n }) => s.dropRight(n), (a, { n }) => a.filter((_, i) => i < a.length - n)],
  sorted: [(s) => s.sorted(), (a) => a.toSorted((n, k) => n - k)],
  sortBy: [(s) => s.sortBy((n) => n & 1), (a) => [...a.filter((n) => !(n & 1)), ...a.filter((n) => n & 1)]],
  zipAll: [
    (s, { other }) => s.zipAll(other, 7, 8).map(digest),
    (a, { other }) => (a.length > other.length ? a : other).map((_, i) => digest([a[i] ?? 7, other[i] ?? 8])),
  ],
  unzip: [(s) => List.from(s.zipWithIndex().unzip()).flatten(), (a) => [...a, ...a.keys()]],
  scanRight: [
    (s, { x }) => s.take(20).scanRight(x, (n, z) => z * 2 - n),
    (a, { x }) => scan(a.slice(0, 20).reverse(), x).reverse(),
  ],
  diff: [(s, { other }) => s.diff(other), (a, { other }) => a.filter((_, i) => !matched(a, i, other))],
  intersect: [
    (s, { other }) => s.intersect(other),
    (a, { other }) => a.filter((_, i) => matched(a, i, other)),
  ],
  patch: [
    (s, { n, m, other }) => s.patch(n, other, m),
    (a, { n, m, other }) => a.toSpliced(clamp(n), m, ...other),
  ],
  padTo: [(s, { x }) => s.padTo(x, 9), (a, { x }) => [...a, ...Array(clamp(x - a.length)).fill(9)]],
  tails: [(s) => s.tails().map(digest), (a) => [...a, 0].map((_, i) => digest(a.slice(i)))],
};

describe.each(sequences)("%s", (name, { from }) => {
  const operations = {
    ...shared,
    ...(name !== "View" && splitting),
    ...((name === "List" || name === "Vector") && strictOnly),
  } as typeof shared;

  test("agrees with an array over any sequence of operations, and old versions never change", () => {
    const step = fc.record({
      name: fc.constantFrom(...Object.keys(operations)),
      n: count,
      m: count,
      x: item,
      on: fc.nat(2),
      other: fc.nat(),
      peek: fc.nat(2),
    });
    fc.assert(
      fc.property(items, items, fc.array(step, { maxLength: 8 }), (a, b, steps) => {
        const versions = [a, b].map((model) => ({
          model,
          actual: from(new Set(model.keys())).map((i) => model[i]!),
        }));
        for (const step of steps) {
          const [real, modelled] = operations[step.name]!;
          const { model, actual } = versions.at(-1 - step.on) ?? versions[0]!;
          const other = versions[step.other % versions.length]!;
          const next = real(actual, { ...step, other: other.actual });
          // Reading a little leaves a Stream partly computed for the operations that follow.
          next.take(step.peek).size();
          versions.push({ actual: next, model: modelled(model, { ...step, other: other.model }) });
        }
        for (const { actual, model } of versions.reverse()) {
          expect(actual.toArray()).toEqual(model);
          expect([...actual]).toEqual(model);
        }
      }),
      { numRuns: 2500 },
    );
  });

  test("searches by index agree with an array", () => {
    fc.assert(
      fc.property(items, fc.array(item, { maxLength: 2 }), item, count, (a, b, x, n) => {
        const s = from(a);
        expect(s.at(n)).toEqual(Option.fromNullable(a[n]));
        expect(s.indexOf(x, n)).toBe(a.indexOf(x, clamp(n)));
        expect(s.indexWhere((k) => k > x, n)).toBe(a.findIndex((k, i) => i >= n && k > x));
        expect(s.startsWith(b, n)).toBe(a.slice(clamp(n)).join("").startsWith(b.join("")));
      }),
      { numRuns: 1000 },
    );
  });

  test("folds and searches agree with an array", () => {
    fc.assert(
      fc.property(items, item, (a, x) => {
        const s = from(a);
        const above = (n: number) => n > x;
        const key = (n: number) => n % 3;
        const maybe = Option.fromNullable;
        const seen: number[][] = [];
        s.forEach((...args) => seen.push(args));
        expect(seen).toEqual(a.map((n) => [n]));
        expect(s.foldLeft("z", (text, n) => text + n)).toBe(`z${a.join("")}`);
        expect(s.reduceOption((z, n) => z - n)).toEqual(
          Option.when(a.length > 0, () => a.reduce((z, n) => z - n)),
        );
        expect(s.find(above)).toEqual(maybe(a.find(above)));
        expect(s.collectFirst((n) => Option.when(above(n), () => `${n}`))).toEqual(
          maybe(a.find(above)).map(String),
        );
        expect([s.exists(above), s.forall(above), s.contains(x)]).toEqual([
          a.some(above),
          a.every(above),
          a.includes(x),
        ]);
        expect([s.count(above), s.size(), s.isEmpty()]).toEqual([
          a.filter(above).length,
          a.length,
          !a.length,
        ]);
        expect([s.headOption(), s.lastOption()]).toEqual([maybe(a[0]), maybe(a.at(-1))]);
        expect([s.minOption(), s.maxOption()]).toEqual([maybe(a.toSorted()[0]), maybe(a.toSorted().at(-1))]);
        expect(s.minOption((n, k) => k - n)).toEqual(s.maxOption());
        expect(s.minByOption(key)).toEqual(maybe(a.toSorted((n, k) => key(n) - key(k))[0]));
        expect(s.maxByOption(key)).toEqual(maybe(a.toSorted((n, k) => key(k) - key(n))[0]));
        expect([s.mkString(), s.mkString("-"), s.mkString("<", "-", ">")]).toEqual([
          a.join(""),
          a.join("-"),
          `<${a.join("-")}>`,
        ]);
        expect([...s.groupBy(key)]).toEqual(
          [...new Set(a.map(key))].map((k) => [k, List.from(a.filter((n) => key(n) === k))]),
        );
        expect([...s.groupMap(key, String)]).toEqual(
          [...s.groupBy(key)].map(([k, group]) => [k, group.map(String)]),
        );
        expect([...s.groupMapReduce(key, String, (text, more) => text + more)]).toEqual(
          [...s.groupBy(key)].map(([k, group]) => [k, group.mkString()]),
        );
        expect([s.sum(), s.findLast(above)]).toEqual([
          a.reduce((z, n) => z + n, 0),
          maybe(a.findLast(above)),
        ]);
        expect(s.partitionMap((n) => (above(n) ? Left(`${n}`) : Right(n))).map((side) => [...side])).toEqual([
          a.filter(above).map(String),
          a.filter((n) => !above(n)),
        ]);
      }),
    );
  });
});

test.each(Object.entries({ List, Vector }))(
  "a %s's searches from the end agree with an array",
  (_, { from }) => {
    fc.assert(
      fc.property(items, fc.array(item, { maxLength: 2 }), item, count, (a, b, x, n) => {
        const list = from(a);
        const above = (k: number) => k > x;
        expect(list.lastIndexWhere(above, n)).toBe(a.findLastIndex((k, i) => i <= n && above(k)));
        expect(list.lastIndexWhere(above)).toBe(a.findLastIndex(above));
        expect(list.endsWith(b)).toBe(a.join("").endsWith(b.join("")));
        expect(list.foldRight("z", (k, text) => k + text)).toBe(`${a.join("")}z`);
      }),
      { numRuns: 1000 },
    );
  },
);
