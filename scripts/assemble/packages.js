// The four packages, and the parts that each is made of.
import { posix } from "node:path";
import { modulesIn, readJson } from "./files.js";

export const WORKSPACES = ["core", "free", "tree"];

/** The folders of the packages, each after those that it depends on. */
export const FOLDERS = [...WORKSPACES.map((name) => `packages/${name}`), "."];

/** Where a workspace's modules are written, and where the compiler puts their JavaScript and their declarations. */
const workspace = (name) => ({
  sources: `packages/${name}/src`,
  code: `build/compiled/${name}`,
  types: `packages/${name}/dist`,
});

const ENTRY = { sources: "entry", code: "entry", types: "entry" };

/** The root holds the workspaces in place of depending on them: Yarn and Bun look even bundled ones up in a registry. */
function partsOf(folder) {
  if (folder !== ".") return { "": workspace(posix.basename(folder)) };
  return { entry: ENTRY, ...Object.fromEntries(WORKSPACES.map((name) => [name, workspace(name)])) };
}

/** The module behind a subpath of a manifest's `exports`. */
const moduleOf = (conditions) => conditions.default.slice("./dist/".length, -".js".length);

const entryPointsOf = (manifest) =>
  Object.entries(manifest.exports).filter(([, conditions]) => conditions.default !== undefined);

/**
 * - `modules` has each module by its path in `dist`, with the files of its `code` and its `types`.
 * - `entries` has the path of each entry point's module, by the name of its bundle.
 * - `held` has the same for the workspaces that the package holds, by the name that imports them.
 */
export function describePackage(folder) {
  const modules = new Map();
  for (const [prefix, { sources, code, types }] of Object.entries(partsOf(folder))) {
    for (const module of modulesIn(sources)) {
      const files = { code: `${code}/${module}.js`, types: `${types}/${module}.d.ts` };
      modules.set(posix.join(prefix, module), files);
    }
  }

  const entries = new Map();
  for (const [, conditions] of entryPointsOf(readJson(`${folder}/package.json`)))
    entries.set(posix.basename(conditions.node, ".js"), moduleOf(conditions));

  const held = new Map();
  for (const name of folder === "." ? WORKSPACES : []) {
    const manifest = readJson(`packages/${name}/package.json`);
    for (const [subpath, conditions] of entryPointsOf(manifest))
      held.set(posix.join(manifest.name, subpath), `${name}/${moduleOf(conditions)}`);
  }
  return { dist: posix.join(folder, "dist"), modules, entries, held };
}
