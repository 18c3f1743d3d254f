// The installed package under Rollup, Vite, Rolldown and Vercel's file tracer.
import { cpSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { rolldown } from "rolldown";
import { beforeAll, expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { filesOf } from "./support/files.js";
import { attempt, project, run, scratch, tarball } from "./support/install.js";

const manual = readFileSync(join(root, "docs/hosts.md"), "utf8");
const [, keepNames] = /```js\n(\/\/ vite\.config\.js\n.*?)```/s.exec(manual);

const ENTRIES = ["", "/compile", "/testing", "/effect", "/eslint"].map((path) => `unapply${path}`);

let folder;
beforeAll(() => {
  folder = project([tarball, "rollup@4", "@rollup/plugin-node-resolve@16", "vite@8", "@vercel/nft@1"], {
    ...filesOf("smoke"),
    "everything.js": ENTRIES.map((entry) => `export * from "${entry}";`).join("\n"),
    "option.js": 'import { Some } from "unapply"; console.log(String(Some(1)));',
    "option.cjs":
      'console.log(String(require("unapply").Some(1)), typeof require("unapply/compile").compile);',
    "index.html": '<script type="module" src="./stack.js"></script>',
    "stack.js": 'import { stackEnd } from "./smoke.js"; console.log(stackEnd().join());',
    "rollup.config.js": `
      import resolve from "@rollup/plugin-node-resolve";
      export default { plugins: [resolve()], external: /^(effect|fast-check)\\b/ };`,
    "named.config.js": keepNames,
  });
});

const bin = (name, ...args) => attempt(folder, [join(folder, "node_modules/.bin", name), ...args]);

/** Option alone, not minified, is well under this. With the whole library it would be several times as much. */
const SMALL = 70_000;

test("Rollup has no warning about any entry point, and leaves out what is not used", () => {
  const rollup = (file) =>
    bin("rollup", `--input=${file}`, "--config", "--failAfterWarnings", `--file=out/${file}`);
  for (const file of ["everything.js", "option.js"]) {
    const { status, output } = rollup(file);
    expect(status, output).toBe(0);
  }
  expect(run(folder, process.execPath, "out/option.js")).toBe("Some(1)\n");
  expect(statSync(join(folder, "out/option.js")).size).toBeLessThan(SMALL);
});

test("Rolldown leaves it out for Node too, with the condition that the manual names", async () => {
  const resolve = { conditionNames: ["module", "import", "node"] };
  const build = await rolldown({ input: join(folder, "option.js"), platform: "node", resolve });
  expect((await build.generate()).output[0].code.length).toBeLessThan(SMALL);
});

test("Vite's default build drops a generator's name from a stack, and the manual's setting keeps it", () => {
  function stackAfter(...args) {
    const { status, output } = bin("vite", "build", "--assetsDir=.", "--manifest", ...args);
    expect([status, output]).toEqual([0, expect.not.stringMatching(/warn|\(!\)/i)]);
    const { file } = JSON.parse(readFileSync(join(folder, "dist/.vite/manifest.json"), "utf8"))["index.html"];
    // Vite's own preamble asks the document whether it can preload modules.
    const page = "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };";
    return run(folder, process.execPath, "--eval", `${page} import("./dist/${file}")`);
  }
  expect(stackAfter()).toBe("    at Counter.next (operation)\n");
  expect(stackAfter("--config=named.config.js")).toBe(
    "    at Counter.next (operation),    at countVisitors (Free.fn)\n",
  );
});

test.each([
  ["option.js", "Some(1)\n"],
  ["option.cjs", "Some(1) function\n"],
])("the files that @vercel/nft traces from %s are enough to run it", async (main, printed) => {
  const { nodeFileTrace } = createRequire(join(folder, main))("@vercel/nft");
  const { fileList } = await nodeFileTrace([join(folder, main)], { base: folder });
  const deployed = scratch();
  for (const file of fileList) cpSync(join(folder, file), join(deployed, file));
  expect(run(deployed, process.execPath, main)).toBe(printed);
});
