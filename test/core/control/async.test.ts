// vitest fails the run on any unhandled rejection, so each test here also checks that there is none.
import fc from "fast-check";
import {
  Async,
  AsyncEither,
  Either,
  Failure,
  Left,
  Right,
  sequence,
  show,
  Some,
  Success,
  Try,
} from "unapply";
import { describe, expect, test, vi } from "vitest";
import { checkDepth, MILLION } from "./depth.js";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const turn = () => new Promise(setImmediate);
const later = async (value, turns = 1) => {
  while (turns--) await turn();
  return value;
};
const thrower = (error) => () => {
  throw error;
};

describe("Async", () => {
  checkDepth(Async.monad, undefined, (promise) => promise);

  test("ensuring cleans up once the promise has settled, however it does", async () => {
    const seen = [];
    await Async.monad.ensuring(
      () => later().then(() => seen.push("body")),
      () => seen.push("after"),
    );
    await expect(Async.monad.ensuring(thrower("a"), () => seen.push("failed"))).rejects.toBe("a");
    expect(seen).toEqual(["body", "after", "failed"]);
  });

  test("pools nest without the stack", async () => {
    const nested = async (n) => n && 1 + (await Async.monad.concurrently([n - 1], nested, 2))[0];
    expect(await nested(100_000)).toBe(100_000);
  });
});

describe.each([
  ["Async", Async.monad.concurrently, (value) => value, (error) => Promise.reject(error)],
  [
    "AsyncEither",
    (items, f, concurrency) =>
      AsyncEither.traverse(items, f, { concurrency }).getOrElse((error) => Promise.reject(error)),
    Right,
    Left,
  ],
])("concurrency under %s", (_, run, succeed, fail) => {
  const limits = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.constant(Infinity));

  test("reaches the limit, never passes it, and keeps input order", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.integer({ min: 1, max: 4 })), limits, async (delays, limit) => {
        let [active, most] = [0, 0];
        const results = await run(
          [...delays.entries()],
          async ([index, delay]) => {
            most = Math.max(most, ++active);
            await later(0, delay);
            active--;
            return succeed(index);
          },
          limit,
        );
        expect([results, most]).toEqual([range(delays.length), Math.min(limit, delays.length)]);
      }),
    ));

  test("the first failure to arrive is the result, and nothing starts after it", async () => {
    const started = [];
    const work = async (n) => {
      started.push(n);
      await later(0, n === 1 ? 1 : 2);
      return n === 1 ? fail("first") : n === 2 ? Promise.reject("second") : succeed(n);
    };
    await expect(run(range(9), work, 3)).rejects.toBe("first");
    await later(0, 4);
    expect(started).toEqual([0, 1, 2]);
  });

  test("a million items", { tags: ["slow"] }, async () => {
    expect((await run(range(MILLION), succeed, 8)).filter((n, i) => n === i).length).toBe(MILLION);
  });
});

test("Try.async catches a throw and a rejection", async () => {
  expect(await Try.async(() => later(1))).toEqual(Success(1));
  expect(await Try.async(() => 1)).toEqual(Success(1));
  expect(await Try.async(thrower("a"))).toEqual(Failure("a"));
  expect(await Try.async(() => Promise.reject("b"))).toEqual(Failure("b"));
});

