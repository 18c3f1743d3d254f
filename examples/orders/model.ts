// The same operations with no database, network or waiting: each is a function from one World to the next.
import { HashMap, interpreter, Left, None, Right, Some, State, virtualClock } from "unapply";
import { Db, type Item, type Order, Payments, type Product, type Tx } from "./operations.js";

/** What an open transaction has done. Its items leave the stock at once, and its orders appear when it commits. */
interface Pending {
  readonly taken: readonly Item[];
  readonly orders: readonly Order[];
}

export interface World {
  readonly products: HashMap<string, Product>;
  readonly orders: HashMap<string, { order: Order; status: "reserved" | "paid" | "cancelled" }>;
  /** The owner of each cart's lock. */
  readonly locks: HashMap<string, string>;
  readonly transactions: HashMap<Tx, Pending>;
  /** The cents that each key was charged. */
  readonly charges: HashMap<string, number | "refunded">;
  readonly nextId: number;
}

export const worldWith = (products: readonly Product[]): World => ({
  products: HashMap.from(products.map((product) => [product.sku, product])),
  orders: HashMap.empty(),
  locks: HashMap.empty(),
  transactions: HashMap.empty(),
  charges: HashMap.empty(),
  nextId: 1,
});

const monad = State.monad<World>();
const change = (f: (world: World) => Partial<World>) =>
  State.modify<World>((world) => ({ ...world, ...f(world) }));
const freshId = State.of((world: World) => [{ ...world, nextId: world.nextId + 1 }, world.nextId]);

const addStock = (products: World["products"], { sku, quantity }: Item) =>
  products.updatedWith(sku, (found) => found.map((it) => ({ ...it, stock: it.stock + quantity })));

const note = (tx: Tx, f: (pending: Pending) => Partial<Pending>) =>
  change(({ transactions }) => {
    const pending = transactions.get(tx).getOrThrow();
    return { transactions: transactions.updated(tx, { ...pending, ...f(pending) }) };
  });

const db = interpreter(Db, monad, {
  products: () => State.inspect(({ products }) => products.values().sort((a, b) => (a.sku < b.sku ? -1 : 1))),
  newOrderId: () => freshId.map((n) => `order-${n}`),
  paidOrder: (cart) =>
    State.inspect(({ orders }) =>
      orders.find(([, it]) => it.order.cart === cart && it.status === "paid").map(([, it]) => it.order),
    ),
  markPaid: (id) =>
    change(({ orders }) => ({
      orders: orders.updatedWith(id, (found) =>
        found.map((it) => (it.status === "reserved" ? { ...it, status: "paid" } : it)),
      ),
    })),
  cancel: (id) =>
    change(({ orders, products }) => {
      const found = orders.get(id);
      if (found.isEmpty() || found.value.status === "cancelled") return {};
      const { order } = found.value;
      return {
        orders: orders.updated(id, { order, status: "cancelled" }),
        products: order.lines.reduce(addStock, products),
      };
    }),

  lock: (cart, owner) =>
    State.of((world) =>
      world.locks.contains(cart)
        ? [world, false]
        : [{ ...world, locks: world.locks.updated(cart, owner) }, true],
    ),
  unlock: (cart, owner) =>
    change(({ locks }) => ({ locks: locks.updatedWith(cart, (held) => held.filter((by) => by !== owner)) })),

  begin: State.fn(function* () {
    const tx = yield* freshId;
    yield* change(({ transactions }) => ({
      transactions: transactions.updated(tx, { taken: [], orders: [] }),
    }));
    return tx;
  }),
  take: State.fn(function* (tx, item) {
    const found = (yield* State.get<World>()).products.get(item.sku);
    if (found.isEmpty() || found.value.stock < item.quantity) return None;
    yield* change(({ products }) => ({
      products: addStock(products, { ...item, quantity: -item.quantity }),
    }));
    yield* note(tx, ({ taken }) => ({ taken: [...taken, item] }));
    return Some(found.value.price);
  }),
  insert: (tx, order) => note(tx, ({ orders }) => ({ orders: [...orders, order] })),
  commit: (tx) =>
    change(({ transactions, orders }) => ({
      transactions: transactions.removed(tx),
      orders: transactions
        .get(tx)
        .getOrThrow()
        .orders.reduce((all, order) => all.updated(order.id, { order, status: "reserved" }), orders),
    })),
  rollback: (tx) =>
    change(({ transactions, products }) => ({
      transactions: transactions.removed(tx),
      products: transactions.get(tx).fold(
        () => products,
        ({ taken }) => taken.reduce(addStock, products),
      ),
    })),
});

const payments = interpreter(Payments, monad, {
  charge: (key, card, cents) =>
    State.of((world) => {
      const charged = world.charges.getOrElse(key, () => cents);
      if (card === "declined" || charged === "refunded") return [world, Left({ _tag: "Declined" })];
      return [{ ...world, charges: world.charges.updated(key, charged) }, Right(undefined)];
    }),
  refund: (key) => change(({ charges }) => ({ charges: charges.updated(key, "refunded") })),
});

export const model = db.or(payments).or(virtualClock(monad));
