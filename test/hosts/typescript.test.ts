// The installed package under each of TypeScript's ways to find a module, and in a user's own declarations.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-5";
import { beforeAll, describe, expect, test } from "vitest";
import { allExamples } from "../docs/extract.js";
import { compilers, diagnostics } from "../support/compilers.js";
import { exportsOf } from "../../scripts/exports.js";
import { project, run, tarball } from "./support/install.js";

const main = `
import fc from "fast-check";
import { Id, liftK, type Option, Some, Success, Try } from "unapply";
import { compile } from "unapply/compile";
import plugin from "unapply/eslint";
import { algebra, interpreter, op } from "unapply/free";
import { arbOption } from "unapply/testing";
import { Tree } from "unapply/tree";

export const now = op<() => number>();
export const lifted = liftK("Counter", Try.monad, { next: (n: number) => Success(n + 1) });
export const Clock = algebra("Clock", { now });
export const options: fc.Arbitrary<Option<number>> = arbOption(fc.integer());
export const tree = Tree.of(Some(Clock.now().foldMap(interpreter(Clock, Id.monad, { now: () => 7 }))));
// @ts-expect-error: the types are found, and are not \`any\`
export const wrong: Tree<string> = tree;
console.log(String(tree), typeof compile, plugin.meta.name);
`;

const PATHS = {
  index: "unapply",
  testing: "unapply/testing",
  effect: "unapply/effect",
  compile: "unapply/compile",
};

/** A module that exports each of our functions and methods, so that the compiler must write out every signature. */
function everySignature() {
  const { checker, entries } = exportsOf(Object.keys(PATHS));
  const lines = ["declare function spelled<T>(value: T): { [K in keyof T]: T[K] };"];
  for (const [entry, exported] of Object.entries(entries)) {
    lines.push(`import * as ${entry} from "${PATHS[entry]}";`);
    for (const { name, symbol } of exported) {
      if (symbol.flags & ts.SymbolFlags.Value) {
        lines.push(`export const ${entry}_${name} = [${entry}.${name}, spelled(${entry}.${name})] as const;`);
      }
      if (symbol.flags & ts.SymbolFlags.Type) {
        const declared = checker.getDeclaredTypeOfSymbol(symbol);
        const parameters = declared.aliasTypeArguments ?? declared.localTypeParameters ?? [];
        const count = symbol.declarations.find((each) => each.typeParameters) ? parameters.length : 0;
        const type = `${entry}.${name}${count ? `<${Array(count).fill("any")}>` : ""}`;
        lines.push(`export const ${entry}_of_${name} = (value: ${type}) => spelled(value);`);
      }
    }
  }
  return lines.join("\n");
}

/** An example of the manual, with all that it declares exported. */
const exporting = (code) =>
  code.replace(/^(?=(const|class|function|async function|type|interface)\b)/gm, "export ");

const needsOnlyUs = ({ name, code }) =>
  name.includes(".md") && !/from "(?!unapply|fast-check|effect|zod)|from "effect-3/.test(code);
const examples = allExamples().filter(needsOnlyUs);

const OPTIONS = { target: "es2022", strict: true, declaration: true, esModuleInterop: true, types: [] };
const configuration = (options, include) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include });

const MODES = [
  { name: "commonjs", file: "main.ts", options: { module: "commonjs" } },
  { name: "node16, from CommonJS", file: "main.cts", options: { module: "node16" } },
  { name: "node16, from an ES module", file: "main.mts", options: { module: "node16" } },
  { name: "nodenext, from CommonJS", file: "main.cts", options: { module: "nodenext" } },
  { name: "bundler", file: "main.mts", options: { module: "preserve", moduleResolution: "bundler" } },
];

let folder;
beforeAll(() => {
  const signatures = everySignature();
  const emitting = { module: "nodenext", emitDeclarationOnly: true, skipLibCheck: true, rootDir: "library" };
  folder = project([tarball, "fast-check@4", "effect@4", "zod@4"], {
    "package.json": '{ "private": true }',
    ...Object.fromEntries(MODES.map(({ file }) => [file, main])),
    ...Object.fromEntries(
      MODES.map(({ file, options }, i) => [`mode-${i}.json`, configuration(options, [file])]),
    ),
    "library/package.json": '{ "type": "module" }',
    "library/signatures.mts": signatures,
    "library/signatures.cts": signatures,
    ...Object.fromEntries(examples.map(({ code }, i) => [`library/example-${i}.ts`, exporting(code)])),
    "library.json": configuration(emitting, ["library"]),
  });
});

describe.each(compilers)("TypeScript $version", (compiler) => {
  test.each(MODES.map((mode, i) => ({ ...mode, i })))(
    "compiles a program that runs, under $name",
    ({ file, i }) => {
      const out = `out/${compiler.version}-${i}`;
      const complaints = diagnostics(compiler, ["-p", `mode-${i}.json`, "--outDir", out], folder);
      // Our declarations are checked too. Those of fast-check do not resolve under 5.9's `commonjs`.
      expect(complaints.replace(/^node_modules.fast-check.*\n( .*\n)*/gm, "")).toBe("");
      const built = join(out, file.replace(/ts$/, "js"));
      expect(run(folder, process.execPath, built)).toBe("Tree(Some(7)) function unapply\n");
    },
  );

  test("names every inferred type in a user's declarations", () => {
    expect(examples.length).toBeGreaterThan(30);
    const out = `out/${compiler.version}`;
    expect(diagnostics(compiler, ["-p", "library.json", "--outDir", out], folder)).toBe("");

    const written = readFileSync(join(folder, out, "signatures.d.mts"), "utf8");
    expect(written).toContain('import("unapply/internal/');
    // What an entry point exports is named by it, and so outlasts a move of our files.
    expect(written).not.toMatch(/internal\/[^"]*"\)\.(Option|Either|List|Free|Tree)</);
  });
});
