// Finds the examples in the manual and in doc comments.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { root } from "../support/compilers.js";

const lineAt = (text, index) => text.slice(0, index).split("\n").length;

const filesIn = (folder, pattern) =>
  readdirSync(root, { withFileTypes: true }).some((entry) => entry.name === folder)
    ? readdirSync(join(root, folder), { recursive: true })
        .map((file) => `${folder}/${file.replaceAll("\\", "/")}`)
        .filter((file) => pattern.test(file))
    : [];

/** A block with an `import` starts a module, and one without continues the last. */
export function examplesInMarkdown(file, text) {
  const examples = [];
  for (const { 1: code, index } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
    if (/^import /m.test(code) || !examples.length)
      examples.push({ name: `${file}:${lineAt(text, index)}`, code });
    else examples.at(-1).code += code;
  }
  return examples;
}

/** The import of each export, by name. The list is read from its snapshot, which spares a run of the compiler. */
function importsByName() {
  const paths = {
    index: "unapply",
    testing: "unapply/testing",
    effect: "unapply/effect",
    compile: "unapply/compile",
  };
  const imports = new Map([
    ["fc", 'import fc from "fast-check";'],
    ["Effect", 'import * as Effect from "effect/Effect";'],
  ]);
  for (const section of readFileSync(join(root, "test/api/exports.txt"), "utf8").split(/^(?=\S)/m)) {
    const path = paths[section.split("\n")[0]];
    if (!path) continue;
    for (const [, name] of section.matchAll(/^ {2}(?:type )?(\w+)/gm)) {
      imports.set(name, `import { ${name} } from "${path}";`);
    }
  }
  return imports;
}

const IMPORT = /^import .*$/gm;

/** An `@example` has every export in scope, and may shadow them. It may import more, on lines of its own. */
function examplesInComments(file, text, imports) {
  return [...text.matchAll(/\* @example\n(.*?)\n\s*\*(?:\/| @)/gs)].map(({ 1: lines, index }) => {
    const code = lines.replace(/^ *\* ?/gm, "");
    const body = code.replace(IMPORT, "");
    const needed = [...new Set(body.match(/\w+/g))].map((word) => imports.get(word) ?? "");
    needed.push(...(code.match(IMPORT) ?? []));
    return {
      name: `${file}:${lineAt(text, index)}`,
      code: `${needed.join("")}\n{\n${body}\n}\n`,
    };
  });
}

/** Every example, or those in the files that the variable `DOCS` lists with commas between. */
export function allExamples() {
  const imports = importsByName();
  const files = process.env.DOCS?.split(",") ?? [
    ...readdirSync(root).filter((file) => file === "README.md"),
    ...filesIn("docs", /\.md$/),
    ...filesIn("packages", /^packages\/\w+\/(README\.md|src\/.*\.ts)$/),
  ];
  return files.flatMap((file) => {
    const text = readFileSync(resolve(root, file), "utf8");
    return file.endsWith(".md") ? examplesInMarkdown(file, text) : examplesInComments(file, text, imports);
  });
}
