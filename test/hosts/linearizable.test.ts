// `checkInterpreters` with `concurrency`, in real time, on a real Postgres server.
import fc from "fast-check";
import pg from "pg";
import { algebra, Async, Id, interpreter, op } from "unapply";
import { checkInterpreters } from "unapply/testing";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startPostgres } from "./support/services.js";

const Account = algebra("Account", { deposit: op(), balance: op() });

let pool;
beforeAll(async () => {
  pool = new pg.Pool({ connectionString: await startPostgres(), max: 3 });
  await pool.query("create table account (cents integer not null); insert into account values (0)");
});
afterAll(() => pool.end());

const onPostgres = (select) =>
  interpreter(Account, Async.monad, {
    async deposit(cents) {
      const connection = await pool.connect();
      try {
        await connection.query("begin isolation level read committed");
        const { rows } = await connection.query(select);
        await connection.query("update account set cents = $1", [rows[0].cents + cents]);
        await connection.query("commit");
      } finally {
        connection.release();
      }
    },
    balance: async () => (await pool.query("select cents from account")).rows[0].cents,
  });

const inMemory = (total = 0) =>
  interpreter(Account, Id.monad, { deposit: (cents) => void (total += cents), balance: () => total });

const check = (select) =>
  checkInterpreters(
    Account,
    {
      args: { deposit: [fc.integer({ min: 1, max: 99 })], balance: [] },
      concurrency: 3,
      uncertain: () => false,
      model: (program) => program.foldMap(inMemory()),
      async system(program) {
        await pool.query("update account set cents = 0");
        return program.foldMap(onPostgres(select));
      },
    },
    { seed: 1 },
  );

test("a lost update is found under READ COMMITTED", async () => {
  const { message } = await check("select cents from account").catch((error) => error);
  expect(message).toMatch(/The first answer that no order explains is Account\.balance\(\)/);
  expect(message.split("\n\n")[1].match(/Account\./g).length).toBeLessThanOrEqual(6);
});

test("it passes once the row is locked", () => check("select cents from account for update"));
