// `fn`, beside every `gen`.
import * as U from "unapply";
import { describe, expect, test } from "vitest";

const writer = U.Writer.monad(U.Monoid.string);
const optionT = U.OptionT.monad(U.Eval.monad);
const eitherT = U.EitherT.monad(U.Eval.monad);
const stateT = U.StateT.monad(U.Eval.monad);

/** Each has `fn`, makes a value with `pure`, and gives its result to `run`. */
const eager = {
  Option: [U.Option, U.Some, (fa) => fa.getOrThrow()],
  Either: [U.Either, U.Right, (fa) => fa.getOrThrow()],
  Try: [U.Try, U.Success, (fa) => fa.getOrThrow()],
  List: [U.List, U.List.of, (fa) => fa.head],
  AsyncEither: [U.AsyncEither, U.Right, (fa) => fa.getOrThrow()],
};
const lazy = {
  Eval: [U.Eval, U.Eval.now, (fa) => fa.value()],
  State: [U.State, U.State.pure, (fa) => fa.runA(0)],
  Reader: [U.Reader, U.Reader.pure, (fa) => fa.run(0)],
  Writer: [writer, writer.pure, (fa) => fa.run()[1]],
  OptionT: [optionT, optionT.pure, (fa) => fa.run().value().getOrThrow()],
  EitherT: [eitherT, eitherT.pure, (fa) => fa.run().value().getOrThrow()],
  StateT: [stateT, stateT.pure, (fa) => fa.runA(0).value()],
  Free: [U.Free, U.Free.pure, (fa) => fa.step().value],
};

test("every export with a gen is tested here", () => {
  const withGen = Object.entries(U).flatMap(([name, { gen }]) => (gen ? [name] : []));
  expect(withGen.filter((name) => !(name in eager || name in lazy))).toEqual([]);
});

describe.each(Object.entries({ ...eager, ...lazy }))("%s.fn", (name, [{ fn }, pure, run]) => {
  test("passes on its arguments and its receiver, and keeps the function's name and length", async () => {
    const account = {
      balance: 100,
      add: fn(function* add(a, b) {
        return this.balance + (yield* pure(a)) + b;
      }),
    };
    expect([await run(account.add(20, 3)), account.add.name, account.add.length]).toEqual([123, "add", 2]);
  });

  test("takes any function that gives a generator", async () => {
    function* twice(n) {
      return 2 * (yield* pure(n));
    }
    expect(await run(fn((n) => twice(n + 1))(1))).toBe(4);
  });

  test("refuses anything else by name", async () => {
    expect(() => fn(1)).toThrow(`${name}.fn: expected a function, got 1`);
    await expect(async () => run(fn(() => 1)())).rejects.toThrow(`${name}.fn: expected a function*`);
  });
});

describe.each(Object.entries(lazy))("%s.fn", (_, [{ fn }, pure, run]) => {
  test("runs nothing until it is run, and starts afresh each time", () => {
    let starts = 0;
    const counted = fn(function* (n, start = ++starts) {
      return n + (yield* pure(start));
    })(10);
    expect([starts, run(counted), run(counted)]).toEqual([0, 11, 12]);
  });

  test("recurses a million deep", { tags: "slow" }, () => {
    const count = fn(function* (n) {
      return n === 0 ? 0 : 1 + (yield* count(n - 1));
    });
    expect(run(count(1e6))).toBe(1e6);
  });
});

test("the first failure stops it", async () => {
  const results = [
    [U.Option, U.None],
    [U.Either, U.Left("no")],
    [U.Try, U.Failure("no")],
    [U.AsyncEither, U.Left("no")],
  ];
  for (const [{ fn }, failure] of results) {
    const stopping = fn(function* (result) {
      yield* result;
      expect.unreachable();
    });
    expect(await stopping(failure)).toEqual(failure);
  }
});

test("AsyncEither.fn takes an async generator, and List.fn replays its body with the same arguments", async () => {
  const later = U.AsyncEither.fn(async function* (n) {
    return (await n) + (yield* U.Right(1));
  });
  const pairs = U.List.fn(function* (items) {
    return (yield* items) + (yield* items);
  });
  expect([await later(1), pairs(U.List.of("a", "b"))]).toEqual([
    U.Right(2),
    U.List.of("aa", "ab", "ba", "bb"),
  ]);
});

test("Free.fn leaves its name in an Error's stack", () => {
  const Stock = U.algebra("Stock", { take: U.op() });
  const reserve = U.Free.fn(function* reserveStock(item) {
    yield* Stock.take(item);
  });
  const order = U.Free.gen(function* placeOrder() {
    yield* reserve("nut");
  });
  const empty = U.interpreter(Stock, U.Try.monad, { take: () => U.Failure(new Error("none")) });
  expect(order.foldMap(empty).error.stack.split("\n    at ").slice(-3)).toEqual([
    "Stock.take (operation)",
    "reserveStock (Free.fn)",
    "placeOrder (Free.gen)",
  ]);
});
