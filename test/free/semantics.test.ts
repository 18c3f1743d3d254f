import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  Either,
  EitherT,
  Failure,
  Free,
  Id,
  interpreter,
  Left,
  List,
  Stream,
  None,
  Option,
  OptionT,
  Right,
  Some,
  State,
  Success,
  Try,
} from "unapply";
import { arrays } from "../support/instances.js";
import { Log, recording, Store, targets, Tick, ticking } from "./support.js";

// A description of a program that takes a number and gives one, read both as a Free and by plain recursion.
const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 5 },
    fc.tuple(fc.constantFrom("get", "put", "add"), fc.nat(3)),
    fc.tuple(fc.constantFrom("flatMap", "gen", "all"), tie("plan"), tie("plan")),
    fc.tuple(fc.constantFrom("map", "defer", "translate", "step"), tie("plan")),
  ),
}));

function program([kind, a, b], n) {
  if (kind === "get") return Store.get(a);
  if (kind === "put") return Store.put(a, n).map(() => n + 1);
  if (kind === "add") return Free.pure(n + a);
  if (kind === "flatMap") return program(a, n).flatMap((m) => program(b, m));
  if (kind === "all") return Free.all([program(a, n), program(b, n)]).map(([x, y]) => x - y);
  if (kind === "map") return program(a, n).map((m) => m * 2);
  if (kind === "defer") return Free.defer(() => program(a, n));
  if (kind === "translate")
    return program(a, n).translate(Store, {
      get: (key) => Store.get(key + 1),
      put: (key, value) => Store.put(key + 1, value),
    });
  if (kind === "step") {
    const step = program(a, n).step();
    return step._tag === "Done" ? Free.pure(step.value) : Store[step.name](...step.args).flatMap(step.resume);
  }
  return Free.gen(function* () {
    const m = yield* program(a, n);
    return m + (yield* program(b, m));
  });
}

function model([kind, a, b], n, world, shift = 0) {
  const inner = (part, m, by = shift) => model(part, m, world, by);
  if (kind === "get") return (world.trace.push(`get ${a + shift}`), world.map.get(a + shift) ?? 0);
  if (kind === "put") return (world.trace.push(`put ${a + shift} ${n}`), world.map.set(a + shift, n), n + 1);
  if (kind === "add") return n + a;
  if (kind === "flatMap") return inner(b, inner(a, n));
  if (kind === "all") return inner(a, n) - inner(b, n);
  if (kind === "map") return inner(a, n) * 2;
  if (kind === "translate") return inner(a, n, shift + 1);
  const m = inner(a, n);
  return kind === "gen" ? m + inner(b, m) : m;
}

test.each(targets)("under $name, any program agrees with plain recursion, run after run", ({ monad, run }) =>
  fc.assert(
    fc.asyncProperty(plan, async (description) => {
      const world = { trace: [], map: new Map() };
      const expected = model(description, 1, world);
      const built = program(description, 1);
      for (const trace of [[], []]) {
        expect(await run(built.foldMap(recording(monad, trace)))).toBe(expected);
        expect(trace).toEqual(world.trace);
      }
    }),
    { numRuns: 200 },
  ),
);

test.each(targets)("under $name, a generator's body is entered once a run", async ({ monad, run }) => {
  let entered = 0;
  const twice = Free.gen(function* () {
    entered++;
    return yield* Tick.next(yield* Tick.next(0));
  });
  expect(entered).toBe(0);
  const results = [twice, twice].map((each) => run(each.foldMap(ticking(monad))));
  expect([await Promise.all(results), entered]).toEqual([[2, 2], 2]);
});

test("the State that foldMap gives can be run again", () => {
  const counter = interpreter(Tick, State.monad(), { next: (by) => State.of((n) => [n + by, n]) });
  const state = Free.gen(function* () {
    return [yield* Tick.next(1), yield* Tick.next(10)];
  }).foldMap(counter);
  expect([state.run(0), state.run(5)]).toEqual([
    [11, [0, 1]],
    [16, [5, 6]],
  ]);
});

/** Two nested generators around `inner`, which note what their `catch` and `finally` blocks see. */
function guarded(inner, events) {
  const around = (name, body) =>
    Free.gen(function* () {
      try {
        yield* body;
        events.push(`${name} went on`);
      } catch {
        events.push(`${name} caught`);
      } finally {
        events.push(name);
      }
    });
  return around("outer", around("inner", inner));
}

