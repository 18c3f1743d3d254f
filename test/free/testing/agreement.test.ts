// `simulate` and `replay` against real runs under Async.
import fc from "fast-check";
import { fromPlain, Id, interpreter, show, toPlain } from "unapply";
import { record, replay, simulate } from "unapply/testing";
import { expect, test } from "vitest";
import { callsIn, programOf, shapes, steered, World } from "./small-programs.js";

const ofSize = (least, most) => shapes.filter((shape) => callsIn(shape) >= least && callsIn(shape) <= most);

/** Calls `attempt` once for every sequence of choices that it can make. */
async function everyChoice(attempt) {
  const pending = [[]];
  while (pending.length > 0) {
    const choices = pending.pop();
    let position = 0;
    await attempt((count) => {
      if (position === choices.length) {
        for (let other = 1; other < count; other++) pending.push([...choices, other]);
        choices.push(0);
      }
      return choices[position++];
    });
  }
}

test("simulate tries all that can happen under Async, and nothing else", () =>
  fc.assert(
    fc.asyncProperty(ofSize(2, 4), async (shape) => {
      function start() {
        const events = [];
        const program = programOf(shape, String, (event) => events.push(event)).either();
        return { events, program, act: (name) => events.push(`${name} took effect`) };
      }

      const real = new Set();
      await everyChoice(async (choose) => {
        const { events, program, act } = start();
        const ending = await steered(program, { act, choose, maxFaults: 1 }).then(
          show,
          (error) => error.name,
        );
        real.add([...events, ending].join("; "));
      });
      fc.pre(real.size < 300);

      const simulated = new Set();
      async function trial(run) {
        const { events, program, act } = start();
        const outcome = await run(program, interpreter(World, Id.monad, { act }));
        const ending = outcome._tag === "Done" ? show(outcome.value) : (outcome.error ?? outcome.reason).name;
        simulated.add([...events, ending].join("; "));
      }
      await simulate(trial, { failing: [World.act], lostReplies: [World.act], abort: true });
      expect([...simulated].sort()).toEqual([...real].sort());
    }),
    { numRuns: 60 },
  ));

test("a replay does what the live run did, under any schedule, faults and abort, also from JSON", () =>
  fc.assert(
    fc.asyncProperty(
      ofSize(2, 12),
      fc.infiniteStream(fc.nat()),
      fc.nat(3),
      fc.boolean(),
      async (shape, numbers, maxFaults, anyOrder) => {
        // Every call is alike, so only the recording can tell whose answer is whose.
        const watched = (events) =>
          programOf(
            shape,
            () => "x",
            (event) => events.push(event),
          ).either();
        const [live, replayed] = [[], []];
        let recorder;
        let next = 0;
        const running = steered(watched(live), {
          act: () => next++,
          choose: (count) => (count === 4 && numbers.next().value % 2 ? 0 : numbers.next().value % count),
          maxFaults,
          wrap: (handlers) => (recorder = record(handlers)).interpreter,
        });
        live.push(await running.then(show, String));

        // An empty recording cannot tell which target it is from.
        fc.pre(recorder.calls.length > 0);
        const calls = fromPlain(JSON.parse(JSON.stringify(toPlain(recorder.calls)))).getOrThrow();
        try {
          replayed.push(show(replay(watched(replayed), calls, { anyOrder })));
        } catch (error) {
          replayed.push(String(error));
        }
        expect(replayed).toEqual(live);
      },
    ),
    { numRuns: 500 },
  ));

test("a recording without branches gives the live result or an error, and never another result", async () => {
  const counts = { exact: 0, ambiguous: 0 };
  await fc.assert(
    fc.asyncProperty(
      ofSize(2, 8).filter((shape) => !JSON.stringify(shape).includes("fail")),
      fc.infiniteStream(fc.nat()),
      fc.integer({ min: 1, max: 5 }),
      async (shape, numbers, kinds) => {
        const program = programOf(
          shape,
          (place) => Number(`1${place}`) % kinds,
          () => {},
        );
        let recorder;
        let next = 0;
        const live = await steered(program, {
          act: () => next++,
          choose: (count) => numbers.next().value % count,
          maxFaults: 0,
          wrap: (handlers) => (recorder = record(handlers)).interpreter,
        });
        const calls = recorder.calls.map(({ algebra, name, args, answer }) => ({
          algebra,
          name,
          args,
          answer,
        }));
        let result;
        try {
          result = replay(program, calls, { anyOrder: true });
        } catch (error) {
          expect(error.message).toContain("ambiguous");
          counts.ambiguous++;
          return;
        }
        expect(result).toEqual(live);
        counts.exact++;
      },
    ),
    { numRuns: 400 },
  );
  expect(counts.exact).toBeGreaterThan(counts.ambiguous);
  expect(counts.ambiguous).toBeGreaterThan(0);
});
