// Runs the suites in bench/suites and prints one table of ratios. `npm run bench -- free list` picks by name.
//
// A suite exports `default`, an array of benchmarks:
//   { name, expected, contenders: { unapply: setUp, peer: setUp }, targets: { peer: 2 } }
// `setUp()` imports what it needs and gives the function to time, whose result must equal `expected`.
// A target is the least wanted value of the peer's time over ours; a list of peers joined by " | " means the
// fastest of them. With `items: [1000, "trials"]`, each contender's rate is printed too. A suite may also export `report()`, which gives lines for figures that are not times.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Each round starts one process for each contender, in an order that rotates. */
function measure(suite, { name, contenders }) {
  const names = Object.keys(contenders);
  const times = Object.fromEntries(names.map((contender) => [contender, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (let i = 0; i < names.length; i++) {
      const contender = names[(round + i) % names.length];
      const output = execFileSync(process.execPath, [here("time.js"), suite, name, contender], {
        encoding: "utf8",
      });
      times[contender].push(Number(output));
    }
  }
  return times;
}

function rows({ name, targets = {} }, times) {
  const peers = new Set([
    ...Object.keys(times).filter((peer) => peer !== "unapply"),
    ...Object.keys(targets),
  ]);
  return [...peers].map((peer) => {
    const theirs = peer
      .split(" | ")
      .map((each) => times[each])
      .toSorted((a, b) => median(a) - median(b))[0];
    const ratios = theirs.map((time, round) => time / times.unapply[round]);
    const ratio = median(ratios);
    const target = peer in targets ? `${targets[peer]}x ${ratio >= targets[peer] ? "met" : "MISSED"}` : "";
    const range = `${Math.min(...ratios).toFixed(2)}–${Math.max(...ratios).toFixed(2)}`;
    const label = peer.includes(" | ") ? "the fastest peer" : peer;
    return [
      name,
      label,
      median(times.unapply).toPrecision(3),
      median(theirs).toPrecision(3),
      `${ratio.toFixed(2)}x`,
      range,
      `${(Math.min(...theirs) / Math.min(...times.unapply)).toFixed(2)}x`,
      target,
    ];
  });
}

function rates({ name, items: [count, unit] }, times) {
  const each = Object.entries(times).map(([who, ms]) => `${who} ${Math.round((1000 * count) / median(ms))}`);
  return `${name}, in ${unit} a second: ${each.join(", ")}`;
}

const picks = process.argv.slice(2);
const picked = (text) => !picks.length || picks.some((pick) => text.includes(pick));
const table = [["benchmark", "peer", "our ms", "peer ms", "speed-up", "range", "at best", "target"]];
const reports = [];

for (const suite of readdirSync(here("suites")).filter((file) => file.endsWith(".js"))) {
  const { default: benchmarks, report } = await import(`./suites/${suite}`);
  for (const benchmark of benchmarks.filter(({ name }) => picked(suite) || picked(name))) {
    console.error(`timing ${benchmark.name}`);
    const times = measure(suite, benchmark);
    table.push(...rows(benchmark, times));
    if (benchmark.items) reports.push(rates(benchmark, times));
  }
  if (report && picked(suite)) reports.push(...(await report()));
}

const widths = table[0].map((_, column) => Math.max(...table.map((row) => row[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => "-".repeat(width)),
);
console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, median of ${ROUNDS} rounds\n`,
);
for (const row of table)
  console.log(`| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
if (reports.length) console.log(`\n${reports.join("\n")}`);
