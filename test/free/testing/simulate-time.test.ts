// Virtual time under `simulate`, and the faults that use it or cut across it.
import assert from "node:assert/strict";
import {
  Async,
  Clock,
  currentSignal,
  Free,
  Id,
  interpreter,
  local,
  systemClock,
  virtualClock,
} from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { together } from "./planted.js";
import { increment, Mail, Rows, service } from "./service.js";
import { collect, failure, outcomes, timelineOf } from "./simulations.js";

const inTurn = (...programs) => Free.all(programs);
const after = (ms, program) => Clock.sleep(ms).flatMap(() => program);

describe("virtual time", () => {
  test.each([
    ["no clock", (handlers) => handlers],
    ["the system's", (handlers) => handlers.or(systemClock(Async.monad))],
    ["a virtual one", (handlers) => handlers.or(virtualClock(Async.monad))],
  ])("lets the shorter sleep win, when the interpreter has %s", async (_, withClock) => {
    const race = Free.race([after(3_600_000, Free.pure("long")), after(10, Clock.now())]);
    expect(await outcomes(async (run) => (await run(race, withClock(service().handlers))).value)).toEqual([
      10,
    ]);
  });

  test("is one for all the runs of a trial and their handlers, and starts at 0 in each trial", async () => {
    async function trial(run) {
      const times = [run.now()];
      const stamping = interpreter(Mail, Id.monad, { send: () => void times.push(run.now()) });
      await Promise.all([run(after(30, Mail.send()), stamping), run(after(20, Mail.send()), stamping)]);
      await run(after(5, Mail.send()), stamping);
      return times.join();
    }
    expect(await outcomes(trial, {}, { numRuns: 3 })).toEqual(["0,20,30,35"]);
  });

  test("lets branches that wake together race", async () => {
    async function trial(run) {
      const { rows, handlers } = service({ n: 0 });
      await run(together(after(10, increment), after(4, after(6, increment))), handlers);
      return rows.n;
    }
    expect(await outcomes(trial)).toEqual([1, 2]);
  });

  test("passes a pool of two workers with heartbeats", () => {
    const beat = (job) => after(100, Rows.put("beat", job)).flatMap(() => beat(job));
    const work = (job) => after(1000, Mail.send(job)).alongside(beat(job));
    async function trial(run) {
      const { sent, handlers } = service();
      await run(Free.forEach([1, 2, 3, 4], work, { concurrency: 2 }), handlers);
      assert.deepEqual([sent.toSorted(), run.now()], [[1, 2, 3, 4], 2000]);
    }
    return simulate(trial, {}, { numRuns: 200 });
  });

  test("moves on for a branch that polls for a sleeper, and not for one that works", async () => {
    const spin = () => Rows.get("ready").flatMap((ready) => (ready ? Clock.now() : spin()));
    const valueOf = (program) =>
      outcomes(async (run) => (await run(program, service().handlers)).value, {}, { numRuns: 2 });
    expect(await valueOf(together(spin(), after(10, Rows.put("ready", true))).map(([time]) => time))).toEqual(
      [10],
    );
    const work = Free.forEach([...Array(3000).keys()], (n) => Rows.put("n", n));
    expect(await valueOf(work.timeout(10).flatMap(Clock.now))).toEqual([0]);
  });

  test("can be read with a fault", async () => {
    const trial = async (run) => (await run(after(5, Clock.now()), service().handlers)).value ?? "threw";
    expect(await collect(trial, { failing: [Clock.now] })).toEqual([5, "threw"]);
  });
});

describe("slow", () => {
  test("takes time before or after the effect, and maxDelay at most", async () => {
    async function trial(run) {
      let sentAt;
      await run(Mail.send(), interpreter(Mail, Id.monad, { send: () => void (sentAt = run.now()) }));
      return [sentAt, run.now()].join();
    }
    expect(await collect(trial, { slow: [Mail.send] })).toEqual(["0,0", "60000,60000", "0,60000"]);
    expect(await collect(trial, { slow: [Mail.send], maxDelay: 7 })).toEqual(["0,0", "7,7", "0,7"]);
  });

  test("can end between any two things that others do", async () => {
    async function trial(run) {
      const { sent, handlers } = service();
      await run(
        together(Mail.send("x"), inTurn(after(1000, Mail.send("a")), after(1, Mail.send("b")))),
        handlers,
      );
      return sent.join("");
    }
    expect(await outcomes(trial, { slow: [Mail.send] })).toEqual(["abx", "axb", "xab"]);
  });

  test("is cut to the least delay that shows the bug", async () => {
    const poll = (count) => after(100, Rows.put("polls", count)).flatMap(() => poll(count + 1));
    async function trial(run) {
      const { value } = await run(Rows.get("polls").alongside(poll(1)), service({ polls: 0 }).handlers);
      return value < 5;
    }
    expect(timelineOf(await failure(trial, { slow: [Rows.get] }))).toMatch(
      /500 ms[^]*→ 5\n +the run ended: 5$/,
    );
  });
});

