// The packed kit in a user's project, under each supported fast-check and two runners.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { compilers, diagnostics, root } from "../support/compilers.js";
import { project, run, tarball } from "./support/install.js";
import { nodeOf } from "./support/node.js";

const read = (file) => readFileSync(join(root, "test", file), "utf8");

const files = (versions) => ({
  "suite.js": read("hosts/kit/suite.js"),
  "vitest.test.js": `import { expect, test } from "vitest"; import { suite } from "./suite.js"; suite(test, expect, [${versions}]);`,
  // The package `expect` is Jest's.
  "node.js": `import { test } from "node:test"; import { expect } from "expect"; import { suite } from "./suite.js"; suite(test, expect, [${versions}]);`,
  "failing.test.js": `
    import { List } from "unapply";
    import { equalityTester } from "unapply/testing";
    import { expect, test } from "vitest";
    expect.addEqualityTesters([equalityTester]);
    const long = (last) => List.from([...Array(500).keys(), last]);
    test("differs", () => expect(long("ours")).toEqual(long("theirs")));`,
  "exact.ts": read("types/exact.ts"),
  "main.ts": read("types/testing.types.ts"),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", strict: true, noEmit: true, skipLibCheck: true, types: [] },
    files: ["main.ts"],
  }),
});

describe.each([
  { fastCheck: 4, major: 20 },
  { fastCheck: 5, major: 24 },
])("fast-check $fastCheck on Node $major", ({ fastCheck, major }) => {
  let folder;
  let node;

  beforeAll(() => {
    const packages = [tarball, `fast-check@${fastCheck}`, "vitest@4", "expect@30"];
    folder = project(packages, files([major, fastCheck]));
    node = nodeOf(major);
  });

  const vitest = (...args) =>
    run(folder, node, "node_modules/vitest/vitest.mjs", "run", "--no-color", ...args);

  test("under vitest", () => {
    const output = vitest("vitest.test.js", "--testTimeout=100000");
    expect(output).toMatch(/Tests +52 passed \(52\)/);
  });

  test("under node:test, with Jest's expect", () => {
    const output = run(folder, node, "--test", "--test-reporter=tap", "node.js");
    expect(output).toContain("# pass 52\n# fail 0");
  });

  test("vitest reports where two Lists differ", () => {
    expect(() => vitest("failing.test.js", "--testTimeout=100000")).toThrow(/- +"theirs",.*\n.*\+ +"ours",/);
  });

  test.each(compilers)("its types hold under TypeScript $version", (compiler) => {
    expect(diagnostics(compiler, ["-p", "."], folder)).toBe("");
  });
});
