// Makes a clone ready: installs if a lockfile changed, then builds what is stale.
//   (no flag)     everything: the tools, the packages and the examples
//   --tools       only the tools
//   --packages    only the packages, for a tarball
//   --installed   the same, after a package manager's own install
import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build, compile, TSC } from "./assemble/build.js";
import { install, installIfStale, linkTools } from "./assemble/install.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const flag = { type: "boolean" };
const { values: only } = parseArgs({ options: { tools: flag, packages: flag, installed: flag } });

if (only.installed) {
  // Bun's install from git leaves out our tools, and packs nothing afterwards.
  const borrowsTools = !existsSync(TSC);
  if (borrowsTools) install(".");
  await build();
  // Left in place, our fast-check and Effect would hide the user's.
  if (borrowsTools) rmSync("node_modules", { recursive: true });
} else if (only.packages) {
  if (!existsSync(TSC)) install(".");
  await build();
} else {
  installIfStale(".");
  installIfStale("tools");
  linkTools();
  if (!only.tools) {
    await build();
    compile(["examples"]);
  }
}
