// VitePress writes its base path into every file. This makes a built site find the path for itself.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { parseAst } from "rollup/parseAst";
import { filesIn } from "../scripts/assemble/files.js";

/** The base that the site is built with. */
export const STAND_IN = "/base-to-be-found/";

/** The outermost string and template literals of a module that hold the stand-in, in order. */
function literalsIn(code) {
  const found = [];
  const pending = [parseAst(code)];
  while (pending.length > 0) {
    const node = pending.pop();
    const isLiteral = node.type === "Literal" || node.type === "TemplateLiteral";
    if (isLiteral && code.slice(node.start, node.end).includes(STAND_IN)) found.push(node);
    else for (const part of Object.values(node)) if (part && typeof part === "object") pending.push(part);
  }
  return found.sort((a, b) => a.start - b.start);
}

/** A module knows its own address, and so the site's. */
function inModule(code, up) {
  const mend = `.replaceAll("${STAND_IN}",new URL("${up}",import.meta.url).pathname)`;
  return literalsIn(code).reduceRight((text, { end }) => text.slice(0, end) + mend + text.slice(end), code);
}

export function relocate(folder) {
  for (const file of filesIn(folder)) {
    if (!/\.(html|css|js|md|txt)$/.test(file)) continue;
    const text = readFileSync(`${folder}/${file}`, "utf8");
    if (!text.includes(STAND_IN)) continue;
    const up = `${posix.relative(posix.dirname(file), ".") || "."}/`;
    writeFileSync(
      `${folder}/${file}`,
      file.endsWith(".js") ? inModule(text, up) : text.replaceAll(STAND_IN, up),
    );
  }
}
