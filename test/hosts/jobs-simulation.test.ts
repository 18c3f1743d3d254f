// `simulate` with the interpreter of examples/jobs, on a real Postgres server whose row locks block.
import assert from "node:assert/strict";
import { Async, Free, interpreter } from "unapply";
import { simulate } from "unapply/testing";
import { beforeAll, expect, test } from "vitest";
import { openDatabase } from "../../examples/jobs/live/database.js";
import { postgres } from "../../examples/jobs/live/postgres.js";
import { Jobs, Transaction, Webhooks } from "../../examples/jobs/operations.js";
import { assertBilledOnce, workThrough } from "../examples/jobs-simulation.js";
import { startPostgres } from "./support/services.js";

let url;
beforeAll(async () => void (url = await startPostgres()));

const receiver = interpreter(Webhooks, Async.monad, { async post() {} });
const locks = { blocking: [Jobs.hold, Jobs.markDelivered, Jobs.giveUp], blockedAfter: 250 };

/** Simulates `trial` with three jobs in the table. Closing the pool waits for every connection to come back. */
async function onPostgres(trial, options, { rewrite = (sql) => sql, ...parameters }) {
  const database = await openDatabase(url);
  async function connect() {
    const { query, release } = await database.connect();
    return { query: (sql, values) => query(rewrite(sql), values), release };
  }
  const queue = await postgres({ ...database, connect });
  async function afresh(run) {
    const connection = await connect();
    await connection.query("truncate jobs, bills restart identity");
    connection.release(false);
    await Jobs.enqueue("url", 3).foldMap(queue);
    await trial(run, queue);
  }
  try {
    await simulate(afresh, { ...locks, ...options }, { seed: 1, ...parameters });
  } finally {
    await database.close();
  }
}

async function work(run, queue) {
  await workThrough(run, queue.or(receiver));
  assertBilledOnce(await Jobs.billsAfter(0, 10).foldMap(queue));
}

const slowly = { slow: [Jobs.begin, Jobs.hold, Jobs.bill], maxDelay: 10_000 };

test("two slow workers bill each of three jobs once", () => onPostgres(work, slowly, { numRuns: 40 }));

test("without the fencing token, the timeline shows a worker that bills on a lease that has passed on", async () => {
  const rewrite = (sql) => sql.replace("and token = $2", "and $2::int > 0");
  const { message } = await onPostgres(work, slowly, { rewrite, numRuns: 40 }).catch((error) => error);
  // Either worker may bill first: the server's own pace bears on which trial is found.
  const job = (id, token) => String.raw`\{ id: ${id}, url: "url", token: ${token} \}`;
  const story = [
    "✗ SLOW",
    String.raw`Jobs.claim\(.*\) → Some\(${job(String.raw`(\d)`, 2)}\)`,
    String.raw`Jobs.markDelivered\(${job(String.raw`\1`, 1)}\) → true`,
    String.raw`Jobs.bill\(${job(String.raw`\1`, 1)}`,
    "each job is billed once",
  ];
  expect(message).toMatch(new RegExp(story.join("[^]*")));
  expect(message).toMatch(new RegExp(String.raw`Jobs.bill\(${job(String.raw`\d`, 2)}`));
});

const unclaimed = (id) => ({ id, url: "url", token: 0 });

const marking = (...ids) =>
  Free.bracket(
    Jobs.begin(),
    (tx) => Transaction.within(tx, Free.traverse(ids.map(unclaimed), Jobs.markDelivered)),
    (tx, { _tag }) => Jobs.end(tx, _tag === "Done" ? "commit" : "rollback"),
  );

test("a write waits for a row that a transaction has locked, while that goes on", async () => {
  const orders = new Set();
  async function trial(run, queue) {
    const events = [];
    const watched = queue.around(async ({ name }, proceed) => {
      events.push(name);
      const answer = await proceed();
      if (name === "hold") events.push("held");
      return answer;
    });
    const program = Free.all([marking(1), Jobs.hold(unclaimed(1), 5)], { concurrency: 2 });
    assert.equal((await run(program, watched))._tag, "Done");
    orders.add(events.join());
  }
  await onPostgres(trial, {}, {});
  expect([...orders]).toContain("begin,markDelivered,hold,end,held");
  expect([...orders]).not.toContain("begin,markDelivered,hold,held,end");
});

test("rows that are locked in opposite orders are a deadlock, and no connection stays checked out", async () => {
  const program = Free.all([marking(1, 2), marking(2, 1)], { concurrency: 2 });
  const trial = (run, queue) => run(program, queue);
  // The server breaks a deadlock itself after a second.
  const found = onPostgres(trial, { blockedAfter: 150 }, { endOnFailure: true });
  await expect(found).rejects.toThrow(
    /deadlock.*\n {2}branch 1 waits in Jobs.markDelivered\(\{ id: 2.*\n {2}branch 2 waits in Jobs.markDelivered\(\{ id: 1/,
  );
});
