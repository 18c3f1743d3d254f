// What the steps of the build share. A module is known by its path without an extension, as "data/option".
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";

export const PACKAGES = ["core", "free", "tree"];

const EXTENSION = /\.(d\.ts|ts|js)(\.map)?$/;

export const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const scriptsChanged = Math.max(
  ...readdirSync(new URL(".", import.meta.url)).map((name) => modified(new URL(name, import.meta.url))),
);

/** Whether the file `output` must be made again from the file `input`. */
export const isStale = (output, input) => modified(output) <= Math.max(modified(input), scriptsChanged);

export const forwardSlashes = (path) => path.replaceAll("\\", "/");

/** What a module in `file` writes to import `target`. */
export function specifier(file, target) {
  const path = forwardSlashes(relative(dirname(file), target));
  return path.startsWith("../") ? path : `./${path}`;
}

const codeFilesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .map(forwardSlashes)
    .filter((file) => EXTENSION.test(file));

export const modulesIn = (folder) => [
  ...new Set(codeFilesIn(folder).map((file) => file.replace(EXTENSION, ""))),
];

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Removes what was built from sources that have gone, which the compiler leaves and a tarball would ship. */
export function prune(dist, modules) {
  const wanted = new Set(modules.flatMap((name) => [name, `cjs/${name}`]));
  for (const file of codeFilesIn(dist)) {
    if (!wanted.has(file.replace(EXTENSION, ""))) rmSync(join(dist, file));
  }
}
