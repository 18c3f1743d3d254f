// Option, Either, Try and Validated where records, iterables and other libraries meet them.
import {
  AsyncEither,
  Either,
  Eval,
  Failure,
  Invalid,
  Left,
  Monoid,
  None,
  Option,
  Right,
  Some,
  Success,
  Try,
  Valid,
  Validated,
} from "unapply";
import { expect, test } from "vitest";
import { released } from "../../support/released.js";

const key = Symbol("key");

test.each([
  [Option, Some, None],
  [Either, Right, Left("no")],
  [Try, Success, Failure("no")],
  [Validated, Valid, Invalid("no")],
])("all counts symbol keys: %#", (Type, good, bad) => {
  expect(Type.all({ a: good(1), [key]: bad })).toEqual(bad);
  expect(Type.all({ a: good(1), [key]: good(2) }).getOrThrow()).toStrictEqual({ a: 1, [key]: 2 });
});

test("Monoid.record counts symbol keys, and keeps the monoids that it was given", () => {
  const monoids = { [key]: Monoid.sum };
  const totals = Monoid.record(monoids);
  monoids[key] = Monoid.product;
  expect([totals.empty[key], totals.combine({ [key]: 2 }, { [key]: 3 })[key]]).toEqual([0, 5]);
});

test("an iterable is refused for what it is, and not for the names of its methods", () => {
  class Table extends Map {
    getOrElse() {}
  }
  expect(Option.traverse(new Table([[1, 2]]), Some)).toEqual(Some([[1, 2]]));
  for (const value of [Right(1), Success(1), Eval.now(1), AsyncEither.of(Right(1))])
    expect(() => Option.traverse(value, Some)).toThrow("Option.traverse: expected an iterable");
});

test.each([Some(new Set([1])), None, Left(1), Success(1)])(
  "a loop over %s gets its fields, and ends",
  (value) => {
    expect([...value]).toStrictEqual([{ ...value }]);
    expect(() => Array.from(value[Symbol.iterator]())).toThrow("it serves only yield*");
  },
);

test("the first release's Option is no or one item too", { tags: ["slow"] }, () => {
  expect(Option.traverse(released().Some(1), Some)).toEqual(Some([1]));
});

test("either release's gen unwraps the other's values", { tags: ["slow"] }, () => {
  const old = released();
  const sum = (a, b) =>
    function* () {
      return (yield* a) + (yield* b);
    };
  expect(Either.gen(sum(old.Right(1), Right(2))).right).toBe(3);
  expect(old.Either.gen(sum(old.Right(1), Right(2))).right).toBe(3);
  expect(old.Option.gen(sum(Some(1), None))).toBe(None);
  expect(Try.all([old.Success(1), old.Failure(2)]).error).toBe(2);
});

test("flatTap keeps the result unless the check gives a Left", () => {
  const right = Right(1);
  expect(right.flatTap((n) => Right(n + 1))).toBe(right);
  expect(right.flatTap(Left)).toEqual(Left(1));
  expect(Left("a").flatTap(() => expect.unreachable())).toEqual(Left("a"));
  expect(() => right.flatTap(() => 1)).toThrow("Either.flatTap: expected an Either, got 1");
});
