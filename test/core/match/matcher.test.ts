import { extractor, List, match, matcher, MatchError, None, P, Some } from "unapply";
import { compile } from "unapply/compile";
import { describe, expect, test, vi } from "vitest";
import { released } from "../../support/released.js";
import { secondCopy } from "../../support/second-copy.js";

const x = P.bind("x");

// The three ways to run the same cases.
describe.each([
  ["matcher", (cases, end, value) => end(cases(matcher()))(value)],
  ["compile", (cases, end, value) => compile(end(cases(matcher())))(value)],
  ["match", (cases, end, value) => end(cases(match(value)))],
])("%s", (_name, finish) => {
  const run = (cases, value) => finish(cases, (all) => all.exhaustive(), value);

  test("the first case that matches wins, across keys, guards and wildcards", () => {
    const cases = (start) =>
      start
        .case(
          { kind: "a", n: x },
          ({ x }) => x > 5,
          () => 0,
        )
        .case({ n: 1 }, () => 1)
        .case({ kind: P.or("a", "b"), n: 2 }, () => 2)
        .case({ n: P.when((n) => n === 3) }, () => 3)
        .case({ kind: "a" }, () => 4)
        .case(P._, () => 5)
        .case({ kind: "b" }, () => 6);
    const results = (kind) => [9, 1, 2, 3, 4].map((n) => run(cases, { kind, n }));
    expect([results("a"), results("b")]).toEqual([
      [0, 1, 2, 3, 4],
      [5, 1, 2, 3, 5],
    ]);
  });

  test("a guard and its handler get the bindings and the value, once", () => {
    const [refuse, guard, handler] = [vi.fn(() => false), vi.fn(() => true), vi.fn()];
    run(
      (start) =>
        start.case({ k: P.or(1, 1), v: P.bind("y") }, refuse, handler).case({ v: x }, guard, handler),
      { k: 1, v: 2 },
    );
    expect(refuse).toHaveBeenCalledTimes(1);
    expect([guard.mock.calls, handler.mock.calls]).toStrictEqual(Array(2).fill([[{ x: 2 }, { k: 1, v: 2 }]]));
  });

  test("an extractor runs once for each value, however many cases use it", () => {
    const half = vi.fn((n) => (n % 2 ? None : Some(n / 2)));
    const Half = extractor(half);
    const cases = (start) =>
      start
        .case([Half(0), P._], () => 0)
        .case([P._, Half(P._)], () => 1)
        .case([Half(Half(0)), P._], () => 2)
        .case([Half(Half(x)), P.not(Half(P._))], ({ x }) => x);
    expect(run(cases, [20, 3])).toBe(5);
    expect(half.mock.calls).toEqual([[20], [3], [10]]);
  });

  test("and once for a rest that several cases hand to it", () => {
    const size = vi.fn((items) => Some([...items].length));
    const Size = extractor(size);
    for (const [make, value] of [
      [(...all) => all, [1, 2, 3]],
      [P.list, List.of(1, 2, 3)],
    ])
      run(
        (start) => start.case(make(P.rest(Size(0)), 3), () => 0).case(make(P.rest(Size(2)), 3), () => 0),
        value,
      );
    expect(size).toHaveBeenCalledTimes(2);
  });

  test("the other parts of a pattern rule a value out before the user's functions see it", () => {
    const seen = vi.fn(() => None);
    const isS = vi.fn((k) => k === "s");
    const tests = [extractor(seen)(), P.when(seen), P.not(P.when(seen)), P.or(0, P.when(seen))];
    for (const v of [...tests, P.is(seen)]) {
      const others = [P.not("n"), P.or("s", "t"), P.string.startsWith("s"), P.eq("s")];
      for (const k of tests.includes(v) ? [...others, P.is(isS), P.not(P.is((k) => k === "n"))] : others) {
        const value = { v: 1, k: "n" };
        const shapes = [
          [{ v, k }, value],
          [
            [v, k],
            [1, "n"],
          ],
          [P.list(v, k), List.of(1, "n")],
          [
            { a: { v }, b: P.some({ k }) },
            { a: value, b: Some(value) },
          ],
          [P.and({ v }, { k }), value],
          [P.or({ v, k }, { k: "n" }), value],
          [P.not({ v, k }), value],
          [P.array({ v, k }), [value]],
          [P.exists({ v, k }), [value, { k: "s" }]],
          [extractor(Some)({ v, k }), value],
        ];
        // In `P.and`, a guard may count on what stands before it, so it keeps its turn.
        for (const [pattern, input] of others.includes(k) ? shapes : shapes.toSpliced(4, 1))
          run((start) => start.case(pattern, () => 0).case(P._, () => 1), input);
      }
    }
    expect(seen).not.toHaveBeenCalled();
  });

  test("guards run before the other tests, once each, and `P.and` runs left to right", () => {
    const calls = [];
    const noting = (name) => () => calls.push(name);
    const pattern = [P.when(noting("a")), P.is(noting("b")), P.and(P.when(noting("c")), P.is(noting("d")))];
    run((start) => start.case(pattern, () => 0), [1, 2, 3]);
    expect(calls).toEqual(["b", "a", "c", "d"]);
  });

  test("`narrow` changes only types", () => {
    const cases = (start) =>
      start
        .case(null, () => 0)
        .narrow()
        .case(x, ({ x }) => x.length);
    expect([run(cases, null), run(cases, "ab")]).toEqual([0, 2]);
  });

  test("an extractor must give an Option", () => {
    expect(() => run((start) => start.case(extractor(Number)(x), () => 0), "1")).toThrow(
      "extractor: expected an Option, got 1",
    );
  });

  test("an unmatched cyclic object gives a MatchError that holds it", () => {
    const value = { id: 5n };
    value.self = value;
    const attempt = () => run((start) => start.case(1, () => 0), value);
    expect(attempt).toThrow(MatchError);
    expect(attempt).toThrow("match: no case matches { id: 5n, self: <cycle> }");
    expect(attempt).toThrow(expect.objectContaining({ name: "MatchError", value }));
  });

  test("`otherwise` gets the value, and `partial` keeps an undefined result", () => {
    const cases = (start) => start.case(1, () => undefined);
    expect(finish(cases, (all) => all.otherwise((...given) => given), 2)).toEqual([2]);
    expect([1, 2].map((n) => finish(cases, (all) => all.partial(), n))).toEqual([Some(undefined), None]);
  });

  test("a hundred thousand cases", () => {
    const cases = (start) => List.range(0, 100_000).foldLeft(start, (so, n) => so.case({ n }, () => n));
    expect(run(cases, { n: 99_999 })).toBe(99_999);
  });
});

