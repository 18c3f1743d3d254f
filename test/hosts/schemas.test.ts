// `validate` with the schemas of Zod, Valibot and ArkType.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { compilers, diagnostics, root } from "../support/compilers.js";
import { project, run, tarball } from "./support/install.js";

const main = `
import { type } from "arktype";
import { fromPlain, type SchemaIssue, toPlain, validate, type Validated } from "unapply";
import * as v from "valibot";
import { z } from "zod";

const zod = z.object({ name: z.string().transform((s) => s.length), tags: z.array(z.number()) });
const valibot = v.object({ name: v.pipe(v.string(), v.transform((s) => s.length)), tags: v.array(v.number()) });
const arktype = type({ name: type("string").pipe((s) => s.length), tags: "number[]" });

const all = (x: unknown) => [validate(zod, x), validate(valibot, x), validate(arktype, x)] as const;
type Result = Validated<SchemaIssue, { name: number; tags: number[] }>;
declare const exact: typeof import("./exact.js").exact;
export const typed = () => exact<readonly [Result, Result, Result]>()(all(null));

const refusal = (attempt: () => unknown) => {
  try {
    attempt();
  } catch (error) {
    return String(error);
  }
};
const fail = (): boolean => {
  throw new Error("broken check");
};

console.log(JSON.stringify({
  good: all({ name: "Ada", tags: [1] }),
  bad: all({ name: 1, tags: [1, "two"] }),
  whole: all(null),
  stored: all(null).map((result) => fromPlain(toPlain(result)).exists((copy) => result.equals(copy))),
  refused: [
    refusal(() => validate(z.string().refine(async () => true), "")),
    refusal(() => validate(v.pipeAsync(v.string(), v.checkAsync(async () => fail())), "")),
  ],
}));`;

let folder;
let results;
beforeAll(() => {
  folder = project([tarball, "zod@4", "valibot@1", "arktype@2"], {
    "main.ts": main,
    "exact.ts": readFileSync(join(root, "test/types/exact.ts"), "utf8"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { module: "nodenext", strict: true, skipLibCheck: true, types: [] },
    }),
  });
  diagnostics(compilers[0], ["-p", "."], folder);
  results = JSON.parse(run(folder, process.execPath, "main.js"));
});

const thrice = (value) => [value, value, value];
const issuesAt = (...paths) => ({
  _tag: "Invalid",
  errors: paths.map((path) => ({ message: expect.stringMatching(/expected|must be/i), path })),
});

test.each(compilers)("the output's type is inferred by TypeScript $version", (compiler) => {
  expect(diagnostics(compiler, ["-p", ".", "--noEmit"], folder)).toBe("");
});

test("a Valid has the schema's output", () => {
  expect(results.good).toEqual(thrice({ _tag: "Valid", value: { name: 3, tags: [1] } }));
});

test("an Invalid has every issue, in one form", () => {
  expect(results.bad).toEqual(thrice(issuesAt(["name"], ["tags", 1])));
  expect(results.whole).toEqual(thrice(issuesAt([])));
});

test("issues can be stored", () => expect(results.stored).toEqual(thrice(true)));

test("an asynchronous schema is refused, and its rejection does not end the process", () => {
  const refusal = expect.stringContaining("TypeError: validate: the schema answered with a promise");
  expect(results.refused).toEqual([refusal, refusal]);
});
