// Builds the four packages.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { filesIn, readJson, write } from "./files.js";
import { lockedIn, quiet } from "./install.js";
import { describePackage, FOLDERS, WORKSPACES } from "./packages.js";

// By path, because TypeScript 5.9 is installed too and also calls its command `tsc`.
export const TSC = "node_modules/typescript/bin/tsc";

export function compile(projects) {
  const { status } = spawnSync(process.execPath, [TSC, "--build", ...projects], quiet);
  if (status !== 0) process.exit(1);
}

/** Holds the digest of the sources, once a build of them has ended well. */
const STAMP = "build/built";

const OUTPUT = ["build/compiled", ...FOLDERS.map((folder) => `${folder}/dist`)];

const hasOutput = () => OUTPUT.every((path) => existsSync(path));

/** A digest of all that a build follows from. */
function digest() {
  const folders = ["entry", "scripts/assemble", ...WORKSPACES.map((name) => `packages/${name}/src`)];
  const files = [
    ...folders.flatMap((folder) => filesIn(folder).map((file) => `${folder}/${file}`)),
    ...FOLDERS.map((folder) => `${folder}/tsconfig.json`),
    "tsconfig.base.json",
  ];
  const hash = createHash("sha256").update(JSON.stringify(lockedIn(".")));
  for (const file of files) hash.update(file).update(readFileSync(file));
  for (const folder of FOLDERS) hash.update(JSON.stringify(readJson(`${folder}/package.json`).exports));
  return hash.digest("hex");
}

/** Whether every package is built from the sources as they are now. */
export const isBuilt = () => hasOutput() && existsSync(STAMP) && readFileSync(STAMP, "utf8") === digest();

/** Empties `dist` but for the compiler's declarations of today's sources. */
function clean({ dist, modules }) {
  const kept = new Set([...modules.values()].flatMap(({ types }) => [types, `${types}.map`]));
  for (const file of filesIn(dist).map((name) => `${dist}/${name}`)) {
    if (!kept.has(file)) rmSync(file);
  }
}

export async function build() {
  if (isBuilt()) return;
  const sources = digest();
  rmSync(STAMP, { force: true });
  // The compiler trusts its record of the last build, even when the output has been deleted.
  if (!hasOutput()) for (const name of WORKSPACES) rmSync(`build/${name}.tsbuildinfo`, { force: true });
  compile(WORKSPACES.map((name) => `packages/${name}`));

  // These need Rolldown, which may have been installed only a moment ago.
  const { addJavaScript } = await import("./bundle.js");
  const { addDeclarations } = await import("./declarations.js");
  for (const described of FOLDERS.map(describePackage)) {
    clean(described);
    addDeclarations(described);
    await addJavaScript(described);
  }
  write(STAMP, sources);
}

/** Builds from nothing, so that no file that was changed by hand is left. */
export function rebuild() {
  for (const path of OUTPUT) rmSync(path, { recursive: true, force: true });
  return build();
}
