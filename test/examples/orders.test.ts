// The shop on real Postgres and a real payment server. One database serves the whole file.
import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { algebra, Async, Clock, Free, interpreter, Left, op, type Option, systemClock } from "unapply";
import { answerOf, checkInterpreters } from "unapply/testing";
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { catalogue } from "../../examples/orders/catalogue.js";
import { type Cart, checkout } from "../../examples/orders/checkout.js";
import { payments } from "../../examples/orders/live/payments.js";
import { addProducts, openDatabase, postgres } from "../../examples/orders/live/postgres.js";
import { model, worldWith } from "../../examples/orders/model.js";
import { Db, type Item, Payments } from "../../examples/orders/operations.js";
import { startPaymentServer } from "../../examples/orders/payment-server.js";
import { startShop } from "../../examples/orders/shop.js";

const pg = await openDatabase();
const provider = await startPaymentServer();
const NO_LIMIT = 100_000;

let calls: string[] = [];
const live = postgres(pg)
  .or(payments(provider.url, NO_LIMIT))
  .or(systemClock(Async.monad))
  .around((call, proceed) => {
    calls.push(call.name === "sleep" ? `sleep ${call.args[0]}` : call.name);
    return proceed();
  });
const shop = await startShop(0, live);

async function reset() {
  await pg.exec("delete from products; delete from orders; delete from locks");
  await addProducts(pg, catalogue);
  provider.charges.clear();
  calls = [];
}

const rows = async (sql: string) => (await pg.query<unknown[]>(sql, [], { rowMode: "array" })).rows;
const books = async () => ({
  stock: Object.fromEntries(await rows("select sku, stock from products")),
  paid: (await rows("select cart from orders where status = 'paid' order by cart")).flat(),
  charged: [...provider.charges.values()].filter((cents) => cents !== "refunded"),
});
const untouched = { stock: { kettle: 2, mug: 10, sticker: 1 }, paid: [], charged: [] };
const oneKettleSold = { stock: { kettle: 1, mug: 10, sticker: 0 }, paid: ["a"], charged: [3500] };

const kettle = { sku: "kettle", quantity: 1 };
const cart = (changes: Partial<Cart> = {}): Cart => ({ id: "a", card: "visa", items: [kettle], ...changes });
const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: NO_LIMIT, interval: 5 });

async function post(body: unknown, signal?: AbortSignal) {
  const text = typeof body === "string" ? body : JSON.stringify(body);
  const response = await fetch(`${shop.url}/orders`, { method: "POST", body: text, signal });
  return { status: response.status, body: await response.json() };
}

