// Which cells of its source each lazy operation computes.
import { equals, Eval, Left, List, None, Right, show, Some, Stream, View } from "unapply";
import fc from "fast-check";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { lazySequences, naturals, upTo } from "./support.js";

type Source = Stream<number>;

/** 0, 1, 2 … without end, and the cells that have been computed. */
function recorded(): [Source, number[]] {
  const forced: number[] = [];
  return [Stream.unfold(0, (n) => (forced.push(n), Some([n, n + 1]))), forced];
}

const odd = (n: number) => n % 2 === 1;

// The number of source cells that are needed for the first result, and for the first three.
const operations: [string, (s: Source) => Stream<unknown>, number, number][] = [
  ["map", (s) => s.map(String), 1, 3],
  ["flatMap", (s) => s.flatMap((n) => [n, n]), 1, 2],
  ["flatten", (s) => s.map((n) => (odd(n) ? Some(n) : None)).flatten(), 2, 6],
  ["filter", (s) => s.filter(odd), 2, 6],
  ["filterNot", (s) => s.filterNot(odd), 1, 5],
  ["collect", (s) => s.collect((n) => (odd(n) ? Some(n) : None)), 2, 6],
  ["take", (s) => s.take(2), 1, 2],
  ["take none", (s) => s.take(0), 0, 0],
  ["drop", (s) => s.drop(4), 5, 7],
  ["slice", (s) => s.slice(2, 4), 3, 4],
  ["an empty slice", (s) => s.slice(4, 4), 0, 0],
  ["takeWhile", (s) => s.takeWhile((n) => n < 1), 1, 2],
  ["dropWhile", (s) => s.dropWhile((n) => n < 2), 3, 5],
  ["distinct", (s) => s.distinct(), 1, 3],
  ["distinctBy", (s) => s.distinctBy((n) => n >> 1), 1, 5],
  ["grouped", (s) => s.grouped(2), 2, 6],
  ["sliding", (s) => s.sliding(3), 3, 5],
  ["sliding with gaps", (s) => s.sliding(1, 3), 1, 7],
  ["groupAdjacentBy", (s) => s.groupAdjacentBy((n) => n >> 1), 3, 7],
  ["zip", (s) => s.zip(naturals()), 1, 3],
  ["zip, as the argument of a shorter one", (s) => s.take(0).concat([1]).zip(s), 1, 1],
  ["zipWith", (s) => s.zipWith([1], Math.max), 1, 1],
  ["zip with nothing", (s) => s.zip([]), 0, 0],
  ["zip with a short array", (s) => s.zip(["a", "b"]), 1, 2],
  ["zip with a short string", (s) => s.zip("ab"), 1, 2],
  ["zip with a short Set", (s) => s.zip(new Set([1, 2])), 1, 2],
  ["zip with a short List", (s) => s.zip(List.of(1, 2)), 1, 2],
  ["zip with an Option", (s) => s.zip(Some(1)), 1, 1],
  ["tapEach", (s) => s.tapEach(String), 1, 3],
  ["init", (s) => s.init(), 2, 4],
  ["splitAt, before", (s) => s.splitAt(2)[0], 1, 2],
  ["splitAt, after", (s) => s.splitAt(2)[1], 3, 5],
  ["prepended", (s) => s.prepended(0), 0, 2],
  ["appended", (s) => s.appended(0), 1, 3],
  ["zipWithIndex", (s) => s.zipWithIndex(), 1, 3],
  ["scanLeft", (s) => s.scanLeft(0, Math.max), 0, 2],
  ["concat", (s) => s.concat([1]), 1, 3],
  ["concat, as the argument", (s) => s.take(0).concat([1, 2]).concat(s), 0, 1],
  ["intersperse", (s) => s.intersperse(0), 1, 2],
];

