import { Async, interpreter, Option } from "unapply";
import { type Bill, type Job, Jobs, Transaction, type Tx } from "../operations.js";
import type { Connection, Database } from "./database.js";

/** The lock lets workers start together. `bills` has no unique key on `job`, so that a second bill would show. */
const SCHEMA = `do $$ begin
  perform pg_advisory_xact_lock(1);
  create table if not exists jobs (
    id serial primary key,
    url text not null,
    status text not null default 'pending',
    token int not null default 0,
    free_at float8 not null default 0
  );
  create index if not exists pending_jobs on jobs (id) where status = 'pending';
  create table if not exists bills (id serial primary key, job int not null references jobs, cents int not null);
end $$`;

/** Runs the last query of a connection's user, and gives the connection back. */
async function lastQuery<Row>(connection: Connection, sql: string, values?: unknown[]): Promise<Row[]> {
  try {
    const rows = await connection.query<Row>(sql, values);
    connection.release(false);
    return rows;
  } catch (error) {
    connection.release(true);
    throw error;
  }
}

export async function postgres(database: Database) {
  await lastQuery(await database.connect(), SCHEMA);
  const open = new Map<Tx, Connection>();
  let lastTx = 0;

  const connectionOf = (tx: Tx) => Option.fromNullable(open.get(tx)).getOrThrow();

  /** In the caller's transaction, if it has one. A handler calls this before its first `await`. */
  async function query<Row>(sql: string, ...values: unknown[]): Promise<Row[]> {
    const tx = Transaction.current();
    if (tx !== undefined) return connectionOf(tx).query(sql, values);
    return lastQuery(await database.connect(), sql, values);
  }

  /** Changes a job only if its token is still the latest, and tells whether it was. */
  async function fenced({ id, token }: Job, change: string, ...values: unknown[]): Promise<boolean> {
    const sql = `update jobs set ${change} where id = $1 and token = $2 returning id`;
    return (await query(sql, id, token, ...values)).length === 1;
  }

  return interpreter(Jobs, Async.monad, {
    async enqueue(url, count) {
      await query("insert into jobs (url) select $1 from generate_series(1, $2::int)", url, count);
    },
    async pending() {
      const [row] = await query<{ count: number }>("select count(*)::int from jobs where status = 'pending'");
      return row?.count ?? 0;
    },
    async claim(now, until) {
      const [job] = await query<Job>(
        `update jobs set token = token + 1, free_at = $2
         where id = (
           select id from jobs where status = 'pending' and free_at <= $1 order by id limit 1 for update skip locked
         )
         returning id, url, token`,
        now,
        until,
      );
      return Option.fromNullable(job);
    },
    hold: (job, until) => fenced(job, "free_at = $3", until),
    markDelivered: (job) => fenced(job, "status = 'delivered'"),
    async giveUp(job) {
      await fenced(job, "status = case status when 'pending' then 'given up' else status end");
    },
    async bill(job, cents) {
      await query("insert into bills (job, cents) values ($1, $2)", job.id, cents);
    },
    billsAfter: (id, limit) =>
      query<Bill>("select id, job, cents from bills where id > $1 order by id limit $2", id, limit),

    async begin() {
      const connection = await database.connect();
      await connection.query("begin").catch((error) => {
        connection.release(true);
        throw error;
      });
      open.set(++lastTx, connection);
      return lastTx;
    },
    async end(tx, how) {
      const connection = connectionOf(tx);
      open.delete(tx);
      await lastQuery(connection, how);
    },
  });
}