describe("AsyncEither", () => {
  checkDepth(AsyncEither.monad(), AsyncEither.gen, (result) => result.getOrThrow());

  const tagged = (n) => ({ _tag: n % 2 ? "Odd" : "Even" });
  const decide = (value) => (show(value).length % 2 ? Left(tagged(0)) : Right([value]));
  test.each([
    ["map", show],
    ["leftMap", show],
    ["flatMap", decide],
    ["filterOrElse", (n) => n % 2 === 0, show],
    ["orElse", (...args) => Right(args)],
    ["recover", show],
    ["recoverWith", decide],
    ["recoverTag", "Odd", decide],
    ["tap", show],
    ["leftTap", show],
    ["fold", show, (n) => -n],
    ["getOrElse", show],
  ])("%s agrees with Either's, call for call, with plain and async callbacks", async (method, ...args) => {
    const outcome = async (receiver, wrap) => {
      const calls = [];
      const spy = (f, i) =>
        typeof f === "function" ? (...given) => (calls.push([i, given]), wrap(f(...given))) : f;
      return [await receiver[method](...args.map(spy)), calls];
    };
    for (const either of [Right(1), Right(10), Left(tagged(0)), Left(tagged(1)), Left(null)]) {
      const expected = await outcome(either, (value) => value);
      expect(await outcome(AsyncEither.of(either), (value) => value)).toEqual(expected);
      expect(await outcome(AsyncEither.of(later(either)), later)).toEqual(expected);
    }
  });

  test("only fromPromise turns a rejection into a Left", async () => {
    expect(await AsyncEither.fromPromise(later(1), show)).toEqual(Right(1));
    expect(await AsyncEither.fromPromise(Promise.reject(1), show)).toEqual(Left("1"));
    expect(await AsyncEither.fromPromise(thrower(2), show)).toEqual(Left("2"));
    expect(await AsyncEither.fromPromise(thrower(3), later)).toEqual(Left(3));
    await expect(AsyncEither.of(Right(1)).map(thrower("bug")).recover(show).getOrThrow()).rejects.toBe("bug");
    await expect(AsyncEither.of(Left("a")).getOrThrow()).rejects.toMatchObject({ cause: "a" });
  });

  test("runs once, however often it is awaited", async () => {
    const f = vi.fn();
    const result = AsyncEither.of(Right(1)).tap(f);
    expect([await result, await result, f.mock.calls]).toEqual([Right(1), Right(1), [[1]]]);
    expect(show(result)).toBe("AsyncEither(<promise>)");
  });

  test("all keeps the shape, or gives the first Left to arrive", async () => {
    const record = { a: Right(1), b: later(Right(2)), c: AsyncEither.of(Right(3)) };
    expect(await AsyncEither.all(record)).toEqual(Right({ a: 1, b: 2, c: 3 }));
    expect(await AsyncEither.all([])).toEqual(Either.all([]));
    expect(await AsyncEither.all([later(Left("slow")), Left("fast"), later().then(thrower("late"))])).toEqual(
      Left("fast"),
    );
    expect(await AsyncEither.all([Left("a"), ...range(50).map(Right), Promise.reject("b")])).toEqual(
      Left("a"),
    );
    await later(0, 2);
  });

  test("traverse is sequential by default, and leaves a promise in a Right alone", async () => {
    const seen = [];
    const promise = later(1);
    const work = async (n) => (seen.push(n), await turn(), seen.push(-n), Right(promise));
    expect((await AsyncEither.traverse(new Set([1, 2]), work)).right[1]).toBe(promise);
    expect(seen).toEqual([1, -1, 2, -2]);
  });

  describe.each([
    [
      "a plain",
      function* (step, cleanUp) {
        try {
          return (yield* Right(1)) + (yield* step());
        } catch (error) {
          return `caught ${error}`;
        } finally {
          yield* cleanUp();
        }
      },
    ],
    [
      "an async",
      async function* (step, cleanUp) {
        try {
          return (yield* Right(1)) + (yield* step());
        } catch (error) {
          return `caught ${error}`;
        } finally {
          yield* cleanUp();
        }
      },
    ],
  ])("in %s generator", (_, body) => {
    const guarded = async (step, last = []) => {
      const seen = [];
      return [await AsyncEither.gen(() => body(step, () => (seen.push("finally"), last))), seen];
    };

    test.each([
      ["a Right goes on", () => AsyncEither.of(later(Right(2))), Right(3)],
      ["a Left stops it", () => Left("a"), Left("a")],
      ["a later Left stops it", () => AsyncEither.of(later(Left("a"))), Left("a")],
      ["a rejection is thrown into it", () => AsyncEither.of(Promise.reject("b")), Right("caught b")],
    ])("%s", async (_, step, expected) => expect(await guarded(step)).toEqual([expected, ["finally"]]));

    test("misuse rejects", async () => {
      await expect(guarded(() => Some(1))).rejects.toThrow(
        "AsyncEither.gen: expected an Either, got Some(1)",
      );
      await expect(guarded(() => Left(1), Right(1))).rejects.toThrow(
        "AsyncEither.gen: a yield* inside finally",
      );
    });
  });

  test("an async finally block ends before the Left arrives", async () => {
    let closed = false;
    const result = await AsyncEither.gen(async function* () {
      try {
        yield* Left("a");
      } finally {
        closed = await later(true);
      }
    });
    expect([result, closed]).toEqual([Left("a"), true]);
  });

  test.each([
    [() => AsyncEither.of(later(1)), "AsyncEither.of: expected an Either, got 1"],
    [() => AsyncEither.of(Right(1)).flatMap(Some), "AsyncEither.flatMap: expected an Either, got Some(1)"],
    [() => AsyncEither.gen(() => 1), "AsyncEither.gen: expected a function*"],
    [() => AsyncEither.fromPromise(later(1)), "AsyncEither.fromPromise: expected a function"],
    [() => AsyncEither.all([1]), "AsyncEither.all: expected an Either, got 1"],
    [() => AsyncEither.allSettled([1]), "AsyncEither.allSettled: expected an Either, got 1"],
    [() => AsyncEither.firstSuccess([], Right), "AsyncEither.firstSuccess: expected at least one item"],
    [() => AsyncEither.firstSuccess([1], later), "AsyncEither.firstSuccess: expected an Either, got 1"],
    [() => AsyncEither.of(Right(1)).finally(), "AsyncEither.finally: expected a function"],
    [() => AsyncEither.traverse(1, Right), "AsyncEither.traverse: expected an iterable, got 1"],
    [() => AsyncEither.traverse([], Right, 5), "AsyncEither.traverse: expected options"],
    ...[0, -1, 1.5, NaN, "2"].map((concurrency) => [
      () => AsyncEither.traverse([], Right, { concurrency }),
      "AsyncEither.traverse: concurrency must be a positive integer",
    ]),
    [() => AsyncEither.monad().tailRecM(1, later), "AsyncEither.monad.tailRecM: expected an Either, got 1"],
    [() => Async.monad.tailRecM(1, later), "Async.monad.tailRecM: expected an Either, got 1"],
  ])("misuse %#", (misuse, message) => expect(async () => misuse()).rejects.toThrow(message));
});

