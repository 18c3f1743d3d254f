import assert from "node:assert";
import { Either, Failure, Left, None, Option, Right, Some, Success, Try } from "unapply";
import { describe, expect, test, vi } from "vitest";

const boom = new Error("boom");
const explode = () => {
  throw boom;
};
const even = (n) => n % 2 === 0;
const half = (n) => Option.when(even(n), () => n / 2);

/** Each row is a call, its result on the successful value, and its result on the failed one. */
const table = (good, bad, rows) =>
  test.each(rows.map(([call, ...results]) => [`${call}`, call, ...results]))(
    "%s",
    (_, call, onGood, onBad) => {
      expect([call(good), call(bad)]).toStrictEqual([onGood, onBad]);
    },
  );

describe("Option", () => {
  table(Some(2), None, [
    [(o) => [o.isDefined(), o.isEmpty()], [true, false], [false, true]],
    [(o) => o.fold(() => "none", String), "2", "none"],
    [(o) => [o.getOrElse(() => 0), o.orNull(), o.orUndefined()], [2, 2, 2], [0, null, undefined]],
    [(o) => o.map(() => null), Some(null), None],
    [(o) => [o.flatMap(half), o.collect(half).collect(half)], [Some(1), None], [None, None]],
    [(o) => Some(o).flatten(), Some(2), None],
    [(o) => [o.filter(even), o.filterNot(even)], [Some(2), None], [None, None]],
    [(o) => o.orElse(() => Some(9)), Some(2), Some(9)],
    [(o) => [o.map(Some).contains(Some(2)), o.contains(3)], [true, false], [false, false]],
    [(o) => [o.exists(even), o.forall((n) => n > 2)], [true, false], [false, true]],
    [(o) => o.zip(Some("a")), Some([2, "a"]), None],
    [(o) => Some("a").zip(o).unzip(), [Some("a"), Some(2)], [None, None]],
    [(o) => [o.toRight(() => "e"), o.toLeft(() => "a")], [Right(2), Left(2)], [Left("e"), Right("a")]],
    [(o) => [o.toTry(() => boom), o.toArray()], [Success(2), [2]], [Failure(boom), []]],
  ]);

  test("constructors", () => {
    expect([null, undefined, 0, ""].map(Option.fromNullable)).toEqual([None, None, Some(0), Some("")]);
    expect([Option.when(false, explode), Option.unless(false, () => 1)]).toEqual([None, Some(1)]);
    expect([Some(1), None, Right(1), null].map(Option.is)).toEqual([true, true, false, false]);
    expect(() => None.getOrThrow()).toThrow("Option.getOrThrow: the Option is None");
  });

  test("the larger of two Options, and the sum of many", () => {
    const larger = Option.monoid({ combine: Math.max }).combine;
    expect([larger(Some(4), None), larger(None, None), larger(Some(4), Some(5))]).toEqual([
      Some(4),
      None,
      Some(5),
    ]);
    const sum = Option.monoid({ combine: (a, b) => a + b });
    expect([Some(1), None, Some(3)].reduce((a, b) => sum.combine(a, b), sum.empty)).toEqual(Some(4));
  });
});

