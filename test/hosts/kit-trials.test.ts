// How many trials `simulate` and fast-check's scheduler take to find each planted bug: the table in docs/simulation-search.md.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Async } from "unapply";
import { simulate } from "unapply/testing";
import { expect, test } from "vitest";
import { plantedInServices } from "../free/testing/planted-services.js";
import { planted, seeds } from "../free/testing/planted.js";
import { options, widePrograms } from "../free/testing/wide-programs.js";

const manual = readFileSync(new URL("../../docs/simulation-search.md", import.meta.url), "utf8").replaceAll(
  / +/g,
  " ",
);

async function trialsOfSimulate({ trial, faults, symptom = /AssertionError/ }, seed) {
  const report = await simulate(trial, faults, { seed, endOnFailure: true }).catch((error) => error);
  expect(String(report?.cause), `seed ${seed}`).toMatch(symptom);
  return Number(/Found after (\d+)/.exec(report.message)[1]);
}

/** The same trial, with every call waiting for fast-check's scheduler before it takes effect. */
async function trialsOfScheduler({ trial }, seed) {
  const property = fc.asyncProperty(fc.scheduler(), (scheduler) =>
    trial(async (program, handlers) => {
      const scheduled = handlers
        .mapK(Async.monad, async (answer) => answer)
        .around((_, proceed) => scheduler.schedule(Promise.resolve()).then(proceed));
      return { _tag: "Done", value: await scheduler.waitFor(program.foldMap(scheduled)) };
    }),
  );
  const { failed, numRuns } = await fc.check(property, { seed, numRuns: 1000, endOnFailure: true });
  return failed ? numRuns : Infinity;
}

/** The median, then the worst or the number of seeds that missed. */
async function summary(count, bug) {
  const counts = [];
  for (const seed of seeds) counts.push(await count(bug, seed));
  counts.sort((a, b) => a - b);
  const missed = counts.filter((each) => each === Infinity).length;
  if (missed >= 20) return `missed by ${missed} seeds`;
  return `${(counts[19] + counts[20]) / 2} (${missed ? `missed by ${missed}` : counts[39]})`;
}

test.each(Object.entries({ ...planted, ...plantedInServices }))(
  "%s takes as many trials as the manual says",
  async (name, make) => {
    const bug = make(false);
    const ours = await summary(trialsOfSimulate, bug);
    const obstacle = bug.faults.blocking ? "is a deadlock" : "needs a fault";
    const theirs = Object.keys(bug.faults).length ? obstacle : await summary(trialsOfScheduler, bug);
    const row = `| ${name} | ${ours} | ${theirs} |`;
    expect(manual.includes(row), row).toBe(true);
  },
);

test.each(Object.entries(widePrograms))("%s takes as many trials as the manual says", async (name, make) => {
  const bug = { trial: make(false), faults: options, symptom: /AssertionError|deadlock/ };
  const row = `| ${name} | ${await summary(trialsOfSimulate, bug)} |`;
  expect(manual.includes(row), row).toBe(true);
});
