// Makes projects outside the checkout that install what we publish.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { root } from "../support/compilers.js";

// What `npm test` tells its scripts about this checkout must not reach another project's npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_local_prefix)|VITEST|NODE_ENV|FORCE_COLOR)/.test(name),
  ),
);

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

/** Runs a command and gives its standard output. If it fails, the error has all its output. */
export function run(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed\n${error ?? stdout + stderr}`);
  return stdout;
}

/** Packs the built package in `folder` (the root, or `packages/core`), and gives the tarball's path. */
export function pack(folder = ".") {
  const destination = scratch();
  const name = run(join(root, folder), "npm", "pack", "--ignore-scripts", "--pack-destination", destination);
  return join(destination, name.trim().split("\n").at(-1));
}

/** A git repository with one commit, of the files in the checkout that git does not ignore. */
export function repository() {
  const folder = scratch();
  for (const file of run(root, "git", "ls-files", "-coz", "--exclude-standard").split("\0"))
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=unapply", "-c", "user.email=", "commit", "--no-gpg-sign", "-m", "Copy");
  return folder;
}

/** An ES module project with `files`, in which `npm install` has added `packages`. Gives its folder. */
export function project(packages, files = {}) {
  const folder = scratch({ "package.json": '{ "private": true, "type": "module" }', ...files });
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
  return folder;
}
