// Times one contender of one benchmark in this process, and prints its best in milliseconds of processor time.
import { deepStrictEqual } from "node:assert";

/** Long enough to include the collection of young garbage. */
const BATCH_MS = 40;
const WARM_UP_MS = 300;
const BATCHES = 8;

const [suite, name, contender] = process.argv.slice(2);
const { default: benchmarks } = await import(`./suites/${suite}`);
const { expected, contenders } = benchmarks.find((benchmark) => benchmark.name === name);
const run = await contenders[contender]();

/** Of all threads, so work that the collector does beside the program counts too. */
function processorMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The time of one call, from `calls` of them. Every result is checked, outside the timing. */
async function batch(calls) {
  const results = [];
  const start = processorMs();
  for (let i = 0; i < calls; i++) {
    const result = run();
    results.push(result instanceof Promise ? await result : result);
  }
  const time = (processorMs() - start) / calls;
  for (const result of results)
    deepStrictEqual(result, expected, `${name}: ${contender} gave a wrong result`);
  return time;
}

let calls = 1;
let best = Infinity;
for (let batches = 0, end = processorMs() + WARM_UP_MS; batches < 3 || processorMs() < end; batches++)
  calls = Math.min(4 * calls, Math.ceil(BATCH_MS / (await batch(calls))));
for (let i = 0; i < BATCHES; i++) best = Math.min(best, await batch(calls));
console.log(best);
