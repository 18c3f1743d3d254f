import fc from "fast-check";
import {
  Async,
  AsyncEither,
  composeApplicatives,
  Either,
  foldM,
  Invalid,
  Left,
  List,
  None,
  Option,
  Right,
  sequence,
  Some,
  Success,
  traverse,
  Try,
  Valid,
  Validated,
} from "unapply";
import { describe, expect, test } from "vitest";
import { arrays, promises, thunkApplicative, thunks } from "../../support/instances.js";

const MILLION = 1_000_000;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const isRange = (values, count) => values.length === count && values.every((value, i) => value === i);

function endless() {
  const seen = { read: 0, closed: false };
  function* items() {
    try {
      for (;;) yield seen.read++;
    } finally {
      seen.closed = true;
    }
  }
  return [items(), seen];
}

describe("under a monad", () => {
  test("traverse agrees with Either.traverse, call for call", () => {
    fc.assert(
      fc.property(fc.array(fc.nat(9)), (items) => {
        const run = (traversal) => {
          const calls = [];
          return [traversal(items, (...args) => (calls.push(args), args[0] ? Right(args) : Left(0))), calls];
        };
        const expected = run(Either.traverse);
        expect(run((all, f) => traverse(Either.monad(), all, f))).toEqual(expected);
        expect(run((all, f) => traverse({ ...Either.monad() }, all, f))).toEqual(expected);
      }),
    );
  });

  test("a failure stops the reading, and closes the source", () => {
    const [items, seen] = endless();
    expect(foldM(Option.monad, items, 0, (sum, n) => (n < 3 ? Some(sum + n) : None))).toEqual(None);
    expect(seen).toEqual({ read: 4, closed: true });
  });

  test.each([
    ["Async", Async.monad, () => Promise.reject("stop")],
    ["AsyncEither", AsyncEither.monad(), () => AsyncEither.of(Left("stop"))],
  ])("under %s, the source is closed once the failure arrives", async (_, M, fail) => {
    const [items, seen] = endless();
    await Try.async(() => foldM(M, items, 0, (sum, n) => (n < 3 ? M.pure(sum + n) : fail())));
    expect(seen).toEqual({ read: 4, closed: true });
  });

  // Vitest fails the run on an unhandled rejection.
  test.each([Array, List, { of: (...items) => new Set(items) }])(
    "sequence leaves no rejection unhandled: %#",
    async (collection) => {
      for (const [M, wrap] of [
        [Async.monad, (promise) => promise],
        [AsyncEither.monad(), AsyncEither.of],
      ]) {
        const slow = new Promise((_, reject) => setTimeout(reject, 5, "first"));
        const result = sequence(M, collection.of(wrap(slow), wrap(Promise.reject("second"))));
        await expect(Promise.resolve(result)).rejects.toBe("first");
      }
    },
  );

  test("a failure stops the reading under a user's monad", () => {
    const [items, seen] = endless();
    expect(traverse(arrays, items, (n) => (n < 3 ? [n, n] : []))).toEqual([]);
    expect(seen.read).toBe(4);
  });

  test("each branch gets its own results, from a one-shot iterator too", () => {
    fc.assert(
      fc.property(fc.array(fc.array(fc.nat(), { maxLength: 3 }), { maxLength: 5 }), (choices) => {
        const product = choices.reduce(
          (rows, next) => rows.flatMap((row) => next.map((n) => [...row, n])),
          [[]],
        );
        expect(sequence(arrays, choices.values())).toEqual(product);
      }),
    );
  });

  test("a lazy result calls nothing until it runs, and runs twice", () => {
    let calls = 0;
    const program = traverse(thunks, [1, 2].values(), (n) => (calls++, () => n));
    expect(calls).toBe(0);
    program().push("changed");
    expect([program(), calls]).toEqual([[1, 2], 4]);
  });

  test("a lazy result keeps the array as it was given", () => {
    const items = [1, 2];
    const program = traverse(thunks, items, thunks.pure);
    items.length = 0;
    expect(program()).toEqual([1, 2]);
  });

  test("a source that throws does so in every run", () => {
    function* broken() {
      yield 1;
      throw new Error("unreadable");
    }
    const program = traverse(thunks, broken(), thunks.pure);
    expect(program).toThrow("unreadable");
    expect(program).toThrow("unreadable");
  });

  test("foldM gives its function two arguments, and the initial value for no items", () => {
    expect(foldM(Option.monad, ["a"], 0, (...args) => Some(args))).toEqual(Some([0, "a"]));
    expect(foldM(Option.monad, [], 0, () => None)).toEqual(Some(0));
  });

  test("Try catches what the function throws", () => {
    expect(traverse(Try.monad, ["1", "{"], (text) => Success(JSON.parse(text))).error).toBeInstanceOf(
      SyntaxError,
    );
  });
});

test("under an Applicative, effects run left to right", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { size: "medium" }), (items) => {
      const ran = [];
      expect(traverse(thunkApplicative, items, (n) => () => (ran.push(n), [n]))()).toEqual(
        items.map((n) => [n]),
      );
      expect(ran).toEqual(items);
    }),
  );
});

test.each([
  ["Option", Option.monad, (result) => result.value],
  ["a branching monad", arrays, ([result]) => result],
  ["a lazy monad", thunks, (run) => run()],
  ["an Applicative that is not stack-safe", thunkApplicative, (run) => run()],
  ["a composition", composeApplicatives(thunks, Validated.applicative()), (run) => run().value],
])("a million items under %s", { tags: ["slow"] }, (_, instance, open) => {
  expect(isRange(open(traverse(instance, range(MILLION), instance.pure)), MILLION)).toBe(true);
});

describe("composition", () => {
  test("has both effects", () => {
    const both = composeApplicatives(arrays, Validated.applicative());
    expect(
      sequence(both, [
        [Valid(1), Invalid("a")],
        [Valid(2), Invalid("b")],
      ]),
    ).toEqual([Valid([1, 2]), Invalid("b"), Invalid("a"), Invalid("a", "b")]);
  });

  test.each([promises, composeApplicatives(promises, Option.monad)])(
    "leaves no rejection unhandled: %#",
    async (instance) => {
      const slow = new Promise((_, reject) => setTimeout(reject, 5, "first"));
      await expect(sequence(instance, [slow, Promise.reject("second")])).rejects.toBe("first");
    },
  );
});

test.each([
  [() => traverse(Option, [], Some), "traverse: expected an Applicative or a Monad, got {"],
  [() => sequence(undefined, []), "sequence: expected an Applicative or a Monad, got undefined"],
  [() => traverse(Option.monad, 1, Some), "traverse: expected an iterable, got 1"],
  [() => traverse(Option.monad, [1], Right), "expected an Option, got Right("],
  [() => foldM(Validated.applicative(), [], 0, Valid), "foldM: expected a Monad"],
  [
    () => composeApplicatives(Option.monad, 1),
    "composeApplicatives: expected an Applicative or a Monad, got 1",
  ],
])("misuse %#", (misuse, message) => expect(misuse).toThrow(message));
