// The program. It runs unchanged on Postgres, under the State model, and in a simulation.
import { Free } from "unapply";
import { Db, type Item, type Order, Payments, type Tx } from "./operations.js";
import { locked, transaction, undoneBy, withRetries } from "./safely.js";

export interface Cart {
  /** Chosen by the client. A cart is bought once, however often it is sent. */
  readonly id: string;
  readonly card: string;
  readonly items: readonly Item[];
}

export const totalOf = (order: Order) =>
  order.lines.reduce((cents, line) => cents + line.price * line.quantity, 0);

const take = Free.fn(function* takeItem(tx: Tx, item: Item) {
  const price = yield* Db.take(tx, item);
  if (price.isEmpty()) return yield* Free.fail({ _tag: "OutOfStock", sku: item.sku });
  return { ...item, price: price.value };
});

/** Every order gets a sticker while they last. To run out of them is no reason to lose a sale. */
const gifts = (tx: Tx) =>
  take(tx, { sku: "sticker", quantity: 1 })
    .map((line) => [{ ...line, price: 0 }])
    .recoverTag("OutOfStock", () => Free.pure([]));

/** Takes all of the cart from stock, or none of it. */
const reserve = (id: string, cart: Cart) =>
  transaction(
    Free.fn(function* reserveStock(tx) {
      const bought = yield* Free.traverse(cart.items, (item) => take(tx, item));
      const order: Order = { id, cart: cart.id, lines: [...bought, ...(yield* gifts(tx))] };
      yield* Db.insert(tx, order);
      return order;
    }),
  );

const pay = Free.fn(function* payForOrder(order: Order, card: string) {
  // The order's id is the idempotency key, so a retry after a lost reply cannot charge twice.
  const answer = yield* withRetries(Payments.charge(order.id, card, totalOf(order)));
  // A declined card is an answer and not a fault. It was not retried, and it stops the program here.
  yield* answer;
  yield* Db.markPaid(order.id);
  return order;
});

/** A step that seems to fail may have taken effect, so each undo covers its own step as well as the later ones. */
const buy = (id: string, cart: Cart) =>
  undoneBy(
    Db.cancel(id),
    reserve(id, cart).flatMap((order) => undoneBy(Payments.refund(id), pay(order, cart.card))),
  );

/** Gives the paid order, or fails with Busy, OutOfStock or Declined. */
export const checkout = Free.fn(function* checkOut(cart: Cart) {
  const id = yield* Db.newOrderId();
  const buyOnce = Db.paidOrder(cart.id).flatMap((paid) => paid.fold(() => buy(id, cart), Free.pure));
  return yield* locked(cart.id, id, buyOnce);
});
