// What `simulate` says that it has covered, and the checks on `touches`.
import fc from "fast-check";
import { algebra, Async, Clock, Free, Id, interpreter, op } from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { inTurn, Memory, memory, read, times, together, touches, write } from "./memory.js";
import { coverage, failure } from "./simulations.js";

const running = (program) => (run) => run(program, memory());
const unrelated = (branches, calls) =>
  together(times(branches, (i) => inTurn(...times(calls, (j) => write(i, j)))));

const SEARCHES = [
  ["by default", {}],
  ["with touches", { touches }],
];

describe("onReport", () => {
  test("counts the trials, and tells whether they were all that there are", async () => {
    expect(await coverage(running(unrelated(2, 2)))).toEqual({ trials: 6, complete: true });
    expect(await coverage(running(unrelated(3, 3)))).toEqual({ trials: 1001, complete: false });
    expect(await coverage(running(unrelated(2, 2)), {}, { numRuns: 4 })).toEqual({
      trials: 5,
      complete: false,
    });
    expect(await coverage(running(unrelated(2, 2)), {}, { numRuns: 20 })).toEqual({
      trials: 21,
      complete: true,
    });
    expect(await coverage(running(unrelated(2, 1)), { failing: [write] })).toMatchObject({ complete: true });
  });

  test("is not called after a failure, and may reject", async () => {
    const reports = [];
    await failure(async (run) => !(await run(read("x"), memory())), {
      onReport: (each) => reports.push(each),
    });
    expect(reports).toEqual([]);
    const onReport = () => Promise.reject(new Error("too few"));
    await expect(simulate(running(read("x")), { onReport })).rejects.toThrow("too few");
  });

  test("one schedule is not a search, and can be added to an exhaustive one's options", async () => {
    const options = { schedule: "plain", exhaustive: true, touches };
    expect(await coverage(running(unrelated(2, 2)), options)).toEqual({ trials: 1, complete: false });
  });

  test("a reduced search that is too large leaves a quarter of its trials to samples", async () => {
    const crowd = together(times(9, (i) => write("x", i)));
    expect(await coverage(running(crowd), { touches }, { numRuns: 100 })).toEqual({
      trials: 100,
      complete: false,
    });
    const lastIsFirst = async (run) => {
      const cells = new Map();
      await run(crowd, memory(cells));
      return cells.get("x") !== 0;
    };
    expect((await failure(lastIsFirst, { touches }, { numRuns: 400, seed: 1 })).message).toContain(
      "returned false",
    );
  });
});

describe("exhaustive", () => {
  test("goes on past 1,000 trials, and repeats none", async () => {
    expect(await coverage(running(unrelated(3, 3)), { exhaustive: true })).toEqual({
      trials: 1680,
      complete: true,
    });
    await simulate(running(unrelated(2, 2)), { exhaustive: true }, { numRuns: 6 });
  });

  test.each(SEARCHES)("rejects when numRuns comes first, %s", async (_, options) => {
    const crowd = running(together(times(4, (i) => write("x", i))));
    const { message } = await failure(crowd, { ...options, exhaustive: true }, { numRuns: 20 });
    expect(message).toMatch(
      /^simulate: the search is not complete after 2\d trials: schedules are left to try/,
    );
  });

  test.each(SEARCHES)("finds what lies at the far end of a long trial, %s", async (_, options) => {
    const counter = inTurn(...times(300, (i) => write("x", i + 1)));
    const seen = new Set();
    async function trial(run) {
      seen.add((await run(together([counter, read("x")]), memory())).value[1]);
    }
    expect(await coverage(trial, { ...options, exhaustive: true })).toMatchObject({ complete: true });
    expect(seen.size).toBe(301);
  });
});

