// The queue with no database: each operation is a function from one World to the next, and time is virtual.
import { HashMap, interpreter, Option, State, virtualClock } from "unapply";
import { type Bill, type Job, Jobs, Log, Transaction, type Tx } from "./operations.js";

export interface Row extends Job {
  readonly status: "pending" | "delivered" | "given up";
  /** When its lease, or its pause after a failure, ends. */
  readonly freeAt: number;
}

/** What an open transaction will do if it commits. No one can claim the jobs in `delivered` meanwhile. */
interface Pending {
  readonly delivered: readonly Job[];
  readonly bills: readonly Omit<Bill, "id">[];
}

export interface World {
  readonly jobs: readonly Row[];
  readonly bills: readonly Bill[];
  readonly transactions: HashMap<Tx, Pending>;
  readonly lastTx: Tx;
  readonly log: readonly string[];
}

export const emptyWorld: World = { jobs: [], bills: [], transactions: HashMap.empty(), lastTx: 0, log: [] };

const monad = State.monad<World>();

/** Changes some fields, and gives an answer. */
const step = <A>(f: (world: World) => readonly [Partial<World>, A]) =>
  State.of((world: World) => {
    const [changes, answer] = f(world);
    return [{ ...world, ...changes }, answer];
  });

const change = (f: (world: World) => Partial<World>) => step((world) => [f(world), undefined]);

const isClaimOf = (job: Job) => (row: Row) => row.id === job.id && row.token === job.token;

const updated = (jobs: readonly Row[], which: (row: Row) => boolean, changes: Partial<Row>) =>
  jobs.map((row) => (which(row) ? { ...row, ...changes } : row));

const isLocked = ({ transactions }: World, { id }: Row) =>
  transactions.exists(([, { delivered }]) => delivered.some((job) => job.id === id));

function committed({ jobs, bills }: World, pending: Pending): Partial<World> {
  const isDelivered = (row: Row) => pending.delivered.some(({ id }) => id === row.id);
  return {
    jobs: updated(jobs, isDelivered, { status: "delivered" }),
    bills: [...bills, ...pending.bills.map((bill, i) => ({ id: bills.length + i + 1, ...bill }))],
  };
}

/** Adds to the caller's transaction, or outside one takes effect at once. */
function write(more: Partial<Pending>) {
  const tx = Transaction.current();
  const { delivered = [], bills = [] } = more;
  return change((world) => {
    if (tx === undefined) return committed(world, { delivered, bills });
    const open = world.transactions.get(tx).getOrThrow();
    const pending = { delivered: [...open.delivered, ...delivered], bills: [...open.bills, ...bills] };
    return { transactions: world.transactions.updated(tx, pending) };
  });
}

const queue = interpreter(Jobs, monad, {
  enqueue: (url, count) =>
    change(({ jobs }) => {
      const row = (i: number): Row => ({
        id: jobs.length + i + 1,
        url,
        token: 0,
        status: "pending",
        freeAt: 0,
      });
      return { jobs: [...jobs, ...Array.from({ length: count }, (_, i) => row(i))] };
    }),
  pending: () => State.inspect(({ jobs }) => jobs.filter(({ status }) => status === "pending").length),
  claim: (now, until) =>
    step((world) => {
      const free = world.jobs.find(
        (row) => row.status === "pending" && row.freeAt <= now && !isLocked(world, row),
      );
      const claimed = Option.fromNullable(free).map(({ id, url, token }) => ({ id, url, token: token + 1 }));
      const changes = { freeAt: until, ...claimed.orUndefined() };
      return [{ jobs: updated(world.jobs, (row) => row === free, changes) }, claimed];
    }),
  hold: (job, until) =>
    step(({ jobs }) => [
      { jobs: updated(jobs, isClaimOf(job), { freeAt: until }) },
      jobs.some(isClaimOf(job)),
    ]),
  markDelivered(job) {
    const marking = write({ delivered: [job] }).map(() => true);
    return State.get<World>().flatMap(({ jobs }) =>
      jobs.some(isClaimOf(job)) ? marking : monad.pure(false),
    );
  },
  giveUp: (job) =>
    change(({ jobs }) => ({
      jobs: updated(jobs, (row) => isClaimOf(job)(row) && row.status === "pending", { status: "given up" }),
    })),
  bill: (job, cents) => write({ bills: [{ job: job.id, cents }] }),
  billsAfter: (id, limit) => State.inspect(({ bills }) => bills.slice(id, id + limit)),

  begin: () =>
    step(({ transactions, lastTx }) => {
      const tx = lastTx + 1;
      return [{ transactions: transactions.updated(tx, { delivered: [], bills: [] }), lastTx: tx }, tx];
    }),
  end: (tx, how) =>
    change((world) => ({
      ...(how === "commit" && committed(world, world.transactions.get(tx).getOrThrow())),
      transactions: world.transactions.removed(tx),
    })),
});

const log = interpreter(Log, monad, { line: (text) => change((world) => ({ log: [...world.log, text] })) });

/** All but `Webhooks`. A test translates those into sleeps and failures, to say how the receiver behaves. */
export const model = queue.or(log).or(virtualClock(monad));
