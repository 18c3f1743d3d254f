// The package managers and runtimes, installed from the registry.
import { delimiter, dirname, join } from "node:path";
import { project, scratch } from "./install.js";
import { nodeOf } from "./node.js";

/** A project with these tools, whose install scripts put their binaries in place. Gives its node_modules. */
export function tools(...packages) {
  const manifest = { private: true, allowScripts: { bun: true, deno: true, pnpm: true } };
  return join(project(packages, { "package.json": JSON.stringify(manifest) }), "node_modules");
}

export const MANAGERS = ["npm", "npm 12", "pnpm 10", "pnpm 12", "Yarn 1", "Yarn 4", "Bun"];

/** For each of `MANAGERS`: its command, the command that runs a script in its projects, and its environment. */
export function installManagers() {
  const folder = tools(
    "bun@1",
    "npm@12",
    "pnpm@12",
    "pnpm-10@npm:pnpm@10",
    "yarn@1",
    "yarn-4@npm:@yarnpkg/cli-dist@4",
  );
  const node = [process.execPath];
  const yarn4 = [process.execPath, join(folder, "yarn-4/bin/yarn.js")];
  const bun = [join(folder, ".bin/bun")];
  const withNpm12 = [join(folder, ".bin"), dirname(nodeOf(24)), process.env.PATH].join(delimiter);
  // A cache that outlived the run could answer with an earlier build.
  const cache = scratch();
  const pnpm = { npm_config_store_dir: join(cache, "pnpm"), pnpm_config_store_dir: join(cache, "pnpm") };
  return {
    npm: { command: ["npm"], node, variables: {} },
    "npm 12": {
      command: [nodeOf(24), join(folder, "npm/bin/npm-cli.js")],
      node,
      variables: { PATH: withNpm12 },
    },
    "pnpm 10": { command: [process.execPath, join(folder, "pnpm-10/bin/pnpm.cjs")], node, variables: pnpm },
    "pnpm 12": { command: [join(folder, "pnpm/pnpm")], node, variables: pnpm },
    "Yarn 1": {
      command: [process.execPath, join(folder, "yarn/bin/yarn.js")],
      node,
      variables: { YARN_CACHE_FOLDER: join(cache, "yarn-1") },
    },
    // With its defaults: Plug'n'Play, and no node_modules.
    "Yarn 4": {
      command: yarn4,
      node: [...yarn4, "node"],
      variables: { YARN_GLOBAL_FOLDER: join(cache, "yarn-4") },
    },
    Bun: { command: bun, node: bun, variables: { BUN_INSTALL_CACHE_DIR: join(cache, "bun") } },
  };
}
