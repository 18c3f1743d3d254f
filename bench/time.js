// Times one contender of one benchmark in this process, and prints its median in milliseconds.
import { deepStrictEqual } from "node:assert";

const [suite, name, contender] = process.argv.slice(2);
const { default: benchmarks } = await import(`./suites/${suite}`);
const { expected, contenders } = benchmarks.find((benchmark) => benchmark.name === name);
const run = await contenders[contender]();

/** Calls `run` at least five times and for at least `duration` milliseconds, checking every result. */
async function sample(duration) {
  const times = [];
  for (const end = performance.now() + duration; times.length < 5 || performance.now() < end;) {
    const start = performance.now();
    let result = run();
    if (result instanceof Promise) result = await result;
    times.push(performance.now() - start);
    deepStrictEqual(result, expected, `${name}: ${contender} gave a wrong result`);
  }
  return times.toSorted((a, b) => a - b);
}

await sample(250);
const times = await sample(400);
console.log(times[times.length >> 1]);