describe.each([
  ["matcher", (built) => built],
  ["compile", compile],
])("%s", (_name, finish) => {
  const given = (...all) => all;

  test.each([0, 1, 2, 4, 5, 9])("%d extra arguments reach guards, handlers and the fallback", (count) => {
    const extra = Array.from({ length: count }, (_, i) => `extra ${i}`);
    const guard = vi.fn(() => true);
    const f = finish(matcher().case(P.bind("x", 1), guard, given).otherwise(given));
    expect([f(1, ...extra), f(2, ...extra), f(2)]).toEqual([[{ x: 1 }, 1, ...extra], [2, ...extra], [2]]);
    expect(guard.mock.calls).toEqual([[{ x: 1 }, 1, ...extra]]);
  });

  test("a partial function passes them to `orElse`, and not to `andThen`", () => {
    const above = finish(
      matcher()
        .case(
          P.number,
          (_, n, least) => n > least,
          (_, n, least) => n - least,
        )
        .partial(),
    );
    expect([above(5, 2), above.isDefinedAt(5, 2), above.isDefinedAt(5, 7)]).toEqual([Some(3), true, false]);
    expect(above.applyOrElse(5, given, 7)).toEqual([5]);
    const echo = matcher().case(P._, given).partial();
    expect(above.orElse(echo)(5, 7)).toEqual(Some([{}, 5, 7]));
    expect(above.orElse((...all) => Some(all))(5, 7)).toEqual(Some([5, 7]));
    expect(above.andThen(echo)(5, 2)).toEqual(Some([{}, 3]));
  });

  test("the index from an array's `map` goes only to a matcher that has a parameter for it", () => {
    expect(["a"].map(finish(matcher().otherwise(List.of)))).toEqual([List.of("a")]);
    expect(["a"].map(finish(matcher().case(P._, given).partial()))).toEqual([Some([{}, "a"])]);
    expect(
      ["a", "b"].map(
        finish(
          matcher()
            .case(P._, (_, text, i) => text + i)
            .exhaustive(),
        ),
      ),
    ).toEqual(["a0", "b1"]);
  });

  test("a matcher's own equality compares repeated names, and nothing else", () => {
    const equals = (a, b) => String(a).toLowerCase() === String(b).toLowerCase();
    const cases = matcher({ equals })
      .case([P.eq("z"), P._], () => "z")
      .case([x, x], ({ x }) => `two of ${x}`)
      .case([x, P.not(x)], () => "different");
    const f = finish(cases.exhaustive());
    expect([f(["a", "A"]), f(["a", "b"]), f(["Z", "z"])]).toEqual(["two of a", "different", "two of Z"]);
  });
});

