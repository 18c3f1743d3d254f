// Puts a package's declarations in place. They stay one to a module, as the compiler wrote them, because a user's own
// declarations name our helper types by those paths. The kept bundlers of declarations also need Node 22.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync, Visitor } from "rolldown/utils";
import { readJson, specifier, write } from "./files.js";

const MAP_COMMENT = /^\/\/# sourceMappingURL=.*/m;

function parse(file, text) {
  const { program, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  return program;
}

/** Replaces the path in each import and re-export for which `replacementOf` has one. */
function withPaths(text, program, replacementOf) {
  const paths = [];
  const note = ({ source }) => void (source && paths.push(source));
  new Visitor({
    ImportDeclaration: note,
    ExportAllDeclaration: note,
    ExportNamedDeclaration: note,
    TSImportType: note,
  }).visit(program);

  let result = text;
  for (const { value, start, end } of paths.toSorted((a, b) => b.start - a.start)) {
    const replacement = replacementOf(value);
    if (replacement) result = `${result.slice(0, start)}"${replacement}"${result.slice(end)}`;
  }
  return result;
}

/**
 * A user's declarations reach a type that no entry point exports as `unapply/internal/…`, provided that its own
 * module exports it. Aliases need no such help, because the compiler writes them out.
 */
function localTypes({ body }) {
  const exported = body.flatMap((node) => node.specifiers?.map(({ local }) => local.name) ?? []);
  const declared = body
    .filter(({ type }) => type === "TSInterfaceDeclaration" || type === "ClassDeclaration")
    .map(({ id }) => id.name);
  return [...new Set(declared)].filter((name) => !exported.includes(name));
}

/** Copies a declaration and its map into the root package, with relative paths to the workspaces. */
function copy({ dist, held }, from, to) {
  const text = readFileSync(from, "utf8");
  const program = parse(from, text);
  const pathTo = (name) => held.has(name) && specifier(to, `${dist}/${held.get(name)}.js`);
  const names = localTypes(program);
  const exports = names.length > 0 ? `export type { ${names.join(", ")} };\n` : "";
  write(
    to,
    withPaths(text, program, pathTo).replace(MAP_COMMENT, (comment) => exports + comment),
  );

  if (!existsSync(`${from}.map`)) return;
  const map = readJson(`${from}.map`);
  const sources = map.sources.map((source) => specifier(to, join(dirname(from), source)));
  write(`${to}.map`, JSON.stringify({ ...map, sources }));
}

/**
 * There is one set of declarations, so that a type is the same under `import` and `require`. The test kit's are
 * the exception: fast-check 4 has two sets that do not mix, and the kit must see the one that its user sees.
 */
function forCommonJs(dist, module) {
  const text = readFileSync(`${dist}/${module}.d.ts`, "utf8");
  const fromHere = (file) => specifier(`${dist}/cjs/${module}.d.ts`, `${dist}/${file}`);
  if (module.split("/").includes("testing"))
    return text.replace(MAP_COMMENT, `//# sourceMappingURL=${fromHere(`${module}.d.ts.map`)}`);
  const names = /^export (default|\{ default)/m.test(text) ? ["*", "{ default }"] : ["*"];
  const reason =
    "// @ts-ignore: under node16 TypeScript objects to an ES module here, and reads it all the same";
  return names.map((name) => `${reason}\nexport ${name} from "${fromHere(`${module}.js`)}";\n`).join("");
}

export function addDeclarations(described) {
  const { dist, modules } = described;
  for (const [module, { types }] of modules) {
    const place = `${dist}/${module}.d.ts`;
    if (types !== place) copy(described, types, place);
    write(`${dist}/cjs/${module}.d.ts`, forCommonJs(dist, module));
  }
}