describe("late", () => {
  test("throws now, and takes effect at any later step before the run answers", async () => {
    async function trial(run) {
      const { sent, handlers } = service();
      await run(
        inTurn(Rows.put("n", 1).attempt(), Mail.send("a"), after(1e7, Mail.send("b"))),
        handlers.with(Rows, {
          put: async () => void sent.push("x"),
        }),
      );
      return sent.join("");
    }
    expect(await outcomes(trial, { late: [Rows.put] })).toEqual(["abx", "axb", "xab"]);
  });

  test("has the locals that it was called with, and lands for a program that waits for it", async () => {
    const Key = local("none");
    const wait = () => Rows.get("key").flatMap((value) => (value ? Free.pure(value) : after(1, wait())));
    async function trial(run) {
      const { rows, handlers } = service();
      const keyed = handlers.with(Rows, { put: async () => void (rows.key = Key.current()) });
      return (await run(Key.within("ours", Rows.put()).attempt().flatMap(wait), keyed)).value;
    }
    expect(await outcomes(trial, { late: [Rows.put] }, { numRuns: 20 })).toEqual(["ours"]);
  });
});

describe("crash", () => {
  test("stops the run at any call with no clean-up, and calls in flight land or do not", async () => {
    async function trial(run) {
      const { sent, handlers } = service();
      const program = Free.gen(function* () {
        try {
          yield* together(Mail.send("a"), Mail.send("b"));
        } finally {
          sent.push("!");
        }
      });
      const { _tag, reason } = await run(program, handlers);
      return `${_tag} ${reason?.name ?? ""} ${sent.toSorted().join("")}`;
    }
    expect(await outcomes(trial, { crash: true })).toEqual([
      ...["", "a", "ab", "b"].map((sent) => `Aborted Crash ${sent}`),
      "Done  !ab",
    ]);
  });

  test("aborts the signals of that run alone, and leaves it no sleep", async () => {
    async function trial(run) {
      const signals = {};
      const handlers = interpreter(Mail, Id.monad, {
        send: (name) => void (signals[name] = currentSignal()),
      });
      const sender = (name, ms) => run(inTurn(Mail.send(name), Clock.sleep(ms)), handlers);
      await Promise.all([sender("a", 500), sender("b", 5)]);
      return `${signals.a?.aborted} ${signals.b?.aborted} ${run.now()}`;
    }
    expect(await outcomes(trial, { crash: true })).toEqual([
      "false false 500",
      "false true 500",
      "false undefined 500",
      "true false 5",
      "true false 500",
      "undefined false 5",
    ]);
  });
});

describe("between an effect and its reply", () => {
  test("a sibling may act on what it sees", async () => {
    const notify = Rows.get("row").flatMap((row) => (row ? Mail.send("welcome") : Free.pure(0)));
    async function trial(run) {
      const { sent, handlers } = service();
      const { _tag } = await run(together(Rows.put("row", true), notify), handlers);
      return _tag === "Done" || sent.length === 0;
    }
    expect(timelineOf(await failure(trial, { lostReplies: [Rows.put] }))).toMatchInlineSnapshot(`
      "
           branch 1                                              branch 2
        1  Rows.put("row", true) ✗ REPLY LOST (reply held back)
        2                                                        Rows.get("row") → true
        3                                                        Mail.send("welcome")
        4  … Rows.put("row", true) (throws)
           the run ended: threw Error: simulate: the reply to Rows.put was lost"
    `);
  });

  test("a handler starts unaborted though a sibling has failed, and its signal then aborts", async () => {
    async function trial(run) {
      const seen = [];
      function send() {
        const signal = currentSignal();
        signal.throwIfAborted();
        seen.push("started");
        signal.addEventListener("abort", () => seen.push("aborted"));
      }
      const refuse = Rows.get("n").flatMap(() => Free.fail("no"));
      await run(together(refuse, Mail.send()), service().handlers.with(Mail, { send: async () => send() }));
      return seen.join();
    }
    expect(await outcomes(trial)).toEqual(["started", "started,aborted"]);
  });
});
