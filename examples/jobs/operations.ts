// All that the worker can do to the world, besides `Clock`. Nothing here says how.
import { algebra, local, type NamedAlgebra, op, type Option } from "unapply";

/** A webhook that one worker has claimed. */
export interface Job {
  readonly id: number;
  readonly url: string;
  /** The fencing token: each claim of a job gets the next number. A write with an older one does nothing. */
  readonly token: number;
}

export interface Bill {
  readonly id: number;
  readonly job: number;
  readonly cents: number;
}

/** Stands for an open transaction. */
export type Tx = number;

/** The transaction that an operation of `Jobs` takes part in, if any. */
export const Transaction = local<Tx | undefined>(undefined);

export interface Jobs extends NamedAlgebra<
  Jobs,
  "Jobs",
  {
    /** Adds `count` jobs. */
    enqueue: (url: string, count: number) => void;
    /** How many are neither delivered nor given up. */
    pending: () => number;
    /** Takes a lease until `until` on a pending job that is free at `now`. */
    claim: (now: number, until: number) => Option<Job>;
    /** Keeps others from claiming the job before `until`. Tells whether the token is still the latest. */
    hold: (job: Job, until: number) => boolean;
    /** Tells whether the token is still the latest. */
    markDelivered: (job: Job) => boolean;
    /** Does nothing to a job that has been delivered. */
    giveUp: (job: Job) => void;
    bill: (job: Job, cents: number) => void;
    /** Up to `limit` bills, in the order of their ids. */
    billsAfter: (id: number, limit: number) => readonly Bill[];

    begin: () => Tx;
    /** Ends the transaction, even if it throws. */
    end: (tx: Tx, how: "commit" | "rollback") => void;
  }
> {}

export const Jobs: Jobs = algebra("Jobs", {
  enqueue: op(),
  pending: op(),
  claim: op(),
  hold: op(),
  markDelivered: op(),
  giveUp: op(),
  bill: op(),
  billsAfter: op(),
  begin: op(),
  end: op(),
});

export interface Webhooks extends NamedAlgebra<
  Webhooks,
  "Webhooks",
  {
    /** Throws unless the receiver accepts it. It may get one job twice, and can tell by the id. */
    post: (job: Job) => void;
  }
> {}

export const Webhooks: Webhooks = algebra("Webhooks", { post: op() });

export interface Log extends NamedAlgebra<Log, "Log", { line: (text: string) => void }> {}

export const Log: Log = algebra("Log", { line: op() });
