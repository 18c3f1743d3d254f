// Applies the changesets in the current folder. Changesets does not see the root package, so this gives the root the
// version of the three that it is made of, and brings the lockfile into line.
import { execFileSync, execSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { readJson, write } from "./assemble/files.js";

const changeset = fileURLToPath(new URL("../node_modules/@changesets/cli/bin.js", import.meta.url));
execFileSync(process.execPath, [changeset, "version"], { stdio: "inherit" });

const { version } = readJson("packages/core/package.json");
write("package.json", `${JSON.stringify({ ...readJson("package.json"), version }, null, 2)}\n`);

execSync("npm install --package-lock-only --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
