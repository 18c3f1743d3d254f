// Makes a clone ready to run: installs if the lockfile changed, then builds what is stale.
import { execFileSync, execSync } from "node:child_process";
import { existsSync, rmSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
// Progress goes to stderr, which leaves stdout to the command that follows.
const quiet = { stdio: ["ignore", 2, 2] };

if (
  !process.argv.includes("--installed") &&
  modified("node_modules/.package-lock.json") < modified("package-lock.json")
) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error", quiet);
}

// The compiler trusts its record of the last build, even when the output has been deleted.
if (!["core", "free", "tree"].every((name) => existsSync(`packages/${name}/dist`))) {
  rmSync("build", { recursive: true, force: true });
}

try {
  // By path, because TypeScript 5.9 is installed too and also calls its command `tsc`.
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--build"], quiet);
} catch {
  process.exitCode = 1;
}
