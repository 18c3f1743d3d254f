import { buildSync } from "esbuild";
import { root } from "./compilers.js";

/** The built library once more, sharing no module with the one that tests import. */
export function secondCopy() {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: ["dist/entry/index.js"],
    bundle: true,
    format: "esm",
    write: false,
  });
  return import(
    /* @vite-ignore */ `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
  );
}
