// Writes the tables of docs/performance.md, which is the one place where the ratios are kept. A table stands between
// `<!-- bench: a.js b.js -->`, which names its suites, and `<!-- end -->`. A run changes only the cells that it measured.
import { readFileSync, writeFileSync } from "node:fs";
import { chartOf } from "./chart.js";
import { HEADLINES } from "./headlines.js";
import { markdownTable, readTable } from "./table.js";

const PAGE = new URL("../../docs/performance.md", import.meta.url);
const CHART = new URL("../../docs/speed.svg", import.meta.url);
const TABLE = /(<!-- bench: (.*) -->\n)([^]*?)(<!-- end -->)/g;
const NODES = ["Node 20", "Node 24"];

function cellOf(ratio, target) {
  const text = `${ratio.toPrecision(ratio < 1 ? 2 : 3)}x`;
  return parseFloat(text) < target ? `**${text}**` : text;
}

const ratioIn = (cell = "") => parseFloat(cell.replaceAll("*", ""));

/** `page`, with a line for each of `rows`, and with the `results` in the column `node`. */
export function withResults(page, rows, results, node) {
  if (!NODES.includes(node))
    throw new Error(`The manual has figures for ${NODES.join(" and ")}, and this is ${node}.`);
  const placed = [...page.matchAll(TABLE)].flatMap(([, , suites]) => suites.split(" "));
  const stray = rows.find(({ suite }) => !placed.includes(suite));
  if (stray) throw new Error(`No table of the manual names ${stray.suite}.`);

  return page.replace(TABLE, (_, start, suites, old, end) => {
    const before = readTable(old);
    const lines = suites
      .split(" ")
      .flatMap((suite) => rows.filter((row) => row.suite === suite))
      .map(({ name, peer, target }) => {
        const measured = results.find((result) => result.name === name && result.peer === peer);
        const kept = before.find((line) => line.benchmark === name && line.peer === peer);
        const ratios = NODES.map((each) =>
          each === node && measured ? measured.ratio : ratioIn(kept?.[each]),
        );
        return [
          name,
          peer,
          target ? `${target}x` : "",
          ...ratios.map((ratio) => (ratio ? cellOf(ratio, target) : "")),
        ];
      });
    return `${start}\n${markdownTable([["benchmark", "peer", "target", ...NODES], ...lines])}\n\n${end}`;
  });
}

/** The chart of a page's headline rows. */
export function chartFor(page) {
  const lines = [...page.matchAll(TABLE)].flatMap((found) => readTable(found[3]));
  const [node] = NODES;
  const bars = HEADLINES.map(({ name, peer, label }) => {
    const ratio = ratioIn(lines.find((line) => line.benchmark === name && line.peer === peer)?.[node]);
    if (!ratio) throw new Error(`The manual has no figure for "${name}" beside ${peer}, on ${node}.`);
    return { label, ratio };
  });
  return chartOf(`Times as fast as the peer, on ${node}`, bars);
}

export function writeManual(rows, results) {
  const page = withResults(
    readFileSync(PAGE, "utf8"),
    rows,
    results,
    `Node ${parseInt(process.versions.node)}`,
  );
  writeFileSync(PAGE, page);
  writeFileSync(CHART, chartFor(page));
}
