import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../support/compilers.js";

/** The files in a folder of test/hosts, by name, for a project to start with. */
export function filesOf(name) {
  const folder = join(root, "test/hosts", name);
  return Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );
}
