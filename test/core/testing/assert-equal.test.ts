import fc from "fast-check";
import { CaseClass, equals, Failure, HashMap, List, None, Queue, Some, Stream, Tree } from "unapply";
import {
  arbEither,
  arbHashMap,
  arbHashSet,
  arbList,
  arbOption,
  arbStream,
  assertEqual,
} from "unapply/testing";
import { expect, test } from "vitest";

class Point extends CaseClass("Point", ["x", "y"]) {}

test.each([
  [1, 2, "1 and 2"],
  [Some(1), None, "Some(1) and None"],
  [{ a: [new Point({ x: 1, y: 2 })] }, { a: [new Point({ x: 1, y: 3 })] }, "at .a[0].y: 2 and 3"],
  [List.of(1), List.of(1, 2), "List(1) and List(1, 2); their lengths are 1 and 2"],
  [List.of(1), Queue.of(1), "their types are List and Queue"],
  [Buffer.of(1), Uint8Array.of(1), "their types are Buffer and Uint8Array"],
  [{ a: 1 }, { a: 1, b: undefined }, 'only the second has "b"'],
  [new Set([[1]]), new Set([[2]]), "only the first has [1]"],
  [HashMap.of(["k", 1]), HashMap.of(["k", 2]), 'at .get("k"): 1 and 2'],
  [Failure(new Error("a")), Failure(new TypeError("a")), "at .error: Error"],
  [Stream.iterate(0, (n) => n + 1), Stream.iterate(0, (n) => (n + 1) % 9), "at [9]: 9 and 0"],
  [Stream.of(1), Stream.of(1, 2), "one of them ends after 1 elements"],
])("it says where two values differ (%#)", (actual, expected, text) => {
  expect(() => assertEqual(actual, expected)).toThrow(text);
});

test("in the last of a million elements, and 100,000 levels down", { tags: ["slow"] }, () => {
  const long = (last) => List.from(Array.from({ length: 1e6 }, (_, i) => i).with(-1, last));
  expect(() => assertEqual(long("a"), long("b"))).toThrow(
    'assertEqual: the values differ, at [999999]: "a" and "b"',
  );
  const deep = (last) => Tree.unfold(1e5, (n) => (n ? [n, [n - 1]] : [last, []]));
  expect(() => assertEqual(deep("a"), deep("b"))).toThrow(/\(99989 more steps\) .*\.value: "a" and "b"$/);
});

test("it agrees with equals, also where an Error beside the values makes it look for itself", () => {
  const few = { maxLength: 2 };
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, NaN),
      arbOption(tie("value")),
      arbEither(tie("value"), tie("value")),
      arbList(tie("value"), few),
      arbStream(tie("value"), few),
      arbHashSet(tie("value"), few),
      arbHashMap(tie("value"), tie("value"), few),
      fc.array(tie("value"), few).map((items) => new Set(items)),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value")),
    ),
  }));
  const pairs = fc.oneof(fc.tuple(value, value), fc.clone(value, 2));
  fc.assert(
    fc.property(pairs, ([a, b]) => {
      const compare = () => assertEqual([new Error("x"), a], [new Error("x"), b]);
      if (equals(a, b)) compare();
      else expect(compare).toThrow("differ");
    }),
    { numRuns: 400 },
  );
});

test("it ends on cycles", () => {
  function ring(message) {
    const node = { all: new Set(), error: new Error(message) };
    node.all.add(Some(node));
    return node;
  }
  assertEqual(ring("a"), ring("a"));
  assertEqual(Stream.cycle([new Error("a")]), Stream.cycle([new Error("a")]));
  expect(() => assertEqual(ring("a"), ring("b"))).toThrow("differ");
});
