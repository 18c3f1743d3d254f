import { equals, Eval, hash, Left, List, None, Right, show, Some, Stream, View } from "unapply";
import { describe, expect, test } from "vitest";
import { lazySequences, MILLION, naturals, sequences, stack, upTo } from "./support.js";

const STACKED = 100_000;
const million = upTo(MILLION);

describe.each(sequences)("%s of a million", { tags: ["slow"] }, (_, { of, from }) => {
  test("goes through a pipeline", () => {
    const result = from(million)
      .map((n) => n + 1)
      .filter((n) => n % 2 === 0)
      .zip(from(million))
      .intersperse([0, 0] as const)
      .scanLeft(0, (total, [even, index]) => total + even - 2 * index)
      .grouped(1000)
      .flatten();
    expect(result.lastOption()).toEqual(Some(MILLION));
  });

  test("is compared, hashed and printed", () => {
    const [a, b] = [from(million), from(million)];
    expect(equals(a, b) && hash(a) === hash(b)).toBe(true);
    expect(equals(a, from(million.with(-1, 0)))).toBe(false);
    expect(show(a)).toMatch(/(, 999999|View\(<not computed>)\)$/);
  });

  test("flatMaps one item to 500,000", () => {
    expect(
      of(1)
        .flatMap(() => upTo(500_000))
        .size(),
    ).toBe(500_000);
  });
});

test("List's own operations take a million elements", { tags: ["slow"] }, () => {
  const list = List.range(0, MILLION);
  expect(list.foldRight(0, (_, count) => count + 1)).toBe(MILLION);
  expect(list.scanRight(0, (_, count) => count + 1).head).toBe(MILLION);
  expect(list.reverse().sorted().equals(list)).toBe(true);
  expect(
    list
      .updated(MILLION - 1, -1)
      .appended(-2)
      .takeRight(2),
  ).toEqual(List.of(-1, -2));
  expect(list.diff(list.drop(1))).toEqual(List.of(0));
  expect(list.tails().size()).toBe(MILLION + 1);
  expect(List.unfold(0, (n) => (n < MILLION ? Some([n, n + 1]) : None)).endsWith(list)).toBe(true);
  expect(JSON.stringify(list)).toBe(JSON.stringify(million));
});

describe.each(lazySequences)("%s", (_, { of, from }) => {
  type Step = (s: Stream<number>, index: number) => Stream<number>;
  const ones = () => from(Stream.continually(() => 1));

  test.each<[string, Step, number[]]>([
    ["map", (s) => s.map((n) => n + 1), [STACKED, STACKED + 1]],
    ["filter", (s) => s.filter((n) => n >= 0), [0, 1]],
    ["flatMap", (s) => s.flatMap((n) => of(n + 1)), [STACKED, STACKED + 1]],
    ["flatMap from the inside", (s) => of(0).flatMap(() => s), [0, 1]],
    ["take", (s) => s.take(2), [0, 1]],
    ["dropWhile", (s) => s.dropWhile((n) => n < 1), [1]],
    ["grouped", (s) => s.grouped(3).flatten(), [0, 1]],
    ["scanLeft", (s) => s.scanLeft(0, (_, n) => n).drop(1), [0, 1]],
    ["zip on the left", (s) => s.zipWith(ones(), (a, b) => a + b), [STACKED, STACKED + 1]],
    ["zip on the right", (s) => ones().zipWith(s, (a, b) => a + b), [STACKED, STACKED + 1]],
  ])("survives 100,000 stacked: %s", { tags: ["slow"] }, (_, step, expected) => {
    const stacked = stack(STACKED, of(0, 1), step);
    expect(stacked.headOption()).toEqual(Some(expected[0]));
    expect(stacked.toArray()).toEqual(expected);
  });

  test("concatenates 100,000, nested left or right", () => {
    expect(stack(STACKED, of<number>(), (s, i) => s.concat(of(i))).toArray()).toEqual(upTo(STACKED));
    expect(stack(STACKED, of<number>(), (s, i) => of(i).concat(s)).toArray()).toEqual(
      upTo(STACKED).reverse(),
    );
  });

  test("recurses through flatMap in linear time", () => {
    const loop = (n: number): Stream<number> =>
      of(n).flatMap((k) => (k < STACKED ? of(k).concat(loop(k + 1)) : of()));
    expect(loop(0).toArray()).toEqual(upTo(STACKED));
  });

  test("skips a million elements", { tags: ["slow"] }, () => {
    expect(
      from(naturals())
        .filter((n) => n >= MILLION)
        .headOption(),
    ).toEqual(Some(MILLION));
    expect(
      from(naturals())
        .flatMap((n) => (n < MILLION ? of() : of(n)))
        .headOption(),
    ).toEqual(Some(MILLION));
  });
});

