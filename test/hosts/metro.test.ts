// React Native's bundler and Babel preset, and the packages of its engine, Hermes.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { filesOf } from "./support/files.js";
import { project, run, tarball } from "./support/install.js";
import { nodeOf } from "./support/node.js";
import { SMOKE } from "./support/smoke.js";

const expected = { ...SMOKE, generated: true, oneCopy: true };
const BIN = { linux: "linux64-bin", darwin: "osx-bin", win32: "win64-bin" }[process.platform];

let folder;
beforeAll(() => {
  const reactNative = ["babel-preset", "metro-config"].map((name) => `@react-native/${name}@0.89`);
  const hermes = ["hermes-compiler", "hermes-engine-cli@0.12"];
  folder = project([tarball, "metro@0.88", "@babel/runtime@7", ...reactNative, ...hermes], {
    "package.json": '{ "private": true }',
    ...filesOf("smoke"),
    ...filesOf("metro"),
  });
});

/** Gives the path of the bundle. */
function bundle(profile) {
  run(folder, nodeOf(24), "bundle.cjs", profile);
  return join(folder, `${profile}.js`);
}

test("the bundle for today's Hermes runs under Node, and compiles to bytecode", () => {
  const file = bundle("hermes-stable");
  expect(JSON.parse(run(folder, process.execPath, file))).toEqual(expected);
  const hermesc = join(folder, "node_modules/hermes-compiler/hermesc", BIN, "hermesc");
  run(folder, hermesc, "-w", "-emit-binary", "-out", "main.hbc", file);
});

test("the bundle for older engines runs under Hermes 0.12", () => {
  const file = bundle("default");
  const at =
    "Object.defineProperty(Array.prototype, 'at', { value(i) { return this[i < 0 ? this.length + i : i]; } });";
  writeFileSync(file, `${at}\n${readFileSync(file, "utf8")}`);
  const hermes = join(folder, "node_modules/hermes-engine-cli", BIN, "hermes");
  expect(JSON.parse(run(folder, hermes, "-w", file))).toEqual(expected);
});

test("the preset takes each of the separate modules too", () => {
  const script = `
    const files = fs.globSync("node_modules/unapply/dist/{entry,core,free,tree}/**/*.js");
    for (const file of files) require("@babel/core").transformFileSync(file);
    console.log(files.length);`;
  expect(Number(run(folder, nodeOf(24), "--eval", script))).toBeGreaterThan(100);
});
