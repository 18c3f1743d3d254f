import { runInNewContext } from "node:vm";
import {
  CaseClass,
  extractor,
  Failure,
  HashMap,
  HashSet,
  Invalid,
  Left,
  List,
  match,
  matcher,
  matches,
  Nil,
  None,
  P,
  Right,
  Some,
  SortedMap,
  SortedSet,
  Stream,
  Success,
  Valid,
  Vector,
} from "unapply";
import { compile } from "unapply/compile";
import { describe, expect, test, vi } from "vitest";

const x = P.bind("x");
const y = P.bind("y");

/** What a pattern binds, or undefined. A built matcher, its compiled form and a one-off match must agree on it. */
function bound(pattern, value) {
  const f = matcher()
    .case(pattern, (bindings) => bindings)
    .otherwise(() => undefined);
  const built = f(value);
  expect(compile(f)(value)).toEqual(built);
  expect(
    match(value)
      .case(pattern, (bindings) => bindings)
      .otherwise(() => undefined),
  ).toEqual(built);
  return built;
}

describe("each pattern takes its own values and no others", () => {
  class Other extends CaseClass("Some") {}
  const mark = Symbol("mark");
  const samples = [
    ["a literal", 0, 0],
    ["NaN", NaN, NaN],
    ["P.string", P.string, "a"],
    ["P.boolean", P.boolean, false],
    ["P.bigint", P.bigint, 1n],
    ["P.symbol", P.symbol, mark],
    ["P.nullish", P.nullish, null],
    ["a date", new Date(5), new Date(5)],
    ["a symbol key", { [mark]: 1 }, { [mark]: 1, other: 2 }],
    ["P.eq", P.eq({ _tag: "Some", value: 1 }), { _tag: "Some", value: 1 }],
    ["P.instanceOf", P.instanceOf(Error, { message: "no" }), new RangeError("no")],
    ["P.some", P.some(1), Some(1)],
    ["a data value", Some(2), Some(2)],
    ["P.none", P.none, None],
    ["P.left", P.left(1), Left(1)],
    ["P.right", P.right(1), Right(1)],
    ["P.success", P.success(1), Success(1)],
    ["P.failure", P.failure(1), Failure(1)],
    ["P.valid", P.valid(1), Valid(1)],
    ["P.invalid", P.invalid([1, 2]), Invalid(1, 2)],
    ["unapply", Other.unapply({ value: 1 }), new Other({ value: 1 })],
    ["P.nil", P.nil, Nil],
    ["P.cons", P.cons(1, P.nil), List.of(1)],
    ["P.list", P.list(1, 2), List.of(1, 2)],
    ["an array", [1, 2], [1, 2]],
    ["P.streamEmpty", P.streamEmpty, Stream.of()],
    ["P.streamCons", P.streamCons(1, P.streamEmpty), Stream.of(1)],
    ["P.array", P.array(3), [3, 3]],
    ["P.set", P.set(3), new Set([3])],
    ["P.map", P.map("a", 3), new Map([["a", 3]])],
    ["P.record", P.record("a", 3), { a: 3 }],
  ];

  test.each(samples)("%s", (name, pattern) => {
    expect(samples.filter(([, , value]) => bound(pattern, value)).map(([each]) => each)).toEqual([name]);
  });
});

describe("objects", () => {
  test("a key must be there unless its pattern is optional", () => {
    expect([{}, { a: undefined }].map((value) => bound({ a: x }, value))).toEqual([
      undefined,
      { x: undefined },
    ]);
    expect(bound({ a: P.optional(x) }, {})).toStrictEqual({ x: undefined });
    expect(bound({ a: P.optional(P.string) }, { a: null })).toBeUndefined();
  });

  test("inherited fields and getters count, and a primitive has no fields", () => {
    expect(bound({ size: x }, new Set([1]))).toEqual({ x: 1 });
    expect([bound({ length: 1 }, "a"), bound({}, null)]).toEqual([undefined, undefined]);
  });

  test("`{}` matches every object and function, and no primitive", () => {
    const objects = [{}, [], () => 0, None];
    expect([...objects, "", 0, true, 1n, Symbol(), undefined].filter((value) => bound({}, value))).toEqual(
      objects,
    );
  });

  test("a test runs only once the literals beside it have matched", () => {
    const pattern = { text: P.when((text) => text.length > 0), kind: "label" };
    expect(bound(pattern, { text: null, kind: "gap" })).toBeUndefined();
  });
});

