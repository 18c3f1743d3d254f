import type { Order } from "../../typeclass/order.js";
import { LEFT_ALONE_AS } from "../../value/hosts/vue.js";

/** An Order, in a form that lodash does not copy and that test runners pass over. Each Order has one. */
export interface Ordering<A> {
  compare(this: void, a: A, b: A): number;
}

const orderings = new WeakMap<object, object>();

export function orderingOf<A>(order: Order<A>): Ordering<A> {
  if (!orderings.has(order)) {
    const unlisted = { compare: { value: order }, [LEFT_ALONE_AS]: { value: "Order" } };
    orderings.set(order, Object.defineProperties({}, unlisted));
  }
  return orderings.get(order) as Ordering<A>;
}
