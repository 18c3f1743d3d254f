// Finds other versions of Node.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/compilers.js";
import { attempt, run } from "./shell.js";

/** Installs conda-forge's build under build/, where it stays for later runs. */
function install(major) {
  const folder = join(root, "build/node", String(major));
  const finished = join(folder, "installed");
  if (!existsSync(finished)) {
    if (attempt(root, ["micromamba", "--version"]).status !== 0) {
      throw new Error(
        `This test needs Node ${major}. Set NODE_${major} to the path of its binary, ` +
          "or put micromamba on the PATH, and the test will install it from conda-forge.",
      );
    }
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(join(folder, ".."), { recursive: true });
    const channel = ["--override-channels", "--channel", "conda-forge"];
    run(root, "micromamba", "create", "--yes", "--prefix", folder, ...channel, `nodejs=${major}`);
    writeFileSync(finished, "");
  }
  return join(folder, process.platform === "win32" ? "node.exe" : "bin/node");
}

/** The path of a Node of this major version: the one that is running, that of `NODE_24` or the like, or a new one. */
export function nodeOf(major) {
  if (parseInt(process.versions.node) === major) return process.execPath;
  const node = process.env[`NODE_${major}`] ?? install(major);
  const version = run(root, node, "--version").trim();
  if (!version.startsWith(`v${major}.`))
    throw new Error(`${node} is Node ${version}, and ${major} is needed`);
  return node;
}
