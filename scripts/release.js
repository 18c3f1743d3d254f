// Checks, builds, versions and publishes the four packages. docs/releasing.md has the procedure.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isBuilt, rebuild } from "./assemble/build.js";
import { readJson } from "./assemble/files.js";
import { FOLDERS } from "./assemble/packages.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const { values } = parseArgs({ options: { "dry-run": { type: "boolean" }, registry: { type: "string" } } });
// In `npm run release --dry-run`, with no `--`, npm keeps the flag and sets this variable.
const isDryRun = values["dry-run"] || process.env.npm_config_dry_run === "true";
delete process.env.npm_config_dry_run;
// A registry that is configured for the scope would win over `--registry` alone.
const toRegistry = values.registry
  ? [`--registry=${values.registry}`, `--@unapply:registry=${values.registry}`]
  : [];

function refuse(reason) {
  console.error(`release: ${reason}`);
  process.exit(1);
}

/** Runs a command, and ends the release if it fails. */
function run(command, args, options = { stdio: "inherit" }) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", ...options });
  if (status !== 0) refuse(`\`${command} ${args.join(" ")}\` failed\n${stderr ?? ""}`);
  return stdout?.trim();
}

const git = (...args) => run("git", args, {});
const tagOf = (folder) => `v${readJson(join(folder, "package.json")).version}`;
const hasChangesets = readdirSync(".changeset").some((file) => file.endsWith(".md") && file !== "README.md");
const bump = (cwd) => run(process.execPath, [resolve("scripts/version.js")], { cwd, stdio: "inherit" });

function check() {
  const changes = git("status", "--porcelain");
  if (changes) refuse(`the tree has changes that are not committed:\n${changes}`);
  if (!isBuilt()) refuse("the tree is not built from its sources. Run `npm run build`");
  // With the tag on this commit, an earlier release stopped half-way, and this one finishes it.
  const tag = tagOf(".");
  if (!hasChangesets && git("tag", "--list", tag) && !git("tag", "--list", tag, "--points-at", "HEAD"))
    refuse(`there is no changeset, and ${tag} is the tag of another commit`);
}

/** Versions and packs a copy of the commit, so that nothing changes here until all four tarballs are good. */
function pack(stage) {
  git("clone", "--quiet", ".", stage);
  if (hasChangesets) bump(stage);
  return FOLDERS.map((folder) => {
    const cwd = join(stage, folder);
    cpSync(join(folder, "dist"), join(cwd, "dist"), { recursive: true });
    const { name, version } = readJson(join(cwd, "package.json"));
    // These are of no use outside the repository.
    run("npm", ["pkg", "delete", "private", "scripts", "devDependencies", "workspaces"], { cwd });
    const tarball = join(
      stage,
      run("npm", ["pack", "--pack-destination", stage], { cwd }).split("\n").at(-1),
    );
    run("node_modules/.bin/publint", ["run", tarball, "--strict"]);
    return { id: `${name}@${version}`, tarball };
  });
}

function commitAndTag() {
  if (hasChangesets) {
    bump(".");
    git("add", "--all");
    git("commit", "--message", `Release ${tagOf(".")}`);
  }
  if (!git("tag", "--list", tagOf("."))) git("tag", "--annotate", "--message", tagOf("."), tagOf("."));
}

/** Whether the registry has this very tarball. If it has another under that version, it refuses ours. */
function isPublished({ id, tarball }) {
  const { stdout } = spawnSync("npm", ["view", id, "dist.integrity", ...toRegistry], { encoding: "utf8" });
  return stdout.trim() === `sha512-${createHash("sha512").update(readFileSync(tarball)).digest("base64")}`;
}

check();
await rebuild();
run("npm", ["run", "lint"]);
run("npm", ["test"]);

const stage = resolve(mkdtempSync("build/stage-"));
process.on("exit", () => rmSync(stage, { recursive: true, force: true }));
const packages = pack(stage);

if (!isDryRun) commitAndTag();
for (const each of packages) {
  if (isPublished(each)) console.log(`${each.id} is published already.`);
  else
    run("npm", [
      "publish",
      each.tarball,
      "--loglevel=warn",
      ...toRegistry,
      ...(isDryRun ? ["--dry-run"] : []),
    ]);
}

const names = packages.map(({ id }) => id).join(", ");
console.log(
  isDryRun
    ? `A release would publish ${names}. Nothing has changed.`
    : `Published ${names}. Now run \`git push --follow-tags\`.`,
);
