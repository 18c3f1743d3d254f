// The playground's examples: a short one to start with, and the program of each tutorial.
import { posix } from "node:path";
import { read } from "../../pages.js";

const blocksIn = (text) => [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);

export function readExamples() {
  const readme = read("README.md");
  const files = new Set(readme.match(/docs\/tutorials\/[\w-]+\.md/g));
  const tutorials = [...files].map((file) => {
    const text = read(file);
    return {
      id: posix.basename(file, ".md"),
      title: /^# (.*)/.exec(text)[1],
      code: blocksIn(text).join("\n"),
    };
  });
  return [{ id: "start", title: "A first example", code: read("site/playground/start.ts") }, ...tutorials];
}
