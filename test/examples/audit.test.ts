import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as Effect from "effect/Effect";
import { None, Some } from "unapply";
import { expect, test } from "vitest";
import { audit } from "../../examples/audit/audit.js";
import { withEffect, withPromises } from "../../examples/audit/installed.js";
import { counting, lenient, strict } from "../../examples/audit/interpreters.js";
import { readLockfile } from "../../examples/audit/lockfile.js";
import { scratch } from "../hosts/support/install.js";
import { root } from "../support/compilers.js";

const packages = {
  "": { name: "shop", dependencies: { a: "1", "@s/b": "1" }, devDependencies: { tool: "1" } },
  "node_modules/a": { version: "1.0.0", license: "MIT", dependencies: { c: "2" } },
  "node_modules/a/node_modules/c": { version: "2.0.0", license: "ISC", dependencies: { a: "1" } },
  "node_modules/@s/b": {
    version: "1.0.0",
    license: { type: "MIT" },
    dependencies: { c: "1" },
    optionalDependencies: { fsevents: "2" },
    peerDependencies: { react: "19" },
    peerDependenciesMeta: { react: { optional: true } },
  },
  "node_modules/c": { version: "1.0.0", license: "ISC", devDependencies: { unused: "1" } },
  "node_modules/tool": { name: "c", version: "3.0.0" },
  "node_modules/ui": { link: true, resolved: "packages/ui" },
  "packages/ui": { name: "ui", version: "0.1.0", license: "MIT", devDependencies: { d: "1", a: "1" } },
  "packages/ui/node_modules/d": { version: "4.0.0", license: "MIT" },
  "node_modules/stray": { version: "9.0.0", extraneous: true },
};

const text = (entries, lockfileVersion = 3) =>
  JSON.stringify({ lockfileVersion, packages: entries }, null, 2);
const saved = (contents) => join(scratch({ "package-lock.json": contents }), "package-lock.json");
const start = (...args) =>
  spawnSync(process.execPath, ["build/examples/audit/main.js", ...args], { cwd: root, encoding: "utf8" });

const report = `shop
├── @s/b 1.0.0
│   └── c 1.0.0
├── a 1.0.0
│   └── c 2.0.0
├── c 3.0.0
└── ui 0.1.0
    └── d 4.0.0

Duplicated versions:
  c 3.0.0, 1.0.0, 2.0.0

Licences:
  MIT: 4
  ISC: 2
  unknown: 1

Missing:
  none

Id:      7 packages, 0 missing
Option:  Some("7 packages, 0 missing")
State:   22 look-ups
`;

test.each([
  ["as npm writes it", text(packages)],
  ["of version 2", text(packages, 2)],
  ["with a byte-order mark and CRLF", `\uFEFF${text(packages).replaceAll("\n", "\r\n")}`],
  ["whose licences differ in case and spacing", text(packages).replace('"MIT"', '" mit "')],
  ["in UTF-16", Buffer.from(`\uFEFF${text(packages)}`, "utf16le")],
])("reports on a lockfile %s", (_, contents) => {
  expect(start(saved(contents))).toMatchObject({ status: 0, stderr: "", stdout: report });
});

test("reaches every package in this project's lockfile, and finds them on disk", () => {
  const { packages: ours } = JSON.parse(readFileSync(join(root, "package-lock.json"), "utf8"));
  const count = Object.values(ours).filter((entry) => !entry.link).length - 1;
  const { stdout } = start();
  expect(stdout).toContain(`Option:  Some("${count} packages, 0 missing")`);
  expect(stdout).toMatch(/Async: {3}(\d+) packages, 0 missing on disk\nEffect: {2}\1 packages/);
});

test("a missing package is reported under Id and State, and gives None under Option", async () => {
  const { "node_modules/c": _, ...rest } = packages;
  const lockfile = await readLockfile(saved(text(rest)));
  const program = audit(lockfile.project);
  expect(program.foldMap(lenient(lockfile)).missing).toEqual(["c, required by @s/b"]);
  expect(program.foldMap(counting(lockfile)).runA(0)).toEqual(program.foldMap(lenient(lockfile)));
  expect(program.foldMap(strict(lockfile))).toBe(None);
});

test("a package linked from outside the project needs nothing installed", async () => {
  const linked = {
    "": { dependencies: { lib: "file:../lib" } },
    "node_modules/lib": { link: true, resolved: "../lib" },
    "../lib": { version: "1.0.0", dependencies: { absent: "1" } },
  };
  const lockfile = await readLockfile(saved(text(linked)));
  const result = audit(lockfile.project).foldMap(strict(lockfile));
  expect(result.map((found) => found.packages.map(({ name }) => name))).toEqual(Some(["lib"]));
});

test("Async and Effect find on disk what the lockfile lists", async () => {
  const manifests = Object.entries(packages).filter(([, entry]) => !entry.link);
  const folder = scratch(
    Object.fromEntries(manifests.map(([path, entry]) => [join(path, "package.json"), JSON.stringify(entry)])),
  );
  symlinkSync(join(folder, "packages/ui"), join(folder, "node_modules/ui"), "junction");
  const lockfile = await readLockfile(saved(text(packages)));
  const program = audit(lockfile.project);
  const expected = program.foldMap(lenient(lockfile));
  expect(await program.foldMap(withPromises(folder))).toEqual(expected);
  expect(await Effect.runPromise(program.foldMap(withEffect(folder)))).toEqual(expected);
});

test.each([
  [{ dependencies: [] }, []],
  [{ dependencies: null, optionalDependencies: [], peerDependencies: "", peerDependenciesMeta: [] }, []],
  [{ devDependencies: 1 }, []],
  [{ dependencies: ["b", "@s/c@1", "d >= 2"] }, ["@s/c", "b", "d"]],
])("an installed package with %j needs %j", async (manifest, needed) => {
  const folder = scratch({ "node_modules/a/package.json": JSON.stringify(manifest) });
  const { project } = await readLockfile(saved(text({ "": { dependencies: { a: "1" } } })));
  const { missing } = await audit(project).foldMap(withPromises(folder));
  expect(missing).toEqual(needed.map((name) => `${name}, required by a`));
});

test.each([
  ["a missing file", () => ["absent.json"], "absent.json does not exist"],
  ["a folder", () => ["examples"], "name its package-lock.json"],
  ["bad JSON", () => [saved('{\n"a": nope\n}')], "is not valid JSON"],
  ["an empty file", () => [saved("")], "is not valid JSON"],
  ["version 1", () => [saved(text(undefined, 1))], "lockfileVersion 1; only 2 and 3 are supported"],
  ["version 4", () => [saved(text(packages, 4))], "lockfileVersion 4"],
  ["a package.json", () => ["package.json"], "is not an npm lockfile"],
  ["no project", () => [saved(text({}))], "no entry for the project"],
  [
    "a bad entry",
    () => [saved(text({ "": {}, x: { dependencies: 1 } }))],
    'malformed package at "x": dependencies must',
  ],
  ["a bad depth", () => ["--depth", "deep"], "usage:"],
])("%s gets one line and a failing exit", (_, args, message) => {
  const { status, stdout, stderr } = start(...args());
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^audit: .*\n$/);
  expect(stderr).toContain(message);
});
