// Adds cjs/ to a dist/, for Jest and whatever else cannot require an ES module. Node itself never loads it.
import { readFileSync } from "node:fs";
import { isStale, specifier, write } from "./files.js";

/**
 * There is one set of declarations, so that a type is the same under `import` and `require`. The test kit's are
 * the exception: fast-check 4 has two sets that do not mix, and the kit must see the one that its user sees.
 */
function declarations(dist, module) {
  const text = readFileSync(`${dist}/${module}.d.ts`, "utf8");
  const fromHere = (file) => specifier(`${dist}/cjs/${module}.d.ts`, `${dist}/${file}`);
  if (module.split("/").includes("testing")) {
    return text.replace(/(?<=^\/\/# sourceMappingURL=).*/m, fromHere(`${module}.d.ts.map`));
  }
  const names = /^export (default|\{ default)/m.test(text) ? ["*", "{ default }"] : ["*"];
  const reason =
    "// @ts-ignore: under node16 TypeScript objects to an ES module here, and reads it all the same";
  return names.map((name) => `${reason}\nexport ${name} from "${fromHere(`${module}.js`)}";\n`).join("");
}

export async function addCommonJs(dist, modules) {
  const staleWith = (extension) =>
    modules.filter((module) => isStale(`${dist}/cjs/${module}${extension}`, `${dist}/${module}${extension}`));

  for (const module of staleWith(".d.ts")) write(`${dist}/cjs/${module}.d.ts`, declarations(dist, module));

  const entryPoints = staleWith(".js").map((module) => `${dist}/${module}.js`);
  if (entryPoints.length === 0) return;
  write(`${dist}/cjs/package.json`, `{ "type": "commonjs", "sideEffects": false }\n`);
  const { build } = await import("esbuild");
  await build({
    entryPoints,
    outbase: dist,
    outdir: `${dist}/cjs`,
    format: "cjs",
    platform: "node",
    banner: { js: '"use strict";' },
    sourcemap: true,
    sourcesContent: false,
    logLevel: "error",
  });
}
