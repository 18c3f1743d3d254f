// What a failure's report says, the options that use it, and fast-check's parameters.
import fc from "fast-check";
import { Async, Clock, Free, Id, interpreter } from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
// The separate modules, in which a test can reach a class that Node's bundle keeps to itself.
import * as modules from "../../../dist/entry/testing.js";
import { Call } from "../../../dist/free/testing/simulation/call.js";
import { Db, planted, together, world } from "./planted.js";
import { Bell, increment, Mail, Rows, service } from "./service.js";
import { collect, failure, timelineOf } from "./simulations.js";

const failing = (program) => async (run) => !(await run(program, service({ n: 0 }).handlers));
const scheduleOf = ({ message }) => /schedule: "(.*?)"/.exec(message)[1];

describe("the timeline", () => {
  test("shows virtual time, and folds a heartbeat", async () => {
    const beat = () =>
      Clock.sleep(1000)
        .flatMap(Clock.now)
        .flatMap((now) => Rows.put("lease", now + 3000))
        .flatMap(beat);
    const work = Free.all([Mail.send("start"), Clock.sleep(30_500), Mail.send("end")]);
    expect(timelineOf(await failure(failing(work.alongside(beat()))))).toMatchInlineSnapshot(`
      "
                      branch 1                   branch 2
         1      0 ms  Mail.send("start")
         2   1000 ms                             Clock.sleep(1000) (ends)
         3                                       Rows.put("lease", 4000)
                      … 56 more: Clock.sleep ×28, Rows.put ×28 …
        60  30000 ms                             Clock.sleep(1000) (ends)
        61                                       Rows.put("lease", 33000)
        62  30500 ms  Clock.sleep(30500) (ends)
        63            Mail.send("end")
                      the run ended: [undefined, undefined, undefined]"
    `);
  });

  test("shows every fault, however long it is", async () => {
    const program = Free.traverse(Array.from({ length: 400 }).keys(), (n) => Db.log(n).attempt());
    const schedule = Array.from({ length: 12 }, (_, i) => `${30 * i + 1}:1/${30 * i}:fails`).join();
    const trial = async (run) => !(await run(program, world().handlers));
    expect(timelineOf(await failure(trial, { failing: [Db.log], schedule })).match(/✗ FAILS/g)).toHaveLength(
      12,
    );
  });

  test.each([2, 5, 8, 10])(
    "of %i branches with long calls fits 110 columns, faults and all",
    async (count) => {
      const long = "x".repeat(200);
      const program = together(...Array.from({ length: count }, () => Rows.swap(long, long, long)));
      const trial = async (run) => (await run(program, service().handlers))._tag === "Done";
      const lines = timelineOf(await failure(trial, { lostReplies: [Rows.swap] })).split("\n");
      expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(110);
      expect(lines.join()).toContain("✗ REPLY LOST");
    },
  );

  test("counts a switch between branches that work through batches of their own", async () => {
    const nested = together(Rows.get("n"), Rows.get("m")).flatMap(([n]) => Rows.put("n", n + 1));
    async function trial(run) {
      const { rows, handlers } = service({ n: 0 });
      await run(together(nested, nested), handlers);
      return rows.n === 2;
    }
    expect((await failure(trial)).message).toContain("no faults and 1 switch");
  });
});

describe("a schedule", () => {
  test.each(Object.keys(planted))(
    "runs just the trial that showed %s, and passes once that is mended",
    async (name) => {
      const { trial, faults } = planted[name](false);
      const report = await failure(trial, faults);
      const counted = vi.fn(trial);
      const options = { ...faults, schedule: scheduleOf(report) };
      expect(timelineOf(await failure(counted, options))).toBe(timelineOf(report));
      expect(counted).toHaveBeenCalledOnce();
      await simulate(planted[name](true).trial, options);
    },
  );

  test("that does not repeat its failure is called not deterministic", async () => {
    let trials = 0;
    const trial = async (run) => (
      await run(together(increment, increment), service().handlers),
      ++trials !== 3
    );
    expect((await failure(trial)).message).toContain("The trial is not deterministic");
    expect((await failure(failing(increment))).message).not.toContain("deterministic");
  });
});