describe("Stream", () => {
  test("concatenates in linear time while it is being read", () => {
    const queue = stack(STACKED, Stream.from(upTo(1000)), (s, i) => {
      const next = s.drop(1).concat(Stream.of(i + 1000));
      next.isEmpty();
      return next;
    });
    expect(queue.toArray()).toEqual(upTo(1000).map((i) => i + STACKED));
  });

  test("shares the rest after drop and span, so that repeating them is linear", () => {
    expect(stack(STACKED, naturals(), (s) => s.drop(1)).headOption()).toEqual(Some(STACKED));
    expect(stack(STACKED, naturals(), (s, i) => s.span((n) => n <= i)[1]).headOption()).toEqual(
      Some(STACKED),
    );
  });

  test("follows a million defers", { tags: ["slow"] }, () => {
    const loop = (n: number): Stream<number> =>
      Stream.defer(() => (n < MILLION ? loop(n + 1) : Stream.of(n)));
    expect(loop(0).toArray()).toEqual([MILLION]);
  });

  test("folds a million from the right", { tags: ["slow"] }, () => {
    const count = Stream.from(million).foldRight(Eval.now(0), (_, rest) => rest.map((n) => n + 1));
    expect(count.value()).toBe(MILLION);
  });
});

test.each<[string, (s: Stream<number>) => Stream<number>]>([
  ["from", (s) => Stream.from(View.from(s).map((n) => n + 1))],
  ["concat", (s) => Stream.of<number>().concat(View.of<number>().concat(s.map((n) => n + 1)))],
  ["flatMap", (s) => Stream.of(0).flatMap(() => View.of(0).flatMap(() => s.map((n) => n + 1)))],
  [
    "zip",
    (s) =>
      naturals().zipWith(
        View.of(1, 1).zipWith(s, (a, b) => a + b),
        (_, n) => n,
      ),
  ],
])("Views and Streams stand in 20,000 layers, joined by %s", (_, layer) => {
  expect(stack(20_000, Stream.of(0, 1), layer).toArray()).toEqual([20_000, 20_001]);
});

test.each(sequences)("endless recursion through a %s's callback is a RangeError", (_, { of }) => {
  const viaForEach = (): void => of(1).forEach(viaForEach);
  const viaMap = (): unknown => of(1).map(viaMap).take(1).toArray();
  const viaSearch = (): boolean => of(1).zip(of(1)).exists(viaSearch);
  for (const recurse of [viaForEach, viaMap, viaSearch]) expect(recurse).toThrow(RangeError);
});

test("a View may be defined by recursion", () => {
  const loop = (n: number): View<number> => View.from(() => View.of(n).concat(loop(n + 1)));
  expect(loop(0).drop(MILLION).headOption()).toEqual(Some(MILLION));
});

test("tailRecM takes a million steps", { tags: ["slow"] }, () => {
  const step = (n: number) => (n < MILLION ? Left(n + 1) : Right(n));
  expect(List.monad.tailRecM(0, (n) => List.of(step(n))).toArray()).toEqual([MILLION]);
  expect(Stream.monad.tailRecM(0, (n) => Stream.of(step(n))).toArray()).toEqual([MILLION]);
});

test("List.gen takes 100,000 steps", () => {
  const result = List.gen(function* () {
    let total = 0;
    for (let i = 0; i < STACKED; i++) total += yield* List.of(1);
    return total;
  });
  expect(result).toEqual(List.of(STACKED));
});
