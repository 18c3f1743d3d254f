// The worker on its model, where time is virtual, and its one command on PGlite.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Clock, Free } from "unapply";
import { describe, expect, test } from "vitest";
import { emptyWorld, model } from "../../examples/jobs/model.js";
import { Jobs, Log, Webhooks } from "../../examples/jobs/operations.js";
import { statement } from "../../examples/jobs/statement.js";
import { defaults, worker } from "../../examples/jobs/worker.js";
import { root } from "../support/compilers.js";

const isDrained = Jobs.pending().map((count) => count === 0);
const alone = { ...defaults, slots: 1 };

/** Each call of the receiver takes the next of `delays`, and the last serves for all the rest. */
function receiver(...delays) {
  return {
    post: ({ token }) =>
      Clock.now()
        .flatMap((now) => Log.line(`post ${token} at ${now}`))
        .flatMap(() => Clock.sleep(delays.length > 1 ? delays.shift() : delays[0])),
  };
}

const run = (count, program, posts, interpreter = model) =>
  Jobs.enqueue("url", count)
    .flatMap(() => program.translate(Webhooks, posts))
    .foldMap(interpreter)
    .runS(emptyWorld);

const billed = ({ bills }) => bills.map(({ job }) => job).toSorted((a, b) => a - b);

describe("on the model", () => {
  test("a slow call is hedged, and the job is billed once", () => {
    const world = run(1, worker(isDrained, alone), receiver(Infinity, 10));
    expect([world.log, billed(world)]).toEqual([["post 1 at 0", "post 1 at 300", "job 1: delivered"], [1]]);
  });

  test("calls are limited, claims back off, and the job is given up", () => {
    const { log, jobs, bills } = run(1, worker(isDrained, alone), receiver(Infinity));
    const firstCalls = log.filter((_, i) => i % 3 === 0);
    expect(firstCalls).toEqual(["post 1 at 0", "post 2 at 2400", "post 3 at 4900"]);
    expect([log.at(-1), jobs[0].status, bills]).toEqual([
      "job 1: claim 3 of 3 failed: TimedOut",
      "given up",
      [],
    ]);
  });

  const patient = { ...defaults, slots: 2, hedgeAfter: Infinity, callLimit: Infinity };

  test("the heartbeat keeps a job from the other slot, for ten times its lease", () => {
    expect(run(1, worker(isDrained, patient), receiver(30_000)).log).toEqual([
      "post 1 at 0",
      "job 1: delivered",
    ]);
  });

  test("if heartbeats do not arrive, only the fencing token keeps the job from being billed twice", () => {
    const deaf = { ...Jobs, hold: () => Free.pure(true) };
    const unfenced = { ...deaf, markDelivered: (job) => Jobs.markDelivered(job).map(() => true) };
    const bills = (handlers) =>
      billed(run(1, worker(isDrained, patient).translate(Jobs, handlers), receiver(5000, 10)));
    expect([bills(deaf), bills(unfenced)]).toEqual([[1], [1, 1]]);
  });

  test("a bill that fails rolls the delivery back with it", () => {
    let calls = 0;
    const failing = model.around((call, proceed) =>
      call.name === "bill" && ++calls === 1 ? JSON.parse("") : proceed(),
    );
    const world = run(1, worker(isDrained, alone), receiver(1), failing);
    expect([world.jobs[0].token, billed(world), world.transactions.size()]).toEqual([2, [1], 0]);
  });

  test("told to stop, it finishes what it has; aborted, it puts that back", () => {
    const stopping = run(9, worker(Clock.now().map((now) => now > 50)), receiver(100));
    expect(billed(stopping)).toEqual([1, 2, 3, 4]);
    const aborted = run(9, worker(isDrained).timeout(50).either(), receiver(100));
    expect([aborted.jobs.filter(({ freeAt }) => freeAt > 0), aborted.log.at(-1)]).toEqual([
      [],
      "job 4: put back",
    ]);
  });

  test("the statement reads every page", () => {
    const bills = Array.from({ length: 1001 }, (_, i) => ({ id: i + 1, job: i + 1, cents: 2 }));
    const { log } = statement.foldMap(model).runS({ ...emptyWorld, bills });
    expect([log.length, log.at(-1)]).toEqual([1002, "1001 bills, 2002 cents"]);
  });
});

describe("the command", () => {
  const main = "build/examples/jobs/main.js";
  const options = { cwd: root, encoding: "utf8", env: { ...process.env, DATABASE_URL: "" } };

  test("prints what the README shows, in some order", () => {
    const readme = readFileSync(join(root, "examples/jobs/README.md"), "utf8");
    const [, shown] = /^\$ npm run jobs\n(.*?)^```/ms.exec(readme);
    const linesOf = (text) =>
      text
        .replace(/^bill \d+/gm, "bill")
        .split("\n")
        .toSorted();
    expect(linesOf(execFileSync(process.execPath, [main], options))).toEqual(linesOf(shown));
  });

  test("refuses to work on a database that no one else can reach", () => {
    const { status, stderr } = spawnSync(process.execPath, [main, "work"], options);
    expect([status, stderr]).toEqual([2, expect.stringContaining("need DATABASE_URL")]);
  });
});
