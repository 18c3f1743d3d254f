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

/**
 * When a reducer ends, Immer replaces each draft that it can see by the finished value. This tells of each such write
 * to `items`, which are a copy of what Immer cannot see.
 */
export function watchDrafts(items: unknown[], onReplaced: () => void): void {
  for (let index = 0; index < items.length; index++) {
    let item = items[index];
    if (!isDraft(item)) continue;
    const set = (finished: unknown) => {
      item = finished;
      onReplaced();
    };
    Object.defineProperty(items, index, { get: () => item, set });
  }
}
