// Gathers the site's pages: the README, docs/, the reference, and the source files that those link to.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath } from "node:url";
import { filesIn } from "../scripts/assemble/files.js";
import { linkedIndex, pageOf } from "./reference/markdown.js";

export const root = fileURLToPath(new URL("..", import.meta.url));

export const read = (file) => readFileSync(root + file, "utf8");

/** Where a file or a folder of the repository is shown. */
export function pathOf(file) {
  if (file === "README.md") return "index.md";
  if (file === "CHANGELOG.md") return "changelog.md";
  if (file.startsWith("docs/")) return file.slice("docs/".length).replace(/README\.md$/, "index.md");
  return `source/${file.replaceAll(".", "-")}.md`;
}

/** Code is matched too, so that it can be passed over. */
const CODE_OR_LINK = /^(`{3,}).*?^\1$|`[^`\n]*`|\]\(([^)#:\s]+)(#[^)\s]*)?\)/gms;

/** The text of `file`, with each link led to a page of the site. It calls `onLink` with each target. */
function relinked(file, text, onLink) {
  const from = posix.dirname(pathOf(file));
  return text.replace(CODE_OR_LINK, (all, _fence, link, anchor = "") => {
    if (link === undefined) return all;
    const target = posix.join(posix.dirname(file), link).replace(/\/$/, "");
    if (!existsSync(root + target)) throw new Error(`${file} links to ${link}, which does not exist`);
    onLink(target);
    const isEntry = target === "docs/reference.md" && anchor !== "";
    if (isEntry) return `](./${posix.relative(from, `reference/${anchor.slice(1)}.md`)})`;
    return `](./${posix.relative(from, pathOf(target))}${anchor})`;
  });
}

const LANGUAGES = { ".ts": "ts", ".js": "js", ".json": "json", ".ml": "ocaml", ".sql": "sql" };

/** A file as a block of code, or a folder as a list of links. */
function sourcePage(file) {
  const name = posix.basename(file);
  const body = statSync(root + file).isDirectory()
    ? readdirSync(root + file).map((child) => `- [${child}](${name}/${child})`)
    : [`\`\`\`\`\`${LANGUAGES[posix.extname(file)] ?? "text"}`, read(file).trimEnd(), "`````"];
  return [`# ${file}`, "", ...body].join("\n");
}

/** A tutorial is one program, which the playground has. */
function withPlaygroundLink(file, text) {
  if (!file.startsWith("docs/tutorials/")) return text;
  const link = `../playground.md#example=${posix.basename(file, ".md")}`;
  return text.replace(
    /^## /m,
    `::: tip\nYou can [run this tutorial in the playground](${link}).\n:::\n\n## `,
  );
}

/** The text of each page and picture, by its path in the site. */
export function gatherPages(entries) {
  const pages = new Map(entries.map((entry) => [`reference/${entry.slug}.md`, pageOf(entry)]));
  pages.set("reference.md", linkedIndex(read("docs/reference.md"), entries));
  pages.set("playground.md", read("site/playground/page.md"));

  // The loop also reaches the files that it adds.
  const files = new Set(["README.md", ...filesIn(`${root}docs`).map((file) => `docs/${file}`)]);
  for (const file of files) {
    const path = pathOf(file);
    if (pages.has(path)) continue;
    const text = path.startsWith("source/") ? sourcePage(file) : read(file);
    const linked = relinked(file, text, (target) => files.add(target));
    pages.set(path, withPlaygroundLink(file, linked));
  }
  return pages;
}
