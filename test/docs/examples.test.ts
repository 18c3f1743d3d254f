import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { compileSnippets, root } from "../support/compilers.js";
import { describeEachCompiler } from "../support/each-compiler.js";
import { allExamples } from "./extract.js";
import { runExample } from "./run.js";

mkdirSync(join(root, "build"), { recursive: true });
const folder = mkdtempSync(join(root, "build/examples-"));
afterAll(() => rmSync(folder, { recursive: true }));

let count = 0;
const run = (code) => runExample(code, join(folder, `${count++}.ts`));
const examples = allExamples();

describeEachCompiler((compiler) =>
  test("the examples compile", () => {
    const snippets = examples.map(({ name, code }) => [name.replace(/\W+/g, "-"), `${code}\nexport {};`]);
    expect(Object.values(compileSnippets(compiler, Object.fromEntries(snippets))).join("")).toBe("");
  }),
);

// An example may declare tests of its own, so it runs while tests are being collected.
describe.each(examples)("$name", async ({ code }) => {
  const outcome = run(code);
  await outcome.catch(() => {});
  test("does what it says", () => outcome);
});

test.each([
  ["1 + 1; // => 3", "expected 3, got 2"],
  ["1 + 1; // throws: no", "claims that held"],
  ["JSON.parse('{'); // throws: other text", "other text"],
  ["console.log(1);\n// prints:\n// 2", "'2'"],
  ["console.log(1);", "output with no"],
  ["const never = () => {\n1; // => 1\n};", "claims that held"],
])("a false claim is caught: %j", (code, message) => expect(run(code)).rejects.toThrow(message));
