// What the steps of the build share. A module is known by its path without an extension, as "data/option".
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, relative } from "node:path";

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

export const forwardSlashes = (path) => path.replaceAll("\\", "/");

/** What a module in `file` writes to import `target`. */
export function specifier(file, target) {
  const path = forwardSlashes(relative(dirname(file), target));
  return path.startsWith("../") ? path : `./${path}`;
}

/** The files below a folder, relative to it. */
export const filesIn = (folder) =>
  (existsSync(folder) ? readdirSync(folder, { recursive: true }) : [])
    .filter((path) => statSync(`${folder}/${path}`).isFile())
    .map(forwardSlashes)
    .sort();

export const modulesIn = (folder) =>
  filesIn(folder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.replace(/(\.d)?\.ts$/, ""));

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
