import { PGlite } from "@electric-sql/pglite";
import { Async, interpreter, Option } from "unapply";
import { Db, type Order, type Product, type Tx } from "../operations.js";
import { begin, type OpenTransaction } from "./transactions.js";

/** A new database, in memory. */
export async function openDatabase(): Promise<PGlite> {
  const pg = await PGlite.create();
  await pg.exec(`
    create table products (sku text primary key, price int not null, stock int not null check (stock >= 0));
    create table orders (id uuid primary key, cart text not null, lines jsonb not null, status text not null);
    create index on orders (cart);
    -- An advisory lock belongs to a connection, and all requests share one. A row belongs to its owner.
    create table locks (cart text primary key, owner uuid not null);
  `);
  return pg;
}

export async function addProducts(pg: PGlite, products: readonly Product[]): Promise<void> {
  for (const { sku, price, stock } of products)
    await pg.sql`insert into products values (${sku}, ${price}, ${stock})`;
}

export function postgres(pg: PGlite) {
  const open = new Map<Tx, OpenTransaction>();
  let lastTx = 0;

  const transactionOf = (tx: Tx) => Option.fromNullable(open.get(tx)).getOrThrow();

  function end(tx: Tx, how: "commit" | "rollback") {
    const transaction = transactionOf(tx);
    open.delete(tx);
    return transaction.end(how);
  }

  return interpreter(Db, Async.monad, {
    async products() {
      return (await pg.sql<Product>`select sku, price, stock from products order by sku`).rows;
    },
    async newOrderId() {
      const { rows } = await pg.sql<{ id: string }>`select gen_random_uuid() as id`;
      return Option.fromNullable(rows[0]).getOrThrow().id;
    },
    async paidOrder(cart) {
      const { rows } = await pg.sql<Order>`
        select id, cart, lines from orders where cart = ${cart} and status = 'paid'`;
      return Option.fromNullable(rows[0]);
    },
    async markPaid(id) {
      await pg.sql`update orders set status = 'paid' where id = ${id} and status = 'reserved'`;
    },
    async cancel(id) {
      await pg.sql`
        with cancelled as (
          update orders set status = 'cancelled' where id = ${id} and status <> 'cancelled' returning lines
        ), returned as (
          select sku, sum(quantity) as quantity
          from cancelled, jsonb_to_recordset(lines) as line (sku text, quantity int)
          group by sku
        )
        update products set stock = stock + quantity from returned where products.sku = returned.sku`;
    },

    async lock(cart, owner) {
      const { affectedRows } = await pg.sql`
        insert into locks values (${cart}, ${owner}) on conflict do nothing`;
      return affectedRows === 1;
    },
    async unlock(cart, owner) {
      await pg.sql`delete from locks where cart = ${cart} and owner = ${owner}`;
    },

    async begin() {
      const tx = ++lastTx;
      open.set(tx, await begin(pg));
      return tx;
    },
    async take(tx, { sku, quantity }) {
      const { rows } = await transactionOf(tx).session.sql<{ price: number }>`
        update products set stock = stock - ${quantity}
        where sku = ${sku} and stock >= ${quantity} returning price`;
      return Option.fromNullable(rows[0]?.price);
    },
    async insert(tx, { id, cart, lines }) {
      await transactionOf(tx).session.sql`insert into orders values (${id}, ${cart}, ${lines}, 'reserved')`;
    },
    commit: (tx) => end(tx, "commit"),
    async rollback(tx) {
      if (open.has(tx)) await end(tx, "rollback");
    },
  });
}
