// Own failures, faults, retries and clean-up, one at a time. `reference/` nests them all at random.
import { describe, expect, test } from "vitest";
import * as U from "unapply";
import { Failure, Free, Id, interpreter, Left, List, None, Right, Some, Success } from "unapply";
import { promises, thunks } from "../support/instances.js";
import { failingTargets, holding, Job, observe, raise } from "./failing.js";
import { Log, Tick, ticking } from "./support.js";

const boom = new Error("boom");
const id = failingTargets[0];

describe.each(failingTargets)("under $name", (target) => {
  const run = (program) => observe(target, program);

  test("either and recoverTag see own Lefts, and attempt sees faults", async () => {
    const busy = Free.fail({ _tag: "Busy" });
    const program = Free.all([
      busy.attempt().either(),
      busy.recoverTag("Gone", () => Job.note("wrong")).recoverTag("Busy", ({ _tag }) => Job.note(_tag)),
      Job.fault(boom).either().attempt(),
      Job.note("fine").either().attempt(),
    ]);
    expect(await run(program)).toEqual({
      value: [Left({ _tag: "Busy" }), "Busy", Failure(boom), Success(Right("fine"))],
      notes: ["Busy", "fine"],
    });
  });

  test("a finally block performs operations, and the fault goes on", async () => {
    const program = Free.gen(function* () {
      yield* Job.note("lock");
      try {
        yield* Job.fault(boom);
      } finally {
        yield* Job.note("unlock");
      }
    });
    const { error, notes } = await run(program);
    expect(error).toBe(boom);
    expect(notes).toEqual(["lock", "unlock"]);
  });

  test("a saga whose third step fails undoes the second, then the first", async () => {
    const { value, notes } = await run(holding(1, holding(2, Free.fail("no"))).either());
    expect([value, notes]).toEqual([Left("no"), ["take 1", "take 2", "give 2: Failed", "give 1: Failed"]]);
  });

  test("a release that fails after a failure gives both errors", async () => {
    const second = new Error("second");
    // Two typed errors of Effect would stay apart, in its Cause: see effect-host.test.ts.
    const release = () => (target.name === "Effect" ? Free.defer(() => raise(second)) : Job.fault(second));
    const { error } = await run(Free.bracket(Job.note("take"), () => Job.fault(boom), release));
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors).toEqual([boom, second]);
    expect(error.message).toBe('Free: clean-up failed with "second", after "boom"');
  });

  test("retry waits between runs, and the last failure goes on", async () => {
    const flaky = Job.note("run").flatMap(() => Job.fault(boom));
    const { error, notes } = await run(flaky.retry({ times: 2, wait: (n) => Job.note(n) }));
    expect(error).toBe(boom);
    expect(notes).toEqual(["run", 0, "run", 1, "run"]);
  });

  test("the stack names the operation and the generators that waited on it", async () => {
    const reserve = Free.gen(function* reserveStock() {
      yield* Job.fault(new Error("out of stock"));
    });
    const { error } = await run(
      Free.gen(function* placeOrder() {
        yield* reserve;
      }),
    );
    const operation = target.name === "Free" ? "Log.info" : "Job.fault";
    expect(error.stack.split("\n    at ").slice(-3)).toEqual([
      `${operation} (operation)`,
      "reserveStock (Free.gen)",
      "placeOrder (Free.gen)",
    ]);
  });

  test("nothing recovers from a misuse, but releases run", async () => {
    const wrong = Job.note("run").flatMap(() => 1);
    const { error, notes } = await run(holding("it", wrong).retry({ times: 3 }).attempt());
    expect(error.message).toBe("Free.flatMap: expected a Free program, got 1");
    expect(notes).toEqual(["take it", "run", "give it: Threw"]);
  });
});

describe("retry", () => {
  const counted = Job.note("run").flatMap(() => Free.fail("no"));

  test.each([
    [{ times: 0 }, 1],
    [{ times: -2 }, 1],
    [{ times: 3 }, 4],
    [{ times: 3, when: ({ failure }) => failure.left !== "no" }, 1],
  ])("%o runs a failing program %i times", async (policy, count) => {
    const { value, notes } = await observe(id, counted.retry(policy).either());
    expect([value, notes.length]).toEqual([Left("no"), count]);
  });

  test("Infinity goes on until it succeeds, and each run of the program counts afresh", () => {
    let calls = 0;
    const third = Free.defer(() => (++calls % 3 ? Free.fail("no") : Free.pure(calls)));
    const results = [Infinity, 2, 2].map((times) => third.retry({ times }).step().value);
    expect(results).toEqual([3, 6, 9]);
  });
});

