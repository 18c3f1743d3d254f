// The shop's program under the State model, and under `simulate` on that model.
import assert from "node:assert/strict";
import { Clock, Free, HashMap, Id, Left, Right, State } from "unapply";
import { simulate } from "unapply/testing";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../examples/orders/catalogue.js";
import { type Cart, checkout, totalOf } from "../../examples/orders/checkout.js";
import { model, type World, worldWith } from "../../examples/orders/model.js";
import { Db, Payments } from "../../examples/orders/operations.js";

const opening = worldWith(catalogue);
const cart = (id: string, kettles = 1, card = "visa"): Cart => ({
  id,
  card,
  items: [{ sku: "kettle", quantity: kettles }],
});

/** What must hold whenever no checkout is at work. Gives the paid orders. */
function audit({ products, orders, locks, transactions, charges }: World) {
  assert.ok(locks.isEmpty(), "a lock is still held");
  assert.ok(transactions.isEmpty(), "a transaction is still open");
  assert.ok(!orders.values().some(({ status }) => status === "reserved"), "an order is still reserved");

  const paid = orders.values().flatMap(({ order, status }) => (status === "paid" ? [order] : []));
  assert.equal(new Set(paid.map((order) => order.cart)).size, paid.length, "a cart was bought twice");
  const owed = HashMap.from(paid.map((order) => [order.id, totalOf(order)]));
  assert.ok(
    charges.filter(([, cents]) => cents !== "refunded").equals(owed),
    "the charges are not what is owed",
  );

  for (const { sku, stock } of catalogue) {
    const lines = paid.flatMap((order) => order.lines).filter((line) => line.sku === sku);
    const left = lines.reduce((rest, line) => rest - line.quantity, stock);
    assert.ok(left >= 0 && products.get(sku).getOrThrow().stock === left, `the stock of ${sku} is wrong`);
  }
  return paid;
}

describe("under State", () => {
  test("a day's trade is a function from one world to the next", () => {
    const carts = [cart("a"), cart("b", 2), cart("c", 1, "declined"), cart("a"), cart("d")];
    const day = Free.traverse(carts, (each) =>
      checkout(each)
        .map((order) => order.lines.length)
        .either(),
    );
    const [closing, results] = day.foldMap(model).run(opening);
    expect(results).toEqual([
      Right(2),
      Left({ _tag: "OutOfStock", sku: "kettle" }),
      Left({ _tag: "Declined" }),
      Right(2),
      Right(1),
    ]);
    expect(
      audit(closing)
        .map((order) => order.cart)
        .sort(),
    ).toEqual(["a", "d"]);
  });

  test("backing off moves the model's clock, and takes no time", () => {
    const lateStarter = checkout(cart("a")).translate(Payments, {
      ...Payments,
      charge: (...args) =>
        Clock.now().flatMap((now) => (now < 300 ? assert.fail("not yet") : Payments.charge(...args))),
    });
    const [closing, now] = lateStarter.either().flatMap(Clock.now).foldMap(model).run(opening);
    expect([now, audit(closing).length]).toEqual([50 + 100 + 200, 1]);
  });
});

describe("under simulate", () => {
  const everything = [...Object.values(Db), ...Object.values(Payments)];
  // Only the reply to `begin` cannot be lost: nothing could end a transaction whose handle never came.
  const faults = {
    failing: everything,
    lostReplies: everything.filter((each) => each !== Db.begin),
    abort: true,
  };

  function trade(carts: Cart[], { shop = model, maxFaults = 1 } = {}) {
    return simulate(
      async (run) => {
        let world = opening;
        const inPlace = shop.mapK(Id.monad, (step) => {
          const [next, answer] = step.run(world);
          world = next;
          return answer;
        });
        // As on a server, one request's fault does not stop another.
        const requests = Free.traverse(carts, (each) => checkout(each).either().attempt(), {
          concurrency: Infinity,
        });
        const outcome = await run(requests, inPlace);
        const paid = audit(world);
        if (outcome._tag !== "Done") return assert.equal(outcome._tag, "Aborted");
        for (const reply of outcome.value)
          if (reply.isSuccess() && reply.value.isRight())
            assert.ok(paid.includes(reply.value.right), "a customer was told of an order that is not paid");
      },
      { ...faults, maxFaults },
      { seed: 1, numRuns: 300 },
    );
  }

  const doubleClick = [cart("a"), cart("a")];
  const lastKettles = [cart("a", 2), cart("b"), cart("c", 1, "declined")];

  test("a cart sent twice at once survives any schedule and fault", () => trade(doubleClick));
  test("so do three customers who want the last kettles", () => trade(lastKettles));
  test("one checkout survives three faults, in clean-up too", () => trade([cart("a")], { maxFaults: 3 }));

  const skip = () => State.pure<World, void>(undefined);
  const noLock = model.with(Db, { lock: () => State.pure(true) });
  const noKey = model.with(Payments, {
    charge: (key, _, cents) =>
      State.of((world) => {
        const sofar = world.charges.getOrElse(key, () => 0);
        return [{ ...world, charges: world.charges.updated(key, Number(sofar) + cents) }, Right(undefined)];
      }),
  });

  test.each([
    ["the lock", noLock, /no faults and 1 switch.*a cart was bought twice/s],
    ["the idempotency key", noKey, /Payments\.charge[^\n]*REPLY LOST.*the charges are not what is owed/s],
    ["the refund", model.with(Payments, { refund: skip }), /1 fault.*the charges are not what is owed/s],
    ["the rollback", model.with(Db, { rollback: skip }), /1 fault.*a transaction is still open/s],
    ["the cancellation", model.with(Db, { cancel: skip }), /1 fault.*an order is still reserved/s],
  ])("it finds what goes wrong without %s", async (_, shop, report) => {
    await expect(trade(doubleClick, { shop })).rejects.toThrow(report);
  });
});
