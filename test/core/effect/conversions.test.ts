import * as E from "effect";
import fc from "fast-check";
import {
  AsyncEither,
  CaseClass,
  Failure,
  HashMap as OurHashMap,
  Heap,
  Invalid,
  Left,
  List,
  None,
  Queue,
  Right,
  Some,
  SortedMap,
  SortedSet,
  Stream,
  Success,
  Tree,
  Valid,
  Vector,
  View,
} from "unapply";
import {
  fromChunk,
  fromEffectOption,
  fromEffectHashMap,
  fromEffectHashSet,
  fromEffectStream,
  fromExit,
  fromResult,
  toChunk,
  toEffectHashMap,
  toEffectHashSet,
  toEffect,
  toEffectOption,
  toEffectStream,
  toExit,
  toResult,
} from "unapply/effect";
import { describe, expect, test } from "vitest";

const { Cause, Chunk, Effect, Equal, Exit, Hash, HashMap, HashSet, Result } = E;

describe("toEffect", () => {
  test("succeeds with the value of each type", () => {
    for (const outcome of [Some(null), Right(null), Success(null), Valid(null)])
      expect(Effect.runSync(toEffect(outcome))).toBe(null);
  });

  test("fails with a typed error, not a defect", () => {
    const errors = [None, Left("l"), Left(undefined), Failure("f"), Invalid("a", "b")].map((outcome) =>
      Effect.runSync(Effect.flip(toEffect(outcome))),
    );
    expect(Cause.isNoSuchElementError(errors[0])).toBe(true);
    expect(errors.slice(1)).toEqual(["l", undefined, "f", ["a", "b"]]);
  });

  test("waits for an AsyncEither, whose rejection is a defect", async () => {
    const run = (either: AsyncEither<unknown, unknown>) => Effect.runPromiseExit(toEffect(either));
    expect(await run(AsyncEither.of(Right(1)))).toEqual(Exit.succeed(1));
    expect(await run(AsyncEither.of(Left("no")))).toEqual(Exit.fail("no"));
    expect(Exit.hasDies(await run(AsyncEither.of(Promise.reject(new Error("bug")))))).toBe(true);
  });
});

test("conversions give Effect's values, and come back equal", () => {
  fc.assert(
    fc.property(fc.anything(), fc.array(fc.anything()), (x, xs) => {
      const pairs: [unknown, unknown, (ours: never) => unknown, (theirs: never) => unknown][] = [
        [Some(x), E.Option.some(x), toEffectOption, fromEffectOption],
        [None, E.Option.none(), toEffectOption, fromEffectOption],
        [Right(x), Result.succeed(x), toResult, fromResult],
        [Left(x), Result.fail(x), toResult, fromResult],
        [Success(x), Exit.succeed(x), toExit, fromExit],
        [Failure(x), Exit.fail(x), toExit, fromExit],
        [List.from(xs), Chunk.fromIterable(xs), toChunk, fromChunk],
      ];
      for (const [ours, theirs, to, from] of pairs) {
        expect(Equal.equals(to(ours as never), theirs)).toBe(true);
        expect(from(theirs as never)).toStrictEqual(ours);
      }
    }),
  );
});

test("Vectors, SortedMaps and SortedSets go to Effect's collections and back", () => {
  const [vector, map, set] = [Vector.of(2, 1), SortedMap.of([2, "b"], [1, "a"]), SortedSet.of(2, 1)];
  expect(Vector.from(toChunk(vector))).toStrictEqual(vector);
  expect(HashMap.getUnsafe(toEffectHashMap(map), 2)).toBe("b");
  expect(SortedMap.from(toEffectHashMap(map))).toStrictEqual(map);
  expect(SortedSet.from(toEffectHashSet(set))).toStrictEqual(set);
  expect(HashSet.has(HashSet.make(vector, map, set), SortedSet.of(1).incl(2))).toBe(true);
});

test("HashMaps and HashSets go to Effect's and back, and can be its keys", () => {
  const key = fc.oneof(fc.nat(9), fc.string(), fc.array(fc.nat(2)).map(List.from));
  fc.assert(
    fc.property(fc.array(fc.tuple(key, fc.nat())), (pairs) => {
      const map = OurHashMap.from(pairs);
      const set = map.keySet();
      expect(Equal.equals(toEffectHashMap(map), HashMap.fromIterable(pairs))).toBe(true);
      expect(Equal.equals(toEffectHashSet(set), HashSet.fromIterable(pairs.map(([k]) => k)))).toBe(true);
      expect(fromEffectHashMap(toEffectHashMap(map))).toStrictEqual(map);
      expect(fromEffectHashSet(toEffectHashSet(set))).toStrictEqual(set);
      expect(HashSet.has(HashSet.make(map), OurHashMap.from([...map].reverse()))).toBe(true);
    }),
  );
});

