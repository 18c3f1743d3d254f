import { deepStrictEqual } from "node:assert";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { equals, Eval, Failure, Invalid, Left, List, NonEmptyList, None, Right, Some, Stream } from "unapply";
import { Heap, Queue, Success, toPlain, Tree, Valid, Validated, View } from "unapply";
import { describe, expect, test } from "vitest";
import { Add, Num, roundTrip, viaJson } from "./support.js";

const atom = fc.oneof(
  fc.constantFrom(undefined, null, true, None, NaN, -0, "Some", "__proto__"),
  fc.double(),
  fc.bigInt(),
  fc.date(),
  fc.string({ unit: "binary" }),
);
const key = fc.oneof(
  fc.constantFrom("__proto__", "_tag", "unapply", "constructor", "toJSON", "0"),
  fc.string(),
);

const { value: values } = fc.letrec((tie) => {
  const [one, many] = [tie("value"), fc.array(tie("value"), { maxLength: 3 })];
  const wrappers = fc.constantFrom(Some, Left, Right, Success, Failure, Valid, Invalid, Tree.of);
  const value = fc.oneof(
    { maxDepth: 4 },
    atom,
    many,
    many.map((items) => List.from(items)),
    many.map((items) => Queue.empty().enqueueAll(items)),
    fc.array(fc.constantFrom(0, -0, 0n, 1, 1n, NaN)).map((ties) => Heap.from(ties)),
    many.map((items) => new Set(items)),
    fc.array(fc.tuple(one, one), { maxLength: 2 }).map((entries) => new Map(entries)),
    fc.dictionary(key, one, { maxKeys: 3 }),
    fc.tuple(wrappers, one).map(([wrap, inner]) => wrap(inner)),
    fc.tuple(one, one).map(([left, right]) => new Add({ left, right })),
    fc.tuple(one, many).map(([top, rest]) =>
      Tree.of(
        top,
        rest.map((each) => Tree.of(each)),
      ),
    ),
  );
  return { value };
});

describe.each([
  ["JSON", viaJson],
  ["structuredClone", structuredClone],
])("through %s", (_, carry) => {
  test("any mix of our types and the built-in ones comes back equal, and is written the same again", () => {
    const property = fc.property(values, (value) => {
      const back = roundTrip(value, carry);
      expect(equals(back, value)).toBe(true);
      deepStrictEqual(toPlain(back), toPlain(value));
    });
    fc.assert(property, { numRuns: 500 });
  });

  test("nested Options, and a List of 100,000", () => {
    for (const value of [Some(None), Some(null), Some(undefined), NonEmptyList.of(1), List.range(0, 100_000)])
      expect(equals(roundTrip(value, carry), value)).toBe(true);
  });

  test("a Heap of 100,000 goes on working", () => {
    const back = roundTrip(Heap.from(List.range(0, 100_000).reverse()), carry);
    expect(equals(back.enqueue(-1).toArray(), List.range(-1, 100_000).toArray())).toBe(true);
  });

  test("100,000 levels of every kind of nesting", () => {
    const layers = [Some, Left, Invalid, List.of, Queue.of, Tree.of, Array.of, (value) => new Num({ value })];
    layers.push(
      (a) => ({ a }),
      (a) => new Map([[0, a]]),
    );
    let value = 0;
    for (let i = 0; i < 100_000; i++) value = layers[i % layers.length](value);
    expect(equals(roundTrip(value, carry), value)).toBe(true);
  });
});

test("a million levels, children and errors", { tags: ["slow"] }, () => {
  const numbers = Array.from({ length: 1_000_000 }, (_, i) => i);
  const deep = numbers.reduce((inner) => Some(inner), None);
  const leaf = Tree.of(0);
  for (const value of [
    deep,
    Tree.of(
      0,
      numbers.map(() => leaf),
    ),
    Validated.traverse(numbers, Invalid),
  ])
    expect(
      equals(
        roundTrip(value, (plain) => plain),
        value,
      ),
    ).toBe(true);
});

test("what is shared is written once, and comes back shared", () => {
  let value = new Num({ value: 1 });
  for (let i = 0; i < 99; i++) value = new Add({ left: value, right: value });
  expect(toPlain(value).nodes.length).toBe(100);
  const back = roundTrip(value);
  expect(back.left === back.right && back instanceof Add).toBe(true);
});

