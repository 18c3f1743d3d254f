// Recordings of concurrent and failing runs, under each target, and those of the first release.
import { readFileSync } from "node:fs";
import * as Effect from "effect/Effect";
import * as unapply from "unapply";
import {
  algebra,
  Async,
  AsyncEither,
  Either,
  Failure,
  Free,
  fromPlain,
  Id,
  interpreter,
  Left,
  None,
  op,
  Option,
  Right,
  State,
  Try,
} from "unapply";
import { effectInterpreter } from "unapply/effect";
import { record, replay } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { live, programs } from "./recorded-programs.js";

const { Shop, ...shop } = programs(unapply);

describe("two branches that each fetch and then take the next id, the first being slower", () => {
  const async = () => live(unapply, Shop);
  const through =
    (handlers) =>
    (name) =>
    (...args) =>
      Effect.promise(() => Shop[name](...args).foldMap(handlers));
  const underEffect = (call) =>
    effectInterpreter(Shop, { fetch: call("fetch"), nextId: call("nextId"), save: call("save") });

  test.each([
    ["Async", async, (promise) => promise],
    [
      "AsyncEither",
      () => async().mapK(AsyncEither.monad(), (p) => AsyncEither.fromPromise(p, String)),
      async (result) => (await result).right,
    ],
    ["a user's monad", () => async().mapK({ ...Async.monad }, (promise) => promise), (promise) => promise],
    ["Effect", () => underEffect(through(async())), Effect.runPromise],
  ])("replay as they ran under %s", async (_, make, finish) => {
    const { interpreter: recording, calls } = record(make());
    expect(await finish(shop.ambiguous.foldMap(recording))).toEqual(["slow 2", "fast 1"]);
    expect(calls.map(({ branch }) => branch)).toEqual(["1", "2", "2", "1"]);
    for (const anyOrder of [false, true])
      expect(replay(shop.ambiguous, calls, { anyOrder })).toEqual(["slow 2", "fast 1"]);
  });

  test("a departure names the branches", async () => {
    const { interpreter: recording, calls } = record(async());
    await shop.ambiguous.foldMap(recording);
    expect(() => replay(shop.concurrent, calls)).toThrow(
      /recorded: Shop.nextId\(\) in branch 2\n {2}program: {2}Shop.save\(.*\) in branch 2/,
    );
  });
});

