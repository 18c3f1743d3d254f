// Finds a bug in a cache by comparing it with a model, and then checks the mended cache.
//   npm run build && node build/examples/cache/main.js [seed]
import * as fc from "fast-check";
import { HashMap } from "unapply";
import { checkInterpreters } from "unapply/testing";
import { cachedStore } from "./cache.js";
import { model, Store } from "./store.js";

// Few keys, so that calls meet on the same one, and more than the cache holds.
const key = fc.constantFrom("a", "b", "c");

const seed = Number(process.argv[2] ?? Date.now() % 1e6);

for (const bug of [true, false]) {
  console.log(bug ? "With the bug:" : "\nWithout it:");
  await checkInterpreters(
    Store,
    {
      args: { get: [key], put: [key, fc.nat()], remove: [key] },
      model: (program) => program.foldMap(model).runA(HashMap.empty()),
      system: (program) => program.foldMap(cachedStore({ bug })),
    },
    { numRuns: 500, seed },
  ).then(
    () => console.log("The model and the cache agree on 500 programs."),
    (error: Error) => console.log(error.message),
  );
}