describe("Either", () => {
  table(Right(2), Left("e"), [
    [(e) => [e.isRight(), e.isLeft()], [true, false], [false, true]],
    [(e) => [e.fold((l) => l + l, String), e.merge()], ["2", 2], ["ee", "e"]],
    [(e) => [e.getOrElse((l) => l.length), e.orNull(), e.orUndefined()], [2, 2, 2], [1, null, undefined]],
    [(e) => [e.map(String), e.leftMap((l) => [l])], [Right("2"), Right(2)], [Left("e"), Left(["e"])]],
    [(e) => e.bimap((l) => [l], String), Right("2"), Left(["e"])],
    [(e) => [e.flatMap(Left), e.map(Left).flatten()], [Left(2), Left(2)], [Left("e"), Left("e")]],
    [
      (e) => [e.filterOrElse(even, explode), e.filterOrElse(() => false, String)],
      [Right(2), Left("2")],
      [Left("e"), Left("e")],
    ],
    [(e) => [e.orElse(() => Left(9)), e.recover((l) => l + l)], [Right(2), Right(2)], [Left(9), Right("ee")]],
    [(e) => [e.recoverWith((l) => Left([l])), e.swap()], [Right(2), Left(2)], [Left(["e"]), Right("e")]],
    [
      (e) => [e.contains(2), e.contains("e"), e.exists(even), e.forall(() => false)],
      [true, false, true, false],
      [false, false, false, true],
    ],
    [(e) => [e.toOption(), e.toTry()], [Some(2), Success(2)], [None, Failure("e")]],
  ]);

  test("constructors", () => {
    expect([Either.fromNullable(0, explode), Either.fromNullable(null, () => "e")]).toEqual([
      Right(0),
      Left("e"),
    ]);
    expect([Either.cond(true, () => 1, explode), Either.cond(false, explode, () => "e")]).toEqual([
      Right(1),
      Left("e"),
    ]);
    expect(() => Left("e").getOrThrow()).toThrow(
      expect.objectContaining({ cause: "e", message: 'Either.getOrThrow: the Either is Left("e")' }),
    );
    expect(() => Either.firstSuccess([], Right)).toThrow(
      "Either.firstSuccess: expected at least one item, got []",
    );
  });

  test("recoverTag handles one tag only", () => {
    const recover = (either) => either.recoverTag("Missing", (error) => Right(error.id));
    const others = [Left({ _tag: "Other" }), Left(null), Right({ _tag: "Missing" })];
    expect(recover(Left({ _tag: "Missing", id: 7 }))).toEqual(Right(7));
    expect(others.map(recover)).toEqual(others);
  });

  test("leftTap sees errors only", () => {
    const seen = [];
    expect([Left(1), Right(2)].map((e) => e.leftTap((l) => seen.push(l)))).toEqual([Left(1), Right(2)]);
    expect(seen).toEqual([1]);
  });
});

describe("Try", () => {
  table(Success(2), Failure("e"), [
    [(t) => [t.isSuccess(), t.isFailure()], [true, false], [false, true]],
    [(t) => [t.fold((e) => [e], String), t.fold((e) => e, explode)], ["2", boom], [["e"], "e"]],
    [(t) => [t.getOrElse(() => 0), t.orNull(), t.orUndefined()], [2, 2, 2], [0, null, undefined]],
    [
      (t) => [t.map(String), t.map(Failure).flatten()],
      [Success("2"), Failure(2)],
      [Failure("e"), Failure("e")],
    ],
    [(t) => [t.filter(even), t.collect(half)], [Success(2), Success(1)], [Failure("e"), Failure("e")]],
    [
      (t) => [t.recover((e) => e + e), t.orElse(() => Success(9))],
      [Success(2), Success(2)],
      [Success("ee"), Success(9)],
    ],
    [(t) => t.transform(Failure, Success), Failure(2), Success("e")],
    [(t) => t.failed().toOption(), None, Some("e")],
    [(t) => t.toEither(), Right(2), Left("e")],
  ]);

  test.each(["map", "flatMap", "filter", "collect", "tap", "transform"])("%s catches", (method) => {
    expect(Success(1)[method](explode).error).toBe(boom);
  });

  test.each(["recover", "recoverWith", "orElse"])("%s catches", (method) => {
    expect(Failure(1)[method](explode).error).toBe(boom);
  });

  test("of, gen and traverse catch whatever is thrown", () => {
    expect(
      Try.of(() => {
        throw undefined;
      }),
    ).toStrictEqual(Failure(undefined));
    expect(
      Try.gen(function* () {
        yield* Success(1);
        explode();
      }).error,
    ).toBe(boom);
    expect(Try.traverse([1], explode).error).toBe(boom);
    expect(() => Failure(boom).getOrThrow()).toThrow(boom);
    expect(Success(1).filter(even).error.message).toBe("Try.filter: not defined at 1");
  });

  test("Try.of given an async function points to Try.async", () => {
    expect(() => Try.of(async () => explode())).toThrow("Try.of: the function gave a promise, use Try.async");
  });

  test("Try.async catches throws and rejections", async () => {
    const results = await Promise.all([async () => 1, explode, async () => explode()].map(Try.async));
    expect(results).toEqual([Success(1), Failure(boom), Failure(boom)]);
  });
});