describe("AsyncEither.flatTap", () => {
  test("keeps the result unless the function gives a Left, and waits for it", async () => {
    const seen = [];
    const note = (answer) => (value) => later().then(() => (seen.push(value), answer));
    expect(await AsyncEither.of(Right(1)).flatTap(note(Right(2)))).toEqual(Right(1));
    expect(await AsyncEither.of(Right(3)).flatTap(note(Left("no")))).toEqual(Left("no"));
    expect(await AsyncEither.of(Left("first")).flatTap(note(Left("no")))).toEqual(Left("first"));
    expect(seen).toEqual([1, 3]);
  });

  test("refuses anything but an Either", async () => {
    await expect(AsyncEither.of(Right(1)).flatTap(Some)).rejects.toThrow(
      "AsyncEither.flatTap: expected an Either, got Some(1)",
    );
  });
});

test.each([
  ["AsyncEither.all", (items) => AsyncEither.all(items), Left("no")],
  ["AsyncEither.traverse", (items) => AsyncEither.traverse(items, (item) => item), Left("no")],
  [
    "AsyncEither's concurrently",
    (items) => AsyncEither.monad().concurrently(items, (item) => item, 2),
    Left("no"),
  ],
  [
    "Async's concurrently",
    (items) => Async.monad.concurrently(items, (item) => item, 2),
    [Right(1), Left("no")],
  ],
  ["sequence", (items) => sequence(AsyncEither.monad(), items), Left("no")],
])("%s reads its array when it is called", async (_, run, expected) => {
  const pending = [AsyncEither.of(Right(1)), AsyncEither.of(Left("no"))];
  const done = run(pending);
  pending.length = 0;
  expect(await done).toEqual(expected);
});

describe("AsyncEither.firstSuccess", () => {
  test("gives the first Right to arrive, and starts nothing after it", async () => {
    const started = [];
    const answers = {
      a: () => later(Right("a"), 5),
      b: () => Left("b"),
      c: () => later(Right("c")),
      d: () => Right("d"),
    };
    const ask = (name) => (started.push(name), answers[name]());
    expect(await AsyncEither.firstSuccess("abcd", ask, { concurrency: 2 })).toEqual(Right("c"));
    await later(0, 6);
    expect(started).toEqual(["a", "b", "c"]);
  });

  test("or else the last Left to arrive", async () => {
    const ask = (turns) => later(Left(turns), turns);
    expect(await AsyncEither.firstSuccess([3, 1], ask)).toEqual(Left(1));
    expect(await AsyncEither.firstSuccess([3, 1], ask, { concurrency: 2 })).toEqual(Left(3));
  });

  test("a rejection rejects it, unless it comes too late", async () => {
    const failing = () => later().then(() => Promise.reject(new Error("boom")));
    await expect(AsyncEither.firstSuccess([1, 2], failing)).rejects.toThrow("boom");
    const first = AsyncEither.firstSuccess([failing, () => Right(1)], (f) => f(), { concurrency: 2 });
    expect(await first).toEqual(Right(1));
    await later(0, 2);
  });
});

describe("AsyncEither.allSettled", () => {
  test("gives every Either, in the same shape", async () => {
    const all = AsyncEither.allSettled({ a: later(Left("no")), b: AsyncEither.of(Right(2)), c: Left("nor") });
    expect(await all).toEqual(Right({ a: Left("no"), b: Right(2), c: Left("nor") }));
  });

  test("waits for all before it rejects", async () => {
    let isDone = false;
    const slow = later(0, 3).then(() => Right((isDone = true)));
    await expect(AsyncEither.allSettled([Promise.reject(new Error("boom")), slow])).rejects.toThrow("boom");
    expect(isDone).toBe(true);
  });
});

test("AsyncEither.finally runs after every end, is waited for, and keeps that end unless it throws", async () => {
  const seen = [];
  const tidy = (...args) => later().then(() => seen.push(args));
  for (const either of [Right(1), Left("no")])
    expect(await AsyncEither.of(either).finally(tidy)).toBe(either);
  await expect(AsyncEither.of(Promise.reject(new Error("boom"))).finally(tidy)).rejects.toThrow("boom");
  expect(seen).toEqual([[], [], []]);
  await expect(AsyncEither.of(Left("no")).finally(() => JSON.parse(""))).rejects.toThrow(SyntaxError);
});
