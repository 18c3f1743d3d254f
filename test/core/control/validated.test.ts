import assert from "node:assert";
import fc from "fast-check";
import { equals, hash, Invalid, Left, None, Right, show, Some, traverse, Valid, Validated } from "unapply";
import { describe, expect, test } from "vitest";
import { secondCopy } from "../../support/second-copy.js";

const MILLION = 1_000_000;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const isRange = (values, count) => values.length === count && values.every((value, i) => value === i);
const { map2 } = Validated.applicative();
const pair = (a, b) => [a, b];
const never = () => assert.fail("called");

const arbitrary = fc.oneof(
  fc.integer().map(Valid),
  fc.array(fc.integer(), { minLength: 1, maxLength: 50, size: "max" }).map((errors) => Invalid(...errors)),
);

describe("methods", () => {
  test("on a Valid", () => {
    const valid = Valid(1);
    expect([valid.isValid(), valid.isInvalid()]).toEqual([true, false]);
    expect([valid.fold(never, String), valid.getOrElse(never), valid.getOrThrow()]).toEqual(["1", 1, 1]);
    expect(valid.map(String)).toEqual(Valid("1"));
    expect(valid.andThen((n) => Invalid(n))).toEqual(Invalid(1));
    expect(valid.leftMap(never).orElse(never)).toBe(valid);
    expect([valid.toEither(), valid.toOption()]).toEqual([Right(1), Some(1)]);
  });

  test("on an Invalid", () => {
    const invalid = Invalid("a", "b");
    expect([invalid.isValid(), invalid.isInvalid()]).toEqual([false, true]);
    expect([invalid.fold(String, never), invalid.getOrElse(String)]).toEqual(["a,b", "a,b"]);
    expect(invalid.map(never).andThen(never)).toBe(invalid);
    expect(invalid.leftMap((...args) => args)).toEqual(Invalid(["a"], ["b"]));
    expect(invalid.orElse(() => Invalid("c"))).toEqual(Invalid("c"));
    expect([invalid.toEither(), invalid.toOption()]).toEqual([Left(["a", "b"]), None]);
    expect(() => invalid.getOrThrow()).toThrow(
      expect.objectContaining({
        message: 'Validated.getOrThrow: the Validated is Invalid("a", "b")',
        cause: ["a", "b"],
      }),
    );
  });
});

test("conversions", () => {
  expect([Right(1), Left(["a"])].map(Validated.fromEither)).toEqual([Valid(1), Invalid(["a"])]);
  expect(Validated.fromOption(Some(null), never)).toEqual(Valid(null));
  expect(Validated.fromOption(None, () => "a")).toEqual(Invalid("a"));
  expect(Validated.cond(true, () => 1, never)).toEqual(Valid(1));
  expect(Validated.cond(false, never, () => undefined).errors).toEqual([undefined]);
  expect([Valid(1), Invalid(1), Right(1), null].map(Validated.is)).toEqual([true, true, false, false]);
});

test("all keeps the shape, or gives every error in order", () => {
  expect(Validated.all({ a: Valid(1), b: Valid("b") })).toEqual(Valid({ a: 1, b: "b" }));
  expect(Validated.all({ a: Invalid(1, 2), b: Valid(0), c: Invalid(3) })).toEqual(Invalid(1, 2, 3));
  expect(Validated.all([])).toEqual(Valid([]));
});

test("every way to gather agrees with a plain model", () => {
  fc.assert(
    fc.property(fc.array(arbitrary), (all) => {
      const before = show(all);
      const errors = all.flatMap((one) => one.errors ?? []);
      const expected = errors.length ? Invalid(...errors) : Valid(all.map((one) => one.value));
      const append = (rest, one) => map2(rest, one, (values, value) => [...values, value]);
      const prepend = (rest, one) => map2(one, rest, (value, values) => [value, ...values]);
      for (const actual of [
        Validated.all(all),
        Validated.traverse(all, (one) => one),
        traverse(Validated.applicative(), all, (one) => one),
        all.reduce(append, Valid([])),
        all.reduceRight(prepend, Valid([])),
      ]) {
        assert.deepStrictEqual(actual, expected);
      }
      expect(show(all)).toBe(before);
    }),
  );
});

test("errors that are joined late look like any others", () => {
  const joined = (last) => map2(Invalid(...range(100)), Invalid([last]), pair);
  const direct = Invalid(...range(100), [100]);
  expect(joined(100)).toStrictEqual(direct);
  expect(joined(0)).not.toEqual(direct);
  expect(() => assert.deepStrictEqual(joined(0), direct)).toThrow();
  expect([equals(joined(100), direct), equals(joined(0), direct)]).toEqual([true, false]);
  expect([hash, show, JSON.stringify].map((f) => f(joined(100)))).toEqual(
    [hash, show, JSON.stringify].map((f) => f(direct)),
  );
  expect(structuredClone(Object.freeze(joined(100)))).toEqual({ _tag: "Invalid", errors: direct.errors });
});

test.each([
  ["Validated.traverse", (items) => Validated.traverse(items, Invalid)],
  ["Validated.all", (items) => Validated.all(items.map((i) => Invalid(i)))],
  ["traverse", (items) => traverse(Validated.applicative(), items, Invalid)],
  ["map2 nested left", (items) => items.reduce((all, i) => map2(all, Invalid(i), pair), Valid(0))],
  ["map2 nested right", (items) => items.reduceRight((all, i) => map2(Invalid(i), all, pair), Valid(0))],
])("%s gathers a million errors", { tags: ["slow"] }, (_, gather) => {
  const result = gather(range(MILLION));
  expect(isRange(Validated.all([result]).leftMap((error) => error).errors, MILLION)).toBe(true);
});

test("values from another copy of the package join ours", async () => {
  const other = await secondCopy();
  expect(other.Valid).not.toBe(Valid);
  const theirs = other.Validated.applicative().map2(other.Invalid(...range(99)), other.Invalid(99), pair);
  expect(map2(theirs, Invalid(100), pair).errors).toEqual(range(101));
});

test.each([
  [() => Validated.all([Right(1)]), "Validated.all: expected a Validated, got Right(1)"],
  [() => Validated.all(1), "Validated.all: expected an array or a record, got 1"],
  [() => Validated.traverse(1, Valid), "Validated.traverse: expected an iterable, got 1"],
  [() => Valid(1).andThen(Some), "Validated.andThen: expected a Validated, got Some(1)"],
  [() => Invalid(1).orElse(() => 1), "Validated.orElse: expected a Validated, got 1"],
  [() => Validated.fromEither(None), "Validated.fromEither: expected an Either, got None"],
  [() => Validated.fromOption(null, never), "Validated.fromOption: expected an Option, got null"],
  [() => map2(Valid(1), Left(1), pair), "Validated.applicative.map2: expected a Validated, got Left(1)"],
])("misuse %#", (misuse, message) => expect(misuse).toThrow(message));
