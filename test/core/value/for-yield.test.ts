// A value whose iterator serves `yield*` is refused where items are wanted, whichever release made it.
import * as today from "unapply";
import { describe, expect, test } from "vitest";
import { released } from "../../support/released.js";

const { List, Option, Some } = today;

for (const [name, load, tags] of [
  ["today's", () => today, []],
  ["the first release's", released, ["slow"]],
])
  describe(name, { tags }, () => {
    test("Either, Try and computations are no collections", () => {
      const { Eval, Right, State, Success } = load();
      for (const value of [Right(1), Success(1), Eval.now(1), State.get()]) {
        expect(() => List.from(value)).toThrow("List.from: expected a collection or an Option");
        expect(() => Option.traverse(value, Some)).toThrow("Option.traverse: expected an iterable");
      }
    });

    test("AsyncEither is no collection", () => {
      const { AsyncEither, Right } = load();
      const value = AsyncEither.of(Right(1));
      expect(() => List.from(value)).toThrow("List.from: expected an iterable");
      expect(() => Option.traverse(value, Some)).toThrow("Option.traverse: expected an iterable");
    });

    test("Queue is one", () => {
      expect(List.from(load().Queue.of(1)).toArray()).toEqual([1]);
    });
  });

test("a program is no collection", () => {
  expect(() => List.from(today.Free.pure(1))).toThrow("List.from: expected an iterable");
});
