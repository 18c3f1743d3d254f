// What Immer, and so Redux Toolkit, needs to know about the collections.
import { isObject } from "../../value/protocol.js";

const DRAFT_STATE: unique symbol = Symbol.for("immer-state");

export function isDraft(value: unknown): boolean {
  if (!isObject(value)) return false;
  const marks: { readonly [DRAFT_STATE]?: unknown } = value;
  return marks[DRAFT_STATE] !== undefined;
}

/** Where a collection keeps an element. */
export interface Holder<A> {
  item: A;
}

/**
 * When a reducer ends, Immer replaces each draft that it can see by the finished value. This has what it writes
 * to `items`, a copy, reach the `holders` that it cannot see.
 */
export function forwardDrafts<A>(items: A[], holders: () => Iterable<Holder<A>>): A[] {
  if (!items.some(isDraft)) return items;
  const places = new Map<A, Holder<A>[]>(items.filter(isDraft).map((draft) => [draft, []]));
  for (const holder of holders()) places.get(holder.item)?.push(holder);
  for (const [index, item] of items.entries()) {
    const own = places.get(item);
    if (own === undefined) continue;
    let latest = item;
    const set = (finished: A) => {
      latest = finished;
      for (const holder of own) holder.item = finished;
    };
    Object.defineProperty(items, index, { get: () => latest, set });
  }
  return items;
}
