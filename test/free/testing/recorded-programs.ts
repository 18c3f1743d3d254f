// The programs behind the stored recordings. Each is built from the library that it is given.

export function programs({ algebra, Free, op }) {
  const Shop = algebra("Shop", { fetch: op(), nextId: op(), save: op() });
  const numbered = (name) =>
    Shop.fetch(name).flatMap((page) => Shop.nextId().map((id) => `${page.title} ${id}`));
  const saved = (name) => Shop.fetch(name).flatMap((page) => Shop.save(page).map(() => page.title));
  return {
    Shop,
    sequential: Free.all([numbered("slow"), numbered("fast"), saved("last")]),
    // No two calls are alike.
    concurrent: Free.all([saved("slow"), saved("fast")], { concurrency: 2 }),
    // Both branches call `nextId()`, and get different answers.
    ambiguous: Free.all([numbered("slow"), numbered("fast")], { concurrency: 2 }),
    failed: Free.all([saved("fast"), saved("missing")]),
  };
}

/** A fresh interpreter, under which the page "slow" comes after all others. */
export function live({ Async, interpreter, List, Some }, Shop) {
  let id = 0;
  return interpreter(Shop, Async.monad, {
    async fetch(name) {
      if (name === "missing") throw new RangeError("no such page");
      if (name === "slow") await new Promise(setImmediate);
      return { title: name, tags: List.of(Some(1n)), at: new Date(0) };
    },
    nextId: async () => ++id,
    save: async () => {},
  });
}
