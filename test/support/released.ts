// Our releases, built from git at the first need, for the tests that mix their values with today's.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { TestRunner } from "vitest";
import { compilers, root } from "./compilers.js";

export const FIRST = "0295023";
export const SECOND = "6f69a61";

const PACKAGES = ["core", "free", "tree"];

function build(commit, folder) {
  const draft = mkdtempSync(`${folder}-`);
  mkdirSync(join(draft, "node_modules/@unapply"), { recursive: true });
  const paths = ["package.json", "tsconfig.base.json", "entry", "packages"];
  const archive = execFileSync("git", ["archive", commit, ...paths], { cwd: root, maxBuffer: 1e8 });
  execFileSync("tar", ["-x"], { cwd: draft, input: archive });
  for (const name of PACKAGES)
    symlinkSync(`../../packages/${name}`, join(draft, "node_modules/@unapply", name));
  const projects = PACKAGES.map((name) => `packages/${name}`);
  execFileSync(process.execPath, [compilers[0].bin, "--build", ...projects], {
    cwd: draft,
    stdio: "inherit",
  });
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another worker may have built it meanwhile.
    if (!existsSync(folder)) throw error;
    rmSync(draft, { recursive: true });
  }
}

/** An entry point of a release: "index", "testing" or "effect". It shares no module with today's build. */
export function released(entry = "index", commit = FIRST) {
  if (!TestRunner.getCurrentTest()?.tags?.includes("slow"))
    throw new Error("released() needs git's history, so call it inside a test that is tagged slow");
  const folder = join(root, `build/release-${commit}`);
  if (!existsSync(folder)) build(commit, folder);
  return createRequire(import.meta.url)(join(folder, `entry/${entry}.js`));
}