test("data that looks like ours stays data", () => {
  for (const value of [{ _tag: "None" }, ["Some", 1], [[0]], viaJson(Some(1)), toPlain(List.of(None))])
    deepStrictEqual(roundTrip(value), value);
});

test("__proto__ stays a key", () => {
  const fields = JSON.parse('{"__proto__":{"admin":true}}');
  const error = Object.defineProperties(new Error("e"), Object.getOwnPropertyDescriptors(fields));
  for (const back of roundTrip([fields, error]))
    expect([Object.keys(back), back.admin]).toEqual([["__proto__"], undefined]);
});

test("values from another realm", () => {
  const back = roundTrip(
    runInNewContext("[{ at: new Date(0) }, new Set([1]), new Map([[1, 2]]), new TypeError('t')]"),
  );
  expect(back).toStrictEqual([{ at: new Date(0) }, new Set([1]), new Map([[1, 2]]), new TypeError("t")]);
});

describe("an Error", () => {
  test("keeps its class, message, stack, cause, errors and own fields", () => {
    const cause = Object.assign(new SyntaxError("inner", { cause: undefined }), { at: Some(1n) });
    const error = new AggregateError([new Error("one"), 2], "outer", { cause });
    const back = roundTrip(error);
    deepStrictEqual(back, error);
    expect([back.stack, back.errors, back.cause.at]).toEqual([error.stack, error.errors, Some(1n)]);
    expect([back.cause instanceof SyntaxError, "cause" in back.cause]).toEqual([true, true]);
    expect("cause" in back.errors[0]).toBe(false);
  });

  test("of another class comes back as an Error with the same name", () => {
    class NotFound extends Error {
      name = "NotFound";
      status = 404;
    }
    const [notFound, aborted] = roundTrip([new NotFound("gone"), new DOMException("stop", "AbortError")]);
    expect([notFound.constructor, String(notFound), notFound.status]).toEqual([Error, "NotFound: gone", 404]);
    expect(String(aborted)).toBe("AbortError: stop");
  });

  test("keeps a chain of 20,000 causes", () => {
    let error = new Error("first");
    for (let i = 0; i < 20_000; i++) error = new Error("later", { cause: error });
    let back = roundTrip(error);
    while (back.cause) back = back.cause;
    expect(back.message).toBe("first");
  });
});

describe("toPlain refuses by name and place", () => {
  const never = () => expect.unreachable("forced");
  const loop = { items: [] };
  loop.items.push(loop);

  test.each([
    ["function at value", never],
    ["symbol at value > a > Array[1]", { a: [0, Symbol("s")] }],
    ["symbol at value > Object[0]", { [Symbol("s")]: 1 }],
    ["Stream at value > Some[0] > List[1] > Left[0]", Some(List.of(0, Left(Stream.cons(1, never))))],
    ["View at value > Invalid[1]", Invalid(0, View.from(never))],
    ["Eval at value > right", new Add({ left: 0, right: Eval.later(never) })],
    ["instance of RegExp at value > Map[1]", new Map([["k", /x/]])],
    ["instance of WeakMap at value > Tree[1] > Tree[0]", Tree.of(0, [Tree.of(new WeakMap())])],
    [
      "instance of Bytes at value > Failure[0] > Error[0] > cause",
      Failure(new Error("e", { cause: new (class Bytes extends Uint8Array {})(1) })),
    ],
    ["instance of Cache at value > Set[0]", new Set([new (class Cache extends Map {})()])],
    ["instance of Row at value", new (class Row extends Array {})()],
    ["Array with holes or extra properties at value", new Array(2)],
    ["Array with holes or extra properties at value", /x/.exec("x")],
    ["Heap with an Order of its own at value > Queue[0]", Queue.of(Heap.from([1], (a, b) => b - a))],
    ["cycle at value > items > Array[0]", loop],
    [`function at …${" > Array[0]".repeat(12)}`, new Array(999).fill().reduce((inner) => [inner], never)],
  ])("%s", (message, value) => {
    expect(() => toPlain(value)).toThrow(new TypeError(`toPlain: cannot store the ${message}`));
  });
});
