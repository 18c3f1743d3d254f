import { equals, hash, Left, List, Right, Some, Stream, View } from "unapply";
import { describe, expect, test } from "vitest";
import { naturals } from "./support.js";

const fail = (): never => {
  throw new Error("boom");
};

/** Calls `f`, except that its second call throws. */
function flaky<A extends unknown[], B>(f: (...args: A) => B): (...args: A) => B {
  let calls = 0;
  return (...args) => (++calls === 2 ? fail() : f(...args));
}

describe("Stream", () => {
  test("may refer to itself", () => {
    const scanned: Stream<bigint> = Stream.cons(0n, () => scanned.scanLeft(1n, (a, b) => a + b));
    const zipped: Stream<bigint> = Stream.cons(0n, () =>
      Stream.cons(1n, () => zipped.zipWith(zipped.drop(1), (a, b) => a + b)),
    );
    for (const fibs of [scanned, zipped])
      expect(fibs.drop(100).headOption()).toEqual(Some(354224848179261915075n));
  });

  test.each<[string, (self: Stream<number>) => Stream<number>]>([
    ["itself", (self) => self],
    ["its own filter", (self) => self.filter(() => true)],
    ["its own concatenation", (self) => self.concat([1]).concat([2])],
    ["a filter that outruns it", (self) => Stream.of(1).concat(self.filter((n) => n > 1))],
    ["a callback that reads it", (self) => Stream.of(1).map(() => self.size())],
  ])("defined as %s, it raises a clear error each time", (_, define) => {
    const self: Stream<number> = Stream.defer(() => define(self));
    for (let i = 0; i < 2; i++) expect(() => self.toArray()).toThrow("Stream: an element depends on itself");
  });

  test("take(2) does not meet a third cell that throws", () => {
    expect(
      Stream.cons(1, () => Stream.cons(2, fail))
        .take(2)
        .toArray(),
    ).toEqual([1, 2]);
  });

  const source = Stream.of(1, 2, 3, 4);

  test.each<[string, (wrap: typeof flaky) => Stream<unknown>]>([
    ["map", (wrap) => source.map(wrap((n) => n * 2))],
    ["flatMap", (wrap) => source.flatMap(wrap((n) => [n, n]))],
    ["filter", (wrap) => source.filter(wrap((n: number) => n < 4))],
    ["takeWhile", (wrap) => source.takeWhile(wrap((n: number) => n < 4))],
    ["dropWhile", (wrap) => source.dropWhile(wrap((n) => n < 3))],
    ["span", (wrap) => source.span(wrap((n) => n < 3))[1]],
    ["distinctBy", (wrap) => source.distinctBy(wrap((n) => n >> 1))],
    ["groupAdjacentBy", (wrap) => source.groupAdjacentBy(wrap((n) => n >> 1))],
    [
      "scanLeft",
      (wrap) =>
        source.scanLeft(
          0,
          wrap((a, b) => a + b),
        ),
    ],
    [
      "zipWith",
      (wrap) =>
        source.zipWith(
          source,
          wrap((a, b) => a * b),
        ),
    ],
    [
      "the source of sliding",
      (wrap) =>
        source
          .map(wrap((n) => n))
          .sliding(3)
          .zipWithIndex(),
    ],
    [
      "iterate",
      (wrap) =>
        Stream.iterate(
          1,
          wrap((n) => n * 2),
        ).take(4),
    ],
    [
      "unfold",
      (wrap) =>
        Stream.unfold(
          1,
          wrap((n) => Some([n, n + 1] as const)),
        ).take(4),
    ],
    [
      "tailRecM",
      (wrap) =>
        Stream.monad.tailRecM(
          0,
          wrap((n) => (n < 2 ? Stream.of(Left(n + 1), Left(2)) : Stream.of(Right(n)))) as never,
        ),
    ],
  ])("a cell of %s that threw can be forced again", (_, build) => {
    const stream = build(flaky);
    expect(() => stream.toArray()).toThrow("boom");
    expect(stream.toArray()).toEqual(build((f) => f).toArray());
  });

  test("a generator that threw keeps throwing, and does not pass for a short one", () => {
    const stream = Stream.from(
      (function* () {
        yield 1;
        fail();
      })(),
    );
    for (let i = 0; i < 3; i++) expect(() => stream.toArray()).toThrow("boom");
  });

  test("from copies an array, and reads an iterator once for all traversals", () => {
    const array = [1, 2];
    const streams = [Stream.from(array), Stream.from([1, 2].values())];
    array.pop();
    for (const stream of [...streams, ...streams]) expect(stream.toArray()).toEqual([1, 2]);
  });

  test("prints what has been computed", () => {
    const stream = naturals().map((n) => `${n}`);
    expect(`${stream}`).toBe("Stream(<not computed>)");
    stream.take(2).size();
    expect(`${stream}`).toBe('Stream("0", "1", <not computed>)');
    expect(JSON.parse(JSON.stringify(stream))).toBe(`${stream}`);
    expect(`${Stream.of(1, 1)} ${Stream.empty()}`).toBe("Stream(1, 1) Stream()");
  });

  test("cycle makes a ring, which can be printed, compared and hashed", () => {
    const ring = Stream.cycle(List.of(1, 2));
    expect(ring.take(5).toArray()).toEqual([1, 2, 1, 2, 1]);
    expect(`${ring}`).toBe("Stream(1, 2, <cycle>)");
    expect(equals(ring, Stream.cycle([1, 2, 1, 2]))).toBe(true);
    expect(hash(ring)).toBe(hash(Stream.cycle([1, 2, 1, 2])));
    expect(equals(ring, Stream.cycle([1, 2, 1]))).toBe(false);
    expect(Stream.cycle([]).isEmpty()).toBe(true);
  });
});

