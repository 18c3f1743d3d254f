// A bundle of the installed library in Chromium, with and without a policy that forbids `eval`.
// Set CHROMIUM if the browser is not on the PATH as `chromium`.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { filesOf } from "./support/files.js";
import { project, scratch, tarball } from "./support/install.js";

let bundle;
beforeAll(async () => {
  const entryPoints = [join(project([tarball], filesOf("browser")), "page.js")];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  bundle = outputFiles[0].text;
});

/** Serves the bundle on the loopback address under a Content Security Policy, and gives the page's URL. */
async function serve(policy) {
  const server = createServer((request, response) => {
    const script = request.url === "/bundle.js";
    response.setHeader("Content-Security-Policy", policy);
    response.setHeader("Content-Type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
    response.end(
      script ? bundle : '<!doctype html><output></output><script type="module" src="/bundle.js"></script>',
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}/`;
}

async function outcomeAt(url) {
  const flags = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    `--user-data-dir=${scratch()}`,
    "--virtual-time-budget=5000",
    "--dump-dom",
    // Chromium will not start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
  ];
  const { stdout } = await promisify(execFile)(process.env.CHROMIUM ?? "chromium", [...flags, url], {
    timeout: 300_000,
  });
  const outcome = /<output>(.+)<\/output>/.exec(stdout)?.[1];
  if (!outcome) throw new Error(`The bundle did not finish. The page was:\n${stdout}`);
  return JSON.parse(outcome);
}

const results = {
  gen: "Right(3)",
  stream: "Some(200000)",
  match: [5, 7, 5, 7],
  free: 200_000,
  tree: 200_000,
  plain: true,
};

test("where `eval` is forbidden, `compile` tries once and falls back, and nothing else tries", async () => {
  const outcome = await outcomeAt(await serve("default-src 'self'"));
  expect(outcome).toEqual({ ...results, generated: false, blocked: ["eval"] });
});

test("where it is allowed, `compile` generates code", async () => {
  const outcome = await outcomeAt(await serve("default-src 'self' 'unsafe-eval'"));
  expect(outcome).toEqual({ ...results, generated: true, blocked: [] });
});
