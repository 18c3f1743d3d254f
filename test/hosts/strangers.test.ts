// Every type of ours in the hands of React, Redux Toolkit, Vue, lodash and Node's console.
import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { compilers, diagnostics } from "../support/compilers.js";
import { filesOf } from "./support/files.js";
import { project, tarball } from "./support/install.js";

let folder;
beforeAll(() => {
  const react = ["react@19", "react-dom@19", "react-server-dom-webpack@19", "jsdom@26"];
  // Without the peers, of which webpack is large and not needed here.
  const packages = ["--legacy-peer-deps", tarball, ...react, "@reduxjs/toolkit@2", "vue@3", "lodash@4"];
  folder = project(packages, filesOf("strangers"));
});

/** The verdict on each check in a file. One that hangs or runs out of memory costs a restart, and no more. */
function verdicts(file, { flags = [], mode = "development" } = {}) {
  const results = [];
  for (;;) {
    const args = [...flags, "--max-old-space-size=300", "checks.cjs", `./${file}`, String(results.length)];
    const options = {
      cwd: folder,
      env: { NODE_ENV: mode },
      encoding: "utf8",
      timeout: 60_000,
      maxBuffer: 1e8,
    };
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    const events = Array.from(stdout.matchAll(/^@(.*)/gm), ([, json]) => JSON.parse(json));
    for (const event of events) {
      if (event.claim) results.push({ ...event, verdict: "it never ended" });
      else results.at(-1).verdict = event.verdict;
    }
    if (status === 0) return results;
    if (events.length === 0) throw new Error(stderr);
  }
}

const broken = (results) =>
  results
    .filter(({ verdict }) => verdict !== "held")
    .map(({ claim, type, verdict }) => `${claim} | ${type} | ${verdict.replace(/\s+/g, " ")}`);

function expectAllToHold(file, options) {
  const results = verdicts(file, options);
  expect(results.length).toBeGreaterThan(30);
  expect(broken(results).join("\n")).toBe("");
}

test("frozen objects, proxies and lodash", () => expectAllToHold("copies.cjs"));
test("Node's console", () => expectAllToHold("console.cjs"));

describe.each(["development", "production"])("in %s", (mode) => {
  test("React", () => expectAllToHold("react.cjs", { mode }));
  test("React's server components", () => {
    expectAllToHold("react-server.cjs", { mode, flags: ["--conditions=react-server"] });
  });
  test("Redux Toolkit", () => expectAllToHold("redux.cjs", { mode }));
  test("Vue", () => expectAllToHold("vue.cjs", { mode }));
});

test.each(compilers)("the types survive Vue and Redux Toolkit, under TypeScript $version", (compiler) => {
  const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext"];
  expect(diagnostics(compiler, [...flags, "types.ts"], folder)).toBe("");
});
