// Each package is built in three forms, and the manifests say which host gets which.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root } from "../support/compilers.js";

const require = createRequire(import.meta.url);

const entries = [".", "packages/core", "packages/free", "packages/tree"].flatMap((folder) => {
  const { name, exports } = require(join(root, folder, "package.json"));
  return Object.entries(exports)
    .filter(([, conditions]) => conditions.default)
    .map(([path, conditions]) => ({ name: name + path.slice(1), folder: join(root, folder), conditions }));
});

describe.each(entries)("$name", ({ name, folder, conditions }) => {
  const { default: modules, node, require: commonJs } = conditions;

  test("gives separate modules to bundlers, and one copy to `import` and `require`", () => {
    expect(Object.entries(conditions).slice(1)).toEqual([
      ["module", modules],
      ["bun", modules],
      ["module-sync", node],
      ["react-native", commonJs],
      ["require", commonJs],
      ["node", node],
      ["default", modules],
    ]);
  });

  test("exports the same in each form, and nothing under a name that the bundler made up", () => {
    const forms = [modules, node, commonJs].map((file) => require(join(folder, file)));
    const [first, ...others] = forms.map((form) =>
      Object.keys(form)
        .filter((key) => key !== "__esModule")
        .sort(),
    );
    expect(others).toEqual([first, first]);
    // In one file, the second of two things that share a name becomes `name$1`. Rename the private one.
    if (name.endsWith("/internal")) return;
    expect(forms.flatMap(Object.values).filter((value) => /\$\d/.test(value?.name))).toEqual([]);
  });
});

test("Node loads the library from two files, neither of which has a static block for React Native to refuse", () => {
  const [entry, library] = ["index", "library"].map((name) =>
    readFileSync(join(root, `dist/node/${name}.js`), "utf8"),
  );
  expect((entry + library).match(/(?<=^(import|export) .*)"[^"]*"(?=;$)/gm)).toEqual(['"./library.js"']);
  // The compiler makes one of each static field that has an initialiser. A getter does the same job.
  expect(library.match(/^\s*static \{.*\n.*/gm)).toBeNull();
});
