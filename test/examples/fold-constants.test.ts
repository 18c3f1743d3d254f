import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { parse, parseExpressionAt } from "acorn";
import fc from "fast-check";
import { expect, test } from "vitest";
import { estree } from "../../examples/fold-constants/estree.js";
import { foldConstant } from "../../examples/fold-constants/rules.js";
import { root } from "../support/compilers.js";

const options = { ecmaVersion: "latest", sourceType: "module" };
const run = (...args) =>
  spawnSync(process.execPath, ["build/examples/fold-constants/main.js", ...args], {
    cwd: root,
    encoding: "utf8",
  });

test("draws the sample with its constants folded", () => {
  const { stdout, status } = run("examples/fold-constants/sample.js");
  for (const text of ["└── 86400000\n", '└── "v2-large"\n', "└── -112\n", "44 nodes before, 20 after"])
    expect(stdout).toContain(text);
  expect(status).toBe(0);
});

test.each([
  [[], "usage:"],
  [["missing.js"], "missing.js: Error: ENOENT"],
  [["LICENSE"], "LICENSE: SyntaxError"],
])("says what is wrong with the arguments %j", (args, message) => {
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
