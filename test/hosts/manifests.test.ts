import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromMarkdown } from "mdast-util-from-markdown";
import { visit } from "unist-util-visit";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { pack, run, scratch, tarball as ofRoot } from "./support/install.js";

const tool = (name, ...args) => run(root, join(root, "node_modules/.bin", name), ...args);
const publint = (tarball) => tool("publint", "run", tarball, "--strict");
// The rule that is left out takes the lint plugin's default export for its `module.exports`.
const attw = (tarball) =>
  tool("attw", tarball, "--no-definitely-typed", "--ignore-rules", "missing-export-equals");

/** The files that a page links to. */
function linksIn(markdown) {
  const links = [];
  visit(
    fromMarkdown(markdown),
    ({ url }) => void (url && !/^(#|\w+:)/.test(url) && links.push(url.split("#")[0])),
  );
  return links;
}

describe.each([".", "packages/core", "packages/free", "packages/tree"])("the tarball of %s", (folder) => {
  let tarball;
  beforeAll(() => void (tarball = folder === "." ? ofRoot : pack(folder)));

  test("passes publint", () => expect(() => publint(tarball)).not.toThrow());
  test("passes arethetypeswrong", () => expect(() => attw(tarball)).not.toThrow());

  test("has all that its docs link to", () => {
    const unpacked = scratch();
    run(unpacked, "tar", "-xzf", tarball);
    const pages = readdirSync(unpacked, { recursive: true }).filter((file) => file.endsWith(".md"));
    const broken = pages.flatMap((page) =>
      linksIn(readFileSync(join(unpacked, page), "utf8"))
        .filter((link) => !existsSync(join(unpacked, page, "..", link)))
        .map((link) => `${page}: ${link}`),
    );
    expect(pages).toContain(join("package/README.md"));
    expect(broken).toEqual([]);
  });
});

test("both tools refuse a package whose types are not where it says", () => {
  const exports = { ".": { types: "./missing.d.ts", default: "./main.js" } };
  const folder = scratch({
    "package.json": JSON.stringify({ name: "broken", version: "1.0.0", type: "module", exports }),
    "main.js": "export const one = 1;",
    "other.d.ts": "export declare const one: 1;",
  });
  const tarball = join(folder, run(folder, "npm", "pack").trim());
  expect(() => publint(tarball)).toThrow("missing.d.ts");
  expect(() => attw(tarball)).toThrow("No types");
});
