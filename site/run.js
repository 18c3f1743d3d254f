// `node site/run.js serve [--port N]` serves the site, and follows changes to the Markdown.
// `node site/run.js build` writes it to site/dist.
import { watch } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { installIfStale } from "../scripts/assemble/install.js";

const { positionals, values } = parseArgs({ allowPositionals: true, options: { port: { type: "string" } } });
const here = fileURLToPath(new URL(".", import.meta.url));
installIfStale(here);

// These need the packages, which may have been installed only a moment ago.
const { build, createServer } = await import("vitepress");
const { stage } = await import("./stage.js");
const { relocate, STAND_IN } = await import("./relocate.js");

const restage = await stage();
if (positionals[0] === "build") {
  await build(here, { base: STAND_IN });
  relocate(`${here}dist`);
  console.log(`The site is in ${here}dist`);
} else {
  const server = await createServer(here, { port: Number(values.port ?? 5173) });
  await server.listen();
  server.printUrls();
  for (const source of ["../README.md", "../docs"]) {
    watch(here + source, { recursive: true }, () => restage().catch((error) => console.error(error.message)));
  }
}
