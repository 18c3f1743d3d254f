// Two workers and three jobs of examples/jobs, as a trial for `simulate`. It runs on the model, and on Postgres.
import assert from "node:assert/strict";
import { Clock, Free } from "unapply";
import { Jobs, Log, Transaction, Webhooks } from "../../examples/jobs/operations.js";
import { defaults, worker } from "../../examples/jobs/worker.js";

const settings = { ...defaults, slots: 1, pause: 1000, mostClaims: 5 };

const isDrained = Jobs.pending()
  .attempt()
  .map((count) => count.getOrElse(() => 1) === 0);

/**
 * `queue` handles Jobs and Webhooks, and is empty. The receiver takes long enough for a heartbeat. A worker that has
 * crashed or been stopped is started again. `translation` can plant a bug in Jobs.
 */
export async function workThrough(run, queue, translation = Jobs) {
  const program = worker(isDrained, settings)
    .translate(Webhooks, { post: (job) => Webhooks.post(job).flatMap(() => Clock.sleep(1200)) })
    .translate(Jobs, translation)
    .translate(Log, { line: () => Free.pure(undefined) });
  async function supervise() {
    let open;
    const connection = queue.around((call, proceed) => {
      if (call.name === "markDelivered") open = Transaction.current();
      if (call.name === "end") open = undefined;
      return proceed();
    });
    for (let outcome; (outcome = await run(program, connection))._tag !== "Done";) {
      assert.equal(outcome._tag, "Aborted");
      // A server rolls back what a connection leaves open when it breaks.
      if (open !== undefined) await Jobs.end(open, "rollback").foldMap(connection);
    }
  }
  await Promise.all([supervise(), supervise()]);
}

export const assertBilledOnce = (bills) =>
  assert.deepEqual(bills.map(({ job }) => job).toSorted(), [1, 2, 3], "each job is billed once");
