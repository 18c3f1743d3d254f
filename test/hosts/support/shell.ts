// Runs the commands of a project that lies outside the checkout.
import { execFile, spawnSync } from "node:child_process";

// What `npm run` tells its scripts about this checkout must not reach another project's tools.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(npm_(package|lifecycle|command|config_local_prefix)|VITEST|NODE_ENV|FORCE_COLOR)/.test(name),
  ),
);

const options = (cwd, variables) => ({
  cwd,
  env: { ...inherited, ...variables },
  encoding: "utf8",
  maxBuffer: 1e8,
  // Only a guard against hangs, which the runner cannot interrupt in a synchronous call.
  timeout: 480_000,
});

/** Runs a command with more variables in its environment, and gives its exit status and output. */
export function attempt(cwd, [command, ...args], variables = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, options(cwd, variables));
  return { status, stdout, output: error ? String(error) : stdout + stderr };
}

/** Runs a command while this process goes on serving it. Rejects with all its output if it fails. */
export const runAsync = (cwd, [command, ...args], variables = {}) =>
  new Promise((resolve, reject) => {
    execFile(command, args, options(cwd, variables), (error, stdout) =>
      error ? reject(new Error(error.message + stdout)) : resolve(stdout),
    );
  });

/** Runs a command and gives its standard output. If it fails, the error has all its output. */
export function run(cwd, ...command) {
  const { status, stdout, output } = attempt(cwd, command);
  if (status !== 0) throw new Error(`${command.join(" ")} failed\n${output}`);
  return stdout;
}
