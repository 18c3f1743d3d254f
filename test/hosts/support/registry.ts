// A registry of our own on the loopback address, with no uplink. It lasts until the test file ends.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { project, scratch } from "./install.js";
import { nodeOf } from "./node.js";
import { eventually, freePort, start } from "./services.js";

/** `variables` make it the only registry that npm knows of, with none of the user's settings or tokens. */
export async function startVerdaccio() {
  const address = `127.0.0.1:${await freePort()}`;
  const url = `http://${address}/`;
  const configuration = {
    storage: "storage",
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    listen: address,
  };
  const folder = project(["verdaccio@6"], {
    "config.yaml": JSON.stringify(configuration),
    // npm will not publish without a token, and this registry asks for none.
    "user.npmrc": `//${address}/:_authToken=none\n`,
    "global.npmrc": "",
  });
  const server = start([nodeOf(24), "node_modules/verdaccio/bin/verdaccio", "--config", "config.yaml"], {
    cwd: folder,
  });
  await eventually(() => expect(server.output).toContain(url));

  const variables = {
    npm_config_registry: url,
    npm_config_userconfig: join(folder, "user.npmrc"),
    npm_config_globalconfig: join(folder, "global.npmrc"),
    npm_config_cache: scratch(),
    npm_config_fetch_retries: "0",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  };
  const storage = join(folder, "storage");
  return {
    url,
    variables,
    storage,
    /** A file where a package's folder belongs makes the registry fail to store it. */
    refuse(name) {
      mkdirSync(dirname(join(storage, name)), { recursive: true });
      writeFileSync(join(storage, name), "");
    },
    accept: (name) => rmSync(join(storage, name)),
  };
}