test("fromExit keeps a defect, and reports an interruption", () => {
  expect(fromExit(Exit.die("bug"))).toEqual(Failure("bug"));
  expect(String(fromExit(Exit.interrupt()))).toMatch(/^Failure\(.*interrupted/);
});

test("an Option is a collection of no or one element", () => {
  expect([...toChunk(Some(1)), ...toChunk(None)]).toEqual([1]);
  expect(Effect.runSync(E.Stream.runCollect(toEffectStream(Some(1))))).toEqual([1]);
});

describe("streams", () => {
  const collect = <A, X>(stream: E.Stream.Stream<A, X>) => Effect.runSync(E.Stream.runCollect(stream));

  test("toEffectStream forces only what is pulled, and runs again", () => {
    let forced = 0;
    const stream = toEffectStream(Stream.continually(() => ++forced));
    expect(forced).toBe(0);
    expect(collect(E.Stream.take(stream, 3))).toEqual([1, 2, 3]);
    expect(collect(E.Stream.take(stream, 2))).toEqual([1, 2]);
    expect(forced).toBe(3);
  });

  test("a View's source is closed on an early stop, a failure and an interruption", async () => {
    let closed = 0;
    const stream = toEffectStream(
      View.from(function* () {
        try {
          for (;;) yield 1;
        } finally {
          closed++;
        }
      }),
    );
    collect(E.Stream.take(stream, 2));
    expect(closed).toBe(1);
    Effect.runSyncExit(E.Stream.runForEach(stream, () => Effect.fail("no")));
    expect(closed).toBe(2);
    await Effect.runPromiseExit(
      Effect.timeout(
        E.Stream.runForEach(stream, () => Effect.never),
        1,
      ),
    );
    expect(closed).toBe(3);
  });

  test("a cell that throws is a defect, after the elements before it", () => {
    const seen: number[] = [];
    const stream = toEffectStream(
      Stream.of(1, 2).concat(Stream.continually(() => JSON.parse("{") as number)),
    );
    const exit = Effect.runSyncExit(E.Stream.runForEach(stream, (n) => Effect.sync(() => seen.push(n))));
    expect([seen, Exit.hasDies(exit)]).toEqual([[1, 2], true]);
  });

  test("a second run over a one-shot iterator is a defect, not an empty stream", () => {
    const stream = toEffectStream([1, 2].values());
    expect(collect(stream)).toEqual([1, 2]);
    expect(() => collect(stream)).toThrow("has been read already");
  });

  test("fromEffectStream gives the elements or the error", async () => {
    const there = toEffectStream(List.range(0, 100_000));
    expect(Effect.runSync(fromEffectStream(there)).equals(Stream.from(List.range(0, 100_000)))).toBe(true);
    expect(await Effect.runPromise(Effect.flip(fromEffectStream(E.Stream.fail("no"))))).toBe("no");
  });
});

test.each<[(value: never) => unknown, unknown, string]>([
  [toEffect, E.Option.some(1), "toEffect: expected an Option, an Either, a Try or a Validated"],
  [toEffect, undefined, "toEffect: expected an Option"],
  [toExit, List.of(1), "toExit: expected an Option"],
  [toEffectOption, E.Option.some(1), "toEffectOption: expected an Option"],
  [toResult, Some(1), "toResult: expected an Either"],
  [toChunk, Right(1), "toChunk: expected a collection or an Option"],
  [toEffectStream, 1, "toEffectStream: expected an iterable"],
  [fromEffectOption, Some(1), "fromEffectOption: expected Effect's Option"],
  [fromResult, Exit.succeed(1), "fromResult: expected Effect's Result"],
  [fromExit, Success(1), "fromExit: expected Effect's Exit"],
  [toEffectHashMap, new Map(), "toEffectHashMap: expected a HashMap"],
  [toEffectHashSet, [1], "toEffectHashSet: expected a HashSet"],
  [fromEffectHashMap, new Map(), "fromEffectHashMap: expected Effect's HashMap"],
  [fromEffectHashSet, new Set(), "fromEffectHashSet: expected Effect's HashSet"],
  [fromChunk, [1], "fromChunk: expected Effect's Chunk"],
  [fromEffectStream, Stream.of(1), "fromEffectStream: expected Effect's Stream"],
])("a value of the wrong type is refused (%#)", (convert, value, message) => {
  expect(() => convert(value as never)).toThrow(message);
});

describe("Effect's Equal and Hash", () => {
  class Point extends CaseClass("Point")<{ x: number }> {}

  const makers = [
    Some,
    Left,
    Right,
    Success,
    Failure,
    Valid,
    Invalid,
    List.of,
    Stream.of,
    View.of,
    Queue.of,
    Vector.of,
    Heap.of,
    Tree.of,
    (x: number) => new Point({ x }),
  ] as ((x: number) => E.Equal.Equal)[];

  test("our values have the methods under the keys that Effect uses", () => {
    for (const make of makers) {
      expect(make(1)[Equal.symbol](make(1))).toBe(true);
      expect(make(1)[Equal.symbol](make(2))).toBe(false);
      expect(make(1)[Hash.symbol]()).toBe(Hash.hash(make(1)));
    }
  });

  test("they are keys of a HashMap, each distinct from the others", () => {
    const keys = () => makers.flatMap((make) => [make(1), make(2), [make(1)], E.Option.some(make(1))]);
    const map = HashMap.fromIterable(keys().map((key, i) => [key, i] as const));
    expect(keys().map((key) => HashMap.getUnsafe(map, key))).toEqual([...keys().keys()]);
    expect(HashMap.has(map, Some(3))).toBe(false);
    expect(HashMap.has(map, E.Option.some(1))).toBe(false);
  });

  test("Queues laid out differently are one member of a HashSet", () => {
    expect(HashSet.size(HashSet.make(Queue.of(1, 2, 3), Queue.of(1, 2).enqueue(3)))).toBe(1);
  });

  test("a long List is a key, though Effect's own comparison recurses", () => {
    const map = HashMap.make([List.range(0, 100_000), "found"]);
    expect(HashMap.getUnsafe(map, List.range(0, 100_000))).toBe("found");
  });
});
