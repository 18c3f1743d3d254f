// What the compiler prints for a program over twelve algebras that are declared with NamedAlgebra.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diagnostics, root } from "../support/compilers.js";
import { describeEachCompiler } from "../support/each-compiler.js";

const names = [..."ABCDEFGHIJKL"].map((letter) => `Dsl${letter}`);
const UNION = names.join(" | ");

const declared = (name) => `
export interface ${name} extends NamedAlgebra<${name}, "${name}", {
  get: (key: string) => number;
  put: (key: string, value: number) => void;
}> {}
export const ${name}: ${name} = algebra("${name}", { get: op(), put: op() });`;

const files = {
  "algebras.ts": `import { algebra, type NamedAlgebra, op } from "unapply";${names.map(declared).join("")}`,
  "program.ts": `import { Free } from "unapply";
import { ${names} } from "./algebras.js";
export const program = Free.gen(function* () { return ${names.map((name) => `(yield* ${name}.get(""))`).join(" + ")}; });`,
  "wrong.ts": `import { program } from "./program.js";\nexport const wrong: string = program;`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      module: "nodenext",
      strict: true,
      skipLibCheck: true,
      declaration: true,
      rootDir: ".",
      types: [],
    },
    include: ["algebras.ts", "program.ts", "wrong.ts"],
  }),
};

mkdirSync(join(root, "build"), { recursive: true });
const folder = mkdtempSync(join(root, "build/named-"));
afterAll(() => rmSync(folder, { recursive: true }));
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

describeEachCompiler((compiler) =>
  test("an error and the .d.ts file name the algebras, in a line", () => {
    const said = diagnostics(compiler, ["-p", ".", "--outDir", compiler.version], folder);
    expect(said).toMatch(
      /^wrong.ts.* Type 'Free<DslA \| DslB .*, number>' is not assignable to type 'string'.\n$/,
    );
    const declarations = readFileSync(join(folder, compiler.version, "program.d.ts"), "utf8");
    expect(declarations).toContain(`\nexport declare const program: Free<${UNION}, number>;\n`);
  }),
);

test("so does the hover", { tags: ["slow"] }, async () => {
  const { default: ts } = await import("typescript-5");
  const file = join(folder, "program.ts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
  });
  const { displayParts } = service.getQuickInfoAtPosition(file, files["program.ts"].indexOf("program"));
  expect(ts.displayPartsToString(displayParts)).toBe(`const program: Free<${UNION}, number>`);
});
