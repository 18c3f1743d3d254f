// Runs after `changeset version`, which does not see the root package: gives the root the version of the three
// that it is made of, and brings the lockfile into line.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));

const { version } = read("packages/core/package.json");
const root = { ...read("package.json"), version };
writeFileSync("package.json", `${JSON.stringify(root, null, 2)}\n`);

execSync("npm install --package-lock-only --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
