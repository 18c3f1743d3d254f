// examples/jobs on a real Postgres server, with a process for each worker.
import { once } from "node:events";
import http from "node:http";
import { json } from "node:stream/consumers";
import pg from "pg";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { root } from "../support/compilers.js";
import { eventually, start, startPostgres } from "./support/services.js";

let url, database;
let commands = 0;

beforeAll(async () => {
  url = await startPostgres();
  database = new pg.Client(url);
  await database.connect();
});

afterAll(() => database?.end());

beforeEach(() => database.query("drop table if exists bills, jobs"));

const command = (...args) =>
  start([process.execPath, "build/examples/jobs/main.js", ...args], {
    cwd: root,
    variables: { DATABASE_URL: url, PGAPPNAME: `jobs ${++commands}` },
  });

async function finished(...args) {
  const started = command(...args);
  expect(await started.exited, started.output).toBe(0);
  return started.output;
}

const column = async (sql) => (await database.query({ text: sql, rowMode: "array" })).rows.flat();

const upTo = (count) => Array.from({ length: count }, (_, i) => i + 1);

/** Adds jobs whose receiver is `receive({ id, pid, accept })`. */
async function enqueue(count, receive) {
  const server = http.createServer(async (request, response) => {
    const { id } = await json(request).catch(() => ({}));
    const pid = Number(request.headers["user-agent"].split("/")[1]);
    if (id) receive({ id, pid, accept: () => response.end() });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  await finished("enqueue", `http://127.0.0.1:${server.address().port}`, String(count));
}

const drained = () =>
  eventually(async () => expect(await column("select id from jobs where status = 'pending'")).toEqual([]));

async function stop(worker) {
  worker.child.kill("SIGTERM");
  expect(await worker.exited, worker.output).toBe(0);
}

test("three workers, one of them killed halfway with jobs in hand: every job is billed exactly once", async () => {
  const COUNT = 1200;
  // None may do all the jobs before the others have started.
  const workers = [1, 2, 3].map(() => command("work"));
  const NAMES = "select distinct application_name from pg_stat_activity where application_name like 'jobs %'";
  await eventually(async () => expect(await column(NAMES)).toHaveLength(3));
  let killed;
  await enqueue(COUNT, ({ id, pid, accept }) => {
    if (id < COUNT / 2 || killed) return accept();
    killed = { id, pid };
    process.kill(pid, "SIGKILL");
  });
  await drained();
  for (const worker of workers.filter(({ child }) => child.pid !== killed.pid)) await stop(worker);

  expect(await column("select job from bills order by job")).toEqual(upTo(COUNT));
  expect(await column("select id from jobs where token > 1")).toContain(killed.id);
  const lines = (await finished("statement")).trim().split("\n");
  expect([new Set(lines).size, lines.at(-1)]).toEqual([COUNT + 1, "1200 bills, 2400 cents"]);
});

test("a worker that stalls past its lease does not bill the job that another has finished", async () => {
  let stalled;
  await enqueue(1, ({ pid, accept }) => {
    if (!stalled) process.kill((stalled = pid), "SIGSTOP");
    accept();
  });
  const slow = command("work");
  await eventually(() => expect(stalled).toBeDefined());
  const other = command("work");
  await drained();
  slow.child.kill("SIGCONT");
  await eventually(() => expect(slow.output).toContain("job 1: "));
  for (const worker of [slow, other]) await stop(worker);
  expect([slow.output, other.output]).toEqual([
    "job 1: claim 1 of 3 failed: LeaseLost\n",
    "job 1: delivered\n",
  ]);
  expect(await column("select job from bills")).toEqual([1]);
});

test("after SIGTERM a worker finishes the jobs that it has, and claims no more", async () => {
  const held = new Map();
  let isStopping = false;
  await enqueue(10, ({ id, accept }) => (isStopping ? accept() : held.set(id, accept)));
  const worker = command("work");
  await eventually(() => expect(held.size).toBe(4));
  const stopped = stop(worker);
  isStopping = true;
  for (const accept of held.values()) accept();
  await stopped;
  expect(await column("select job from bills order by job")).toEqual(upTo(4));
  expect(await column("select id from jobs where token > 0 order by id")).toEqual(upTo(4));
});

test("a worker goes on when the server drops its connections", async () => {
  const DROP = "select pg_terminate_backend(pid) from pg_stat_activity where pid <> pg_backend_pid()";
  await enqueue(200, async ({ id, accept }) => {
    if (id % 50 === 25) await database.query(`${DROP} and backend_type = 'client backend'`);
    accept();
  });
  const worker = command("work");
  await drained();
  await stop(worker);
  const delivered = await column("select id from jobs where status = 'delivered' order by id");
  expect(await column("select job from bills order by job")).toEqual(delivered);
  expect(delivered.length).toBeGreaterThan(190);
});

test("the demonstration runs on it too", async () => {
  expect(await finished()).toContain("5 bills, 10 cents");
});
