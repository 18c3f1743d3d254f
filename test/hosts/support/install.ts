// Makes projects outside the checkout that install what we publish.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, inject } from "vitest";
import { packInto } from "./pack.js";
import { run } from "./shell.js";

export { attempt, run, runAsync } from "./shell.js";

/** The path of the root package, as `npm pack` makes it. */
export const tarball = inject("tarball");

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** A new folder with these files in it, removed when the test file ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "unapply-")));
  folders.push(folder);
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Packs a workspace, such as `packages/core`, and gives the tarball's path. */
export const pack = (folder) => packInto(scratch(), folder);

/** An ES module project with `files`, in which `npm install` has added `packages`. Gives its folder. */
export function project(packages, files = {}) {
  const folder = scratch({ "package.json": '{ "private": true, "type": "module" }', ...files });
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  return folder;
}