describe.each(SEARCHES)("complete is false, %s", (_, options) => {
  async function expectGap(trial, reason, more, parameters) {
    const given = { ...options, ...more };
    expect(await coverage(trial, given, { numRuns: 40, ...parameters })).toMatchObject({ complete: false });
    expect((await failure(trial, { ...given, exhaustive: true }, parameters)).message).toContain(reason);
  }

  test("where a branch polls", () => {
    const poll = () => read("flag").flatMap((flag) => (flag ? Free.pure(0) : poll()));
    return expectGap(running(together([poll(), write("flag", 1)])), "as when a branch polls");
  });

  test("where the time is read after a slow call", () =>
    expectGap(running(inTurn(write("x", 1), Clock.now())), "at just what time", { slow: [write] }));

  test("where a sleep after a slow call may end before or after another", () => {
    const program = together([inTurn(write("x", 1), Clock.sleep(10)), Clock.sleep(25)]);
    return expectGap(running(program), "at just what time", { slow: [write] });
  });

  test("where the trial does not do the same each time", () => {
    let count = 0;
    const trial = (run) => run(together(times(3 + (count++ % 2), (i) => write("x", i))), memory());
    return expectGap(trial, "not deterministic");
  });

  test("where fast-check's time limit ends it", () =>
    expectGap(
      running(unrelated(1, 1).flatMap(() => together([write("x", 1), write("x", 2)]))),
      "ran out of time",
      {},
      {
        skipAllAfterTimeLimit: 0,
      },
    ));

  test("but true for a slow call under a time limit, with a fallback", async () => {
    const limited = write("x", 1).timeout(10);
    const trial = running(limited.recoverTag("TimedOut", () => write("x", 2)));
    expect(await coverage(trial, { ...options, slow: [write], maxFaults: 1 })).toMatchObject({
      complete: true,
    });
  });
});

test("a long wait that is cut short is not called complete", async () => {
  const program = together([inTurn(...times(150, (i) => write("x", i))), read("x")]);
  expect(await coverage(running(program))).toMatchObject({ complete: false });
});

describe("a wrong touches", () => {
  const nothing = () => ({});
  const increment = read("x").flatMap((n) => write("x", n + 1));

  test("is an error that names the two calls", async () => {
    const byName = ({ name, args: [key] }) => (name === "read" ? { reads: [key] } : { writes: [`${key}s`] });
    const program = together([
      inTurn(write("a", 1), write("x", 1), write("b", 1)),
      inTurn(read("c"), read("x")),
    ]);
    expect((await failure(running(program), { touches: byName })).message).toMatchInlineSnapshot(`
      "simulate: touches is wrong: it says that these two calls do not conflict, but their order matters

        branch 1  Memory.write("x", 1)  reads [], writes ["xs"]
        branch 2  Memory.read("x")      reads ["x"], writes []

      When they change places, Memory.read("x") gives 0 in place of 1

      To run one order or the other, add { schedule: "0:1.2/0:go,1:1.1/0:go,3:1.2/1:go" } or { schedule: "0:1.2/0:go,1:1.1/0:go,2:1.2/1:go" } to the options."
    `);
  });

  test("is found where only the trial's own check sees the order", async () => {
    async function trial(run) {
      const cells = new Map();
      await run(together([write("x", 1), write("y", 1), write("x", 2)]), memory(cells));
      expect(cells.get("x")).toBe(2);
    }
    const { message, cause } = await failure(trial, { touches: nothing });
    expect(message).toMatch(
      /touches is wrong[^]*write\("x", 1\)[^]*write\("x", 2\)[^]*the trial fails: expected 1/,
    );
    expect(cause.name).toBe("AssertionError");
  });

  test("never passes a lost update, and its schedules give the two orders", async () => {
    const results = [];
    const trial = async (run) =>
      void results.push((await run(together([increment, read("x")]), memory())).value[1]);
    const { message } = await failure(trial, { touches: nothing });
    results.length = 0;
    for (const [, schedule] of message.matchAll(/schedule: "(.*?)"/g))
      await simulate(trial, { touches: nothing, schedule });
    expect(results).toEqual([1, 0]);
  });

  test("is found whichever key it leaves out", () =>
    fc.assert(
      fc.asyncProperty(fc.nat(5), fc.integer({ min: 2, max: 6 }), async (place, branches) => {
        const own = (i, hidden) => inTurn(...times(6, (j) => (j === place ? hidden : write(i, j))));
        const program = together(times(branches, (i) => own(i, [write("x", 1), read("x")][i] ?? read("y"))));
        const forgetful = (call, answer) => (call.args[0] === "x" ? {} : touches(call, answer));
        const { message } = await failure(running(program), { touches: forgetful });
        expect(message).toMatch(/branch 1 +Memory.write\("x", 1\).*\n.*branch 2 +Memory.read\("x"\)/);
      }),
      { numRuns: 20 },
    ));

  test.each([
    ["gives a misspelt field", () => ({ write: ["x"] }), "touches must give { reads, writes }"],
    ["gives a key in place of an array", () => ({ reads: "x" }), 'for Memory.read("x"), got'],
    ["is async", async () => ({}), "touches must give"],
    ["throws", () => undefined.x, 'touches threw on Memory.read("x")'],
  ])("is refused if it %s", async (_, wrong, message) => {
    expect((await failure(running(increment), { touches: wrong })).message).toContain(message);
  });

  test("options of the wrong type are refused", async () => {
    for (const option of ["touches", "exhaustive", "onReport"])
      expect((await failure(running(increment), { [option]: 1 })).message).toContain(`simulate: ${option}`);
  });
});

