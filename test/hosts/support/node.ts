// Finds other versions of Node.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/compilers.js";
import { installFromConda } from "./conda.js";
import { run } from "./shell.js";

/** Installs conda-forge's build under build/, where it stays for later runs. */
function install(major) {
  const folder = join(root, "build/node", String(major));
  const finished = join(folder, "installed");
  if (!existsSync(finished)) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(join(folder, ".."), { recursive: true });
    installFromConda(folder, `nodejs=${major}`, `NODE_${major}`);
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
