import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

export const compilers = [
  { version: "7", bin: join(root, "node_modules/typescript/bin/tsc") },
  { version: "5.9", bin: join(root, "node_modules/typescript-5/bin/tsc") },
];

// A compiler frees little of what it makes, so most of the collector's work would be wasted.
const HEAP = ["--max-semi-space-size=128", "--initial-old-space-size=1024"];

/** Runs a compiler and gives what it complains of: nothing, if all is well. */
export function diagnostics(compiler, args, cwd = root) {
  const run = spawnSync(process.execPath, [...HEAP, compiler.bin, "--pretty", "false", ...args], {
    cwd,
    encoding: "utf8",
  });
  return run.stdout + run.stderr || (run.status === 0 ? "" : `exit ${run.status}`);
}

/** Compiles named snippets against the built package, and gives the complaints about each. */
export function compileSnippets(compiler, snippets) {
  mkdirSync(join(root, "build"), { recursive: true });
  const folder = mkdtempSync(join(root, "build/snippets-"));
  try {
    for (const [name, source] of Object.entries(snippets)) writeFileSync(join(folder, `${name}.ts`), source);
    const config = { extends: join(root, "test/types/tsconfig.json"), include: ["*.ts"] };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
    const complaints = diagnostics(compiler, ["-p", "."], folder).split(/^(?=\S)/m);
    // A crash, or an error in another file, must not pass for a clean run.
    const isAboutSnippet = (text) => Object.hasOwn(snippets, /^(.*?)\.ts\(/.exec(text)?.[1]);
    const stray = complaints.filter((text) => !isAboutSnippet(text)).join("");
    if (stray) throw new Error(`TypeScript ${compiler.version} failed outside the snippets:\n${stray}`);
    const about = (name) => complaints.filter((text) => text.startsWith(`${name}.ts(`)).join("");
    return Object.fromEntries(Object.keys(snippets).map((name) => [name, about(name)]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
