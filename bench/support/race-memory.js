// Prints the heap that each round of a loop of races keeps.
import { algebra, Async, Free, interpreter, op, systemClock } from "unapply";

const ROUNDS = 500_000;
const Job = algebra("Job", { next: op(), hang: op() });

for (const [name, round] of Object.entries({
  timeout: (n) => Job.next(n).timeout(1000),
  "races whose losers never settle": (n) => Free.race([Job.hang(), Job.next(n)]),
})) {
  const heaps = [];
  async function next(n) {
    if (n === 0 || n === ROUNDS - 1) {
      globalThis.gc();
      heaps.push(process.memoryUsage().heapUsed);
    }
    return n + 1;
  }
  const loop = (n) => (n === ROUNDS ? Free.pure(n) : round(n).flatMap(loop));
  const jobs = interpreter(Job, Async.monad, { next, hang: () => new Promise(() => {}) });
  await loop(0).foldMap(jobs.or(systemClock(Async.monad)));
  console.log(
    `A loop of ${name} keeps ${Math.max(0, Math.round((heaps[1] - heaps[0]) / ROUNDS))} bytes a round.`,
  );
}
