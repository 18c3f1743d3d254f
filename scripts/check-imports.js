// Checks the imports of values (not types) in the packages: folder order, cycles and outside packages.
import { readdirSync } from "node:fs";
import { build } from "esbuild";

/** In each package, a folder may import itself and those before it. The entry files may import any. */
const FOLDERS = {
  core: [
    "releases.ts",
    "value",
    "generator",
    "typeclass",
    "data",
    "collection",
    "control",
    "match",
    "compile",
    "plain",
  ],
  free: [
    "errors.ts",
    "releases.ts",
    "cofree.ts",
    "operation",
    "runtime",
    "tasks",
    "runners",
    "program",
    "interpreter",
    "tagless",
  ],
  tree: ["walk", "rose", "shape"],
};
/** Entry points with a peer of their own. They may import any folder, and none may import them. */
const APART = ["testing", "effect", "eslint"];
const MAY_CYCLE = /^packages\/core\/src\/data\/(option|either|try)\.ts$/;
/** `Stream.foldRight` gives an Eval, which needs no collection. */
const MAY_LOOK_DOWN =
  "packages/core/src/collection/stream/methods.ts -> packages/core/src/control/computation/eval.ts";
const PEERS = {
  "fast-check": "testing",
  effect: "effect",
  "@unapply/core/testing": "testing",
  "@unapply/core/effect": "effect",
};

const files = readdirSync("packages").flatMap((name) =>
  readdirSync(`packages/${name}/src`, { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => `packages/${name}/src/${file}`),
);
const { metafile } = await build({
  entryPoints: files,
  bundle: true,
  packages: "external",
  format: "esm",
  splitting: true,
  metafile: true,
  write: false,
  outdir: "unused",
  logLevel: "error",
});

const packageOf = (file) => file.split("/")[1];
const folderOf = (file) => file.split("/")[3];
const problems = [];

function allowed(file, { path, external }) {
  if (external) {
    if (path === "@unapply/core" || path === "@unapply/core/internal") return packageOf(file) !== "core";
    return (PEERS[path] ?? PEERS[path.split("/")[0]]) === folderOf(file);
  }
  if (packageOf(path) !== packageOf(file)) return false;
  if (`${file} -> ${path}` === MAY_LOOK_DOWN) return true;
  if (APART.includes(folderOf(path))) return folderOf(path) === folderOf(file);
  const order = FOLDERS[packageOf(file)];
  if (!order.includes(folderOf(path))) return false;
  if ([...APART, "index.ts", "internal.ts"].includes(folderOf(file))) return true;
  return order.indexOf(folderOf(path)) <= order.indexOf(folderOf(file));
}

const finished = new Set();
function visit(file, path) {
  if (path.includes(file)) {
    const cycle = path.slice(path.indexOf(file));
    if (!cycle.every((member) => MAY_CYCLE.test(member)))
      problems.push(`import cycle: ${[...cycle, file].join(" -> ")}`);
  } else if (!finished.has(file)) {
    for (const imported of metafile.inputs[file].imports) {
      if (!allowed(file, imported)) problems.push(`${file} may not import ${imported.path}`);
      if (!imported.external) visit(imported.path, [...path, file]);
    }
    finished.add(file);
  }
}
for (const file of Object.keys(metafile.inputs)) visit(file, []);

console.log(problems.join("\n") || `The imports of ${files.length} files are in order.`);
process.exitCode = problems.length ? 1 : 0;
