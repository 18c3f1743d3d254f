// Whole programs: many calls side by side, and a recursive evaluator.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const ITEMS = 50_000;
const items = Array.from({ length: ITEMS }, (_, i) => i);
const double = async (n) => 2 * n;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

const traverse = {
  name: "Free.traverse of async calls, 16 at a time",
  expected: ITEMS * (ITEMS - 1),
  targets: { "Effect 4 forEach": 1.3 },
  contenders: {
    async unapply() {
      const { algebra, Async, Free, interpreter, op } = await import("unapply");
      const Maths = algebra("Maths", { double: op() });
      const maths = interpreter(Maths, Async.monad, { double });
      return () => Free.traverse(items, Maths.double, { concurrency: 16 }).foldMap(maths).then(sum);
    },
    async "Effect 4 forEach"() {
      const Effect = await import("effect/Effect");
      const call = (n) => Effect.promise(() => double(n));
      return () => Effect.runPromise(Effect.forEach(items, call, { concurrency: 16 })).then(sum);
    },
  },
};

/** 242,785 calls, each of which makes two more or performs one operation. */
function fibonacci(fn, leaf) {
  const fib = fn(function* (n) {
    return n < 2 ? yield* leaf(n) : (yield* fib(n - 1)) + (yield* fib(n - 2));
  });
  return fib(25);
}

async function underId(fnOf) {
  const { algebra, Free, Id, interpreter, op } = await import("unapply");
  const Leaves = algebra("Leaves", { valueOf: op() });
  const leaves = interpreter(Leaves, Id.monad, { valueOf: (n) => n });
  const program = fnOf(Free, Leaves.valueOf);
  return () => program.foldMap(leaves);
}

const recursion = {
  name: "a recursion through Free.fn",
  expected: 75_025,
  targets: { "Effect 4 fnUntraced": 1 },
  contenders: {
    unapply: () => underId((Free, leaf) => fibonacci(Free.fn, leaf)),
    async "Effect 4 fnUntraced"() {
      const Effect = await import("effect/Effect");
      const program = fibonacci(Effect.fnUntraced, (n) => Effect.sync(() => n));
      return () => Effect.runSync(program);
    },
    "our own Free.gen in a function": () =>
      underId((Free, leaf) => {
        const fib = (n) =>
          Free.gen(function* () {
            return n < 2 ? yield* leaf(n) : (yield* fib(n - 1)) + (yield* fib(n - 2));
          });
        return fib(25);
      }),
  },
};

export default [traverse, recursion];

export function report() {
  const script = fileURLToPath(new URL("../support/loop-memory.js", import.meta.url));
  return execFileSync(process.execPath, ["--expose-gc", script], { encoding: "utf8" }).trim().split("\n");
}
