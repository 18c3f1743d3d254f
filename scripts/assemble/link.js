// Makes the root package's dist/ from entry/ and the three built workspaces, with relative imports between them.
// It then has no dependencies: Yarn and Bun look even bundled ones up in a registry.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isStale, modulesIn, PACKAGES, prune, specifier, write } from "./files.js";

// An import, a re-export or an import type, outside a doc comment.
const SCOPED_IMPORT = /(?<!^\s*\*.*)(from |import ?\(?)"@unapply\/(\w+)([^"]*)"/gm;

/** The file in the root's dist/ that stands for an entry point of a workspace. */
function linkedEntry(name, subpath) {
  const { exports } = JSON.parse(readFileSync(`packages/${name}/package.json`, "utf8"));
  return exports[`.${subpath}`].default.replace("./dist", `dist/${name}`);
}

const linkImports = (code, to) =>
  code.replace(SCOPED_IMPORT, (_, keyword, name, subpath) => {
    return `${keyword}"${specifier(to, linkedEntry(name, subpath))}"`;
  });

function moveMap(text, from, to) {
  const map = JSON.parse(text);
  const sources = map.sources.map((source) => specifier(to, join(dirname(from), source)));
  return JSON.stringify({ ...map, sources });
}

/**
 * A user's declarations reach a type that no entry point exports as `unapply/internal/…`, provided that its own
 * module exports it. Aliases need no such help, because the compiler writes them out.
 */
function exportLocalTypes(declarations) {
  const found = declarations.matchAll(/^(?:interface|declare (?:abstract )?class) (\w+)/gm);
  const isExported = (name) => new RegExp(`^export (type )?\\{[^}]*\\b${name}\\b`, "m").test(declarations);
  const names = [...new Set(Array.from(found, ([, name]) => name))].filter((name) => !isExported(name));
  if (names.length === 0) return declarations;
  return declarations.replace(/^(?=\/\/# sourceMappingURL=)/m, `export type { ${names.join(", ")} };\n`);
}

function copy(from, to) {
  if (!isStale(to, from)) return;
  if (existsSync(`${from}.map`)) write(`${to}.map`, moveMap(readFileSync(`${from}.map`, "utf8"), from, to));
  const code = linkImports(readFileSync(from, "utf8"), to);
  write(to, to.endsWith(".d.ts") ? exportLocalTypes(code) : code);
}

/** Brings dist/ up to date, and gives the modules in it. */
export function link() {
  const parts = [
    { name: "entry", sources: "entry", built: "entry" },
    ...PACKAGES.map((name) => ({ name, sources: `packages/${name}/src`, built: `packages/${name}/dist` })),
  ];
  const linked = [];
  for (const { name, sources, built } of parts) {
    for (const module of modulesIn(sources)) {
      copy(`${built}/${module}.js`, `dist/${name}/${module}.js`);
      copy(`${built}/${module}.d.ts`, `dist/${name}/${module}.d.ts`);
      linked.push(`${name}/${module}`);
    }
  }
  prune("dist", linked);
  return linked;
}
