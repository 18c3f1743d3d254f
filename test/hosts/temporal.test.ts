// The files of the manual's Temporal recipe, as they stand there, against Temporal's development server.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { compilers, diagnostics, root } from "../support/compilers.js";
import { filesOf } from "./support/files.js";
import { project, tarball } from "./support/install.js";
import { eventually, start, startTemporal } from "./support/services.js";

const DAY = 86_400_000;

const page = readFileSync(join(root, "docs/cookbook/temporal.md"), "utf8");
const recipe = Object.fromEntries(
  [...page.matchAll(/^```ts (\S+)\n(.*?)^```/gms)].map((found) => found.slice(1)),
);
const packages = /^npm install (.*)/m.exec(page)[1].split(" ");

let folder, address, connection, client, complaints;

beforeAll(async () => {
  const compilerOptions = { module: "nodenext", strict: true, skipLibCheck: true, types: ["node"] };
  const files = { ...recipe, ...filesOf("temporal"), "tsconfig.json": JSON.stringify({ compilerOptions }) };
  folder = project([tarball, "@types/node@20", ...packages.map((name) => `${name}@1`)], files);
  complaints = diagnostics(compilers[0], ["-p", "."], folder);
  address = await startTemporal();
  const { Client, Connection } = createRequire(join(folder, "worker.js"))("@temporalio/client");
  connection = await Connection.connect({ address });
  client = new Client({ connection });
});

afterAll(() => connection?.close());

function startWorker(variables) {
  const worker = start([process.execPath, "worker.js"], {
    cwd: folder,
    variables: { TEMPORAL_ADDRESS: address, ...variables },
  });
  onTestFinished(() => (worker.child.kill("SIGKILL"), worker.exited));
  return worker;
}

const callsOf = ({ output }) => output.match(/(?<=^> ).*/gm) ?? [];

const bookTrip = (workflowId, ...args) =>
  client.workflow.start("bookTrip", { taskQueue: "trips", workflowId, args });

async function countOf(trip, kind) {
  const { events } = await trip.fetchHistory();
  return events.filter((event) => event[`${kind}EventAttributes`]).length;
}

const UNDONE = ["book flight", "book hotel", "cancel hotel", "cancel flight"];

test("the recipe compiles", () => {
  expect([Object.keys(recipe), complaints]).toEqual([["trip.ts", "workflows.ts", "worker.ts"], ""]);
});

test("a saga outlives its worker, and the next one runs its undo steps", async () => {
  const first = startWorker({ DIES_AT: "car" });
  const trip = await bookTrip("killed", 10, DAY);
  expect(await first.exited, first.output).toBe("SIGKILL");
  const second = startWorker();
  expect(await trip.result()).toBe("SoldOut");
  expect(callsOf(first)).toEqual(["book flight", "book hotel"]);
  await eventually(() => expect(callsOf(second)).toEqual(["book car", "cancel hotel", "cancel flight"]));
});

test("to cancel the workflow cancels its timers, and runs its undo steps", async () => {
  const worker = startWorker();
  const trip = await bookTrip("cancelled", DAY, 2 * DAY);
  await eventually(async () => expect(await countOf(trip, "timerStarted")).toBe(2));
  await trip.cancel();
  await expect(trip.result()).rejects.toMatchObject({ cause: { name: "CancelledFailure" } });
  expect([(await trip.describe()).status.name, await countOf(trip, "timerCanceled")]).toEqual([
    "CANCELLED",
    2,
  ]);
  await eventually(() => expect(callsOf(worker)).toEqual(UNDONE));
});

test("a time limit fires on Temporal's timers, and all that was booked is cancelled", async () => {
  const worker = startWorker();
  const trip = await bookTrip("late", DAY, 3000);
  expect(await trip.result()).toBe("TimedOut");
  // On a slow machine the limit may come before the hotel.
  await eventually(() => expect([UNDONE, ["book flight", "cancel flight"]]).toContainEqual(callsOf(worker)));
});
