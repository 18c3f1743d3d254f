import { inspect } from "node:util";
import { Failure, Left, None, Option, show, Some } from "unapply";
import { expect, test } from "vitest";

test.each([
  [Some("a"), 'Some("a")'],
  [Some(5n), "Some(5n)"],
  [None, "None"],
  [Left([-0, NaN, undefined, Symbol("s")]), "Left([-0, NaN, undefined, Symbol(s)])"],
  [Failure(new RangeError("no")), "Failure(RangeError: no)"],
  [{ a: {}, "b c": [] }, '{ a: {}, "b c": [] }'],
  [
    new Map([
      ["a", [1]],
      ["b", new Set([2])],
    ]),
    'Map("a" -> [1], "b" -> Set(2))',
  ],
  [
    [new Date(0), new Date(NaN), /x/g, Math.max],
    "[Date(1970-01-01T00:00:00.000Z), Date(invalid), /x/g, <function max>]",
  ],
  [
    new (class Point {
      x = 1;
    })(),
    "Point { x: 1 }",
  ],
  [Object.create(null), "{}"],
])("show case %#", (value, text) => {
  expect(show(value)).toBe(text);
});

test("toString and Node's inspect print as show does", () => {
  expect([`${Some("a")}`, inspect([Some("a")])]).toEqual(['Some("a")', '[ Some("a") ]']);
});

test("a cycle is marked, and a shared value is not one", () => {
  const shared = [1];
  const cyclic = { shared: [shared, shared] };
  cyclic.self = Some(cyclic);
  expect(show(cyclic)).toBe("{ shared: [[1], [1]], self: Some(<cycle>) }");
});

test("a million levels", { tags: ["slow"] }, () => {
  let value = 1;
  for (let i = 0; i < 1_000_000; i++) value = Some(value);
  expect(show(value)).toHaveLength(6_000_001);
  expect(show(value, { maxLength: 7 })).toBe("Some(So…");
});

test("indent gives a line to each part that has parts", () => {
  expect(show({ a: [1, None], b: new Map([[1, Some([2])]]) }, { indent: 2 })).toBe(
    ["{", "  a: [1, None],", "  b: Map(", "    1 -> Some(", "      [2]", "    )", "  )", "}"].join("\n"),
  );
});

test("override prints a chosen type differently", () => {
  const bare = (value) =>
    Option.when(Option.is(value), () =>
      value.fold(
        () => "<none>",
        (inner) => ({ value: inner }),
      ),
    );
  expect(show([Some(Some(1)), None, Some(None)], { override: bare })).toBe("[1, <none>, <none>]");
  expect(show([1], { override: (value) => Some({ value }) })).toBe("[1]");
});

test("bad options are refused", () => {
  expect(() => show(1, { indent: -1 })).toThrow("show: indent must be a whole number, got -1");
  expect(() => show(1, { override: () => "x" })).toThrow('show: override must return an Option, got "x"');
  expect(() => show(1, { override: Some })).toThrow("show: override must give text or a { value }, got 1");
});
