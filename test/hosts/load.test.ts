// The installed package under each runtime.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { examplesInMarkdown } from "../docs/extract.js";
import { root } from "../support/compilers.js";
import { attempt, project, run, scratch, tarball } from "./support/install.js";
import { tools } from "./support/managers.js";
import { nodeOf } from "./support/node.js";

const read = (...path) => readFileSync(join(...path), "utf8");

const { exports } = JSON.parse(read(root, "package.json"));
const entries = Object.keys(exports)
  .filter((path) => !/\*|json/.test(path))
  .map((path) => `unapply${path.slice(1)}`);

/** The README's first example, with each claim `value; // => expected` made a check that is counted. */
const [{ code: first }] = examplesInMarkdown("README.md", read(root, "README.md"));
const claims = first.match(/\/\/ =>/g).length;
const readme = `
import { equals as claimEquals } from "unapply";
const held: boolean[] = [];
${first.replace(/^(.*); \/\/ => (.*)$/gm, "held.push(claimEquals($1, $2));")}
console.log(JSON.stringify(held));`;

let folder;
beforeAll(() => {
  folder = project([tarball, "fast-check@4", "effect@4"], {
    "readme.ts": readme,
    "helper.ts": `
      import { Free, Left } from "unapply";
      const note = (line: string) => Free.defer(() => Free.pure(console.log(line)));
      function* reserve() { try { yield* Left("no"); } finally { yield* note("unlock"); } }
      Free.gen(function* () { yield* reserve(); yield* note("charge"); }).step();`,
    "both.cjs": `
      const assert = require("node:assert/strict");
      (async () => {
        for (const entry of ${JSON.stringify(entries)}) {
          const [required, imported] = [require(entry), await import(entry)];
          const names = Object.keys(imported);
          assert.ok(names.length > 0 && names.every((name) => required[name] === imported[name]), entry);
        }
        console.log("the same");
      })();`,
    "throws-modules.js":
      'import { None } from "./node_modules/unapply/dist/entry/index.js"; None.getOrThrow();',
    "throws.js": 'import { None } from "unapply"; None.getOrThrow();',
    "throws.cjs": 'require("./node_modules/unapply/dist/cjs/index.js").None.getOrThrow();',
  });
});

describe.each([20, 22, 24])("on Node %i", (major) => {
  test("import and require give one module, for each entry point", () => {
    expect(run(folder, nodeOf(major), "both.cjs")).toBe("the same\n");
  });
});

test.each(["throws.js", "throws.cjs", "throws-modules.js"])(
  "the stack trace of %s reaches our source",
  (file) => {
    const { output } = attempt(folder, [process.execPath, "--enable-source-maps", file]);
    const [, source, line] = /at .*\((.*node_modules.unapply.packages.*\.ts):(\d+):/.exec(output);
    expect(read(source).split("\n")[line - 1]).toContain("Option.getOrThrow");
  },
);

test("go-to-definition has a map from each declaration to a source that is shipped", () => {
  const dist = join(folder, "node_modules/unapply/dist");
  const files = readdirSync(dist, { recursive: true }).filter((file) =>
    /^(core|free|tree).*\.d\.ts$/.test(file),
  );
  const sourceOf = (file) => join(dist, file, "..", JSON.parse(read(dist, `${file}.map`)).sources[0]);
  expect(files.length).toBeGreaterThan(100);
  expect(files.filter((file) => !existsSync(sourceOf(file)))).toEqual([]);
});

describe.each(["bun", "deno"])("under %s", (runtime) => {
  let bin;
  beforeAll(() => void (bin = join(tools("bun@1", "deno@2"), ".bin")));

  function outputOf(file) {
    const variables = { DENO_DIR: scratch(), DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" };
    return attempt(folder, [join(bin, runtime), "run", file], variables).output;
  }

  test("the README's first example runs", () => {
    expect(outputOf("readme.ts")).toBe(`${JSON.stringify(Array(claims).fill(true))}\n`);
  });

  test("nothing runs on after a plain helper's finally", () => {
    expect(outputOf("helper.ts")).toBe("unlock\n");
  });
});
