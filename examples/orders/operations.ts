// All that the shop can do to the world. Nothing here says how.
import { algebra, type Either, op, type Option } from "unapply";

export interface Item {
  readonly sku: string;
  readonly quantity: number;
}

export interface Product {
  readonly sku: string;
  readonly price: number;
  readonly stock: number;
}

/** An item that has been taken from stock, with the price of one, in cents. */
export interface Line extends Item {
  readonly price: number;
}

export interface Order {
  readonly id: string;
  readonly cart: string;
  readonly lines: readonly Line[];
}

/** Stands for an open transaction. */
export type Tx = number;

export const Db = algebra("Db", {
  products: op<() => readonly Product[]>(),
  newOrderId: op<() => string>(),
  paidOrder: op<(cart: string) => Option<Order>>(),
  markPaid: op<(id: string) => void>(),
  /** Puts an order's lines back in stock. Does nothing if there is no such order, or a second time. */
  cancel: op<(id: string) => void>(),

  /** Whether the lock was free. */
  lock: op<(cart: string, owner: string) => boolean>(),
  /** Does nothing unless `owner` holds the lock. */
  unlock: op<(cart: string, owner: string) => void>(),

  begin: op<() => Tx>(),
  /** Takes the item from stock and gives its price, or None if there are too few. */
  take: op<(tx: Tx, item: Item) => Option<number>>(),
  insert: op<(tx: Tx, order: Order) => void>(),
  commit: op<(tx: Tx) => void>(),
  /** Does nothing if the transaction has ended. */
  rollback: op<(tx: Tx) => void>(),
});

export interface Declined {
  readonly _tag: "Declined";
}

export const Payments = algebra("Payments", {
  /** Charges at most once for each `key`, however often it is asked. */
  charge: op<(key: string, card: string, cents: number) => Either<Declined, void>>(),
  /** Gives back what `key` was charged, if anything, and declines a charge that is still on its way. */
  refund: op<(key: string) => void>(),
});