describe.each([
  { name: "Option", M: Option, monad: Option.monad, good: Some, bad: () => None, foreign: Right(1) },
  { name: "Either", M: Either, monad: Either.monad(), good: Right, bad: Left, foreign: Some(1) },
  { name: "Try", M: Try, monad: Try.monad, good: Success, bad: Failure, foreign: Some(1) },
])("$name, like its kin", ({ name, M, monad, good, bad, foreign }) => {
  test("all keeps the shape and gives the first failure", () => {
    expect(M.all([good(1), good("a")])).toEqual(good([1, "a"]));
    expect(M.all({ a: good(1), ["__proto__"]: good(2) })).toEqual(good({ a: 1, ["__proto__"]: 2 }));
    expect(M.all([good(1), bad("first"), bad("second")])).toEqual(bad("first"));
    expect(() => M.all(new Set())).toThrow(`${name}.all: expected an array or a record, got Set()`);
  });

  test("traverse stops at the first failure, and passes the item alone", () => {
    const check = vi.fn((n) => (n < 2 ? good(n) : bad(n)));
    expect(M.traverse([1, 2, 3], check)).toEqual(bad(2));
    expect(check.mock.calls).toEqual([[1], [2]]);
    expect(M.traverse(Array(1_000_000).keys(), good).getOrThrow()).toHaveLength(1_000_000);
  });

  test("firstSuccess stops at the first success, else gives the last failure", () => {
    const attempt = vi.fn((n) => (even(n) ? good(n) : bad(n)));
    expect(M.firstSuccess([1, 2, 4], attempt)).toEqual(good(2));
    expect(attempt).toHaveBeenCalledTimes(2);
    expect(M.firstSuccess([1, 3], attempt)).toEqual(bad(3));
  });

  test("tap and forEach see successes only", () => {
    const seen = [];
    expect([good(1), bad(2)].map((m) => m.tap((n) => seen.push(n)))).toEqual([good(1), bad(2)]);
    for (const m of [good(3), bad(4)]) m.forEach((n) => seen.push(n));
    expect(seen).toEqual([1, 3]);
  });

  test("an early stop runs finally once and skips catch", () => {
    const log = [];
    const result = M.gen(function* () {
      try {
        log.push(yield* good(1));
        yield* bad("stop");
        log.push("after");
      } catch {
        log.push("catch");
      } finally {
        log.push("finally");
      }
    });
    expect([result, log]).toEqual([bad("stop"), [1, "finally"]]);
  });

  test("a yield* in that finally is an error, and outer blocks still run", () => {
    const outer = vi.fn();
    function* body() {
      try {
        try {
          yield* bad("stop");
        } finally {
          yield* good(1);
        }
      } finally {
        outer();
      }
    }
    expect(() => M.gen(body)).toThrow(`${name}.gen: a yield* inside finally cannot run after an early stop`);
    expect(outer).toHaveBeenCalledOnce();
  });

  test("a million steps", () => {
    function* count() {
      let n = 0;
      while (n < 1_000_000) n = yield* good(n + 1);
      return n;
    }
    expect(M.gen(count)).toEqual(good(1_000_000));
    expect(monad.tailRecM(0, (n) => good(n < 1_000_000 ? Left(n + 1) : Right(n)))).toEqual(good(1_000_000));
  });

  test("misuse names the operation", () => {
    expect(() => good(1).flatMap((n) => n)).toThrow(
      new RegExp(`^${name}.flatMap: expected an? ${name}, got 1$`),
    );
    expect(() =>
      M.gen(function* () {
        yield* foreign;
      }),
    ).toThrow(new RegExp(`^${name}.gen, at yield\\*: expected an? ${name}, got ${foreign._tag}`));
    expect(() => M.traverse(Right(1), good)).toThrow(`${name}.traverse: expected an iterable`);
    expect(() => M.gen(async function* () {})).toThrow(`${name}.gen: expected a function* that is not async`);
  });

  test("test runners tell values apart", () => {
    expect(good("a")).toEqual(good("a").map((s) => s));
    expect(good("a")).not.toEqual(good("b"));
    assert.deepStrictEqual(
      good("a"),
      M.all([good("a")]).map(([s]) => s),
    );
    assert.notDeepStrictEqual(good("a"), good("b"));
    expect("then" in good(1)).toBe(false);
  });
});

test("Try.async refuses a promise in place of a function", () =>
  expect(Try.async(Promise.resolve(1))).rejects.toThrow("Try.async: expected a function"));