/** Makes Postgres itself refuse, until the test ends. */
async function refuse(trigger: string) {
  await pg.exec(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'refused'; end $$;
    create constraint trigger refuse ${trigger} execute function refuse()`);
  onTestFinished(async () => void (await pg.exec("drop function refuse cascade")));
}

async function expectNothingLeftOpen() {
  expect(pg.isInTransaction()).toBe(false);
  expect(
    await rows("select cart from locks union select cart from orders where status = 'reserved'"),
  ).toEqual([]);
}

beforeEach(reset);
afterEach(() => void vi.restoreAllMocks());
afterAll(() => Promise.all([shop.close(), provider.close(), pg.close()]));

describe("over HTTP", () => {
  afterEach(expectNothingLeftOpen);

  test("a cart is bought once, however often it is sent", async () => {
    const first = await post(cart());
    expect(first).toMatchObject({ status: 200, body: { cart: "a", total: 3500 } });
    expect(await post(cart())).toEqual(first);
    expect(await books()).toEqual(oneKettleSold);
  });

  test("an item that is short, or unknown, gives back those before it", async () => {
    for (const sku of ["kettle", "teapot"]) {
      const reply = await post(cart({ items: [kettle, kettle, { sku, quantity: 1 }] }));
      expect(reply).toEqual({ status: 409, body: { error: "OutOfStock", sku } });
    }
    expect(await books()).toEqual(untouched);
  });

  test("a declined card is not retried, and another card can buy the cart", async () => {
    expect(await post(cart({ card: "declined" }))).toEqual({ status: 402, body: { error: "Declined" } });
    expect(calls.filter((name) => name === "charge")).toHaveLength(1);
    expect(await books()).toEqual(untouched);
    await post(cart());
    expect(await books()).toEqual(oneKettleSold);
  });

  test("a charge that took effect and failed is retried, and paid once", async () => {
    await post(cart({ card: "flaky" }));
    expect(calls.slice(-5)).toEqual(["charge", "sleep 50", "charge", "markPaid", "unlock"]);
    expect(await books()).toEqual(oneKettleSold);
  });

  test("a failure after the charge refunds it", async () => {
    const logged = vi.spyOn(console, "error").mockImplementation(() => {});
    await refuse("after update on orders for each row when (new.status = 'paid')");
    expect(await post(cart())).toEqual({ status: 500, body: { error: "Internal" } });
    expect(calls.slice(-5)).toEqual(["charge", "markPaid", "refund", "cancel", "unlock"]);
    expect(await books()).toEqual(untouched);
    expect(logged.mock.calls[0][0].stack).toMatch(/refused.*Db\.markPaid.*payForOrder.*checkOut/s);
  });

  test("a cart is busy while it is being paid for, and a client that leaves is refunded", async () => {
    const logged = vi.spyOn(console, "error");
    const client = new AbortController();
    const first = post(cart({ card: "slow" }), client.signal);
    await eventually(() => expect([...provider.charges.values()]).toEqual([3500]));
    // The second is refused too: the first refusal did not free a lock that was not its own.
    for (const _ of [1, 2]) expect(await post(cart())).toEqual({ status: 409, body: { error: "Busy" } });

    calls = [];
    client.abort();
    await expect(first).rejects.toThrow("aborted");
    await eventually(() => expect(calls).toEqual(["refund", "cancel", "unlock"]));
    expect(await books()).toEqual(untouched);
    expect(logged).not.toHaveBeenCalled();
  });

  test.each([
    ["{", 400],
    [cart({ items: [] }), 400],
    [cart({ items: [{ sku: "mug", quantity: -1 }] }), 400],
    [cart({ items: [{ sku: "mug", quantity: 0.5 }] }), 400],
    [cart({ id: "a\0" }), 400],
    [cart({ card: "x".repeat(200_000) }), 413],
  ])("bad input %# starts no operation", async (body, status) => {
    expect([(await post(body)).status, calls]).toEqual([status, []]);
  });
});

describe("checkout", () => {
  afterEach(expectNothingLeftOpen);
  const run = (which: Cart, interpreter = live, signal?: AbortSignal) =>
    checkout(which).either().foldMap(interpreter, { signal });

  test("concurrent runs share no transaction: a rollback loses nothing of another's", async () => {
    const mug = { sku: "mug", quantity: 1 };
    const doomed = [mug, { sku: "kettle", quantity: 3 }];
    const ids = ["a", "b", "c", "d", "e", "f", "g", "h"];
    const results = await Promise.all(
      ids.map((id, i) => run(cart({ id, items: i % 2 ? doomed : [mug, kettle] }))),
    );
    expect(calls.filter((name) => name === "begin" || name === "commit").slice(0, 2)).toEqual([
      "begin",
      "begin",
    ]);
    const paid = ids.filter((_, i) => results[i].isRight());
    expect(await books()).toEqual({ stock: { kettle: 0, mug: 8, sticker: 0 }, paid, charged: [4400, 4400] });
  });

  test.each([
    ["an insert", "after insert on orders for each row"],
    ["the commit", "after insert on orders initially deferred for each row"],
  ])("if Postgres refuses %s, nothing is taken or charged", async (_, trigger) => {
    await refuse(trigger);
    await expect(run(cart())).rejects.toThrow("refused");
    expect(await books()).toEqual(untouched);
  });

  test("a charge that gets no reply in time is a fault", async () => {
    // A server of its own, since the charge may arrive after the test.
    const slow = await startPaymentServer();
    onTestFinished(async () => void (await slow.close()));
    const charging = Payments.charge("key", "slow", 100).foldMap(payments(slow.url, 20));
    await expect(charging).rejects.toThrow("POST /charges for key timed out");
  });

  test("with the payment server down, it backs off, gives the stock back and reports both failures", async () => {
    const waits: number[] = [];
    const down = () => Promise.reject(new Error("down"));
    const broken = live
      .with(Payments, { charge: down, refund: down })
      .with(Clock, { sleep: async (ms) => void waits.push(ms) });
    const error = await run(cart(), broken).catch((error) => error);
    expect(error).toBeInstanceOf(AggregateError);
    expect(error.errors.map(({ stack }) => /Payments\.\w+/.exec(stack)?.[0])).toEqual([
      "Payments.charge",
      "Payments.refund",
    ]);
    expect(waits).toEqual([50, 100, 200, 50, 100, 200]);
    expect(await books()).toEqual(untouched);
  });

  test("an abort during any operation leaves all of the order or none", async () => {
    await run(cart());
    const steps = calls;
    expect(steps).toHaveLength(11);
    for (const [at, name] of steps.entries()) {
      await reset();
      const client = new AbortController();
      const leaving = live.around((_, proceed) => {
        const answer = proceed();
        if (calls.length === at + 1) client.abort(new Error("gone"));
        return answer;
      });
      await expect(run(cart(), leaving, client.signal), name).rejects.toThrow("gone");
      expect(await books(), name).toEqual(name === "unlock" ? oneKettleSold : untouched);
      await expectNothingLeftOpen();
    }
  });

  test("a charge that arrives after its refund takes nothing", async () => {
    const late = Payments.refund("key").flatMap(() => Payments.charge("key", "visa", 100));
    expect(await late.foldMap(live)).toEqual(Left({ _tag: "Declined" }));
    expect(await books()).toEqual(untouched);
  });
});

describe("clean-up, on a bare connection", () => {
  const Sql = algebra("Sql", { run: op<(sql: string, turnsLater?: number) => void>() });
  const sql = interpreter(Sql, Async.monad, {
    async run(text, turnsLater = 0) {
      for (let turn = 0; turn < turnsLater; turn++) await nextTurn();
      calls.push(text);
      await pg.exec(text);
    },
  });

  test("a `finally` unlocks after a query fails, and the query's error is thrown", async () => {
    const held = () => rows("select objid from pg_locks where locktype = 'advisory'");
    const program = Free.gen(function* () {
      yield* Sql.run("select pg_advisory_lock(7)");
      try {
        yield* Sql.run("select 1 / 0");
      } finally {
        yield* Sql.run("select pg_advisory_unlock(7)");
      }
    });
    const seen: unknown[] = [];
    const watched = sql.around(async (_, proceed) => (seen.push(await held()), proceed()));
    await expect(program.foldMap(watched)).rejects.toMatchObject({ code: "22012" });
    expect([...seen, await held()]).toEqual([[], [[7]], [[7]], []]);
  });

  test("a rollback waits for a concurrent write, and no row is left", async () => {
    const [duplicate, late] = ["mug", "teapot"].map((sku) => `insert into products values ('${sku}', 1, 1)`);
    const program = Free.bracket(
      Sql.run("begin"),
      () => Free.all([Sql.run(duplicate), Sql.run(late, 20)], { concurrency: 2 }),
      (_, outcome) => Sql.run(outcome._tag === "Done" ? "commit" : "rollback"),
    );
    await expect(program.foldMap(sql)).rejects.toMatchObject({ code: "23505" });
    expect(calls).toEqual(["begin", duplicate, late, "rollback"]);
    expect(await books()).toEqual(untouched);
  });
});

describe("Postgres and the State model", () => {
  type Reserved = { id: string; cart: string; prices: Option<number>[] };

  // A generated program that began two transactions would wait for the one connection for ever. So it is given whole
  // transactions. Like `checkout`, it uses no id twice and pays for no cart twice.
  const Whole = algebra("Whole", {
    reserve: op<(cart: string, items: Item[], commits: boolean) => Reserved>(),
    products: op<() => unknown>(),
    paidOrder: op<(cart: string) => unknown>(),
    pay: op<(order: { id: string; cart: string }) => void>(),
    cancel: op<(id: string) => void>(),
    lock: op<(cart: string, owner: string) => boolean>(),
    unlock: op<(cart: string, owner: string) => void>(),
  });

  const reserve = (cart: string, items: Item[], commits: boolean) =>
    Free.gen(function* () {
      const id = yield* Db.newOrderId();
      const tx = yield* Db.begin();
      const prices = yield* Free.traverse(items, (item) => Db.take(tx, item));
      const lines = items.flatMap((item, i) =>
        prices[i].fold(
          () => [],
          (price) => [{ ...item, price }],
        ),
      );
      yield* Db.insert(tx, { id, cart, lines });
      if (commits) yield* Db.commit(tx);
      yield* Db.rollback(tx);
      return { id, cart, prices };
    });

  const inDb = <A>(program: Free<typeof Whole, A>) =>
    program.translate(Whole, {
      ...Db,
      reserve,
      pay: ({ id, cart }) =>
        Db.paidOrder(cart).flatMap((paid) => (paid.isEmpty() ? Db.markPaid(id) : Free.pure(undefined))),
    });

  const name = fc.constantFrom("a", "b");
  const id = answerOf("reserve", (answer: Reserved) => answer.id);
  const item = fc.record({
    sku: fc.constantFrom("kettle", "mug", "teapot"),
    quantity: fc.integer({ min: 1, max: 3 }),
  });

  const check = (system: typeof live, { endOnFailure = false } = {}) =>
    checkInterpreters(
      Whole,
      {
        args: {
          reserve: [name, fc.array(item, { maxLength: 3 }), fc.constantFrom(true, true, true, false)],
          products: [],
          paidOrder: [name],
          pay: [answerOf("reserve", ({ id, cart }: Reserved) => ({ id, cart }))],
          cancel: [id],
          lock: [name, id],
          unlock: [name, id],
        },
        model: (program) => inDb(program).foldMap(model).runA(worldWith(catalogue)),
        system: (program) => reset().then(() => inDb(program).foldMap(system)),
      },
      { seed: 1, numRuns: 60, endOnFailure },
    );

  test("agree on generated programs, each with its own ids", () => check(live));

  test("differ if Postgres lets anyone unlock", async () => {
    const careless = live.with(Db, {
      unlock: async (cart) => void (await pg.sql`delete from locks where cart = ${cart}`),
    });
    await expect(check(careless, { endOnFailure: true })).rejects.toThrow(/^> Whole\.lock\(.*false +true$/m);
  });
});
