import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { runInNewContext } from "node:vm";
import { parse, parseExpressionAt } from "acorn";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { codemod } from "../../examples/fold-constants/codemod.js";
import { estree } from "../../examples/fold-constants/estree.js";
import { print } from "../../examples/fold-constants/print.js";
import { foldConstant } from "../../examples/fold-constants/rules.js";
import { root } from "../support/compilers.js";

const options = { ecmaVersion: "latest", sourceType: "module" };
const run = (...args) =>
  spawnSync(process.execPath, ["build/examples/fold-constants/main.js", ...args], {
    cwd: root,
    encoding: "utf8",
  });

const SAMPLE = "examples/fold-constants/sample.js";
const edit = (source, ...renamings) => print(codemod(source, renamings).getOrThrow());

const folder = mkdtempSync(join(tmpdir(), "unapply-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Imports each module in Node, and gives its exports' names and what `use` makes of them. */
function behaviours(sources, use) {
  const names = sources.map((source, i) => basename(saved(`module-${i}.mjs`, source)));
  const script = `
    const modules = await Promise.all(${JSON.stringify(names)}.map((name) => import("./" + name)));
    console.log(JSON.stringify(modules.map((exports) => [Object.keys(exports), (${use})(exports)])));`;
  return JSON.parse(execFileSync(process.execPath, [saved("use.mjs", script)], { encoding: "utf8" }));
}

test("prints the sample folded, pruned and renamed, and it still does the same", () => {
  const { stdout, status } = run(SAMPLE, "--rename", "day=DAY");
  for (const text of ["const DAY = 86400000;", '"v2-large"', "now + -112", "day: DAY", "day => day % 7"])
    expect(stdout).toContain(text);
  expect([/\bif\b/.test(stdout), status]).toEqual([false, 0]);
  const sources = [readFileSync(join(root, SAMPLE), "utf8"), stdout];
  const [before, after] = behaviours(sources, "(m) => [m.day, m.describe({}, 1e9)]");
  expect(after).toEqual(before);
});

test("draws the sample with its constants folded", () => {
  const { stdout, status } = run(SAMPLE, "--draw");
  for (const text of ["└── 86400000\n", '└── "v2-large"\n', "└── -112\n"]) expect(stdout).toContain(text);
  expect(status).toBe(0);
});

test("acorn parses as before once its own source has been through the codemod", () => {
  const source = readFileSync(join(root, "node_modules/acorn/dist/acorn.mjs"), "utf8");
  // The first is exported, and inner variables and properties have the names of the others.
  const edited = edit(
    source,
    ["Parser", "Reader"],
    ["keywords", "wordTypes"],
    ["parse", "read"],
    ["list", "names"],
  );
  expect(edited).toContain("Reader as Parser");
  const input = JSON.stringify(readFileSync(join(root, SAMPLE), "utf8"));
  const [before, after] = behaviours(
    [source, edited],
    `(m) => m.parse(${input}, ${JSON.stringify(options)})`,
  );
  expect(after).toEqual(before);
});

describe("code does the same before and after, and keeps the name only where it means something else", () => {
  const result = (source) => runInNewContext(`"use strict"; const out = []; ${source}; JSON.stringify(out)`);

  test.each([
    ["out.push({ x }, { x: 2 }.x, { [x]: x })", 3],
    ["({ x = 7 } = {}); out.push(x)", 1],
    ["x: for (;;) { out.push(x); break x; }", 2],
    ["{ let x = 2; out.push({ x }); } out.push(x)", 2],
    ["function f() { out.push(x); { var x = 2; } } f()", 2],
    ["function f(a = x) { var x = 2; out.push(a, x); } f()", 2],
    ["function f({ a: [...x] }) { out.push(x); } f({ a: [2] })", 2],
    ["function f({ x: a = x }) { out.push(a); } f({})", 1],
    ["out.push((function x() { return typeof x; })(), x)", 2],
    ["out.push(class x { static x = typeof x; }.x, x)", 4],
    ["class A { static { var x = 2; out.push(x); } x() { return x; } } out.push(new A().x())", 4],
    ["switch (x) { case 1: let x = 2; out.push(x); }", 2],
    ["for (const x of [2]) out.push(x); for (x of [3]); out.push(x)", 2],
    ["for (let x = 5; x < 6; x++) out.push(x); for (x; x < 2; x++) out.push(x)", 4],
    ["try { throw 2; } catch (x) { out.push(x); } finally { out.push(x); }", 2],
    ["{ function x() {} out.push(typeof x); } out.push(x)", 2],
    ["(() => { if (false) { var x = 2; } out.push(x); })()", 2],
    ["if (true) { let x = 2; out.push(x); } out.push(x)", 2],
    ["if (x > 1) out.push(2); else if (0) out.push(3); out.push(x)", 0],
    ["if (x) if (x > 1) out.push(2); else if (0) out.push(3); else; else out.push(4)", 0],
    ["for (const a of [1, 2]) if ('') out.push(a); out.push(x)", 0],
    ["while (1 > 2) { var a = 1; } out.push(a, x)", 0],
    ["out.push((1 - 3) ** x, x - (1 - 3), (1 - 3).toFixed(x), 1 / (x * (0 * -1)) < 0)", 0],
    ["{ const NaN = 1, Infinity = 2; out.push(`${0 / 0} ${-1 / 0} ${x / (1 / 0)}`); }", 0],
  ])("%s", (code, kept) => {
    const source = `let x = 1; ${code}`;
    const edited = edit(source, ["x", "y"]);
    expect(result(edited)).toBe(result(source));
    expect(edited.match(/\bx\b/g) ?? []).toHaveLength(kept);
    expect(edited).not.toMatch(/(if|while) \((true|false|0|'')\)/);
  });
});

test.each([
  ['import { x } from "a"; export { x };', 'import {x as y} from "a"; export {y as x};'],
  ["export const x = 1, z = x;", "const y = 1, z = y; export {y as x, z};"],
  ["export function x(x) { return x; }", "function y(x) { return x; } export {y as x};"],
  ['let x; export { x } from "a"; export default x;', 'let y; export {x} from "a"; export default y;'],
])("importers see no change in %s", (source, expected) => {
  expect(edit(source, ["x", "y"]).replace(/\s+/g, " ").trim()).toBe(expected);
});

test.each([
  ["function f(x) {} export default x;", "y", "the module declares no variable x"],
  ["let x; (y) => x;", "y", "the name y is in use"],
  ["let x;", "class", '"class" cannot be the name of a variable'],
  ["let x;", "y; run()", '"y; run()" cannot be the name of a variable'],
  ['let x; eval("x");', "y", "eval could reach x by its name"],
])("a renaming is refused in %s", (source, to, message) => {
  expect(codemod(source, [["x", to]]).left).toBe(message);
});

test("a hashbang stays, also after a byte order mark", () => {
  const file = saved("script.js", "\uFEFF#!/usr/bin/env node\r\nrun(1 + 1);\r\n");
  expect(run(file).stdout).toBe("#!/usr/bin/env node\nrun(2);\n");
});

test.each([
  [[], "usage:"],
  [["missing.js"], "missing.js: Error: ENOENT"],
  [[SAMPLE, "--rename", "day"], "usage:"],
  [[saved("latin-1.js", Buffer.from('"é"', "latin1"))], "latin-1.js: the file is not in UTF-8"],
  [["LICENSE"], "LICENSE: SyntaxError"],
])("says what is wrong with its arguments: %#", (args, message) => {
  expect(run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});

test("a constant expression folds to what JavaScript computes", () => {
  const operator = fc.constantFrom("+", "-", "*", "/", "%", "**", "<<", ">>", "&", "|");
  const { number } = fc.letrec((tie) => ({
    number: fc.oneof(
      { maxDepth: 4 },
      fc.nat(9).map(String),
      tie("number").map((a) => `(-${a})`),
      fc.tuple(tie("number"), operator, tie("number")).map((parts) => `(${parts.join(" ")})`),
    ),
  }));
  fc.assert(
    fc.property(number, number, (a, b) => {
      const source = `"=" + (!(${a} < ${b}) ? ${a} : ${b})`;
      const folded = estree.rewrite(parseExpressionAt(source, 0, options), foldConstant);
      expect(folded).toMatchObject({ type: "Literal", value: runInNewContext(source) });
      expect(runInNewContext(edit(a))).toBe(runInNewContext(a));
    }),
  );
});

test("on a real file, rewriting keeps every node that no rule touches", () => {
  const program = parse(readFileSync(join(root, "node_modules/acorn/dist/acorn.mjs"), "utf8"), options);
  const folded = estree.rewrite(program, foldConstant);
  const shared = folded.body.filter((statement, i) => statement === program.body[i]).length;
  expect(shared / program.body.length).toBeGreaterThan(0.8);
  expect(estree.pathTo(program, foldConstant.isDefinedAt)._tag).toBe("Some");
  expect(estree.pathTo(folded, foldConstant.isDefinedAt)._tag).toBe("None");
  expect(JSON.stringify(estree.transform(program, (node) => ({ ...node })))).toBe(JSON.stringify(program));
});
