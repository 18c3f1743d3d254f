import assert from "node:assert/strict";
import fc from "fast-check";
import {
  algebra,
  Async,
  AsyncEither,
  currentSignal,
  Either,
  Failure,
  Free,
  Id,
  interpreter,
  Left,
  None,
  op,
  Option,
  State,
  Try,
} from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { Db, Lock, planted, together, world } from "./planted.js";
import { collect, failure, timelineOf } from "./simulations.js";

const reportOn = (name, parameters) =>
  failure(planted[name](false).trial, planted[name](false).faults, parameters);

describe("the report", () => {
  test("is a timeline with a column for each branch, then the assertion and the seed", async () => {
    const error = await reportOn("a lost update", { seed: 1 });
    expect(error.cause.code).toBe("ERR_ASSERTION");
    expect(`\n${error.message}`).toMatchInlineSnapshot(`
      "
      simulate: a trial failed, with no faults and 1 switch

           branch 1         branch 2
        1  Db.get("n") → 0
        2                   Db.get("n") → 0
        3                   Db.set("n", 1)
        4  Db.set("n", 1)
           the run ended: [undefined, undefined]

      Expected values to be strictly equal:

      1 !== 2

      Found after 2 trials. To see it again, pass { seed: 1 }.
      To run only this trial, add { schedule: "1:1.2/0:go" } to the options."
    `);
  });

  test("marks each kind of fault", async () => {
    expect(timelineOf(await reportOn("a double charge after a lost reply"))).toMatchInlineSnapshot(`
      "
           main
        1  Pay.charge() ✗ REPLY LOST
        2  Pay.charge()
           the run ended"
    `);
    expect(timelineOf(await reportOn("a lock leaked on an abort"))).toMatchInlineSnapshot(`
      "
           main
        1  Lock.acquire("job") → true ✗ ABORT
           the run ended: aborted"
    `);
    expect(timelineOf(await reportOn("clean-up in the wrong order"))).toMatchInlineSnapshot(`
      "
           branch 1                    branch 2
        1  Lock.acquire("row") → true
        2  Db.set("draft", true)
        3  Db.log("check") ✗ FAILS
        4  Lock.release("row")
        5                              Lock.acquire("row") → true
        6                              Db.get("draft") → true
        7  Db.set("draft", false)
           the run ended: [Failure(Error: simulate: Db.log failed), true]"
    `);
  });

  test.each([
    ["check, then act", "no faults and 1 switch"],
    ["a race across three branches", "no faults and 2 switches"],
    ["clean-up in the wrong order", "1 fault and 1 switch"],
  ])("of %s has the fewest faults and switches, whatever the seed", async (name, least) => {
    const { trial, faults } = planted[name](false);
    for (let seed = 0; seed < 5; seed++)
      expect((await failure(trial, { ...faults, maxFaults: 3 }, { seed })).message).toContain(least);
  });

  test("starts with the first of branches that are alike", async () => {
    for (let seed = 0; seed < 10; seed++)
      expect(timelineOf(await reportOn("a lost update", { seed }))).toContain('\n  1  Db.get("n")');
  });

  test("comes again from its seed", async () => {
    const { message } = await reportOn("a race across three branches", { seed: 77 });
    const seed = Number(/seed: (\d+)/.exec(message)[1]);
    expect((await reportOn("a race across three branches", { seed })).message).toBe(message);
  });

  test("of a long run shows its ends and its fault", async () => {
    const steps = Free.traverse([...Array(200).keys()], (n) => Db.log(n).attempt());
    const error = await failure(async (run) => (await run(steps, world().handlers)).value[100].isSuccess(), {
      failing: [Db.log],
    });
    expect(timelineOf(error)).toMatch(/… 93 more …\n(.*\n){3} +101 {2}Db.log\(100\) ✗ FAILS\n/);
    expect(error.message).toContain("The trial returned false.");
  });

  test("of many branches names each in its line, and keeps a call to one line", async () => {
    const program = together(...Array.from({ length: 12 }, () => Db.log(new Error("a\nb"))));
    const lines = timelineOf(await failure(async (run) => !(await run(program, world().handlers)))).split(
      "\n",
    );
    expect([lines.length, lines[12]]).toEqual([
      14,
      expect.stringMatching(/^ {2}12 {2}branch 12 {2}Db.log\(Error/),
    ]);
  });
});

describe("run", () => {
  const Cell = algebra("Cell", { get: op() });
  const error = new Error("no");
  const outcomeUnder = async (monad, get, program = Cell.get()) =>
    (await collect((run) => run(program, interpreter(Cell, monad, { get }))))[0];

  test.each([
    ["Id", Id.monad],
    ["Option", Option.monad, None],
    ["Either", Either.monad(), Left("no")],
    ["Try", Try.monad, Failure(error)],
    ["Async", Async.monad],
    ["AsyncEither", AsyncEither.monad(), Left("no")],
  ])("gives the outcome under %s", async (_, monad, failed) => {
    expect(await outcomeUnder(monad, () => monad.pure(1))).toEqual({ _tag: "Done", value: 1 });
    expect(await outcomeUnder(monad, () => assert.fail(error))).toEqual({ _tag: "Threw", error });
    expect(await outcomeUnder(monad, () => {}, Free.fail("own"))).toEqual({
      _tag: "Failed",
      failure: Left("own"),
    });
    if (failed) expect(await outcomeUnder(monad, () => failed)).toEqual({ _tag: "Failed", failure: failed });
  });

  test("performs one call at a time, however long a handler takes", async () => {
    let busy = false;
    async function get() {
      assert.ok(!busy);
      busy = true;
      await new Promise(setImmediate);
      busy = false;
    }
    const outcomes = await collect((run) =>
      run(together(Cell.get(), Cell.get(), Cell.get()), interpreter(Cell, Async.monad, { get })),
    );
    expect(outcomes.map(({ _tag }) => _tag)).toEqual(Array(6).fill("Done"));
  });

  test("gives a handler its signal, which an abort fires", async () => {
    async function trial(run) {
      let signal;
      const { _tag } = await run(
        Cell.get(),
        interpreter(Cell, Id.monad, { get: () => (signal = currentSignal()) }),
      );
      return [_tag, signal.aborted];
    }
    expect(await collect(trial, { abort: true })).toEqual([
      ["Done", false],
      ["Aborted", true],
    ]);
  });

  test("may be called several times, and runs that overlap are interleaved", async () => {
    const increment = Db.get("n").flatMap((n) => Db.set("n", n + 1));
    const report = await failure(async (run) => {
      const { handlers, rows } = world();
      await run(Db.set("n", 0), handlers);
      await Promise.all([run(increment, handlers), run(increment, handlers)]);
      assert.equal(rows.n, 2);
    });
    expect(timelineOf(report)).toMatch(/run 1 +run 2 +run 3\n/);
  });

  test("takes 100,000 calls", async () => {
    const program = Free.traverse(Array.from({ length: 100_000 }), () => Cell.get());
    expect((await outcomeUnder(Id.monad, () => 1, program)).value).toHaveLength(100_000);
  });
});

describe("the search", () => {
  const three = Free.all([0, 1, 2].map((n) => Db.log(n).attempt()));
  const failed = async (run) =>
    (await run(three, world().handlers)).value
      .flatMap((result, i) => (result.isFailure() ? [i] : []))
      .join("");

  test("tries single faults in turn, then combinations up to maxFaults, and none twice", async () => {
    const faults = { failing: [Db.log] };
    expect(await collect(failed, faults)).toEqual(["", "0", "1", "2"]);
    expect(await collect(failed, { ...faults, maxFaults: 0 })).toEqual([""]);
    const two = await collect(failed, { ...faults, maxFaults: 2 });
    expect([two.slice(0, 4), two.slice(4).sort()]).toEqual([
      ["", "0", "1", "2"],
      ["01", "02", "12"],
    ]);
  });

  test("numRuns counts the trials after those", async () => {
    expect(await collect(failed, { failing: [Db.log] }, { numRuns: 5 })).toHaveLength(9);
  });

  test("finds a race that needs three particular switches, on each of 20 seeds", async () => {
    const Trace = algebra("Trace", { mark: op() });
    const branch = (name) => Free.traverse([1, 2, 3, 4, 5, 6], (n) => Trace.mark(name + n));
    async function trial(run) {
      let order = "";
      await run(
        together(branch("a"), branch("b")),
        interpreter(Trace, Id.monad, { mark: (name) => (order += name) }),
      );
      return !/a2.*b1.*b3.*a3.*a5.*b4.*b6.*a6/.test(order);
    }
    for (let seed = 0; seed < 20; seed++)
      expect((await failure(trial, {}, { seed, endOnFailure: true })).message).toContain("3 switches");
  });

  const spin = () => Lock.acquire("x").flatMap((isOurs) => (isOurs ? Free.pure(0) : spin()));

  test("lets a branch that polls for another wait for it", async () => {
    const worker = Free.bracket(
      spin(),
      () => Db.log(0),
      () => Lock.release("x"),
    );
    await simulate(
      async (run) => (await run(together(worker, worker, worker), world().handlers))._tag === "Done",
      {},
      { numRuns: 100 },
    );
  });

  test("reports a program that a fault leaves polling for ever", async () => {
    const leaky = Free.all([spin(), Db.log(0), Lock.release("x")]).attempt();
    const { message } = await failure((run) => run(together(leaky, leaky), world().handlers), {
      failing: [Db.log],
    });
    expect(message).toMatch(/✗ FAILS[^]*The program has made 10000 calls, and has not ended/);
  });

  test("reports a program that never ends", { tags: ["slow"] }, async () => {
    const { message } = await failure((run) => run(Free.all([spin(), spin()]), world().handlers));
    expect(message).toMatch(/… 1999997 more …[^]*The program has made 2000000 calls/);
  });

  test("with fast-check's timeout, shows the call that never answered", async () => {
    const stuck = interpreter(Lock, Async.monad, { acquire: () => new Promise(() => {}), release() {} });
    const { message } = await failure((run) => run(Lock.acquire("x"), stuck), {}, { timeout: 20 });
    expect(message).toMatch(/Lock.acquire\("x"\) → no reply yet\n\nProperty timeout/);
  });

  test("fc.pre rules a trial out", async () => {
    await simulate(
      async (run) => {
        const which = await failed(run);
        fc.pre(which !== "1");
        return which !== "1";
      },
      { failing: [Db.log] },
    );
  });
});

const logging = (run) => run(Db.log(0), world().handlers);
const Other = algebra("Other", { ping: op() });

test.each([
  [[1], "simulate: expected a function"],
  [[logging, { failing: Db.log }], "failing must be an array of operations"],
  [[logging, { lostReplies: [Db.log(0)] }], "lostReplies must be an array of operations"],
  [[logging, { failing: [() => Free.pure(0)] }], "failing must be an array of operations"],
  [[logging, { failing: [Other.ping] }], "no interpreter given to run handles Other.ping"],
  [[logging, { seed: 1 }], "there is no option seed; fast-check's parameters are the third argument"],
  [[logging, { maxFaults: 0.5 }], "maxFaults must be an integer, got 0.5"],
  [[() => {}], "nothing was tested"],
  [[() => fc.pre(false)], "nothing was tested"],
  [[() => assert.fail("no database")], /^no database$/],
  [[(run) => run(1, world().handlers)], "run expected a program"],
  [[(run) => run(Db.log(0))], "run expected an interpreter"],
  [[(run) => run(Other.ping(), world().handlers).catch(() => {})], "no handler for Other.ping"],
  [
    [(run) => run(Other.ping(), interpreter(Other, State.monad(), { ping() {} }))],
    "target must be Id, Option",
  ],
  [
    [(run) => void run(Free.all([Db.log(0), Db.log(1), Db.log(2)]), world().handlers)],
    "the trial ended before its run did",
  ],
])("a mistake is reported as that (%#)", (given, message) =>
  expect(simulate(...given)).rejects.toThrow(message),
);
