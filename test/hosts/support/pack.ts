// Packs the built library once, before any test of this folder.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../support/compilers.js";
import { run } from "./shell.js";

/** Packs the package in `folder` (the root, or `packages/core`), and gives the tarball's path. */
export function packInto(destination, folder = ".") {
  const name = run(join(root, folder), "npm", "pack", "--pack-destination", destination);
  return join(destination, name.trim().split("\n").at(-1));
}

export function setup({ provide }) {
  const destination = realpathSync(mkdtempSync(join(tmpdir(), "unapply-")));
  provide("tarball", packInto(destination));
  return () => rmSync(destination, { recursive: true, force: true });
}