test("a body may be any function that gives a generator, a compiled one too", () => {
  const closed = [];
  function* twice(n) {
    try {
      return yield* Tick.next(yield* Tick.next(n));
    } finally {
      closed.push(n);
    }
  }
  const compiled = (n) => () => {
    const inner = twice(n);
    const methods = ["next", "return", "throw"].map((name) => [name, (value) => inner[name](value)]);
    const generator = { ...Object.fromEntries(methods), [Symbol.iterator]: () => generator };
    return generator;
  };
  expect(Free.all([() => twice(1), compiled(2)].map(Free.gen)).foldMap(ticking(Id.monad))).toEqual([3, 4]);
  expect(Free.gen(compiled(3)).foldMap(interpreter(Tick, Option.monad, { next: () => None }))).toBe(None);
  expect(closed).toEqual([1, 2, 3]);
});

describe("stopping early", () => {
  const failures = [
    ["Option", Option.monad, None, Some],
    ["Either", Either.monad(), Left("no"), Right],
    ["Try", Try.monad, Failure("no"), Success],
    ["a copy of Option", { ...Option.monad }, None, Some],
  ];

  test.each(failures)("a handler's failure under %s runs each finally once", (_, monad, failure) => {
    const events = [];
    const failing = interpreter(Tick, monad, { next: () => failure });
    expect(guarded(Tick.next(), events).foldMap(failing)).toEqual(failure);
    expect(events).toEqual(["inner", "outer"]);
  });

  test.each(failures)("so does yield* of a failure under %s", (_, monad, failure, succeed) => {
    const events = [];
    expect(guarded(failure, events).foldMap(ticking(monad))).toEqual(failure);
    expect(events).toEqual(["inner", "outer"]);
    const unwrapping = Free.gen(function* () {
      return yield* Tick.next(yield* succeed(1));
    });
    expect(unwrapping.foldMap(ticking(monad))).toEqual(succeed(2));
  });

  test.each([
    [OptionT, None],
    [EitherT, Left("no")],
  ])("a transformer takes a yielded failure, and keeps the state under it", (Transformer, failure) => {
    const monad = Transformer.monad(State.monad());
    const counting = interpreter(Tick, monad, { next: () => monad.lift(State.modify((n) => n + 1)) });
    const program = Free.gen(function* () {
      yield* Tick.next();
      yield* failure;
      yield* Tick.next();
    });
    expect(program.foldMap(counting).run().run(0)).toEqual([1, failure]);
  });

  test("so does a transformer's failure", () => {
    const events = [];
    const M = OptionT.monad(Id.monad);
    const failing = interpreter(Tick, M, { next: () => M.of(None) });
    expect(guarded(Tick.next(), events).foldMap(failing).run()).toEqual(None);
    expect(events).toEqual(["inner", "outer"]);
  });

  test.each(targets)("so does a throw under $name", async ({ monad, run }) => {
    const events = [];
    const throwing = interpreter(Tick, monad, {
      next() {
        throw new Error("boom");
      },
    });
    await expect(async () => run(guarded(Tick.next(), events).foldMap(throwing))).rejects.toThrow("boom");
    expect(events).toEqual(["inner", "outer"]);
  });

  test("Try turns what the program throws into a Failure", () => {
    const result = Tick.next(0)
      .map(() => JSON.parse("{"))
      .foldMap(ticking(Try.monad));
    expect(result.error).toBeInstanceOf(SyntaxError);
  });

  test("a yield* inside finally runs, and so do outer blocks", () => {
    const events = [];
    const inner = Free.gen(function* () {
      try {
        yield* None;
      } finally {
        events.push(yield* Tick.next(0));
      }
    });
    expect(guarded(inner, events).foldMap(ticking(Option.monad))).toBe(None);
    expect(events).toEqual([1, "inner", "outer"]);
  });

  test("a resumed program's finally blocks run too", () => {
    const events = [];
    const rest = guarded(Tick.next(0).flatMap(Tick.next), events).step().resume(1);
    const failing = interpreter(Tick, Option.monad, { next: () => None });
    expect(rest.map(String).foldMap(failing)).toEqual(None);
    expect(events).toEqual(["inner", "outer"]);
  });
});

