// `simulate` and `replay` against real runs under Async.
import fc from "fast-check";
import { fromPlain, Id, interpreter, show, Success, toPlain, Try, virtualClock } from "unapply";
import { record, replay, simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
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

const stored = (calls) => fromPlain(JSON.parse(JSON.stringify(toPlain(calls)))).getOrThrow();

function replayedEnding(program, calls) {
  try {
    return show(replay(program, stored(calls)));
  } catch (error) {
    return String(error);
  }
}

describe.each(["before the run", "a handler", "outside"])("with an abort from %s", (source) => {
  /** `onCall` is for the handler. It aborts at call number `at`, if that is where the abort comes from. */
  function aborting(at) {
    const controller = new AbortController();
    const abort = () => controller.abort(new Error("stopped"));
    if (source === "before the run") abort();
    return { controller, onCall: () => source === "a handler" && at-- === 0 && abort() };
  }
  const watched = (shape, events) => programOf(shape, String, (event) => events.push(event)).either();
  const numRuns = Number(process.env.RUNS ?? 150);

  test("a replay does what the run under Async did, with effects and replies in any order", () =>
    fc.assert(
      fc.asyncProperty(
        ofSize(0, 8, timedShapes),
        fc.infiniteStream(fc.nat()),
        fc.nat(3),
        async (shape, numbers, at) => {
          const [live, replayed] = [[], []];
          let recorder;
          const running = realRun(watched(shape, live), {
            ...aborting(at),
            act: (name) => name,
            choose: (count) => numbers.next().value % count,
            faults: source === "outside" ? Object.keys(OPTIONS) : [],
            wrap: (handlers) => (recorder = record(handlers)).interpreter,
          });
          live.push(await running.then(show, String));
          replayed.push(replayedEnding(watched(shape, replayed), recorder.calls));
          expect(replayed).toEqual(live);
        },
      ),
      { numRuns },
    ));

  test("a replay does what the run under Try did", () =>
    fc.assert(
      fc.property(ofSize(0, 8, timedShapes), fc.nat(3), (shape, at) => {
        const { controller, onCall } = aborting(at);
        const handlers = interpreter(World, Try.monad, { act: (name) => (onCall(), Success(name)) });
        const recorder = record(handlers.or(virtualClock(Try.monad)));
        const [live, replayed] = [[], []];
        const ending = Try.of(() =>
          watched(shape, live).foldMap(recorder.interpreter, controller).getOrThrow(),
        );
        live.push(ending.fold(String, show));
        replayed.push(replayedEnding(watched(shape, replayed), recorder.calls));
        expect(replayed).toEqual(live);
      }),
      { numRuns },
    ));
});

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