const streamOperations: typeof operations = [
  ["span, before", (s) => s.span((n) => n < 2)[0], 1, 3],
  ["span, after", (s) => s.span((n) => n < 2)[1], 3, 5],
  ["partition, passed", (s) => s.partition(odd)[0], 2, 6],
  ["partition, failed", (s) => s.partition(odd)[1], 1, 5],
  ["partitionMap", (s) => s.partitionMap((n) => (odd(n) ? Left(n) : Right(n)))[0], 2, 6],
  ["cons", (s) => Stream.cons(0, () => s), 0, 2],
  ["defer", (s) => Stream.defer(() => s), 1, 3],
  ["cycle", (s) => Stream.cycle(s), 1, 3],
  [
    "tailRecM",
    (s) => Stream.monad.tailRecM(-1, (n) => (n < 0 ? s.map(Left) : Stream.of(Right(n), Right(n)))),
    1,
    2,
  ],
];

describe.each(lazySequences)("%s", (name, { from }) => {
  test.each(name === "Stream" ? [...operations, ...streamOperations] : operations)(
    "%s",
    (_, operation, forOne, forThree) => {
      const [source, forced] = recorded();
      const result = operation(from(source));
      expect(forced).toEqual([]);
      result.headOption();
      expect(forced).toEqual(upTo(forOne));
      result.take(3).toArray();
      expect(forced).toEqual(upTo(forThree));
    },
  );

  test.each<[string, (s: Source) => unknown, number]>([
    ["isEmpty", (s) => s.isEmpty(), 1],
    ["find", (s) => s.find((n) => n === 2), 3],
    ["exists", (s) => s.exists(odd), 2],
    ["forall", (s) => s.forall(odd), 1],
    ["at", (s) => s.at(2), 3],
    ["at a negative index", (s) => s.at(-1), 0],
    ["indexOf", (s) => s.indexOf(3), 4],
    ["indexWhere", (s) => s.indexWhere(odd, 2), 4],
    ["startsWith", (s) => s.startsWith([0, 1]), 2],
    ["startsWith, to a difference", (s) => s.startsWith([1, 9, 3], 1), 3],
    ["startsWith nothing", (s) => s.startsWith([]), 0],
    ["combinations and permutations, not read", (s) => [s.combinations(2), s.permutations()], 0],
    ["contains", (s) => s.contains(3), 4],
    ["collectFirst", (s) => s.collectFirst((n) => (odd(n) ? Some(n) : None)), 2],
    ["printing", (s) => [show(s), inspect(s), `${s}`, JSON.stringify(s)], 0],
    [
      "a failed property",
      (s) => expect(() => fc.assert(fc.property(fc.constant(s), () => false))).toThrow("<not computed>"),
      0,
    ],
  ])("%s", (_, read, needed) => {
    const [source, forced] = recorded();
    read(from(source));
    expect(forced).toEqual(upTo(needed));
  });
});

describe("Stream", () => {
  test.each<[string, (s: Source) => unknown, number]>([
    ["uncons", (s) => s.uncons(), 1],
    ["equals", (s) => equals(s, Stream.of(0, 1, 9, 3)), 3],
    ["foldRight, not run", (s) => s.foldRight(Eval.now(0), (_, rest) => rest), 0],
    ["foldRight", (s) => s.foldRight(Eval.now(0), (n, rest) => (n === 2 ? Eval.now(n) : rest)).value(), 3],
  ])("%s", (_, read, needed) => {
    const [source, forced] = recorded();
    read(source);
    expect(forced).toEqual(upTo(needed));
  });

  test("its constructors call nothing until a cell is needed", () => {
    const calls: string[] = [];
    const streams = [
      Stream.iterate(0, (n) => calls.push("iterate") + n).drop(1),
      Stream.continually(() => calls.push("continually")),
      Stream.from(View.of(1).map(() => calls.push("from"))),
      Stream.monad.tailRecM(0, () => Stream.of(Right(calls.push("tailRecM")))),
    ];
    expect(calls).toEqual([]);
    for (const stream of [...streams, ...streams]) stream.headOption();
    expect(calls).toEqual(["iterate", "continually", "from", "tailRecM"]);
  });

  test("both halves of span and partition share one call of the test for each element", () => {
    for (const method of ["span", "partition"] as const) {
      const tested: number[] = [];
      const halves = Stream.of(0, 1, 2)[method]((n) => (tested.push(n), n < 2));
      expect([halves[1].toArray(), halves[0].toArray(), tested]).toEqual([[2], [0, 1], [0, 1, 2]]);
    }
  });
});
