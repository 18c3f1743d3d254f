// Installs programs from conda-forge.
import { root } from "../../support/compilers.js";
import { attempt, run } from "./shell.js";

/** Installs `spec` into `prefix`. `variable` is how someone without micromamba can name a copy of their own. */
export function installFromConda(prefix, spec, variable) {
  if (attempt(root, ["micromamba", "--version"]).status !== 0) {
    throw new Error(
      `This test needs ${spec}. Set ${variable} to the path of its binary, ` +
        "or put micromamba on the PATH, and the test will install it from conda-forge.",
    );
  }
  const channel = ["--override-channels", "--channel", "conda-forge"];
  run(root, "micromamba", "create", "--yes", "--prefix", prefix, ...channel, spec);
}
