// Bundles the playground's two workers. They are large, and esbuild is much quicker with them than the site's bundler.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { forwardSlashes, write } from "../../../scripts/assemble/files.js";
import { root } from "../../pages.js";
import { COMPILER_OPTIONS } from "../workers/options.js";

/** What a program in the playground can import. */
const IMPORTS = [
  "unapply",
  "unapply/compile",
  "unapply/free",
  "unapply/testing",
  "unapply/tree",
  "fast-check",
  "hono",
  "zod",
];

/** It lies outside site/, since the library's name leads to the library only within its own package. */
const MODULES = forwardSlashes(`${root}build/playground-modules.js`);

function writeModules() {
  const imports = IMPORTS.map((name, i) => `import * as module${i} from "${name}";\n`);
  const fields = IMPORTS.map((name, i) => `"${name}": module${i}`);
  write(MODULES, `${imports.join("")}export const MODULES = { ${fields.join(", ")} };\n`);
}

/** Every file that the compiler reads to check those imports, by its path from the root of the repository. */
function declarations() {
  const files = {};
  const host = ts.createCompilerHost(COMPILER_OPTIONS);
  host.readFile = (file) => {
    const text = readFileSync(file, "utf8");
    files[`/${posix.relative(forwardSlashes(root), file)}`] = text;
    return text;
  };
  ts.createProgram([MODULES], { ...COMPILER_OPTIONS, allowJs: true }, host);
  return files;
}

export async function bundleWorkers(outdir) {
  writeModules();
  write(`${outdir}/declarations.json`, JSON.stringify(declarations()));
  await build({
    entryPoints: ["checker", "runner"].map((name) => `${root}site/playground/workers/${name}.js`),
    outdir,
    alias: { "playground-modules": MODULES },
    bundle: true,
    minify: true,
    keepNames: true,
    logLevel: "error",
  });
}