describe("View", () => {
  function resources() {
    const log: string[] = [];
    const open = (name: string, length = Infinity) =>
      View.from(function* () {
        log.push(`+${name}`);
        try {
          for (let i = 0; i < length; i++) yield i;
        } finally {
          log.push(`-${name}`);
        }
      });
    return { log, open };
  }

  type Open = ReturnType<typeof resources>["open"];

  test.each<[string, (open: Open) => unknown, string]>([
    ["take", (open) => open("a").take(2).toArray(), "+a -a"],
    ["take of none", (open) => open("a").take(0).toArray(), ""],
    [
      "takeWhile",
      (open) =>
        open("a")
          .takeWhile((n) => n < 2)
          .size(),
      "+a -a",
    ],
    ["find", (open) => open("a").find((n) => n > 1), "+a -a"],
    ["destructuring", (open) => (([first]) => first)(open("a")), "+a -a"],
    [
      "take before concat",
      (open) => open("a").take(1).concat(open("b")).concat(open("c")).take(2).size(),
      "+a -a +b -b",
    ],
    [
      "flatMap",
      (open) =>
        open("a")
          .flatMap(() => open("b"))
          .headOption(),
      "+a +b -b -a",
    ],
    ["a shorter left side", (open) => open("a", 1).zip(open("b")).size(), "+a +b -a -b"],
    ["a shorter right side", (open) => open("a").zip(open("b", 1)).size(), "+a +b -b -a"],
    [
      "nested zips",
      (open) =>
        open("a")
          .zip(open("b").zip(open("c")))
          .headOption(),
      "+a +b +c -a -b -c",
    ],
    ["List.zip", (open) => List.of(1).zip(open("a")), "+a -a"],
    ["a throw in a callback", (open) => expect(() => open("a").map(fail).size()).toThrow("boom"), "+a -a"],
    [
      "a throw in a fold",
      (open) => expect(() => open("a").zip(open("b")).forEach(fail)).toThrow("boom"),
      "+a +b -a -b",
    ],
    [
      "a throw in the other side",
      (open) => expect(() => open("a").zip(open("b").map(fail)).size()).toThrow("boom"),
      "+a +b -b -a",
    ],
  ])("closes its sources: %s", (_, read, expected) => {
    const { log, open } = resources();
    read(open);
    expect(log.join(" ")).toBe(expected);
  });

  test("keeps its source open until the last element has been dealt with", () => {
    const { log, open } = resources();
    open("a")
      .take(1)
      .flatMap(() => [1, 2])
      .forEach((n) => log.push(`${n}`));
    expect(log).toEqual(["+a", "1", "2", "-a"]);
  });

  test("closes the other sources when closing one throws, and keeps the first error", () => {
    const { log, open } = resources();
    const stuck = {
      [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => JSON.parse("{") as never }),
    };
    const view = open("a").flatMap(() => stuck);
    expect(() => view.headOption()).toThrow(SyntaxError);
    expect(() => view.forEach(fail)).toThrow("boom");
    expect(log).toEqual(["+a", "-a", "+a", "-a"]);
  });

  test("is fused, and computes again on each traversal", () => {
    const log: string[] = [];
    const view = View.of(1, 2)
      .map((n) => (log.push(`map ${n}`), n))
      .filter((n) => log.push(`filter ${n}`) > 0);
    view.size();
    view.headOption();
    expect(log).toEqual(["map 1", "filter 1", "map 2", "filter 2", "map 1", "filter 1"]);
  });

  test.each<[string, (iterator: IterableIterator<number>) => View<unknown>]>([
    ["as the source", (iterator) => View.from(iterator)],
    ["from a function", (iterator) => View.from(() => iterator)],
    ["behind an iterable", (iterator) => View.from({ [Symbol.iterator]: () => iterator })],
    ["in concat", (iterator) => View.of().concat(iterator)],
    ["in zip", (iterator) => View.of(1, 2).zip(iterator)],
    ["in flatMap", (iterator) => View.of(1).flatMap(() => iterator)],
  ])("refuses to read a one-shot iterator twice: %s", (_, build) => {
    const view = build([1, 2].values());
    expect(view.size()).toBe(2);
    expect(() => view.size()).toThrow("View: this iterator has been read already");
  });
});
