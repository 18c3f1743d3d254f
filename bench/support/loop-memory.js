// Prints the heap that each round of a loop keeps, for three ways to write one.
import { algebra, Free, Id, interpreter, op } from "unapply";

const ROUNDS = 500_000;
const Tick = algebra("Tick", { next: op() });

const byReturn = Free.fn(function* (n) {
  return n === ROUNDS ? n : yield* byReturn(yield* Tick.next(n));
});

const byWhile = Free.fn(function* (n) {
  while (n < ROUNDS) n = yield* Tick.next(n);
  return n;
});

const byFlatMap = (n) => (n === ROUNDS ? Free.pure(n) : Tick.next(n).flatMap(byFlatMap));

for (const [name, loop] of Object.entries({
  "return yield*": byReturn,
  while: byWhile,
  flatMap: byFlatMap,
})) {
  const heaps = [];
  function next(n) {
    if (n === 0 || n === ROUNDS - 1) {
      globalThis.gc();
      heaps.push(process.memoryUsage().heapUsed);
    }
    return n + 1;
  }
  loop(0).foldMap(interpreter(Tick, Id.monad, { next }));
  console.log(
    `A loop by ${name} keeps ${Math.max(0, Math.round((heaps[1] - heaps[0]) / ROUNDS))} bytes a round.`,
  );
}