test.each([
  [() => Job.note().retry(3), "Free.retry: expected options such as { times: 3 }, got 3"],
  [() => Job.note().retry({ times: 1.5 }), "Free.retry: times must be an integer or Infinity, got 1.5"],
  [() => Job.note().retry({ times: NaN }), RangeError],
  [() => Job.note().retry({ times: 1, wait: 10 }), "Free.retry, for wait: expected a function, got 10"],
  [() => Job.note().recoverTag(Job.note), "Free.recoverTag: expected a tag"],
  [() => Free.bracket(Job.note, Job.note, Job.note), "Free.bracket: expected a Free program"],
  [() => Free.bracket(Job.note(), Job.note), "Free.bracket, for release: expected a function, got undefined"],
  [
    () => Free.bracket(Free.pure(), Free.pure, () => {}).step(),
    "Free.bracket, from release: expected a Free",
  ],
  [() => Free.traverse(Right(1), Free.pure), "Free.traverse: expected an iterable, got Right(1)"],
  [() => Free.fail("no").foldMap(ticking(Id.monad)), 'needs Either as its target, got Left("no")'],
  [
    () => ticking(Id.monad).with(Log, {}),
    "Interpreter.with: this interpreter does not handle an algebra named Log",
  ],
  [() => ticking(Id.monad).with(Tick, { nxt() {} }), "Interpreter.with: there is no operation Tick.nxt"],
  [
    () => ticking(Id.monad).with(Tick, { next: 1 }),
    "Interpreter.with, for Tick.next: expected a function, got 1",
  ],
])("misuse %# has a clear error", (misuse, message) => {
  expect(misuse).toThrow(message);
});

test("Free.all reads symbol keys", () => {
  const key = Symbol("key");
  expect(Free.all({ a: Free.pure(1), [key]: Free.fail("no") }).step().failure).toEqual(Left("no"));
});

test("with replaces some handlers, and leaves the original alone", () => {
  const notes = [];
  const original = id.make(notes).or(ticking(Id.monad));
  const program = Free.all([Job.note("a"), Job.fault(boom).attempt(), Tick.next(1)]);
  expect(program.foldMap(original.with(Job, { fault: () => "mended" }))).toEqual(["a", Success("mended"), 2]);
  expect(program.foldMap(original)).toEqual(["a", Failure(boom), 2]);
});

test("an async handler that gives an Either is an AsyncEither to around and mapK", async () => {
  const plain = interpreter(Tick, U.AsyncEither.monad(), { next: async (n) => Right(n + 1) });
  const doubled = plain.around((_, proceed) => proceed().map((n) => n * 2));
  const moved = plain.mapK(U.Async.monad, (result) => result.getOrElse(() => 0));
  expect([await Tick.next(1).foldMap(doubled), await Tick.next(1).foldMap(moved)]).toEqual([Right(4), 2]);
});

test("an Error that ends many runs keeps one set of lines, and a long chain is cut", async () => {
  const shared = new Error("shared");
  const { length } = shared.stack.split("\n");
  const nested = (depth) =>
    Free.gen(function* level() {
      yield* depth ? nested(depth - 1) : Job.fault(shared);
    });
  for (let i = 0; i < 3; i++) await observe(id, nested(100));
  expect(shared.stack.split("\n").length - length).toBe(11);
  const frozen = Object.freeze(new Error("frozen"));
  expect((await observe(id, Job.fault(frozen))).error).toBe(frozen);
});

describe("translate", () => {
  const refusing = { info: () => Free.fail("outer") };

  test("a handler's Left belongs to the program around the translate", async () => {
    const inner = holding("it", Log.info().either().attempt());
    const { value, notes } = await observe(id, inner.translate(Log, refusing).either());
    expect([value, notes]).toEqual([Left("outer"), ["take it", "give it: Failed"]]);
  });

  test("also when the handler's program is itself translated, or recovers", () => {
    const translated = { info: () => Free.fail("outer").translate(Tick, { next: Free.pure }) };
    const recovering = { info: () => Free.fail("own").either() };
    const results = [translated, recovering].map((handlers) =>
      Log.info().either().translate(Log, handlers).step(),
    );
    expect(results).toMatchObject([{ failure: Left("outer") }, { value: Right(Left("own")) }]);
  });

  test("under the Free target, a handler's Left is a fault inside and an own failure outside", () => {
    const target = interpreter(Log, Free.monad(), refusing);
    expect(Log.info().either().attempt().foldMap(target).step().value).toEqual(Failure("outer"));
    expect(Log.info().either().foldMap(target).either().step().value).toEqual(Left("outer"));
  });
});

test("step shows clean-up as calls, and then the failure", () => {
  const seen = [];
  let step = holding("it", Free.fail("no")).step();
  for (; step._tag === "Call"; step = step.resume().step()) seen.push(...step.args);
  expect([seen, step.failure]).toEqual([["take it", "give it: Failed"], Left("no")]);
});