describe("branching targets", () => {
  const pairs = Free.gen(function* () {
    const seen = [yield* Tick.next(0)];
    seen.push(yield* Tick.next(10));
    return seen;
  });
  const both = (monad) => interpreter(Tick, monad, { next: (n) => [n, n + 1] });
  const expected = [
    [0, 10],
    [0, 11],
    [1, 10],
    [1, 11],
  ];

  test("generators are replayed, so branches share no local state", () => {
    expect(pairs.foldMap(both({ ...arrays, branching: true }))).toEqual(expected);
  });

  test.each([List, Stream])("List and Stream branch through nested generators and translations", (Type) => {
    const many = interpreter(Tick, Type.monad, { next: (n) => Type.of(n, n + 1) });
    const nested = Free.gen(function* () {
      return yield* pairs.translate(Tick, { next: (n) => Free.defer(() => Tick.next(n)) });
    });
    expect(nested.foldMap(many).toArray()).toEqual(expected);
  });

  test("Stream explores only the branches that are asked for", () => {
    const endless = interpreter(Tick, Stream.monad, { next: (n) => Stream.iterate(n, (k) => k + 1) });
    expect(pairs.foldMap(endless).take(2).toArray()).toEqual(expected.slice(0, 2));
  });

  test("flatMap and traverse branch without being told", () => {
    expect(Free.traverse([0, 10], Tick.next).foldMap(both(arrays))).toEqual(expected);
  });

  test("an unannounced second resumption is an error", () => {
    expect(() => pairs.foldMap(both(arrays))).toThrow(/resumed a generator twice.*branching: true/);
  });

  test("a generator that ends early when replayed is an error", () => {
    let runs = 0;
    const fickle = Free.gen(function* () {
      if (!runs++) yield* Tick.next(0);
    });
    expect(() => fickle.foldMap(both({ ...arrays, branching: true }))).toThrow("ended early when replayed");
  });
});

describe("layers", () => {
  test("translate replaces one algebra and passes the rest through", () => {
    const trace = [];
    const counted = Free.all({ n: Tick.next("a"), logged: Log.info("x"), m: Tick.next("a") }).translate(
      Tick,
      {
        next: (key) => Store.get(key).flatMap((n) => Store.put(key, n + 1).map(() => n)),
      },
    );
    expect(counted.foldMap(recording(Id.monad, trace))).toEqual({ n: 0, logged: undefined, m: 1 });
    expect(trace).toEqual(["get a", "put a 1", "info x", "get a", "put a 2"]);
  });

  test("step shows the call, and resumes as often as asked", () => {
    const step = Free.gen(function* () {
      return (yield* Store.get("a")) + (yield* Store.get("b"));
    }).step();
    expect(step).toMatchObject({ _tag: "Call", algebra: "Store", name: "get", args: ["a"] });
    expect(`${step}`).toBe('Store.get("a")');
    const sum = (a, b) => step.resume(a).step().resume(b).step();
    expect([sum(1, 2), sum(10, 20)]).toEqual([3, 30].map((value) => ({ _tag: "Done", value })));
  });

  test("step shows a yielded failure", () => {
    const events = [];
    expect(guarded(Left(1), events).step()).toEqual({ _tag: "Failed", failure: Left(1) });
    expect(events).toEqual(["inner", "outer"]);
  });

  test.each(targets)("around caches any operation under $name", async ({ monad, run }) => {
    const [trace, cache] = [[], new Map()];
    const cached = recording(monad, trace).around((call, proceed) =>
      cache.has(`${call}`)
        ? monad.pure(cache.get(`${call}`))
        : monad.map(proceed(), (answer) => (cache.set(`${call}`, answer), answer)),
    );
    expect(await run(Free.traverse("aba", Store.get).foldMap(cached))).toEqual([0, 0, 0]);
    expect(trace).toEqual(["get a", "get b"]);
  });

  test("mapK moves an interpreter to another target", () => {
    const moved = ticking(Try.monad).mapK(Option.monad, (result) => result.toOption());
    expect(Tick.next(1).foldMap(moved)).toEqual(Some(2));
  });

  test("handlers may be a class instance", () => {
    class Counter {
      #count = 0;
      next() {
        return ++this.#count;
      }
    }
    expect(Free.traverse("ab", Tick.next).foldMap(interpreter(Tick, Id.monad, new Counter()))).toEqual([
      1, 2,
    ]);
  });
});
