// The root package under each package manager, from its tarball and from git.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../support/compilers.js";
import { attempt, pack, project, run, runAsync, scratch, tarball } from "./support/install.js";
import { installManagers, MANAGERS } from "./support/managers.js";
import { emptyRegistry, repository } from "./support/servers.js";

const files = {
  "package.json": '{ "private": true, "type": "module" }',
  "main.js": `
    import { Id, Some } from "unapply";
    import "unapply/compile";
    import { algebra, interpreter, op } from "unapply/free";
    import { Tree } from "unapply/tree";

    const Clock = algebra("Clock", { now: op() });
    const clock = interpreter(Clock, Id.monad, { now: () => 7 });
    console.log(String(Tree.of(Some(Clock.now().foldMap(clock)))));`,
};

let managers;
beforeAll(() => void (managers = installManagers()));

/** Adds a package to a new project. Gives the project's folder, and what its `main.js` prints. */
async function add(name, args, { settings = {}, environment = {} }) {
  const { command, node, variables } = managers[name];
  const folder = scratch({ ...files, ...settings });
  await runAsync(folder, [...command, "add", ...args], { ...variables, ...environment });
  return { folder, printed: await runAsync(folder, [...node, "main.js"], variables) };
}

describe.each(MANAGERS)("%s", (name) => {
  /** Adds a package where the only registry is an empty one. */
  function addWith(registry, source) {
    const environment = {
      npm_config_registry: registry.url,
      pnpm_config_registry: registry.url,
      BUN_CONFIG_REGISTRY: registry.url,
    };
    const settings = {
      ".yarnrc": `registry "${registry.url}"\ndisable-self-update-check true\n`,
      ".yarnrc.yml": `npmRegistryServer: ${registry.url}\nunsafeHttpWhitelist: [127.0.0.1]\nenableTelemetry: false\n`,
    };
    return add(name, [source], { environment, settings });
  }

  test("installs the tarball, and asks the registry for no scoped package", async () => {
    const registry = await emptyRegistry();
    const { printed } = await addWith(registry, name === "Yarn 4" ? `unapply@${tarball}` : tarball);
    expect(printed).toBe("Tree(Some(7))\n");
    expect(registry.asked.filter((path) => path.includes("@unapply"))).toEqual([]);

    // A request would have been seen.
    await expect(addWith(registry, "@unapply/core")).rejects.toThrow();
    expect(registry.asked).toContain("@unapply/core");
  });
});

test("the tarball brings no other package", () => {
  const installed = readdirSync(join(project([tarball]), "node_modules"), { recursive: true });
  expect(installed.filter((file) => file.endsWith("package.json")).sort()).toEqual([
    join("unapply/dist/cjs/package.json"),
    join("unapply/package.json"),
  ]);
});

test.each(["npm", "npm 12"])("the tarball has no script for %s to warn of", (name) => {
  const { command, variables } = managers[name];
  const outputFor = (source) => attempt(scratch(files), [...command, "install", source], variables).output;
  const output = outputFor(tarball);
  expect(output).toMatch(/^added 1 package/m);
  expect(output).not.toMatch(/scripts/i);

  // A warning would have been seen.
  const scripted = scratch({
    "package.json": '{ "name": "scripted", "version": "1.0.0", "scripts": { "prepare": "exit 0" } }',
  });
  expect(outputFor(join(scripted, run(scripted, "npm", "pack", "--ignore-scripts").trim()))).toMatch(
    /scripts/i,
  );
});

test("beside Effect 3 and fast-check 3, all four install, and an entry point that needs more says so", () => {
  const folder = project(["effect@3", "fast-check@3"], files);
  const scoped = ["core", "free", "tree"].map((name) => pack(`packages/${name}`));
  run(folder, "npm", "install", "--prefer-offline", tarball, ...scoped);
  expect(run(folder, process.execPath, "main.js")).toBe("Tree(Some(7))\n");

  const refusalOf = (entry, ...flags) =>
    attempt(folder, [process.execPath, ...flags, "--eval", `require("${entry}")`]).output;
  // With the flag, Node takes the CommonJS files, as Jest does.
  for (const flags of [[], ["--no-experimental-require-module"]]) {
    for (const name of ["unapply", "@unapply/core", "@unapply/free"])
      expect(refusalOf(`${name}/effect`, ...flags)).toContain("Error: unapply/effect: needs Effect 4");
    for (const name of ["unapply", "@unapply/core", "@unapply/free", "@unapply/tree"])
      expect(refusalOf(`${name}/testing`, ...flags)).toContain(
        "Error: unapply/testing: needs fast-check 4 or 5, and 3.",
      );
  }
});

describe("the git URL", () => {
  let url;
  beforeAll(async () => void (url = await repository()));

  // What docs/hosts.md tells each manager's users to set.
  const permissions = () => ({
    "pnpm 10": { "pnpm-workspace.yaml": `onlyBuiltDependencies:\n  - "unapply@git+${url}"\n` },
    "pnpm 12": { "pnpm-workspace.yaml": `allowBuilds:\n  "unapply@git+${url}": true\n` },
    "Yarn 1": { ".yarnrc": "disable-self-update-check true\n" },
    "Yarn 4": {
      ".yarnrc.yml": `approvedGitRepositories: ["${url.split("#")[0]}"]\nenableTelemetry: false\n`,
    },
  });
  const [, command] = /^npm install (.*git\+<.*?>)/m.exec(readFileSync(join(root, "README.md"), "utf8"));
  const asInReadme = () => command.replace(/git\+<.*>/, url).split(" ");
  const args = () => ({
    npm: asInReadme(),
    "npm 12": asInReadme(),
    "Yarn 4": [`unapply@${url}`],
    Bun: ["--trust", url],
  });

  test("needs only the compiler, the bundler and the packages whose types our sources import", () => {
    const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
    const types = ["@typescript-eslint/types", "effect", "fast-check", "typescript-5"];
    expect(Object.keys(devDependencies)).toEqual([...types, "rolldown", "typescript"].sort());
  });

  test.each(MANAGERS)("is built by %s, which keeps none of our tools", async (name) => {
    const { folder, printed } = await add(name, args()[name] ?? [url], { settings: permissions()[name] });
    expect(printed).toBe("Tree(Some(7))\n");
    for (const place of ["node_modules", "node_modules/unapply/node_modules"]) {
      expect(existsSync(join(folder, place, "fast-check"))).toBe(false);
    }
  });
});
