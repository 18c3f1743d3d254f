// The worker's commands, on the Postgres at DATABASE_URL, or else on PGlite.
import { algebra, Async, type Clock, Free, interpreter, op, systemClock } from "unapply";
import { openDatabase } from "./live/database.js";
import { postgres } from "./live/postgres.js";
import { webhooks } from "./live/webhooks.js";
import { Jobs, Log, type Webhooks } from "./operations.js";
import { startReceiver } from "./receiver.js";
import { statement } from "./statement.js";
import { worker } from "./worker.js";

const USAGE = `usage: npm run jobs                        delivers six webhooks to a receiver of its own
       npm run jobs -- enqueue URL COUNT   these three need DATABASE_URL
       npm run jobs -- work
       npm run jobs -- statement`;

/** How long the jobs in hand have to finish, after SIGINT or SIGTERM. */
const GRACE = 5000;

let isStopping = false;
const deadline = new AbortController();

function stopGracefully(): void {
  for (const name of ["SIGINT", "SIGTERM"])
    process.on(name, () => {
      isStopping = true;
      setTimeout(() => deadline.abort(), GRACE).unref();
    });
}

const Process = algebra("Process", { isStopping: op<() => boolean>() });

async function run(program: Free<Jobs | Webhooks | Log | Clock | typeof Process, unknown>): Promise<void> {
  const database = await openDatabase(process.env.DATABASE_URL);
  try {
    const live = (await postgres(database))
      .or(webhooks)
      .or(systemClock(Async.monad))
      .or(interpreter(Log, Async.monad, { line: async (text) => console.log(text) }))
      .or(interpreter(Process, Async.monad, { isStopping: async () => isStopping }));
    await program.foldMap(live, { signal: deadline.signal });
  } catch (error) {
    if (error !== deadline.signal.reason) throw error;
  } finally {
    await database.close();
  }
}

async function demonstrate(): Promise<void> {
  const receiver = await startReceiver();
  const isOver = Free.all([Process.isStopping(), Jobs.pending()]).map(([stops, left]) => stops || left === 0);
  await run(Free.all([Jobs.enqueue(receiver.url, 6), worker(isOver), statement])).finally(receiver.close);
}

const [command, url = "", count = ""] = process.argv.slice(2);
const isShared = Boolean(process.env.DATABASE_URL);

if (command === undefined) {
  stopGracefully();
  await demonstrate();
} else if (isShared && command === "work") {
  stopGracefully();
  await run(worker(Process.isStopping()));
} else if (isShared && command === "enqueue" && URL.canParse(url) && /^\d+$/.test(count)) {
  await run(Jobs.enqueue(url, Number(count)));
} else if (isShared && command === "statement") {
  await run(statement);
} else {
  console.error(USAGE);
  process.exitCode = 2;
}
