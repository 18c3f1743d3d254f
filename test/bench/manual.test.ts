import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { chartOf } from "../../bench/support/chart.js";
import { chartFor, withResults } from "../../bench/support/manual.js";
import { readTable } from "../../bench/support/table.js";
import { root } from "../support/compilers.js";

const page = `Before.
<!-- bench: a.js -->

| benchmark | peer | target | Node 20 | Node 24 |
| --- | --- | --- | --- | --- |
| kept | p | 1x | **0.50x** | 3.00x |
| measured | p | 1x | 9.00x | 4.00x |
| dropped | p | | 1.00x | |

<!-- end -->
After, for $1.`;
const row = (name, target) => ({ suite: "a.js", name, peer: "p", target });

test("a run writes the cells that it measured, and marks a miss", () => {
  const rows = [row("kept", 0.4), row("measured", 2), row("new")];
  const written = withResults(page, rows, [{ ...rows[1], ratio: 1.5 }], "Node 20");
  expect(readTable(written).map(Object.values)).toEqual([
    ["kept", "p", "0.4x", "0.50x", "3.00x"],
    ["measured", "p", "2x", "**1.50x**", "4.00x"],
    ["new", "p", "", "", ""],
  ]);
  expect(written).toMatch(/^Before\.\n[^]*\nAfter, for \$1\.$/);
  expect(withResults(written, rows, [], "Node 24")).toBe(written);
});

test("figures that have no place are refused", () => {
  expect(() => withResults(page, [], [], "Node 22")).toThrow("this is Node 22");
  expect(() => withResults(page, [{ ...row("x"), suite: "b.js" }], [], "Node 20")).toThrow("names b.js");
});

test("a label stays text", () => {
  expect(chartOf("t", [{ label: "<b>&", ratio: 2 }])).not.toContain("<b>");
});

test("the manual has a table for each suite, and its chart shows its figures", () => {
  const manual = readFileSync(join(root, "docs/performance.md"), "utf8");
  // The time to load is no ratio of this kind.
  const suites = readdirSync(join(root, "bench/suites")).filter((suite) => suite !== "loading.js");
  const rows = suites.map((suite) => ({ ...row("x"), suite }));
  expect(() => withResults(manual, rows, [], "Node 20")).not.toThrow();
  expect(readFileSync(join(root, "docs/speed.svg"), "utf8")).toBe(chartFor(manual));
});
