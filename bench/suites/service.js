// What a service does: many short requests, each a run of its own over handlers that are async.
const REQUESTS = 10_000;
const OPERATIONS = 10;

const next = async (n) => n + 1;

const request = (fn, step) =>
  fn(function* (start) {
    let n = start;
    for (let i = 0; i < OPERATIONS; i++) n = yield* step(n);
    return n;
  });

/** Each request has a signal of its own, if any, as one that follows its connection would. */
async function serve(run, hasSignal) {
  let total = 0;
  for (let i = 0; i < REQUESTS; i++)
    total += await run(i, hasSignal ? { signal: new AbortController().signal } : undefined);
  return total;
}

const requests = (name, hasSignal) => ({
  name: `a request of ten async operations, ${name}`,
  expected: REQUESTS * (OPERATIONS + (REQUESTS - 1) / 2),
  items: [REQUESTS, "requests"],
  contenders: {
    async unapply() {
      const { algebra, Async, Free, interpreter, op } = await import("unapply");
      const Counter = algebra("Counter", { next: op() });
      const [counter, handle] = [interpreter(Counter, Async.monad, { next }), request(Free.fn, Counter.next)];
      return () => serve((n, options) => handle(n).foldMap(counter, options), hasSignal);
    },
    async "Effect 4"() {
      const Effect = await import("effect/Effect");
      const handle = request(Effect.fnUntraced, (n) => Effect.promise(() => next(n)));
      return () => serve((n, options) => Effect.runPromise(handle(n), options), hasSignal);
    },
  },
});

export default [requests("with no signal", false), requests("with a signal", true)];
