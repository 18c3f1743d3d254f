import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { equals, hash, None, Right, Some, Success } from "unapply";
import { describe, expect, test } from "vitest";

const same = (a, b) => {
  expect([equals(a, b), equals(b, a), hash(a) === hash(b)]).toEqual([true, true, true]);
};
const different = (a, b) => expect([equals(a, b), equals(b, a)]).toEqual([false, false]);
const nest = (depth, wrap, value) => {
  for (let i = 0; i < depth; i++) value = wrap(value);
  return value;
};

// Few distinct atoms, so that random values are often equal or nearly so.
const { value: small } = fc.letrec((tie) => {
  const several = (item) => fc.array(item, { maxLength: 3 });
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1, "1", NaN, null),
      several(tie("value")),
      several(tie("value")).map((items) => new Set(items)),
      several(fc.tuple(tie("value"), tie("value"))).map((entries) => new Map(entries)),
      fc.dictionary(fc.constantFrom("a", "b"), tie("value")),
      tie("value").map(Some),
    ),
  };
});

/** The model: two values are equal if they have the same canonical text. */
function canonical(value) {
  if (typeof value !== "object" || value === null) return `${typeof value}:${value}`;
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (value instanceof Set || value instanceof Map)
    return `${value.constructor.name}(${[...value].map(canonical).sort()})`;
  return `{${Object.entries(value).map(canonical).sort()}}`;
}

function reversedCopy(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(reversedCopy);
  if (value instanceof Set || value instanceof Map)
    return new value.constructor([...value].map(reversedCopy).reverse());
  return value._tag
    ? Some(reversedCopy(value.value))
    : Object.fromEntries(Object.entries(value).map(reversedCopy).reverse());
}

describe("equals and hash", () => {
  test("agree with a plain model", () => {
    fc.assert(
      fc.property(small, small, (a, b) => equals(a, b) === (canonical(a) === canonical(b))),
      { numRuns: 5000 },
    );
    fc.assert(
      fc.property(small, (a) => same(a, reversedCopy(a))),
      { numRuns: 1000 },
    );
  });

  test("primitives compare as Map keys", () => {
    same(NaN, NaN);
    same([0], [-0]);
    same(Some(5n), Some(5n));
    different(1, "1");
    different(1, 1n);
    different([undefined], []);
    different({ a: undefined }, { b: undefined });
  });

  test("dates, invalid ones too, sets and maps", () => {
    same(new Date(NaN), new Date(NaN));
    different(new Date(1), new Date(2));
    different(new Set(["a"]), new Set(["b"]));
    different(new Set([[1], [1]]), new Set([[1], [2]]));
    same(
      new Map([
        [[1], "a"],
        [[1], "b"],
      ]),
      new Map([
        [[1], "b"],
        [[1], "a"],
      ]),
    );
    different(new Map([["a", undefined]]), new Map([["b", undefined]]));
  });

  test("a look-alike or another type is not equal", () => {
    different(Some(1), { _tag: "Some", value: 1 });
    different(Some(1), Success(1));
    different(Right(None), Right(Some(undefined)));
    different({ [Symbol.for("k")]: 1 }, { [Symbol.for("k")]: 2 });
  });

  test("other objects use their own methods, or identity", () => {
    class Money {
      constructor(cents) {
        this.cents = cents;
      }
      equals(that) {
        return that.cents === this.cents;
      }
      hashCode() {
        return this.cents;
      }
    }
    same([new Money(1)], [new Money(1)]);
    different(new Money(1), new Money(2));
    const error = new Error("a");
    same(Some(error), Some(error));
    different(error, new Error("a"));
  });

  test("values from another realm", () => {
    same(runInNewContext("({ a: [new Set([1]), new Date(5)] })"), { a: [new Set([1]), new Date(5)] });
  });

  test("end on cycles, whatever their length", () => {
    const ring = (...labels) => {
      const nodes = labels.map((label) => ({ label }));
      nodes.forEach((node, i) => (node.next = new Set([nodes[(i + 1) % nodes.length], { next: node }])));
      return nodes[0];
    };
    same(ring(1), ring(1, 1, 1));
    different(ring(1, 1, 1, 1), ring(1, 1, 1, 2));
    const wide = () => {
      const hub = [];
      for (let i = 0; i < 100_000; i++) hub.push([hub]);
      return hub;
    };
    expect(equals(wide(), wide())).toBe(true);
  });

  test("walk shared parts once", () => {
    const doubled = (leaf) => nest(200, (value) => [value, value], leaf);
    same(doubled(1), doubled(1));
    different(doubled(1), doubled(2));
  });

  test.each([
    ["Options", 1_000_000, Some],
    ["objects", 1_000_000, (next) => ({ next })],
    ["sets", 100_000, (next) => new Set([next, [0]])],
  ])("handle nested %s, %i deep", { tags: ["slow"] }, (_, depth, wrap) => {
    const one = nest(depth, wrap, 1);
    const two = nest(depth, wrap, 2);
    expect(equals(one, nest(depth, wrap, 1))).toBe(true);
    expect(equals(one, two)).toBe(false);
    expect(hash(one)).not.toBe(hash(two));
  });

  test("hashes spread", () => {
    const codes = new Set(Array.from({ length: 40_000 }, (_, i) => hash([i % 200, Math.floor(i / 200)])));
    expect(codes.size).toBeGreaterThan(39_900);
  });
});
