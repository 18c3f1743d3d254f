// The program. It runs unchanged on Postgres, and under the State model on the virtual clock.
import { Clock, Free } from "unapply";
import { type Job, Jobs, Log, Transaction, Webhooks } from "./operations.js";

/** Times are in milliseconds. */
export interface Settings {
  /** How many jobs it works on at once. */
  readonly slots: number;
  /** How long a claim lasts without a heartbeat. */
  readonly lease: number;
  /** When a second call joins one that has not succeeded. */
  readonly hedgeAfter: number;
  readonly callLimit: number;
  /** How long it waits when there is no job, and before a job's second claim. Each later one waits twice as long. */
  readonly pause: number;
  readonly mostClaims: number;
}

export const defaults: Settings = {
  slots: 4,
  lease: 3000,
  hedgeAfter: 300,
  callLimit: 2000,
  pause: 100,
  mostClaims: 3,
};

export const PRICE = 2;

const nothing = Free.pure(undefined);

const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Every operation of `Jobs` in `work` joins the transaction, however deep it is. */
const transaction = <R, A>(work: Free<R, A>) =>
  Free.bracket(
    Jobs.begin(),
    (tx) => Transaction.within(tx, work),
    (tx, outcome) => Jobs.end(tx, outcome._tag === "Done" ? "commit" : "rollback"),
  );

/** Two calls, the second a little later. The first that succeeds aborts the other. */
function deliver(job: Job, { hedgeAfter, callLimit }: Settings) {
  const postAfter = (delay: number) =>
    Clock.sleep(delay).flatMap(() => Webhooks.post(job).timeout(callLimit));
  return Free.firstSuccess([0, hedgeAfter], postAfter, { concurrency: 2 });
}

/** Renews the lease until it is aborted. It fails if another worker has claimed the job. */
const heartbeat = Free.fn(function* keepLease(job: Job, { lease }: Settings) {
  do yield* Clock.sleep(lease / 3);
  while (yield* Jobs.hold(job, (yield* Clock.now()) + lease));
  return yield* Free.fail({ _tag: "LeaseLost" });
});

/** A worker may stall for longer than its lease, and not know. Only the token keeps it from billing a second time. */
const bill = (job: Job) =>
  transaction(
    Jobs.markDelivered(job).flatMap((isOurs) =>
      isOurs ? Jobs.bill(job, PRICE) : Free.fail({ _tag: "LeaseLost" }),
    ),
  );

const workOn = Free.fn(function* workOnJob(job: Job, settings: Settings) {
  yield* deliver(job, settings).alongside(heartbeat(job, settings));
  yield* bill(job);
});

const afterFailure = Free.fn(function* backOff(job: Job, why: string, { pause, mostClaims }: Settings) {
  yield* Log.line(`job ${job.id}: claim ${job.token} of ${mostClaims} failed: ${why}`);
  if (job.token >= mostClaims) yield* Jobs.giveUp(job);
  else yield* Jobs.hold(job, (yield* Clock.now()) + pause * 2 ** (job.token - 1));
});

/** `attempt` gives a fault, such as a refusal, and `either` the program's own failures. */
const tryJob = Free.fn(function* tryOneJob(job: Job, settings: Settings) {
  const result = yield* workOn(job, settings).either().attempt();
  if (result.isFailure()) yield* afterFailure(job, messageOf(result.error), settings);
  else if (result.value.isLeft()) yield* afterFailure(job, result.value.left._tag, settings);
  else yield* Log.line(`job ${job.id}: delivered`);
});

/** If this never runs, as after a crash, the lease runs out with the same effect. */
const putBack = (job: Job) => Jobs.hold(job, 0).flatMap(() => Log.line(`job ${job.id}: put back`));

const takeOne = Free.fn(function* takeOneJob(settings: Settings) {
  const now = yield* Clock.now();
  yield* Free.bracket(
    Jobs.claim(now, now + settings.lease),
    (claimed) => (claimed.isEmpty() ? Clock.sleep(settings.pause) : tryJob(claimed.value, settings)),
    (claimed, { _tag }) => (claimed.isEmpty() || _tag !== "Aborted" ? nothing : putBack(claimed.value)),
  );
});

/** Works until `shouldStop` says so, and then finishes the jobs that it has. An abort puts them back instead. */
export function worker<R>(shouldStop: Free<R, boolean>, settings = defaults) {
  const slot = Free.gen(function* workInSlot() {
    while (!(yield* shouldStop)) {
      const result = yield* takeOne(settings).attempt();
      if (result.isSuccess()) continue;
      yield* Log.line(`the database failed: ${messageOf(result.error)}`);
      yield* Clock.sleep(settings.lease);
    }
  });
  return Free.forEach(Array.from({ length: settings.slots }), () => slot, { concurrency: settings.slots });
}
