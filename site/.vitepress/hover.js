// Types on hover, for the examples of the manual. Twoslash finds them, and theme/tooltip.js shows them.
import { fileURLToPath } from "node:url";
import { transformerTwoslash } from "@shikijs/twoslash";
import ts from "typescript";

const MAX_LENGTH = 600;

/** As in the tests of the examples, a block with no `import` continues the last one. */
export function markExamples(markdown) {
  markdown.core.ruler.push("mark-examples", ({ tokens, env }) => {
    if (/^(reference|source)\//.test(env.relativePath)) return;
    let before = "";
    for (const token of tokens.filter(({ type, info }) => type === "fence" && info === "ts")) {
      const { content } = token;
      if (/^import /m.test(content)) before = "";
      Object.assign(token, { info: "ts twoslash", content: `export {};\n${before}// ---cut---\n${content}` });
      before += content;
    }
  });
}

const clipped = (text) => (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);

/** Two attributes on each name. Twoslash's own pop-ups, which are elements, would make some pages a megabyte long. */
const renderer = {
  nodeStaticInfo: ({ text, docs = "" }, node) => ({
    type: "element",
    tagName: "span",
    properties: {
      "data-type": clipped(text.replace(/^\(alias\) |\nimport \w+$/g, "")),
      "data-docs": clipped(docs),
    },
    children: [node],
  }),
};

export const typesOnHover = transformerTwoslash({
  explicitTrigger: true,
  renderer,
  twoslashOptions: {
    vfsRoot: fileURLToPath(new URL("../..", import.meta.url)),
    // The tests compile the examples.
    handbookOptions: { noErrors: true },
    compilerOptions: {
      strict: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      types: ["node"],
    },
  },
});
