import { Async, interpreter, None, Option, Some } from "unapply";
import { Store } from "./store.js";

const CAPACITY = 2;

/** A write-back cache of the last two keys used, in front of a table. With `bug`, it has a mistake planted. */
export function cachedStore({ bug }: { bug: boolean }) {
  const table = new Map<string, number>();
  const cache = new Map<string, { value: Option<number>; dirty: boolean }>();

  function remember(key: string, value: Option<number>, dirty: boolean): void {
    cache.delete(key);
    cache.set(key, { value, dirty });
    for (const [oldest, entry] of cache) {
      if (cache.size <= CAPACITY) break;
      cache.delete(oldest);
      if (entry.dirty)
        entry.value.fold(
          () => table.delete(oldest),
          (kept) => table.set(oldest, kept),
        );
    }
  }

  return interpreter(Store, Async.monad, {
    async get(key) {
      const { value, dirty } = cache.get(key) ?? { value: Option.fromNullable(table.get(key)), dirty: false };
      // The mistake: reading an entry forgets that it has yet to be written to the table.
      remember(key, value, bug ? false : dirty);
      return value;
    },
    put: async (key, value) => remember(key, Some(value), true),
    remove: async (key) => remember(key, None, true),
  });
}
