// 100,000 rounds under Async, each of which races a call that answers at once with a promise.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ROUNDS = 100_000;

const next = async (n) => n + 1;

const loop = (round) =>
  function* () {
    let n = 0;
    while (n < ROUNDS) n = yield* round(n);
    return n;
  };

const benchmark = (name, ours, theirs) => ({
  name,
  expected: ROUNDS,
  targets: { "Effect 4": 1.5 },
  contenders: {
    async unapply() {
      const { algebra, Async, Free, interpreter, op, systemClock } = await import("unapply");
      const Tick = algebra("Tick", { next: op() });
      const live = interpreter(Tick, Async.monad, { next }).or(systemClock(Async.monad));
      return () => Free.gen(loop(ours(Free, Tick.next))).foldMap(live);
    },
    async "Effect 4"() {
      const Effect = await import("effect/Effect");
      // A function without a parameter spares Effect its AbortController.
      const call = (n) => Effect.promise(() => next(n));
      return () => Effect.runPromise(Effect.gen(loop(theirs(Effect, call))));
    },
  },
});

export default [
  benchmark(
    "timeout in a loop, around a quick call",
    (_, call) => (n) => call(n).timeout(1000),
    (Effect, call) => (n) => Effect.timeout(call(n), 1000),
  ),
  benchmark(
    "Free.race in a loop, of two quick calls",
    (Free, call) => (n) => Free.race([call(n), call(n)]),
    (Effect, call) => (n) => Effect.raceFirst(call(n), call(n)),
  ),
];

export function report() {
  const script = fileURLToPath(new URL("../support/race-memory.js", import.meta.url));
  return execFileSync(process.execPath, ["--expose-gc", script], { encoding: "utf8" }).trim().split("\n");
}
