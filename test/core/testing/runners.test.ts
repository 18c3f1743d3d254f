// How test runners compare our values, first on their own and then with `equalityTester`.
import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import {
  algebra,
  CaseClass,
  Cofree,
  Eval,
  Failure,
  Free,
  Heap,
  Invalid,
  Left,
  List,
  Monoid,
  None,
  NonEmptyList,
  op,
  Option,
  Queue,
  Reader,
  Right,
  Some,
  SortedMap,
  SortedSet,
  State,
  Stream,
  Success,
  Tree,
  Valid,
  Vector,
  View,
  Writer,
} from "unapply";
import { equalityTester } from "unapply/testing";
import { beforeAll, describe, expect, test } from "vitest";

class Box extends CaseClass("Box") {}
const forced = (stream) => (stream.size(), stream);

/** Two ways to build a value whose last part is `x`. */
const data = Object.entries({
  Some: [Some, (x) => Some(0).map(() => x)],
  Left: [Left, (x) => Right(x).swap()],
  Right: [Right, (x) => Left(x).swap()],
  Success: [Success, (x) => Success(0).map(() => x)],
  Failure: [Failure, (x) => Success(0).flatMap(() => Failure(x))],
  Valid: [Valid, (x) => Valid(0).map(() => x)],
  Invalid: [(x) => Invalid("0", x), (x) => Invalid("0", x).map(String)],
  "case class": [(x) => new Box({ n: 0, x }), (x) => new Box({ x: 0, n: 0 }).copy({ x })],
  List: [(x) => List.of("0", x), (x) => List.of(x).prepended("0")],
  NonEmptyList: [(x) => NonEmptyList.of("0", x), (x) => List.of("0").appended(x)],
  Stream: [(x) => Stream.of("0", x), (x) => forced(Stream.cons("0", () => Stream.of(x)))],
  Queue: [(x) => Queue.of("0", x), (x) => Queue.of("0").enqueue(x)],
  Vector: [(x) => Vector.of("0", x), (x) => Vector.of(x).prepended("0")],
  SortedSet: [(x) => SortedSet.of("0", x), (x) => SortedSet.of(x).incl("0")],
  SortedMap: [(x) => SortedMap.of([0, x]), (x) => SortedMap.of([0, x], [1, x]).rangeUntil(1)],
  Heap: [(x) => Heap.of("0", x), (x) => Heap.of(x).enqueue("0")],
  Tree: [(x) => Tree.of("0", [Tree.of(x)]), (x) => Tree.unfold("0", (s) => [s, s === "0" ? [x] : []])],
  TreeZipper: [
    (x) =>
      Tree.of("0", [Tree.of("1"), Tree.of(x)])
        .zipper()
        .down()
        .getOrThrow(),
    (x) =>
      Tree.of(0, [Tree.of(1), Tree.of(x)])
        .map(String)
        .zipper()
        .down()
        .getOrThrow(),
  ],
});

const Log = algebra("Log", { info: op() });

/** Values with something yet to be computed. No runner can see that two are equal, but none may say so wrongly. */
const lazy = Object.entries({
  Stream: (x) => Stream.cons("0", () => Stream.of(x)),
  View: (x) => View.of("0").map(() => x),
  Eval: (x) => Eval.later(() => x),
  State: (x) => State.set(x),
  Reader: (x) => Reader.of(() => x),
  Writer: (x) => Writer.monad(Monoid.string).tell(x),
  Free: (x) => Free.pure(0).flatMap(() => Log.info(x)),
  Cofree: (x) => Cofree.unfold(Option.monad, "0", (head) => (head === "0" ? Some(x) : None)),
});

function comparesRightly() {
  test.each(data)("%s equals one built another way, and no other", (_, [one, other]) => {
    expect(one("a")).toEqual(other("a"));
    expect(one("a")).toStrictEqual(other("a"));
    deepStrictEqual(one("a"), other("a"));
    expect(one("a")).not.toEqual(other("b"));
    expect(one("a")).not.toStrictEqual(other("b"));
    notDeepStrictEqual(one("a"), other("b"));
  });

  test("no type passes for another", () => {
    const values = data.filter(([name]) => name !== "NonEmptyList").map(([, [make]]) => make("a"));
    for (const a of values) for (const b of values) if (a !== b) expect(a).not.toEqual(b);
  });

  test.each(lazy)("a lazy %s does not pass for a different one", (_, make) => {
    expect(make("a")).not.toEqual(make("b"));
    notDeepStrictEqual(make("a"), make("b"));
  });
}

describe("on their own", comparesRightly);

describe("with equalityTester", () => {
  beforeAll(() => expect.addEqualityTesters([equalityTester]));
  comparesRightly();

  const upTo = (last) => Array.from({ length: 50_000 }, (_, i) => i).with(-1, last);

  test.each(Object.entries({ List, Vector, Stream, View, Queue, Heap }))(
    "50,000 elements of a %s",
    (_, { from }) => {
      expect({ items: from(upTo(1e6)) }).toEqual({ items: from(upTo(1e6)) });
      expect(() => expect(from(upTo(1e6))).toEqual(from(upTo(2e6)))).toThrow("to deeply equal");
    },
  );

  test("a Tree 100,000 levels deep", () => {
    const chain = (last) => Tree.unfold(1e5, (n) => (n ? [n, [n - 1]] : [last, []]));
    expect(chain(new Error("a"))).toEqual(chain(new Error("a")));
    expect(chain("a")).not.toEqual(chain("b"));
  });

  test("lazy Streams are compared by their elements, and endless ones as far as a difference", () => {
    const from = (n) => Stream.iterate(n, (m) => m + 1);
    expect(from(1).take(2)).toEqual(Stream.of(1, 2));
    expect(from(1)).not.toEqual(from(1).map((n) => n % 9));
  });

  test("the runner still compares what is inside", () => {
    expect(Failure(new Error("a"))).toEqual(Failure(new Error("a")));
    expect(Failure(new Error("a"))).not.toEqual(Failure(new Error("b")));
    expect(List.of(1, "a")).toEqual(List.of(expect.any(Number), "a"));
    expect(Some({ a: 1, b: 2 })).toMatchObject(Some({ a: 1 }));
    expect(Some({ a: undefined })).toEqual(Some({}));
    expect(Some({ a: undefined })).not.toStrictEqual(Some({}));
  });

  test.each(Object.entries({ Some, List: List.of, Stream: Stream.of, Box: (x) => new Box({ x }) }))(
    "in a %s, 0 and -0 differ and NaN is NaN, as the runner has it",
    (_, make) => {
      expect(make(0)).not.toEqual(make(-0));
      expect(make([0])).not.toEqual(make([-0]));
      expect(make(NaN)).toEqual(make(NaN));
    },
  );

  test("values that alternate with plain objects may be deeper than the runner's stack", () => {
    const chain = () => Array.from({ length: 20_000 }).reduce((next) => Some({ next }), None);
    expect(chain()).toEqual(chain());
  });

  test("it ends on cycles", () => {
    function ring(message) {
      const node = { error: new Error(message) };
      return (node.next = Some(node));
    }
    expect(ring("a")).toEqual(ring("a"));
    expect(ring("a")).not.toEqual(ring("b"));
    expect(Stream.cycle([new Error("a")])).toEqual(Stream.cycle([new Error("a")]));
  });

  test("it has no opinion on other values", () => {
    expect([equalityTester({}, {}), equalityTester(Some(1), null), equalityTester(Some(1), Some(2))]).toEqual(
      [undefined, undefined, false],
    );
  });
});
