// Calls that wait for others, deadlocks, and what a trial that has failed leaves behind.
import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { Async, Clock, currentSignal, Free, interpreter } from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { together } from "./planted.js";
import { Bell, holding, increment, Mutex, Rows, service } from "./service.js";
import { collect, failure, timelineOf } from "./simulations.js";

const locks = { blocking: [Mutex.take] };
const opposite = together(holding("a", holding("b", increment)), holding("b", holding("a", increment)));

describe("a blocking call", () => {
  async function twoIncrements(run) {
    const { rows, handlers } = service({ n: 0 });
    await run(together(holding("n", increment), holding("n", increment)), handlers);
    return rows.n;
  }

  test("lets the others go on", async () => {
    expect(new Set(await collect(twoIncrements, locks))).toEqual(new Set([2]));
  });

  test("shows where it began to wait, and where it went on", async () => {
    const report = await failure(async (run) => !(await twoIncrements(run)), {
      ...locks,
      schedule: "1:1.2/0:go",
    });
    expect(timelineOf(report)).toMatchInlineSnapshot(`
      "
           branch 1           branch 2
        1  Mutex.take("n")
        2                     Mutex.take("n") (waits)
        3  Rows.get("n") → 0
        4  Rows.put("n", 1)
        5  Mutex.give("n")
        6                     … Mutex.take("n")
        7                     Rows.get("n") → 1
        8                     Rows.put("n", 2)
        9                     Mutex.give("n")
           the run ended: [undefined, undefined]"
    `);
  });

  test("that takes real time is no deadlock, within blockedAfter", () => {
    const slowly = interpreter(Bell, Async.monad, { wait: () => delay(80), ring() {} });
    const trial = async (run) => (await run(Bell.wait().timeout(1), slowly))._tag === "Done";
    return simulate(trial, { blocking: [Bell.wait], blockedAfter: 60_000 });
  });

  test("is cut off by a time limit, and does not hold up the run if it ignores its signal", async () => {
    const deaf = interpreter(Bell, Async.monad, { wait: () => new Promise(() => {}), ring() {} });
    const trial = async (run) => [(await run(Bell.wait().timeout(50), deaf)).failure.left._tag, run.now()];
    expect(await collect(trial, { blocking: [Bell.wait] })).toEqual([["TimedOut", 50]]);
  });

  test("may be ended by a run that starts when another has answered", () =>
    simulate(
      async (run) => {
        const { handlers } = service();
        const ringing = run(Rows.put("ready", true), handlers).then(() => run(Bell.ring(), handlers));
        const [heard] = await Promise.all([run(Bell.wait("ready").timeout(1), handlers), ringing]);
        assert.equal(heard._tag, "Done");
      },
      { blocking: [Bell.wait] },
    ));
});

describe("a deadlock", () => {
  test("says who waits in which call", async () => {
    const { message } = await failure((run) => run(opposite, service({ n: 0 }).handlers), locks);
    expect(message.split("\n\n")[2]).toBe(
      "It is a deadlock: every branch waits, and none will wake.\n" +
        '  branch 1 waits in Mutex.take("b")\n' +
        '  branch 2 waits in Mutex.take("a")',
    );
  });

  test("may be a sleep with no end", async () => {
    const { message } = await failure((run) => run(Clock.sleep(Infinity), service().handlers));
    expect(message).toContain("main waits in Clock.sleep(Infinity)");
  });

  test(
    "behind a heartbeat is a trial that does not end, and still says who waits",
    { tags: ["slow"] },
    async () => {
      const beat = () => Clock.sleep(1000).flatMap(beat);
      const { message } = await failure(
        (run) => run(opposite.alongside(beat()), service({ n: 0 }).handlers),
        locks,
        {
          endOnFailure: true,
        },
      );
      expect(message).toMatch(/has not ended.\n {2}branch 1.1 waits in Mutex.take\("b"\)/);
    },
  );
});

describe("a trial that fails", () => {
  test.each([
    ["as a deadlock", locks],
    ["by its invariant", { ...locks, invariant: (world) => world.locks.size < 2 }],
  ])("%s aborts its signals, releases what it holds, and runs its own finally", async (_, options) => {
    const signals = [];
    const left = [];
    let [world, started] = [undefined, 0];
    async function trial(run) {
      world = service({ n: 0 });
      started++;
      const mine = [];
      const watched = world.handlers.around(({ name }, proceed) => {
        if (name === "take") mine.push(currentSignal());
        return proceed();
      });
      try {
        await run(opposite, watched);
      } catch (error) {
        signals.push(...mine);
        throw error;
      } finally {
        left.push(world.locks.size);
      }
    }
    await failure(trial, { ...options, invariant: () => options.invariant?.(world) });
    expect(left).toEqual(Array(started).fill(0));
    expect(new Set(signals.map(({ aborted }) => aborted))).toEqual(new Set([true]));
  });

  test("starts no further work, and gives up on clean-up that does not end", async () => {
    const spin = () => Rows.get("done").flatMap(spin);
    let world;
    const program = Free.bracket(Rows.put("n", 1), () => Rows.put("n", 2), spin);
    const trial = (run) => run(program, (world = service()).handlers);
    const report = await failure(trial, { invariant: () => world.rows.n !== 1 });
    expect([timelineOf(report), world.rows.n]).toEqual(['\n     main\n  1  Rows.put("n", 1)', 1]);
  });
});

test("a silent handler that is not listed is warned of, and may still answer", async () => {
  const warned = new Promise((resolve) => vi.spyOn(console, "warn").mockImplementation(resolve));
  onTestFinished(() => vi.restoreAllMocks());
  const silent = interpreter(Bell, Async.monad, { wait: () => warned, ring() {} });
  const [{ value }] = await collect((run) => run(Bell.wait("door"), silent));
  expect(value).toMatch(/^simulate: Bell.wait\("door"\) has not answered .* \{ blocking: \[Bell.wait\] \}/);
});