test("recovery sees the state that the last finished operation left", () => {
  const { State } = U;
  const counter = interpreter(Tick, State.monad(), {
    next: (n) => State.modify((sum) => sum + n).map(() => (n === 100 ? JSON.parse("{") : n)),
  });
  const program = Free.traverse([1, 10, 100], Tick.next).attempt();
  expect(
    program
      .flatMap(() => Tick.next(1000))
      .foldMap(counter)
      .runS(0),
  ).toBe(1011);
});

test("under Writer, recovery keeps the log of the operations that finished", () => {
  const W = U.Writer.monad(U.Monoid.array());
  const telling = interpreter(Tick, W, { next: (n) => W.tell([n]).map(() => n < 0 && JSON.parse("{")) });
  const program = Free.traverse([1, -1, 2, 3, -2, 4], (n) => Tick.next(n).attempt());
  expect(program.foldMap(telling).run()[0]).toEqual([1, 2, 3, 4]);
});

describe.each([List, U.Stream])("branching", (Type) => {
  const Coin = U.algebra("Coin", { toss: U.op() });
  const tossing = (notes, ...sides) =>
    interpreter(Coin, Type.monad, { toss: () => Type.of(...sides) }).or(
      interpreter(Job, Type.monad, {
        note: (line) => (notes.push(line), Type.of(line)),
        fault: () => Type.of(),
      }),
    );
  const guarded = (body) =>
    Free.gen(function* () {
      try {
        return yield* body;
      } finally {
        yield* Job.note("finally");
      }
    });

  test("a branch with no answers cleans up, and nothing recovers from it", () => {
    const notes = [];
    const headsOnly = Coin.toss().flatMap((side) => (side === "H" ? Free.pure(side) : Job.fault()));
    const results = guarded(holding("it", headsOnly.attempt())).foldMap(tossing(notes, "T", "H", "T"));
    expect(results.toArray()).toEqual([Success("H")]);
    expect(notes).toEqual([
      "take it",
      ...["Aborted", "Done", "Aborted"].flatMap((end) => [`give it: ${end}`, "finally"]),
    ]);
  });

  test("a finally block may branch after a failure", () => {
    const sides = [];
    const program = Free.gen(function* () {
      try {
        yield* Free.fail("no");
      } finally {
        sides.push(yield* Coin.toss());
      }
    });
    expect(
      program
        .either()
        .foldMap(tossing([], "H", "T"))
        .toArray(),
    ).toEqual([Left("no"), Left("no")]);
    expect(sides).toEqual(["H", "T"]);
  });

  test.each([
    ["an array", Free.traverse([1], Free.pure), (all) => all],
    ["an array in a record", Free.all({ a: Free.all([Free.pure(1)]) }), ({ a }) => a],
    ["an array made before the branch", Free.all([Free.all([Free.pure(1)]), Coin.toss()]), ([a]) => a],
  ])("branches do not share %s", (_, gather, pick) => {
    const program = Free.gen(function* () {
      const all = pick(yield* gather);
      all.push(yield* Coin.toss());
      return all.join("");
    });
    expect(new Set(program.foldMap(tossing([], "H", "T")))).toEqual(new Set(["1H", "1T"]));
  });

  test("a program that was interpreted into Free branches", () => {
    const twice = Free.gen(function* () {
      return (yield* Tick.next()) + (yield* Tick.next());
    });
    const viaFree = twice.foldMap(interpreter(Tick, Free.monad(), { next: Coin.toss }));
    expect(viaFree.foldMap(tossing([], "H", "T")).toArray()).toEqual(["HH", "HT", "TH", "TT"]);
  });
});

describe("a user's monad without catching", () => {
  test.each([
    ["thunks", thunks, (fa) => fa()],
    ["promises", promises, (fa) => fa],
  ])("%s: own failures and throws work", async (_, monad, run) => {
    const make = (notes) =>
      interpreter(Job, monad, { note: (line) => monad.pure(notes.push(line)), fault() {} });
    const throwing = Free.defer(() => JSON.parse("{"));
    const program = Free.all([holding(1, Free.fail("no")).either(), holding(2, throwing).attempt()]);
    const { value, notes } = await observe({ make, run }, program);
    expect(value).toEqual([Left("no"), Failure(expect.any(SyntaxError))]);
    expect(notes).toEqual(["take 1", "give 1: Failed", "take 2", "give 2: Threw"]);
  });

  const { pure, map, flatMap, tailRecM, ensuring } = U.Option.monad;
  test.each([
    ["with ensuring", { pure, map, flatMap, tailRecM, ensuring }],
    ["that is eager", { pure, map, flatMap, tailRecM }],
  ])("%s: a handler's failure that needs more is a clear error", (_, monad) => {
    const failing = interpreter(Job, monad, { note: Some, fault: () => None });
    expect(() => holding(1, Job.fault()).foldMap(failing)).toThrow(
      /a bracket can release only if .* `catching`/,
    );
    expect(() => Job.fault().attempt().foldMap(failing)).toThrow(/can recover only if .* `catching`/);
    expect(Job.fault().either().foldMap(failing)).toBe(None);
  });
});