test("builders are values: adding a case leaves the original alone", () => {
  const start = matcher().case(1, () => "one");
  const [a, b] = ["a", "b"].map((text) => start.case(2, () => text).exhaustive());
  expect([a(2), b(2), a(1), start.partial()(2)]).toEqual(["a", "b", "one", None]);
});

test("a matcher may call itself from an extractor, a guard and a handler", () => {
  const Sum = extractor((tree) => Some(sum(tree)));
  const sum = matcher()
    .case(
      [x, Sum(P.bind("y"))],
      ({ x }) => sum(x) >= 0,
      ({ x, y }) => sum(x) + y,
    )
    .otherwise((n) => n);
  expect(
    sum([
      [1, [2, 3]],
      [[4, 5], 6],
    ]),
  ).toBe(21);
});

test("nothing is remembered from one match to the next", () => {
  const First = extractor((items) => Some(items[0]));
  const first = matcher()
    .case(First(x), (bound) => bound)
    .exhaustive();
  const items = [1];
  const earlier = first(items);
  items[0] = 2;
  expect([earlier, first(items)]).toEqual([{ x: 1 }, { x: 2 }]);
});

test("a missing function is refused", () => {
  const f = () => 0;
  expect(() => matcher().case(1)).toThrow("case: expected a function, got undefined");
  expect(() => matcher().case(1, f, undefined)).toThrow("case: expected a function");
  expect(() => matcher().case(1, 2, f)).toThrow("case: expected a function, got 2");
  expect(() => matcher(f)).toThrow("matcher: expected options such as { equals }, got <function f>");
  expect(() => matcher({ equals: 1 })).toThrow("matcher: expected a function, got 1");
  expect(() => matcher().otherwise(0)).toThrow("otherwise: expected a function, got 0");
});

test.each([
  ["a second copy", secondCopy],
  ["the first release", released],
])(
  "values, patterns and partial functions from %s work with these",
  { tags: ["slow"] },
  async (_name, load) => {
    const other = await load();
    expect(other.None).not.toBe(None);
    const heads = matcher()
      .case(P.some(other.P.cons(x, other.Nil)), ({ x }) => x)
      .partial();
    const none = other
      .matcher()
      .case(P.none, () => 0)
      .partial();
    const either = heads.orElse(none);
    expect([either(other.Some(List.of(7))).value, either(other.None).value]).toEqual([7, 0]);
    expect(heads.andThen(none).isDefinedAt(Some(other.List.of(7)))).toBe(false);
    expect(none.orElse(compile(heads))(Some(List.of(7))).value).toBe(7);
    expect(other.matches([P.string.minLength(1), P.regex(/a/), P.is(Array.isArray)])(["a", "a", []])).toBe(
      true,
    );
  },
);