test("a batch that its target ran in sequence replays so", () => {
  const twice = Free.all([Shop.nextId(), Shop.nextId()]);
  const program = Free.all([twice, twice], { concurrency: 2 });
  let id = 0;
  const { interpreter: recording, calls } = record(
    interpreter(Shop, Id.monad, { fetch() {}, save() {}, nextId: () => ++id }),
  );
  program.foldMap(recording);
  expect(replay(program, calls)).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

describe("a call that failed", () => {
  const Db = algebra("Db", { query: op(), unlock: op() });
  const error = new RangeError("down");
  const fail = () => {
    throw error;
  };
  const under = (monad, query) => interpreter(Db, monad, { query, unlock: () => monad.pure(undefined) });
  const guarded = (body) =>
    Free.bracket(
      Free.pure(0),
      () => body,
      (_, outcome) => Db.unlock(outcome._tag),
    );
  const ending = (f) =>
    Try.of(f).fold(
      (thrown) => ({ thrown }),
      (value) => value,
    );

  test.each([
    ["a Left", under(Either.monad(), () => Left("no")), Left("no")],
    ["None", under(Option.monad, () => None), None],
    ["a Failure", under(Try.monad, () => Failure(error)), Failure(error)],
    ["a throw", under(Id.monad, fail), { thrown: error }],
    [
      "a throw within State",
      under(State.monad(), () => State.inspect(fail)),
      { thrown: error },
      (state) => state.run(0),
    ],
    ["a rejection", under(Async.monad, async () => fail()), { thrown: error }],
    ["a Left that is promised", under(AsyncEither.monad(), async () => Left("no")), Left("no")],
    [
      "a failed Effect",
      effectInterpreter(Db, { query: () => Effect.fail("no"), unlock: () => Effect.void }),
      Left("no"),
      Effect.runPromise,
    ],
  ])(
    "with %s fails again, with the same clean-up",
    async (_, handlers, expected, finish = (value) => value) => {
      const { interpreter: recording, calls } = record(handlers);
      const program = guarded(Db.query());
      await (async () => finish(program.foldMap(recording)))().catch(() => {});
      expect(calls.map(({ name }) => name)).toEqual(["query", "unlock"]);
      expect(ending(() => replay(program, calls))).toEqual(expected);
    },
  );

  const both = Free.all([Db.query(1), guarded(Db.query(2))], { concurrency: 2 });

  test("by a throw, before the next branch had started, keeps that from starting", async () => {
    const { interpreter: recording, calls } = record(under(Async.monad, fail));
    await expect(both.foldMap(recording)).rejects.toBe(error);
    expect([calls.length, ending(() => replay(both, calls))]).toEqual([1, { thrown: error }]);
  });

  test("beside one that Effect then interrupts replays both", async () => {
    const query = (n) => (n === 1 ? Effect.flatMap(Effect.yieldNow, () => Effect.fail("no")) : Effect.never);
    const { interpreter: recording, calls } = record(
      effectInterpreter(Db, { query, unlock: () => Effect.void }),
    );
    await Effect.runPromiseExit(both.foldMap(recording));
    expect(calls.at(-1).args).toEqual(["Aborted"]);
    expect(replay(both, calls)).toEqual(Left("no"));
  });

  test("beside one that never answers replays", async () => {
    const program = Free.all([Db.query(1), Db.query(2)], { concurrency: 2 });
    const query = (n) => (n === 1 ? new Promise(() => {}) : Promise.resolve(Left("no")));
    const { interpreter: recording, calls } = record(under(AsyncEither.monad(), query));
    expect([await program.foldMap(recording), replay(program, calls)]).toEqual([Left("no"), Left("no")]);
  });

  test("an abort happens again, under a target that only looks at its signal too", () => {
    const controller = new AbortController();
    const { interpreter: recording, calls } = record(
      under(Either.monad(), () => Right(controller.abort(error))),
    );
    const program = guarded(Free.all([Db.query(), Db.query()]));
    expect(ending(() => program.foldMap(recording, { signal: controller.signal }))).toEqual({
      thrown: error,
    });
    expect([calls.length, ending(() => replay(program, calls))]).toEqual([2, { thrown: error }]);
  });

  test("is refused once plain JSON has lost its Left", () => {
    const { interpreter: recording, calls } = record(under(Either.monad(), () => Left("no")));
    Db.query().foldMap(recording);
    expect(() => replay(Db.query(), JSON.parse(JSON.stringify(calls)))).toThrow(
      "expected an array of recorded calls",
    );
  });
});

test("a URL or bytes among the arguments go by their contents", () => {
  const program = (page) =>
    Free.defer(() => Shop.fetch(new URL(`https://example.com/${page}`), Uint8Array.of(1)));
  const { interpreter: recording, calls } = record(
    interpreter(Shop, Id.monad, { fetch: () => 1, nextId() {}, save() {} }),
  );
  program("a").foldMap(recording);
  expect(replay(program("a"), calls)).toBe(1);
  expect(() => replay(program("b"), calls)).toThrow("departs");
});

test("arguments that print alike and differ are explained", () => {
  class Money {
    cents = 5;
  }
  const calls = [{ algebra: "Shop", name: "save", args: [new Money()], answer: 1 }];
  expect(() => replay(Shop.save(new Money()), calls)).toThrow(
    /print alike, but differ: at \[0\].*no equals method/,
  );
});

test("a call that has moved across a batch is a departure", async () => {
  const batch = Free.all([Shop.save(1), Shop.save(2)], { concurrency: 2 });
  const [before, after] = [Free.all([Shop.nextId(), batch]), Free.all([batch, Shop.nextId()])];
  for (const [recorded, changed] of [
    [before, after],
    [after, before],
  ]) {
    const { interpreter: recording, calls } = record(live(unapply, Shop));
    await recorded.foldMap(recording);
    expect(() => replay(changed, calls)).toThrow("departs from the recording at call 1");
    expect(replay(changed, calls, { anyOrder: true })).toContain(1);
  }
});

test("a batch that failed before any branch made a call fails in the same way", async () => {
  const nested = (first) =>
    Free.all([Free.all([first, Shop.save(1)], { concurrency: 2 }), Free.fail("outer")], { concurrency: 2 });
  for (const program of [Free.all([Shop.nextId(), nested(Free.fail("inner"))]), nested(Shop.save(0))]) {
    const { interpreter: recording, calls } = record(live(unapply, Shop));
    expect(await program.either().foldMap(recording)).toEqual(Left("outer"));
    expect(replay(program, calls)).toEqual(Left("outer"));
  }
});

test("10,000 branches", async () => {
  const program = Free.traverse(Array.from({ length: 10_000 }), () => Shop.nextId(), {
    concurrency: Infinity,
  });
  const { interpreter: recording, calls } = record(live(unapply, Shop));
  expect((await program.foldMap(recording)).join()).toBe(replay(program, calls).join());
});

describe("a recording stored by the first release", () => {
  const stored = JSON.parse(readFileSync(new URL("fixtures/first-release.json", import.meta.url), "utf8"));
  const again = (name, options) => replay(shop[name], fromPlain(stored[name]).getOrThrow(), options);

  describe.each([false, true])("with anyOrder %s", (anyOrder) => {
    test("replays", () => {
      expect(again("sequential", { anyOrder })).toEqual(["slow 1", "fast 2", "last"]);
      expect(again("concurrent", { anyOrder })).toEqual(["slow", "fast"]);
    });

    test("says so where it is ambiguous", () => {
      expect(() => again("ambiguous", { anyOrder })).toThrow(
        "replay: the recording is ambiguous. Concurrent branches call Shop.nextId(), and its recorded calls 3 and 4 have different answers.",
      );
    });

    test("has no answer for a call that failed", () => {
      expect(() => again("failed", { anyOrder })).toThrow('call 3, Shop.fetch("missing"), had no answer');
    });
  });

  test("is not ambiguous where the calls alike are the first of their branches", () => {
    const calls = [1, 2, 3].map((answer) => ({ algebra: "Shop", name: "nextId", args: [], answer }));
    expect(
      replay(
        Free.traverse(calls, () => Shop.nextId(), { concurrency: 2 }),
        calls,
      ),
    ).toEqual([1, 2, 3]);
  });
});
