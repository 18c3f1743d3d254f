// Builds the first release from git, once, into build/released, for the tests that mix its values with today's.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compilers, root } from "./compilers.js";

const RELEASE = "0295023";
const PACKAGES = ["core", "free", "tree"];

export function setup() {
  const folder = join(root, "build/released");
  if (existsSync(folder)) return;
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(join(draft, "node_modules/@unapply"), { recursive: true });
  const paths = ["package.json", "tsconfig.base.json", "entry", "packages"];
  const archive = execFileSync("git", ["archive", RELEASE, ...paths], { cwd: root, maxBuffer: 1e8 });
  execFileSync("tar", ["-x"], { cwd: draft, input: archive });
  for (const name of PACKAGES)
    symlinkSync(`../../packages/${name}`, join(draft, "node_modules/@unapply", name));
  const projects = PACKAGES.map((name) => `packages/${name}`);
  execFileSync(process.execPath, [compilers[0].bin, "--build", ...projects], {
    cwd: draft,
    stdio: "inherit",
  });
  renameSync(draft, folder);
}
