// Installs what is missing. The root lists only what the build needs, since an install from git gets all that it
// lists. Everything else is in tools/, and is linked into the root's node_modules, where tests and examples look.
import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readJson } from "./files.js";

/** Progress goes to stderr, which leaves stdout to the command that follows. */
export const quiet = { stdio: ["ignore", 2, 2] };

// Under `npm publish --dry-run`, npm would hand that flag down.
const NPM_CI = "npm ci --include=dev --ignore-scripts --no-dry-run --no-audit --no-fund --loglevel=error";

export const install = (folder) => execSync(NPM_CI, { ...quiet, cwd: folder });

/** The packages that a folder's lockfile puts in node_modules, each with its path. */
export const lockedIn = (folder) =>
  Object.entries(readJson(`${folder}/package-lock.json`).packages).filter(([path]) =>
    path.includes("node_modules/"),
  );

/** Whether npm's record of what it installed has each version that the lockfile names. */
function isInstalled(folder) {
  const record = `${folder}/node_modules/.package-lock.json`;
  if (!existsSync(record)) return false;
  const installed = readJson(record).packages;
  return lockedIn(folder).every(([path, { version, optional }]) =>
    installed[path] ? installed[path].version === version : optional,
  );
}

export function installIfStale(folder) {
  if (!isInstalled(folder)) install(folder);
}

const TOP_LEVEL = /^node_modules\/(@[^/]+\/)?[^/]+$/;

/** An install in the root removes the links, so this looks each time. */
export function linkTools() {
  const missing = lockedIn("tools")
    .map(([path]) => path)
    .filter((path) => TOP_LEVEL.test(path) && !existsSync(path) && existsSync(`tools/${path}`));
  for (const path of missing) {
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    symlinkSync(resolve("tools", path), path, "junction");
  }
  // Each command finds its package by a relative path, which now holds in the root too.
  if (missing.length > 0)
    cpSync("tools/node_modules/.bin", "node_modules/.bin", { recursive: true, verbatimSymlinks: true });
}
