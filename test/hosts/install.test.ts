// The root package, installed in the two ways that need no registry.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { compilers, diagnostics } from "../support/compilers.js";
import { project, repository, run, tarball } from "./support/install.js";

const files = {
  "main.ts": `
import { Id, None, Option, Some, State } from "unapply";
import { algebra, Free, interpreter, op } from "unapply/free";
import { Tree } from "unapply/tree";

declare const console: { log(text: string): void };

const Stock = algebra("Stock", { count: op<(item: string) => number>() });
const total = Free.gen(function* () {
  return (yield* Stock.count("nut")) + (yield* Stock.count("bolt"));
});

const plain: number = total.foldMap(interpreter(Stock, Id.monad, { count: (item) => item.length }));
const optional: Option<number> = total.foldMap(
  interpreter(Stock, Option.monad, { count: (item) => (item === "nut" ? Some(1) : None) }),
);
const [calls] = total
  .foldMap(interpreter(Stock, State.monad<number>(), { count: () => State.of((n) => [n + 1, 0]) }))
  .run(0);
console.log(String(Tree.of([plain, optional, calls])));

// @ts-expect-error the handler must give a number
interpreter(Stock, Id.monad, { count: (item) => item });
`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: { module: "nodenext", lib: ["es2022"], strict: true, skipLibCheck: false, types: [] },
    files: ["main.ts"],
  }),
};

describe.each([
  ["npm pack", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(repository())}`],
])("installed from %s", (_, source) => {
  let folder;
  beforeAll(() => {
    folder = project([source()], files);
  });

  test("it brings its three packages and nothing else", () => {
    const manifests = readdirSync(join(folder, "node_modules"), { recursive: true }).filter((file) =>
      file.endsWith("package.json"),
    );
    const bundled = ["core", "free", "tree"].map((name) => `unapply/node_modules/@unapply/${name}`);
    expect(manifests.sort()).toEqual([...bundled, "unapply"].map((name) => join(name, "package.json")));
  });

  test.each(compilers)("a DSL compiles under TypeScript $version, and runs", (compiler) => {
    expect(diagnostics(compiler, ["-p", ".", "--outDir", compiler.version], folder)).toBe("");
    expect(run(folder, process.execPath, `${compiler.version}/main.js`)).toBe("Tree([7, None, 2])\n");
  });
});
