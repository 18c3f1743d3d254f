import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "./compilers.js";

/** An entry point of the first release: "index", "testing" or "effect". It shares no module with today's build. */
export const released = (entry = "index") =>
  createRequire(import.meta.url)(join(root, `build/released/entry/${entry}.js`));
