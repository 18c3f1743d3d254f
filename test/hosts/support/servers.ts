// Servers on the loopback address, for package managers and browsers to talk to. Each lasts until the test file ends.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import http from "node:http";
import net from "node:net";
import { extname, join } from "node:path";
import { afterAll } from "vitest";
import { root } from "../../support/compilers.js";
import { run, scratch } from "./install.js";

const servers = [];
afterAll(() => {
  for (const server of servers) server.close();
});

async function listen(server) {
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `127.0.0.1:${server.address().port}`;
}

/** A registry that has no packages, and notes the names that it is asked for. */
export async function emptyRegistry() {
  const asked = [];
  const server = http.createServer((request, response) => {
    asked.push(decodeURIComponent(request.url.slice(1)));
    response.writeHead(404, { "content-type": "application/json", connection: "close" }).end("{}");
  });
  return { url: `http://${await listen(server)}`, asked };
}

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

/** Serves the files of `folder` under the path `base` and no other. Gives the URL of that path. */
export async function serveFiles(folder, base) {
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const file = join(folder, decodeURIComponent(pathname.replace(/\/$/, "/index.html").slice(base.length)));
    if (!pathname.startsWith(base) || !existsSync(file) || !statSync(file).isFile())
      return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "text/plain" }).end(readFileSync(file));
  });
  return `http://${await listen(server)}${base}`;
}

export function commitAll(folder) {
  run(folder, "git", "add", ".");
  run(folder, "git", "commit", "-m", "Copy");
}

/** Makes `folder` a repository with one commit, of the files in the checkout that git does not ignore. */
export function copyOfCheckout(folder) {
  for (const file of run(root, "git", "ls-files", "-coz", "--exclude-standard").split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  run(folder, "git", "init", "--initial-branch=main");
  const settings = {
    "user.name": "unapply",
    "user.email": "",
    "commit.gpgSign": "false",
    "tag.gpgSign": "false",
  };
  for (const setting of Object.entries(settings)) run(folder, "git", "config", ...setting);
  commitAll(folder);
  return folder;
}

/** Serves a copy of the checkout. Gives its URL. */
export async function repository() {
  const base = scratch();
  const folder = copyOfCheckout(join(base, "unapply.git"));

  // Yarn 4 takes no `file:` URL for git, and Yarn 1 takes a `git:` URL only with a commit.
  const server = net.createServer({ pauseOnConnect: true }, (socket) => {
    const args = ["daemon", "--inetd", "--export-all", `--base-path=${base}`];
    spawn("git", args, { stdio: [socket, socket, "ignore"] }).on("exit", () => socket.destroy());
  });
  return `git://${await listen(server)}/unapply.git#${run(folder, "git", "rev-parse", "HEAD").trim()}`;
}
