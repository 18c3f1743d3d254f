// Makes a clone ready to run and to pack: installs if the lockfile changed, then builds what is stale.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { addCommonJs } from "./assemble/commonjs.js";
import { modified, modulesIn, PACKAGES, prune } from "./assemble/files.js";
import { link } from "./assemble/link.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// By path, because TypeScript 5.9 is installed too and also calls its command `tsc`.
const TSC = "node_modules/typescript/bin/tsc";
// Progress goes to stderr, which leaves stdout to the command that follows.
const quiet = { stdio: ["ignore", 2, 2] };

function compile(projects) {
  const { status } = spawnSync(process.execPath, [TSC, "--build", ...projects], quiet);
  if (status !== 0) process.exit(1);
}

// As `prepare`, this follows an install. Bun's install from git leaves out our tools, and packs nothing afterwards.
const isPrepare = process.argv.includes("--installed");
const borrowsTools = isPrepare && !existsSync(TSC);
const lockfileChanged = modified("node_modules/.package-lock.json") < modified("package-lock.json");
if (isPrepare ? borrowsTools : lockfileChanged) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", quiet);
}

// The compiler trusts its record of the last build, even when the output has been deleted.
if (!PACKAGES.every((name) => existsSync(`packages/${name}/dist`))) {
  rmSync("build", { recursive: true, force: true });
}

compile(PACKAGES.map((name) => `packages/${name}`));
for (const name of PACKAGES) {
  const modules = modulesIn(`packages/${name}/src`);
  prune(`packages/${name}/dist`, modules);
  await addCommonJs(`packages/${name}/dist`, modules);
}
await addCommonJs("dist", link());
compile(["examples"]);

// Left in place, our fast-check and Effect would hide the user's.
if (borrowsTools) rmSync("node_modules", { recursive: true });
