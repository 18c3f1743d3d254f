import {
  CaseClass,
  HashMap,
  HashSet,
  Heap,
  List,
  match,
  matcher,
  MatchError,
  P,
  Queue,
  Some,
  SortedMap,
  SortedSet,
  Stream,
  Vector,
  View,
} from "unapply";
import { compile } from "unapply/compile";
import { describe, expect, test } from "vitest";

class Num extends CaseClass("Num", ["value"]) {}
class Add extends CaseClass("Add", ["left", "right"]) {}
const num = (value) => new Num({ value });
const x = P.bind("x");

describe.each([
  ["matcher", (build, value) => build(matcher())(value)],
  ["compile", (build, value) => compile(build(matcher()))(value)],
  ["match", (build, value) => build(match(value))],
])("%s", (_name, run) => {
  const bindings = (pattern, value) =>
    run((start) => start.case(pattern, (bound) => bound).otherwise(() => false), value);

  test("cases gives each function the value alone", () => {
    const build = (start) => start.cases({ A: (...args) => args, B: () => "b" }).exhaustive();
    expect([{ _tag: "A" }, { _tag: "B" }].map((value) => run(build, value))).toEqual([[{ _tag: "A" }], "b"]);
    for (const value of [{ _tag: "C" }, { _tag: "toString" }, "A", null, undefined])
      expect(() => run(build, value)).toThrow(MatchError);
  });

  test("cases mixes with case and with other keys, and the first that matches wins", () => {
    const build = (start) =>
      start
        .strict()
        .case({ type: "a", n: 1 }, () => 0)
        .case(
          { type: "b" },
          (_, { n }) => n === 1,
          () => 1,
        )
        .cases("type", { a: () => 2, b: () => 3 })
        .cases({ T: () => 4 })
        .case({ n: 1 }, () => 5)
        .cases("type", { a: () => 6, c: () => 7 })
        .otherwise(() => 8);
    const values = [
      { type: "a", n: 1 },
      { type: "b", n: 1 },
      { type: "a", _tag: "T" },
      { type: "b" },
      { type: "c", _tag: "T" },
      { type: "c", n: 1 },
      { type: "c" },
      {},
    ];
    expect(values.map((value) => run(build, value))).toEqual([0, 1, 2, 3, 4, 5, 7, 8]);
  });

  test("cases ends in a partial function too", () => {
    expect(run((start) => start.cases({ Num: ({ value }) => value }).partial(), num(1))).toEqual(Some(1));
  });

  test("exhaustive hands a value that no case foresaw to its function", () => {
    const build = (start) => start.cases({ Num: () => "known" }).exhaustive((value) => ["unforeseen", value]);
    expect([run(build, num(1)), run(build, 7)]).toEqual(["known", ["unforeseen", 7]]);
  });

  test("P.of matches the listed fields by position", () => {
    const sum = new Add({ right: num(2), left: num(0) });
    expect(bindings(P.of(Add, P.of(Num, 0), x), sum)).toEqual({ x: num(2) });
    expect(bindings(P.of(Add, x), sum)).toEqual({ x: num(0) });
    expect(bindings(P.of(Add, P.of(Num, 1), x), sum)).toBe(false);
    expect(bindings(P.of(Num, x), { _tag: "Num", value: 1 })).toBe(false);
  });

  test("P.exact allows no other key", () => {
    const pattern = P.exact({ id: x, note: P.optional(P.string) });
    const values = [{ id: 1 }, { id: 1, note: "" }, { id: 1, more: undefined }, { note: "" }, null, 1];
    expect(values.map((value) => bindings(pattern, value))).toEqual([
      { x: 1 },
      { x: 1 },
      false,
      false,
      false,
      false,
    ]);
  });

  test.each([
    Array.from,
    (items) => new Set(items),
    List.from,
    Stream.from,
    View.from,
    Queue.from,
    Heap.from,
    HashSet.from,
    Vector.from,
    (items) => SortedSet.from(items),
  ])("P.forall looks through each collection: %#", (from) => {
    const pattern = P.forall(P.bind("x", P.number.gt(0)));
    expect(bindings(pattern, from([1, 2])).x.toSorted()).toEqual([1, 2]);
    expect([bindings(pattern, from([])), bindings(pattern, from([1, 0]))]).toEqual([{ x: [] }, false]);
  });

  test("P.forall sees a map's entries, stops at the first miss, and takes no string or record", () => {
    for (const map of [new Map([["k", 1]]), HashMap.of(["k", 1]), SortedMap.of(["k", 1])])
      expect(bindings(P.forall(["k", x]), map)).toEqual({ x: [1] });
    expect(
      bindings(
        P.forall(P.number.lt(5)),
        Stream.iterate(0, (n) => n + 1),
      ),
    ).toBe(false);
    expect(["", {}, null].map((value) => bindings(P.forall(), value))).toEqual([false, false, false]);
  });

  test("two classes with one tag each take their own case, at any depth", () => {
    class Term extends CaseClass("Var", ["name"]) {}
    class Type extends CaseClass("Var", ["id"]) {}
    const values = [new Term({ name: "x" }), new Type({ id: 1 })];
    for (const wrap of [(inner) => inner, (inner) => [inner]]) {
      const build = (start) =>
        start
          .case(wrap(Term.unapply()), () => "term")
          .case(wrap(P.of(Type)), () => "type")
          .exhaustive();
      expect(values.map((value) => run(build, wrap(value)))).toEqual(["term", "type"]);
    }
  });
});

test.each([(f) => f, compile])("cases passes extra arguments on, and none from map: %#", (finish) => {
  const scale = finish(
    matcher()
      .cases({ Num: ({ value }, by) => value * by })
      .exhaustive((_, by) => -by),
  );
  expect([scale(num(2), 3), scale(0, 3)]).toEqual([6, -3]);
  const count = finish(
    matcher()
      .cases({ Num: (...args) => args.length })
      .exhaustive(),
  );
  expect([num(1)].map(count)).toEqual([1]);
});

test.each([
  [() => matcher().cases([]), "cases: expected an object with a function for each tag"],
  [() => matcher().cases(1, {}), "cases: expected the name of a field, got 1"],
  [() => matcher().cases({ A: 1 }), "cases, for A: expected a function, got 1"],
  [() => matcher().exhaustive(1), "exhaustive: expected a function, got 1"],
  [() => P.of(Date), "P.of: expected a case class"],
  [() => P.of(CaseClass("Open")), "P.of: expected a case class that lists its fields"],
  [() => P.of(Num, 1, 2), "P.of: expected at most 1 patterns, for Num(value), got 2"],
  [() => P.exact([1]), "P.exact: expected an object of patterns"],
])("misuse is refused: %#", (misuse, message) => expect(misuse).toThrow(message));