describe("sequences", () => {
  test("a rest may stand anywhere, and a List's is a List", () => {
    for (let size = 0; size < 6; size++) {
      const items = Array.from({ length: size }, (_, i) => i);
      for (let before = 0; before < 3; before++) {
        for (let after = 0; after < 3; after++) {
          const front = items.slice(0, before).concat(-1, -1).slice(0, before);
          const back = [-1, -1, ...items].slice(size + 2 - after);
          const patterns = [...front, P.rest(x), ...back];
          const middle = size >= before + after ? items.slice(before, size - after) : undefined;
          expect(bound(patterns, items)?.x).toEqual(middle);
          expect(bound(P.list(...patterns), List.from(items))?.x).toEqual(middle && List.from(middle));
        }
      }
    }
  });

  test("first and last of a list; a rest passed on to another extractor", () => {
    const Last = extractor((list) => list.lastOption());
    expect(bound(P.list(x, P.rest(), y), List.of(3, 89, 90))).toEqual({ x: 3, y: 90 });
    expect(bound(P.list(x, P.rest(Last(y))), List.of(3, 89, 90))).toEqual({ x: 3, y: 90 });
  });

  test("a trailing rest is the List's own tail", () => {
    const list = List.of(1, 2, 3);
    expect(bound(P.list(1, P.rest(x)), list).x).toBe(list.tail);
  });

  test("a Stream is forced only as far as the pattern looks", () => {
    const next = vi.fn((n) => n + 1);
    expect(matches(P.streamCons(0, P.streamCons(1, P._)))(Stream.iterate(0, next))).toBe(true);
    expect(next).toHaveBeenCalledTimes(1);
  });

  test("a collection's pattern binds each name to an array", () => {
    expect(bound(P.array({ id: x }), [{ id: 1 }, { id: 2 }])).toEqual({ x: [1, 2] });
    expect(bound(P.record(x, y), { a: 1 })).toEqual({ x: ["a"], y: [1] });
    expect(bound(P.set(x), new Set())).toEqual({ x: [] });
  });

  test("a million elements, in the value and in the pattern", { tags: ["slow"] }, () => {
    const items = Array.from({ length: 1_000_000 }, (_, i) => i);
    const list = List.from(items);
    const holds = (pattern, value) => matches(pattern)(value);
    expect([
      holds(P.list(0, P.rest(P.cons(1, P._)), 999_999), list),
      holds(List.from(items), list),
      holds(items, items),
      holds(P.array(P.bind("n", P.number)), items),
    ]).toEqual([true, true, true, true]);
  });
});