describe("an invariant", () => {
  const transfer = Free.all([Rows.put("a", 0), Rows.put("b", 1)]);
  let rows;
  const trial = (run) => {
    const state = service({ a: 1, b: 0 });
    ({ rows } = state);
    return run(transfer, state.handlers).catch(() => "caught");
  };

  test.each([
    ["returns false", () => rows.a + rows.b === 1, "The invariant returned false."],
    ["throws", () => expect(rows.a + rows.b).toBe(1), "expected +0 to be 1"],
    ["is async", async () => rows.a + rows.b === 1, "The invariant returned false."],
  ])("that %s ends the trial at that step", async (_, invariant, cause) => {
    const report = await failure(trial, { invariant });
    expect(timelineOf(report)).toBe('\n     main\n  1  Rows.put("a", 0)');
    expect(report.cause.message).toContain(cause);
  });
});

describe("fast-check's parameters", () => {
  const both = (run) => run(together(increment, increment), service({ n: 0 }).handlers);

  test.each(["skipEqualValues", "ignoreEqualValues"])("%s loses no trial", async (name) => {
    expect(await collect(both, {}, { [name]: true })).toHaveLength(6);
  });

  test("skipAllAfterTimeLimit ends the search, also as a global setting", async () => {
    expect(await collect(both, {}, { skipAllAfterTimeLimit: 0 })).toHaveLength(1);
    const before = fc.readConfigureGlobal();
    fc.configureGlobal({ ...before, skipAllAfterTimeLimit: 0 });
    const trials = await collect(both).finally(() => fc.configureGlobal(before));
    expect(trials).toHaveLength(1);
  });

  test("after a timeout, the trial's own finally runs", async () => {
    const stuck = interpreter(Bell, Async.monad, { wait: () => new Promise(() => {}), ring() {} });
    const tidy = vi.fn();
    await failure((run) => run(Bell.wait(), stuck).finally(tidy), {}, { timeout: 20 });
    expect(tidy).toHaveBeenCalledOnce();
  });
});

test("a step looks at about as few turns when 800 wait as when 50 do", async () => {
  let looks = 0;
  const { nextTurn } = Call.prototype;
  const counting = { get: (turn, key) => (looks++, turn[key]) };
  const spy = vi.spyOn(Call.prototype, "nextTurn").mockImplementation(function (step) {
    this.turn = new Proxy(nextTurn.call(this, step), counting);
    return this.turn;
  });
  onTestFinished(() => spy.mockRestore());

  async function looksPerStep(branches) {
    let steps = (looks = 0);
    const program = together(Rows.get("n"), ...Array.from({ length: branches }, () => Mail.send()));
    const trial = (run) => (spy.mockClear(), run(program, service().handlers));
    await modules.simulate(trial, { failing: [Rows.get], invariant: () => ++steps }, { numRuns: 20 });
    return looks / steps;
  }
  const few = await looksPerStep(50);
  expect(few).toBeGreaterThan(1);
  expect(await looksPerStep(800)).toBeLessThan(1.5 * few);
});

test.each([
  [{ crash: 1 }, "crash must be true or false, got 1"],
  [{ blocking: Mail.send }, "blocking must be an array of operations"],
  [{ blocking: [Db.log] }, "no interpreter given to run handles Db.log, so blocking did nothing"],
  [{ slow: [Mail.send], maxDelay: Infinity }, "maxDelay must be finite"],
  [{ blockedAfter: "25" }, "blockedAfter: expected a number of milliseconds"],
  [{ invariant: true }, "invariant: expected a function"],
  [{ schedule: "" }, "schedule must be a text that a report has printed"],
  [{ schedule: "1:1/0:explodes" }, "schedule must be a text that a report has printed"],
  [{ schedule: "1:1/0:late" }, "the schedule has a fault that needs the option late"],
])("the options %j are refused", (options, message) =>
  expect(
    simulate((run) => run(Mail.send(), interpreter(Mail, Id.monad, { send() {} })), options),
  ).rejects.toThrow(message),
);
