import assert from "node:assert/strict";
import { Id, interpreter } from "unapply";
import { simulate } from "unapply/testing";
import { expect, test } from "vitest";
import { emptyWorld, model } from "../../examples/jobs/model.js";
import { Jobs, Webhooks } from "../../examples/jobs/operations.js";
import { assertBilledOnce, workThrough } from "./jobs-simulation.js";

const { claim, hold, markDelivered, bill, begin, end, pending } = Jobs;
const all = [claim, hold, markDelivered, bill, begin, end, pending, Webhooks.post];

/** Each job is marked as delivered, whatever has become of its token. */
const unfenced = { ...Jobs, markDelivered: (job) => markDelivered(job).map(() => true) };

function simulated(faults, translation) {
  let world;
  async function trial(run) {
    world = Jobs.enqueue("url", 3).foldMap(model).runS(emptyWorld);
    const received = new Set();
    const queue = model.mapK(Id.monad, (step) => {
      const [next, answer] = step.run(world);
      world = next;
      return answer;
    });
    const receiver = interpreter(Webhooks, Id.monad, { post: ({ id }) => void received.add(id) });
    await workThrough(run, queue.or(receiver), translation);
    assertBilledOnce(world.bills);
    assert.equal(received.size, 3);
  }
  const invariant = () => new Set(world.bills.map(({ job }) => job)).size === world.bills.length;
  return simulate(trial, { ...faults, invariant, maxDelay: 10_000 }, { seed: 1, numRuns: 300 });
}

test.each([
  ["slow calls", { slow: all }],
  // `end` ends its transaction even if it throws.
  ["failures and lost replies", { failing: all.filter((each) => each !== end), lostReplies: all }],
  ["late calls", { late: all }],
  ["aborts", { abort: true }],
  ["crashes", { crash: true }],
])("each job is billed once, under %s", (_, faults) => simulated({ ...faults, maxFaults: 2 }));

test("without its fencing token, a slow worker bills a job that the other has taken over", async () => {
  const { message } = await simulated({ slow: all }, unfenced).catch((error) => error);
  expect(message).toMatch(
    /✗ SLOW[^]*Jobs.markDelivered\(.*token: 1 \}\) → false[^]*The invariant returned false/,
  );
});
