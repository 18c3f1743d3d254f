// `simulate` and `replay` against real runs under Async.
import fc from "fast-check";
import { fromPlain, Id, interpreter, show, toPlain } from "unapply";
import { record, replay, simulate } from "unapply/testing";
import { expect, test } from "vitest";
import { everyChoice, realRun } from "./real-runs.js";
import { callsIn, programOf, shapes, steered, timedShapes, World } from "./small-programs.js";

const ofSize = (least, most, family = shapes) =>
  family.filter((shape) => callsIn(shape) >= least && callsIn(shape) <= most);

const OPTIONS = {
  failure: { failing: [World.act] },
  "lost reply": { lostReplies: [World.act] },
  abort: { abort: true },
};

/** What a run did: its effects in order, what its branches saw in any order, and how it ended. */
function observed(shape) {
  const [effects, seen] = [[], []];
  return {
    program: programOf(shape, String, (event) => seen.push(event)).either(),
    act: (name) => effects.push(name),
    story: (ending) => [...effects, ...seen.toSorted(), ending].join("; "),
  };
}

const endingOf = (result) => show(result).replaceAll(/Error: [^,)\]]*/g, "Error");

test.each([
  ["batches and brackets", shapes],
  ["races and time limits", timedShapes],
])("simulate tries all that can happen under Async, and nothing else: %s", (_, family) =>
  fc.assert(
    fc.asyncProperty(
      ofSize(2, 4, family),
      fc.subarray(Object.keys(OPTIONS), { maxLength: 1 }),
      async (shape, faults) => {
        const real = new Set();
        let runs = 0;
        const isSmall = await everyChoice(async (choose) => {
          const { program, act, story } = observed(shape);
          real.add(
            story(await realRun(program, { act, choose, faults }).then(endingOf, (error) => error.name)),
          );
          runs++;
        }, 800);
        fc.pre(isSmall);

        const simulated = new Set();
        async function trial(run) {
          const { program, act, story } = observed(shape);
          const outcome = await run(program, interpreter(World, Id.monad, { act }));
          simulated.add(
            story(outcome._tag === "Done" ? endingOf(outcome.value) : (outcome.error ?? outcome.reason).name),
          );
          runs--;
        }
        await simulate(trial, OPTIONS[faults[0]]);
        expect([...simulated].sort()).toEqual([...real].sort());
        expect(runs, "it needs no more trials than there are runs").toBeGreaterThanOrEqual(0);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 60) },
  ),
);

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
