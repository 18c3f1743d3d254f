// Has Rolldown make a package's JavaScript from the compiler's, in three forms.
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, relative, resolve } from "node:path";
import { rolldown } from "rolldown";
import { write } from "./files.js";

/** Rolldown's plugin for our input: finds the workspaces that a package holds, and passes on the compiler's maps. */
const compiled = ({ modules, held }) => ({
  name: "compiled",
  resolveId(source) {
    if (held.has(source)) return resolve(modules.get(held.get(source)).code);
    return source.startsWith(".") || isAbsolute(source) ? null : { id: source, external: true };
  },
  load(file) {
    if (!existsSync(`${file}.map`)) return null;
    return { code: readFileSync(file, "utf8"), map: readFileSync(`${file}.map`, "utf8") };
  },
});

/** The only modules that are imported for their effect: they lead to the check of a peer's version. */
const CHECKS_PEER = /[/\\](testing|effect)([/\\](index|peer)\.js)?$/;

/** `inputs` has the modules to start from, each with the name of its file. */
async function bundle(described, inputs, outputs) {
  const build = await rolldown({
    input: Object.fromEntries(
      inputs.map(([name, path]) => [name, resolve(described.modules.get(path).code)]),
    ),
    plugins: [compiled(described)],
    // Our own grouping of modules needs this. test/api/forms.test.ts checks that no entry point gains an export.
    preserveEntrySignatures: "allow-extension",
    platform: "neutral",
    tsconfig: false,
    treeshake: { moduleSideEffects: (id) => CHECKS_PEER.test(id) },
    experimental: { attachDebugInfo: "none" },
    checks: { pluginTimings: false },
    onLog(level, log, handle) {
      handle(level === "warn" ? "error" : level, log);
    },
  });
  const shared = {
    sourcemap: true,
    sourcemapExcludeSources: true,
    minifyInternalExports: false,
    comments: { jsdoc: false },
  };
  for (const output of outputs) await build.write({ ...shared, ...output });
  await build.close();
}

/** Option, Either and Try import each other, of which Rollup would warn if they were three files. */
const CYCLE = /(?<=data\/)(option|either|try)$/;

/** For bundlers, which drop unused code mostly by the file. */
function separateModules(described) {
  const { dist, modules, entries } = described;
  const paths = new Map([...modules].map(([path, { code }]) => [resolve(code), path]));
  for (const path of entries.values()) paths.delete(resolve(modules.get(path).code));
  const name = (file) => paths.get(file)?.replace(CYCLE, "results");
  const codeSplitting = { groups: [{ name }], includeDependenciesRecursively: false };
  const inputs = [...entries.values()].map((path) => [path, path]);
  return bundle(described, inputs, [{ dir: dist, chunkFileNames: "[name].js", codeSplitting }]);
}

/**
 * Under Node 20, `@vercel/nft` follows `require` to the CommonJS file, while Node loads the ES module.
 * A path written in this way makes it take both, and means nothing to a bundler.
 */
const tracerHint = ({ isEntry, fileName }) =>
  isEntry
    ? `// For file tracers.\nfunction neverCalled() { return __dirname + "/../node/${fileName}"; }\n`
    : "";

/** The folders that only an entry point of their own loads. */
const APART = /[/\\](compile|testing|effect|eslint)[/\\]/;

/** A few large files: for Node, whose time to load goes by the file, and for hosts that need CommonJS. */
function chunks(described) {
  const { dist, modules, entries } = described;
  write(`${dist}/cjs/package.json`, `{ "type": "commonjs", "sideEffects": false }\n`);
  const ofEntries = new Set([...entries.values()].map((path) => resolve(modules.get(path).code)));
  const isShared = (file) => !ofEntries.has(file) && !APART.test(relative(".", file));
  const groups = [{ name: "library", test: isShared }];
  const shared = {
    chunkFileNames: "[name].js",
    codeSplitting: { groups, includeDependenciesRecursively: false },
  };
  const commonJs = { format: "cjs", exports: "named", esModule: true, strict: true, postFooter: tracerHint };
  const outputs = [
    { ...shared, dir: `${dist}/node` },
    { ...shared, ...commonJs, dir: `${dist}/cjs` },
  ];
  return bundle(described, [...entries], outputs);
}

export const addJavaScript = (described) => Promise.all([separateModules(described), chunks(described)]);
