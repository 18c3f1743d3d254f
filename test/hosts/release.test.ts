// The release command from end to end, on a copy of the checkout, against a Verdaccio that has no uplink.
// The tests follow from one another, as the steps of a release do.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { attempt, run, scratch } from "./support/install.js";
import { startVerdaccio } from "./support/registry.js";
import { commitAll, copyOfCheckout } from "./support/servers.js";

const NAMES = ["@unapply/core", "@unapply/free", "@unapply/tree", "unapply"];

let registry;
let clone;

const git = (...args) => run(clone, "git", ...args).trim();
/** npm knows of no other registry here, so nothing can be published elsewhere. */
const npm = (args, cwd = clone) => attempt(cwd, ["npm", ...args], registry.variables);
const release = (...flags) => npm(["run", "release", "--", "--registry", registry.url, ...flags]);
const versionIn = (folder) => JSON.parse(readFileSync(join(clone, folder, "package.json"), "utf8")).version;
const state = () => [git("status", "--porcelain"), git("rev-parse", "HEAD"), git("tag")];
const published = () => NAMES.filter((name) => existsSync(join(registry.storage, name, "package.json")));

function succeeds({ status, output }) {
  expect(status, output).toBe(0);
  return output;
}

function isRefused(reason, ...flags) {
  const before = state();
  const { status, output } = release(...flags);
  expect([status, output]).toEqual([1, expect.stringContaining(reason)]);
  expect(state()).toEqual(before);
}

beforeAll(async () => {
  registry = await startVerdaccio();
  clone = copyOfCheckout(scratch());
  // One small test stands for the suite, which a release runs.
  for (const folder of readdirSync(join(clone, "test")).filter((name) => name !== "support"))
    rmSync(join(clone, "test", folder), { recursive: true });
  writeTest("Some(1)");
  writeFileSync(join(clone, ".changeset/next.md"), '---\n"@unapply/core": minor\n---\n\nA change.\n');
  commitAll(clone);

  run(clone, "npm", "ci", "--ignore-scripts", "--prefer-offline");
  // The tools are the checkout's own. The copy of npm's record says that they are up to date.
  const tools = join(root, "tools/node_modules");
  cpSync(join(tools, ".package-lock.json"), join(clone, "tools/node_modules/.package-lock.json"));
  cpSync(join(tools, ".bin"), join(clone, "tools/node_modules/.bin"), {
    recursive: true,
    verbatimSymlinks: true,
  });
  for (const name of readdirSync(tools).filter((each) => !each.startsWith(".")))
    symlinkSync(join(tools, name), join(clone, "tools/node_modules", name));
});

function writeTest(printed) {
  const lines = [
    'import { Some } from "unapply";',
    'import { expect, test } from "vitest";',
    `test("prints", () => expect(String(Some(1))).toBe("${printed}"));\n`,
  ];
  writeFileSync(join(clone, "test/one.test.ts"), lines.join("\n"));
}

test("an unbuilt tree is refused", () => isRefused("release: the tree is not built"));

test("in an unbuilt clone, `npm publish --workspaces` takes built packages", () => {
  const output = succeeds(npm(["publish", "--dry-run", "--workspaces"]));
  expect(output.match(/ dist\/node\/library\.js$/gm)).toHaveLength(3);
});

test("`npm publish --dry-run` leaves a bump as it was", () => {
  succeeds(npm(["run", "bump"]));
  const [version, bumped] = [versionIn("."), git("diff")];
  expect(bumped).toContain(`+  "version": "${version}"`);
  expect(succeeds(npm(["publish", "--dry-run"]))).toContain(`+ unapply@${version}`);
  expect(git("diff")).toBe(bumped);
});

test("a dirty tree is refused", () => {
  isRefused("release: the tree has changes that are not committed");
  git("reset", "--hard");
  git("clean", "--force");
});

test("a build of older sources is refused", () => {
  writeFileSync(join(clone, "packages/tree/src/later.ts"), "export const later = 1;\n");
  commitAll(clone);
  isRefused("release: the tree is not built");
  git("reset", "--hard", "HEAD~");
});

test("a test that fails stops the release", () => {
  writeTest("None");
  commitAll(clone);
  isRefused("release: `npm test` failed");
  git("reset", "--hard", "HEAD~");
});

test("a dry run changes nothing, even where npm keeps the flag for itself", () => {
  const before = state();
  const output = succeeds(npm(["run", "release", "--dry-run"]));
  expect(output).toMatch(/A release would publish @unapply\/core@.*, unapply@.*Nothing has changed/);
  expect(state()).toEqual(before);
  expect(published()).toEqual([]);
});

test("a release that stops half-way is finished by the next, with one commit and one tag", () => {
  const [head, old] = [git("rev-parse", "HEAD"), versionIn(".")];
  registry.refuse("@unapply/tree");
  expect(release().status).toBe(1);
  expect(published()).toEqual(["@unapply/core", "@unapply/free"]);

  registry.accept("@unapply/tree");
  expect(succeeds(release()).match(/is published already/g)).toHaveLength(2);
  expect(published()).toEqual(NAMES);

  const version = versionIn(".");
  expect(version).not.toBe(old);
  expect(["core", "free", "tree"].map((name) => versionIn(`packages/${name}`))).toEqual([
    version,
    version,
    version,
  ]);
  expect([git("status", "--porcelain"), git("rev-parse", "HEAD~")]).toEqual(["", head]);
  expect(git("tag", "--points-at", "HEAD")).toBe(`v${version}`);
});

test.each([
  [["unapply"], ["unapply", "unapply", "unapply"]],
  [["@unapply/free", "@unapply/tree"], NAMES],
])("%j can be installed from the registry", (added, [core, free, tree]) => {
  const main = `
    import { Id, Some } from "${core}";
    import { algebra, interpreter, op } from "${free}";
    import { Tree } from "${tree}";
    const Dice = algebra("Dice", { roll: op() });
    console.log(String(Tree.of(Some(Dice.roll().foldMap(interpreter(Dice, Id.monad, { roll: () => 4 }))))));`;
  const folder = scratch({ "package.json": '{ "type": "module" }', "main.js": main });
  succeeds(npm(["install", ...added], folder));
  expect(run(folder, process.execPath, "main.js")).toBe("Tree(Some(4))\n");

  const manifest = JSON.parse(readFileSync(join(folder, "node_modules", core, "package.json"), "utf8"));
  expect([manifest.version, manifest.scripts]).toEqual([versionIn("."), undefined]);
});

test("a later commit with no changeset is refused", () => {
  writeFileSync(join(clone, "notes.txt"), "");
  commitAll(clone);
  isRefused("release: there is no changeset");
});
