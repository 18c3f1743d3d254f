// Checks the bundle sizes, minified and gzipped. `node scripts/size.js List Stream` measures any exports.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

async function sizeOf(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    // It would warn that it leaves out the checks of a peer's version, which a bundle does not need.
    logOverride: { "ignored-bare-import": "silent" },
    external: ["effect", "fast-check"],
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length;
}

const only = (names) => `export { ${names} } from "unapply";`;
const asked = process.argv.slice(2).join(", ");
const bundles = asked
  ? [[asked, only(asked)]]
  : [
      ["Option with Either", only("Option, Some, None, Either, Left, Right"), 8000],
      ["List", only("List, Cons, Nil"), 12_500],
      ["Vector", only("Vector"), 14_500],
      ["HashMap", only("HashMap"), 13_500],
      ["SortedMap", only("SortedMap"), 12_000],
      ["matcher with P", only("matcher, P"), 14_000],
      ["Free with algebra and interpreter", only("Free, algebra, op, interpreter"), 24_500],
      ["TreeShape", only("TreeShape"), 25_000],
      ["the whole library", `export * from "unapply";`],
      [
        "with /effect and /testing",
        ["", "/effect", "/testing"].map((path) => `export * from "unapply${path}";`).join(""),
      ],
    ];

for (const [name, source, limit = Infinity] of bundles) {
  const size = await sizeOf(source);
  console.log(
    `${name}: ${size} bytes${limit < Infinity ? ` of ${limit}` : ""}${size > limit ? ", TOO LARGE" : ""}`,
  );
  if (size > limit) process.exitCode = 1;
}
