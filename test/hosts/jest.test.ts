// Jest, with no configuration.
import { beforeAll, describe, expect, test } from "vitest";
import { filesOf } from "./support/files.js";
import { attempt, project, tarball } from "./support/install.js";

const strangers = filesOf("strangers");

const files = {
  "package.json": '{ "private": true }',
  "specimens.cjs": strangers["specimens.cjs"],
  "matchers.test.js": strangers["jest.cjs"],
  "load.test.js": `
    const fc = require("fast-check");
    const { Free, List, matcher, P, Some, Tree } = require("unapply");
    const { arbList, equalityTester } = require("unapply/testing");

    test("the entry points share their code", () => {
      expect(require("unapply/free").Free).toBe(Free);
      expect(require("unapply/tree").Tree).toBe(Tree);
    });

    test("a matcher compiles", () => {
      const unwrap = matcher().case(P.some(P.bind("x")), ({ x }) => x).otherwise(() => 0);
      expect(require("unapply/compile").compile(unwrap)(Some(1))).toBe(1);
    });

    test("the kit takes this project's arbitraries", () => {
      expect.addEqualityTesters([equalityTester]);
      fc.assert(fc.property(arbList(fc.integer()), (list) => void expect(list.reverse().reverse()).toEqual(list)));
      expect(List.of(1)).not.toEqual(List.of(2));
    });`,
};

describe.each([29, 30])("Jest %i", (version) => {
  let folder;
  beforeAll(() => void (folder = project([tarball, `jest@${version}`, "fast-check@4"], files)));

  function jest(file) {
    const command = [
      process.execPath,
      "node_modules/jest/bin/jest.js",
      "--json",
      "--cacheDirectory=.cache",
      file,
    ];
    const [{ assertionResults, message }] = JSON.parse(attempt(folder, command).stdout).testResults;
    if (assertionResults.length === 0) throw new Error(message);
    const failed = assertionResults.filter(({ status }) => status !== "passed");
    return {
      count: assertionResults.length,
      failed: failed.map(
        ({ fullName, failureMessages }) =>
          `${fullName} | ${failureMessages[0].replace(/\s+/g, " ").slice(0, 250)}`,
      ),
    };
  }

  test("loads the package and its kit", () => expect(jest("load.test.js")).toEqual({ count: 3, failed: [] }));

  test("tells our values apart, with no set-up", () => {
    const { count, failed } = jest("matchers.test.js");
    expect(failed.join("\n")).toBe("");
    expect(count).toBeGreaterThan(150);
  });
});
