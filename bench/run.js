// Runs the suites in bench/suites, and prints a table of ratios. docs/performance.md has the method.
//   npm run bench -- free list   picks suites and benchmarks by name
//   npm run bench -- --quick     runs the headline benchmarks only
//   npm run bench -- --write     also puts the ratios in docs/performance.md, and draws its chart again
//
// A suite exports `default`, an array of benchmarks:
//   { name, expected, contenders: { unapply: setUp, peer: setUp }, targets: { peer: 2 } }
// `setUp()` imports what it needs and gives the function to time, whose result must equal `expected`.
// A target is the least wanted value of the peer's time over ours; a list of peers joined by " | " means the
// fastest of them. With `items: [1000, "trials"]`, each contender's rate is printed too. A suite may also export
// `report()`, which gives lines for figures that are not times. `--ratios` leaves those out.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { HEADLINES } from "./support/headlines.js";
import { writeManual } from "./support/manual.js";
import { doubt, timesOf } from "./support/rounds.js";
import { markdownTable } from "./support/table.js";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Each contender's times, from a process of its own for each. */
const measure = (suite, { name, contenders }) =>
  timesOf(Object.keys(contenders), ROUNDS, (contender) =>
    Number(execFileSync(process.execPath, [here("time.js"), suite, name, contender], { encoding: "utf8" })),
  );

/** The peers of a benchmark's rows. One that is among a target's several has no row of its own. */
function peersOf({ contenders, targets = {} }) {
  const targeted = Object.keys(targets).flatMap((peers) => peers.split(" | "));
  const others = Object.keys(contenders).filter((peer) => peer !== "unapply" && !targeted.includes(peer));
  return [...Object.keys(targets), ...others];
}

const labelOf = (peers) =>
  peers.includes(" | ") ? `the faster of ${peers.replaceAll(" | ", " and ")}` : peers;

const rowsOf = (suite, benchmark) =>
  peersOf(benchmark).map((peers) => ({
    suite,
    name: benchmark.name,
    peer: labelOf(peers),
    peers,
    target: benchmark.targets?.[peers],
  }));

function resultOf(row, times) {
  const [theirs] = row.peers
    .split(" | ")
    .map((peer) => times[peer])
    .toSorted((a, b) => a[0] - b[0]);
  const ours = times.unapply;
  return {
    ...row,
    ours: ours[0],
    theirs: theirs[0],
    ratio: theirs[0] / ours[0],
    doubt: Math.max(doubt(ours), doubt(theirs)),
  };
}

function rates({ name, items: [count, unit] }, times) {
  const each = Object.entries(times).map(([who, [ms]]) => `${who} ${Math.round((1000 * count) / ms)}`);
  return `${name}, in ${unit} a second: ${each.join(", ")}`;
}

const flag = { type: "boolean", default: false };
const { values: asked, positionals: picks } = parseArgs({
  allowPositionals: true,
  options: { quick: flag, write: flag, ratios: flag },
});
const picked = (text) => !picks.length || picks.some((pick) => text.includes(pick));
const isHeadline = (name) => HEADLINES.some((headline) => headline.name === name);

const rows = [];
const results = [];
const reports = [];
for (const suite of readdirSync(here("suites")).filter((file) => file.endsWith(".js"))) {
  const { default: benchmarks, report } = await import(`./suites/${suite}`);
  for (const benchmark of benchmarks) {
    const { name } = benchmark;
    rows.push(...rowsOf(suite, benchmark));
    if (!(picked(suite) || picked(name)) || (asked.quick && !isHeadline(name))) continue;
    console.error(`timing ${name}`);
    const times = measure(suite, benchmark);
    results.push(...rowsOf(suite, benchmark).map((row) => resultOf(row, times)));
    if (benchmark.items) reports.push(rates(benchmark, times));
  }
  if (report && picked(suite) && !asked.quick && !asked.ratios) reports.push(...(await report()));
}

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, best of ${ROUNDS} rounds or more\n`,
);
console.log(
  markdownTable([
    ["benchmark", "peer", "our ms", "peer ms", "speed-up", "next round", "target"],
    ...results.map(({ name, peer, ours, theirs, ratio, doubt: slower, target }) => [
      name,
      peer,
      ours.toPrecision(3),
      theirs.toPrecision(3),
      `${ratio.toFixed(2)}x`,
      `+${(100 * slower).toFixed(0)}%`,
      target === undefined ? "" : `${target}x ${ratio >= target ? "met" : "MISSED"}`,
    ]),
  ]),
);
if (reports.length) console.log(`\n${reports.join("\n")}`);
if (asked.write) writeManual(rows, results);