describe("collections", () => {
  test("`P.map` and `P.set` take a HashMap and a HashSet", () => {
    expect(bound(P.map(x, P.some(y)), HashMap.of(["a", Some(1)]))).toEqual({ x: ["a"], y: [1] });
    expect(bound(P.set(P.bind("x", P.number)), HashSet.of(1, 2)).x.toSorted()).toEqual([1, 2]);
    expect(bound(P.set(P.number), HashSet.of(1, "a"))).toBeUndefined();
    expect([bound(P.set(), HashMap.empty()), bound(P.map(x, y), HashSet.empty())]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("they take a SortedMap and a SortedSet, in order, and `P.exists` takes a Vector", () => {
    expect(bound(P.map(x, y), SortedMap.of([2, "b"], [1, "a"]))).toEqual({ x: [1, 2], y: ["a", "b"] });
    expect(bound(P.set(x), SortedSet.of(2, 1))).toEqual({ x: [1, 2] });
    expect([bound(P.set(), SortedMap.empty()), bound(P.set(), Vector.empty())]).toEqual([
      undefined,
      undefined,
    ]);
    for (const items of [Vector.of(1, 5, 7), SortedSet.of(7, 5, 1)])
      expect(bound(P.exists(P.bind("x", P.number.gt(1))), items)).toEqual({ x: 5 });
    expect([bound(Vector.of(1), Vector.of(1)), bound(Vector.of(1), List.of(1))]).toEqual([{}, undefined]);
  });

  test("`P.exists` binds from the first element that matches, and looks no further", () => {
    const items = [{ id: "a" }, { id: 1 }, { id: 2 }];
    for (const value of [items, List.from(items), new Set(items), HashSet.of({ id: 1 })])
      expect(bound(P.exists({ id: P.bind("x", P.number) }), value)).toEqual({ x: 1 });
    for (const value of [[], "a", new Map([[1, 2]]), Some(1), Stream.of(1)])
      expect(bound(P.exists(), value)).toBeUndefined();
    expect(bound([x, P.exists(x)], [2, [1, 2]])).toEqual({ x: 2 });
    const positive = vi.fn((n) => n > 0);
    matches(P.exists(P.when(positive)))([0, 1, 2]);
    expect(positive.mock.calls).toEqual([[0], [1]]);
  });

  test("a record's keys are numbers to a pattern that speaks of numbers", () => {
    expect(bound(P.record(P.bind("x", P.number), y), { 1: "a", 2.5: "b" })).toEqual({
      x: [1, 2.5],
      y: ["a", "b"],
    });
    for (const key of ["a", "", "01", "1e3"])
      expect(bound(P.record(P.number, y), { [key]: 0 })).toBeUndefined();
    expect(bound(P.record(P.bind("x", P.or(1, "a")), P._), { 1: 0, a: 0 })).toEqual({ x: [1, "a"] });
    expect(bound(P.record(P.bind("x", P.string), P._), { 1: 0 })).toEqual({ x: ["1"] });
  });
});

describe("refinements", () => {
  const values = ["", "ab", "abc", "cab", -1, 0, 1.5, 2, NaN, 0n, 2n, null, ["ab"]];
  test.each([
    [P.string.startsWith("ab"), ["ab", "abc"]],
    [P.string.endsWith("ab"), ["ab", "cab"]],
    [P.string.includes("b").minLength(3), ["abc", "cab"]],
    [P.string.maxLength(2), ["", "ab"]],
    [P.number.gt(0), [1.5, 2]],
    [P.number.gte(0).int(), [0, 2]],
    [P.number.lt(0), [-1]],
    [P.number.lte(0), [-1, 0]],
    [P.number.between(0, 2), [0, 1.5, 2]],
    [P.bigint.gt(0), [2n]],
    [P.number, [-1, 0, 1.5, 2, NaN]],
  ])("%#", (pattern, passing) => {
    expect(values.filter((value) => bound(pattern, value))).toEqual(passing);
  });
});

describe("names", () => {
  test("a repeated name means equal, and under `not`, different", () => {
    expect(bound([x, x], [Some([1]), Some([1])])).toEqual({ x: Some([1]) });
    expect(bound([x, x], [1, 2])).toBeUndefined();
    expect([bound([x, P.not(x)], [1, 2]), bound([x, P.not(x)], [1, 1])]).toEqual([{ x: 1 }, undefined]);
  });

  test("a side of `or` may repeat an earlier name that the others leave out", () => {
    const pattern = [x, P.or(x, 0)];
    expect([1, 0, 2].map((second) => bound(pattern, [1, second]))).toEqual([{ x: 1 }, { x: 1 }, undefined]);
  });

  test("a name that the matching side lacks is undefined, whatever an earlier side had bound", () => {
    expect(bound(P.or([x, 0], [P._, y]), [1, 2])).toStrictEqual({ x: undefined, y: 2 });
  });

  test("`or` takes its bindings from the first side that matches", () => {
    expect(bound(P.or([x, 0], [P._, x]), [1, 0])).toEqual({ x: 1 });
    expect(bound(P.or([x, 0], [P._, x]), [1, 2])).toEqual({ x: 2 });
  });
});

describe("regular expressions", () => {
  test("match the whole string, whatever the flags and alternatives", () => {
    expect(["ab", "abc", "cab", "ab\nab", 1].map(matches(P.regex(/a|ab/m)))).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });

  test("give their groups to an array, or by name to an object", () => {
    expect(bound(P.regex(/(\d+)-(\d+)?/, [x, y]), "1-")).toStrictEqual({ x: "1", y: undefined });
    expect(bound(P.regex(/(?<key>\w)=\1/u, { key: x }), "a=a")).toEqual({ x: "a" });
  });

  test("one /x/g pattern matches three times, and its lastIndex is untouched", () => {
    const regex = /x/g;
    regex.lastIndex = 7;
    expect(["x", "x", "x"].map(matches(P.regex(regex)))).toEqual([true, true, true]);
    expect(regex.lastIndex).toBe(7);
  });
});

describe("a malformed pattern is refused when the matcher is built", () => {
  const loop = {};
  loop.self = loop;
  test.each([
    [Some(x), "match: a value cannot hold a pattern (use P.some(p) for Some(p))"],
    [{ a: List.of([P._]) }, "a value cannot hold a pattern"],
    [[P.rest(), P.rest()], "P.rest: must be the only rest in an array or P.list"],
    [P.list(P.rest(), 1, P.rest()), "P.rest: must be the only rest in an array or P.list"],
    [{ a: P.rest() }, "P.rest: must be the only rest in an array or P.list"],
    [P.not(x), 'P.not: expected names bound before it, got ["x"]'],
    [P.some, "match: expected a pattern (call it, or use P.when"],
    [/x/, "match: expected a pattern (call it, or use P.when, P.instanceOf or P.regex), got /x/"],
    [runInNewContext("/x/"), "match: expected a pattern"],
    [loop, "match: a pattern is over 500 levels deep"],
  ])("%#", (pattern, message) => {
    expect(() =>
      matcher()
        .case(P._, () => 0)
        .case(pattern, () => 0)
        .exhaustive(),
    ).toThrow(message);
    expect(() =>
      match(None)
        .case(pattern, () => 0)
        .partial(),
    ).toThrow(message);
  });

  test.each([
    [() => P.bind(1), "P.bind: expected a name, got 1"],
    [() => P.when(true), "P.when: expected a function, got true"],
    [() => P.is(true), "P.is: expected a function, got true"],
    [() => P.string.startsWith(1), "P.string.startsWith: expected a string, got 1"],
    [() => P.string.minLength("1"), 'P.string.minLength: expected a number, got "1"'],
    [() => P.number.between(1), "P.number.between: expected a number, got undefined"],
    [() => P.number.gt(NaN), "P.number.gt: expected a number, got NaN"],
    [() => P.instanceOf({}), "P.instanceOf: expected a function"],
    [() => P.regex("x"), 'P.regex: expected a RegExp, got "x"'],
    [() => P.cons(1), "P.cons: expected two patterns, got 1"],
    [() => P.some(1, 2), "P.some: expected one pattern, as in [p, q], got 2"],
    [() => extractor(Some)(x, y), "extractor: expected one pattern, as in [p, q], got 2"],
  ])("or sooner, %#", (make, message) => {
    expect(make).toThrow(message);
  });
});
