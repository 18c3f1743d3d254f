// A bundle of the installed library in Chromium and Firefox, with and without a policy that forbids `eval`.
// Set CHROMIUM or FIREFOX if they are not on the PATH as `chromium` and `firefox`.
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { build } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { filesOf } from "./support/files.js";
import { project, scratch, tarball } from "./support/install.js";
import { start } from "./support/services.js";
import { SMOKE } from "./support/smoke.js";

let bundle;
beforeAll(async () => {
  const folder = project([tarball], { ...filesOf("smoke"), ...filesOf("browser") });
  const { outputFiles } = await build({
    entryPoints: [join(folder, "page.js")],
    bundle: true,
    minify: true,
    keepNames: true,
    format: "esm",
    write: false,
  });
  bundle = outputFiles[0].text;
});

/** Serves the bundle on the loopback address under a Content Security Policy. The page posts its `outcome` back. */
async function serve(policy) {
  const server = createServer((request, response) => {
    if (request.method === "POST") return json(request).then((body) => server.emit("outcome", body));
    const script = request.url === "/bundle.js";
    response.setHeader("Content-Security-Policy", policy);
    response.setHeader("Content-Type", `text/${script ? "javascript" : "html"}; charset=utf-8`);
    response.end(script ? bundle : '<!doctype html><script type="module" src="/bundle.js"></script>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/`, outcome: once(server, "outcome") };
}

const chromium = () => [
  process.env.CHROMIUM ?? "chromium",
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  `--user-data-dir=${scratch()}`,
  // Without it, a headless browser may leave as soon as the page has loaded.
  "--remote-debugging-port=0",
  // Chromium will not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
];

/** With no look-ups of names, Firefox reaches only our page. */
const PREFERENCES = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
};

function firefox() {
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  const profile = scratch({ "user.js": lines.join("") });
  return [process.env.FIREFOX ?? "firefox", "--headless", "--no-remote", "--profile", profile];
}

describe.each([
  ["Chromium", chromium, ["    at Counter.next (operation)", "    at countVisitors (Free.fn)"]],
  ["Firefox", firefox, ["Counter.next@operation", "countVisitors@Free.fn"]],
])("%s", (_, command, stack) => {
  async function outcomeUnder(policy) {
    const { url, outcome } = await serve(policy);
    const browser = start([...command(), url], { stopWith: "SIGTERM", variables: { HOME: scratch() } });
    const [posted] = await Promise.race([outcome, browser.exited.then(() => [browser.output])]);
    browser.child.kill();
    await browser.exited;
    return posted;
  }

  test("where `eval` is forbidden, `compile` tries once and falls back, and nothing else tries", async () => {
    const outcome = await outcomeUnder("default-src 'self'");
    expect(outcome).toEqual({ ...SMOKE, stack, generated: false, blocked: ["eval"] });
  });

  test("where it is allowed, `compile` generates code", async () => {
    const outcome = await outcomeUnder("default-src 'self' 'unsafe-eval'");
    expect(outcome).toEqual({ ...SMOKE, stack, generated: true, blocked: [] });
  });
});