describe("a right touches is not blamed", () => {
  test("for answers that differ from trial to trial", async () => {
    const Ids = algebra("Ids", { fresh: op(), box: op() });
    class Box {}
    let next = 0;
    const ids = interpreter(Ids, Id.monad, { fresh: () => next++, box: () => new Box() });
    const branch = (i) =>
      inTurn(
        Ids.box(),
        Ids.fresh().flatMap((id) => write(i, id)),
      );
    const declared = (call, answer) => (call.algebra === "Ids" ? {} : touches(call, answer));
    const trial = (run) => run(together(times(3, branch)), ids.or(memory()));
    expect(await coverage(trial, { touches: declared })).toMatchObject({ complete: true });
  });

  test("for the winner of a tie", async () => {
    const winners = new Set();
    const runner = (i) => inTurn(write(i, 1), Clock.sleep(10)).map(() => i);
    await simulate(
      async (run) => void winners.add((await run(Free.race([runner(0), runner(1)]), memory())).value),
      {
        touches,
        exhaustive: true,
      },
    );
    expect(winners.size).toBe(2);
  });
});

describe("keys", () => {
  class Cell {}
  let next = 0;

  test.each([
    ["arrays", (name) => ["cell", name], (name) => name],
    ["objects that each trial makes", (key) => key, () => new Cell()],
    ["ids that no two trials share", (key) => key, () => `id ${next++}`],
  ])("may be %s", async (_, keyOf, make) => {
    const results = new Set();
    async function trial(run) {
      const [x, y] = [make("x"), make("y")];
      const branches = [inTurn(write(x, 1), read(y)), inTurn(write(y, 1), read(x)), inTurn(read(y), read(x))];
      results.add(String((await run(together(branches), memory())).value));
    }
    await simulate(trial, { exhaustive: true });
    const expected = [...results].sort();
    results.clear();
    await simulate(trial, {
      exhaustive: true,
      touches: ({ name, args }) => touches({ name, args: [keyOf(args[0])] }),
    });
    expect([...results].sort()).toEqual(expected);
  });

  test("one that changes is refused", async () => {
    const cells = interpreter(Memory, Id.monad, {
      read: () => 0,
      swap: () => 0,
      write: (cell, n) => void (cell.n = n),
    });
    const trial = (run) => ((cell) => run(inTurn(write(cell, 1), write(cell, 2)), cells))({ n: 0 });
    expect((await failure(trial, { touches })).message).toContain("has changed from { n: 1 } to { n: 2 }");
  });
});

describe("with touches it still finds", () => {
  test("a state between two unrelated writes that an invariant forbids", async () => {
    let cells;
    const trial = (run) => run(together([write("a", 1), write("b", 1)]), memory((cells = new Map())));
    const invariant = () => cells.has("a") || !cells.has("b");
    expect((await failure(trial, { touches, invariant })).message).toMatch(/^simulate: a trial failed/);
  });

  test("what the trial sees when one of two runs ends", async () => {
    const seen = new Set();
    async function trial(run) {
      const cells = new Map();
      const other = run(inTurn(write("b", 1), write("b", 2)), memory(cells));
      await run(write("a", 1), memory(cells));
      seen.add(cells.get("b"));
      await other;
    }
    await simulate(trial, { touches });
    expect(seen).toEqual(new Set([undefined, 1, 2]));
  });

  test("a deadlock", async () => {
    const Gate = algebra("Gate", { wait: op(), open: op() });
    function trial(run) {
      let open;
      const gate = interpreter(Gate, Async.monad, {
        wait: () => new Promise((resolve) => (open = resolve)),
        open: async () => open?.(),
      });
      return run(together([Gate.wait(), Gate.open()]), gate);
    }
    const { message } = await failure(trial, { blocking: [Gate.wait], touches: () => ({}) });
    expect(message).toContain("It is a deadlock");
  });
});
