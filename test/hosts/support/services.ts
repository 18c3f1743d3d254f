// Postgres and Temporal on the loopback address, and other processes. Each lasts until the test file ends.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, mkdirSync } from "node:fs";
import net from "node:net";
import { dirname, join } from "node:path";
import { afterAll, expect, vi } from "vitest";
import { installFromConda } from "./conda.js";
import { attempt, scratch } from "./install.js";

/** Only a guard against hangs. */
export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

const running = [];
afterAll(async () => {
  for (const { child, exited, stopWith } of running.toReversed()) {
    child.kill(stopWith);
    await exited;
  }
});

/** Starts a process. `output` grows as it prints, and `exited` gives its code or its signal. */
export function start([command, ...args], { variables, stopWith = "SIGKILL", ...options } = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...variables }, ...options });
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  const started = { child, exited, stopWith, output: "" };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (started.output += text));
  running.push(started);
  return started;
}

export async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

/** The path that `variable` gives, or else that of a new copy in `folder`. */
function binary(name, spec, variable, folder) {
  if (process.env[variable]) return process.env[variable];
  installFromConda(join(folder, "conda"), spec, variable);
  return join(folder, "conda/bin", name);
}

/** Postgres refuses to run as root. */
const NOBODY = { uid: 65_534, gid: 65_534 };

/** Gives the URL of an empty database. */
export async function startPostgres() {
  const [folder, port] = [scratch(), await freePort()];
  const postgres = binary("postgres", "postgresql", "POSTGRES", folder);
  const data = join(folder, "data");
  const user = process.getuid?.() === 0 ? NOBODY : {};
  chmodSync(folder, 0o755);
  mkdirSync(data);
  if (user.uid) chownSync(data, user.uid, user.gid);

  const options = { cwd: folder, ...user };
  const setUp = ["--pgdata", data, "--username", "postgres", "--auth", "trust", "--no-sync", "--no-locale"];
  const { status, stderr } = spawnSync(join(dirname(postgres), "initdb"), setUp, options);
  expect(status, String(stderr)).toBe(0);
  const listening = ["-h", "127.0.0.1", "-p", port, "-k", ""];
  const server = start([postgres, "-D", data, "-F", ...listening], { ...options, stopWith: "SIGQUIT" });
  await eventually(() => expect(server.output).toContain("ready to accept connections"));
  return `postgres://postgres@127.0.0.1:${port}/postgres`;
}

/** Gives the address of a development server, which keeps its data in memory. */
export async function startTemporal() {
  const [folder, port] = [scratch(), await freePort()];
  const temporal = binary("temporal", "temporalio-cli", "TEMPORAL", folder);
  const variables = { TEMPORAL_VERSION_CHECK_DISABLED: "1", HOME: folder };
  const address = `127.0.0.1:${port}`;
  const command = [temporal, "server", "start-dev", "--headless", "--ip", "127.0.0.1", "--port", port];
  const server = start(command, { variables });
  const describe = [
    temporal,
    "operator",
    "namespace",
    "describe",
    "--namespace",
    "default",
    "--address",
    address,
  ];
  await eventually(() => expect(attempt(folder, describe, variables).status, server.output).toBe(0));
  return address;
}
