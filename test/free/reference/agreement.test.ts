// vitest fails the run on any unhandled rejection, so each test here also checks that there is none.
import fc from "fast-check";
import { hash } from "unapply";
import { describe, expect, test } from "vitest";
import { checkErrors, compare, compareBranches, firstPlan, observe, plansFrom, predict } from "./compare.js";
import { programs } from "./programs.js";
import { concurrent, sequential } from "./targets.js";

/** Each target meets programs of its own. `RUNS=500` searches longer. */
const search = (name) => ({
  numRuns: Number(process.env.RUNS ?? 30),
  seed: fc.readConfigureGlobal().seed + hash(name),
});

const picks = fc.option(fc.tuple(fc.nat(30), fc.nat(10)), { freq: 2 });
const schedules = fc.array(fc.nat(5), { minLength: 1, maxLength: 6 });

const weightOfRaces = (target) => (target.races ? 2 : 0);

async function atEveryPoint(trial, pick) {
  for (const plan of await plansFrom(trial, await firstPlan(trial, pick))) await compare(trial, plan);
}

describe("one call at a time, a program does what the reference does", () => {
  test.each(Object.entries(sequential))("under %s", (name, target) =>
    fc.assert(
      fc.asyncProperty(programs(3, 1, weightOfRaces(target)), picks, async (program, pick) => {
        if (!target.noAbort) await compare({ target, program }, { start: true });
        await atEveryPoint({ target, program }, pick);
      }),
      search(name),
    ),
  );
});

describe("with calls in flight side by side, a program does what the reference does", () => {
  test.each(Object.entries(concurrent))("under %s", (name, target) =>
    fc.assert(
      fc.asyncProperty(programs(3, 3, weightOfRaces(target)), picks, schedules, (program, pick, schedule) =>
        atEveryPoint({ target, program, schedule }, pick),
      ),
      search(name),
    ),
  );
});

describe("where a call has two answers, each branch does what the reference does with its answer", () => {
  test.each(Object.entries(sequential).filter(([, target]) => target.forks))("under %s", (name, target) =>
    fc.assert(
      fc.asyncProperty(programs(3), async (program) => {
        const trial = { target, program };
        for (const key of (await predict(trial, {})).world.keys) await compareBranches(trial, key);
      }),
      search(name),
    ),
  );
});

// With no call at the start of each branch, the order of branches that fail at once is not fixed.
describe("however branches race, a run ends, with all released and nothing left to start", () => {
  test.each(Object.entries(concurrent))("under %s", (name, target) =>
    fc.assert(
      fc.asyncProperty(
        programs(3, 3, weightOfRaces(target)),
        picks,
        schedules,
        async (program, pick, schedule) => {
          const trial = { target, program, schedule, gated: false };
          for (const plan of await plansFrom(trial, await firstPlan(trial, pick))) {
            const { world, complaints } = await observe(trial, plan);
            const seen = { complaints, calls: world.callsBeforeTheEnd };
            expect(seen, JSON.stringify(plan)).toEqual({ complaints: [], calls: world.keys.length });
          }
        },
      ),
      search(name),
    ),
  );
});

describe("no error is ever lost", () => {
  test.each(Object.entries({ ...sequential, ...concurrent }))("under %s", (name, target) =>
    fc.assert(
      fc.asyncProperty(
        programs(3, 2, weightOfRaces(target)),
        picks,
        schedules,
        async (program, pick, schedule) => {
          const trial = { target, program, schedule, gated: false };
          for (const plan of await plansFrom(trial, await firstPlan(trial, pick)))
            await checkErrors(trial, plan);
        },
      ),
      search(name),
    ),
  );
});
