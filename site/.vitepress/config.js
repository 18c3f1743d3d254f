import { readFileSync } from "node:fs";
import container from "markdown-it-container";
import { defineConfig } from "vitepress";
import llms from "vitepress-plugin-llms";
import { markExamples, typesOnHover } from "./hover.js";

const json = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));
const { description } = json("../../package.json");
const sidebar = json("../build/sidebars.json");

/** The index needs only the words, so this spares it the colours and types of the code. */
function forSearch(source, env, markdown) {
  if (env.relativePath.startsWith("source/")) return "";
  return markdown.render(source.replaceAll(/^```ts$/gm, "```text"), env);
}

/** Lifts the tables for neverthrow, whose names, such as `andThen`, are also the titles of rarer methods of ours. */
const boostDocument = (id) => (id.includes("/coming-from.html#result") ? 3 : 1);

export default defineConfig({
  title: "unapply",
  description,
  srcDir: "build/pages",
  outDir: "dist",
  cacheDir: "build/cache",
  metaChunk: true,
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: {
    codeTransformers: [typesOnHover],
    // Of the built-in themes, these give comments, which hold the results of examples, enough contrast.
    theme: { light: "github-light-high-contrast", dark: "github-dark-default" },
    config: (markdown) => markdown.use(markExamples).use(container, "signature"),
  },
  themeConfig: {
    nav: [
      { text: "Tutorials", link: "/tutorials/typed-errors", activeMatch: "^/tutorials/" },
      { text: "Manual", link: "/results", activeMatch: "^/(?!tutorials|reference|playground|$)" },
      { text: "Reference", link: "/reference", activeMatch: "^/reference" },
      { text: "Playground", link: "/playground" },
    ],
    sidebar,
    outline: [2, 3],
    search: {
      provider: "local",
      options: { _render: forSearch, miniSearch: { searchOptions: { boostDocument } } },
    },
  },
  vite: {
    plugins: [
      llms({
        description,
        sidebar: [...sidebar["/"], ...sidebar["/reference"]],
        ignoreFiles: ["source/**", "playground.md"],
        excludeIndexPage: false,
        injectLLMHint: false,
      }),
    ],
    // The index of the search is one large chunk, which is loaded when it is first needed.
    build: { chunkSizeWarningLimit: 2000 },
  },
});
