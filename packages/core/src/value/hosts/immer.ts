// What Immer, and so Redux Toolkit, needs to know about our types.
import { isObject } from "../protocol.js";

/**
 * A type whose getter for this gives true is drafted as a plain object is. Without it, a write in a recipe goes to the
 * old state, and a draft that was put inside is left there, revoked.
 */
export const DRAFTABLE: unique symbol = Symbol.for("immer-draftable");

const DRAFT_STATE: unique symbol = Symbol.for("immer-state");

export function isDraft(value: unknown): boolean {
  if (!isObject(value)) return false;
  const marks: { readonly [DRAFT_STATE]?: unknown } = value;
  return marks[DRAFT_STATE] !== undefined;
}

/** What a draft holds under `key`. Reading the field itself would give a draft of that. */
export const undraftedField = <T, K extends keyof T>(draft: T, key: K): T[K] =>
  Object.getOwnPropertyDescriptor(draft, key)!.value;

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
