// The service as its README presents it: one command, and then requests.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { root } from "../support/compilers.js";

const readme = readFileSync(join(root, "examples/orders/README.md"), "utf8");
const withoutIds = (text: string) => text.trim().replace(/[\da-f]{8}-[\da-f-]{27}/g, "…");
const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 100_000, interval: 10 });

test("each request in the README gets the reply that is shown", async () => {
  const service = spawn(process.execPath, ["build/examples/orders/main.js", "0"], { cwd: root });
  const exited = once(service, "exit");
  onTestFinished(async () => {
    service.kill();
    await exited;
  });
  let [log, errors] = ["", ""];
  service.stdout.on("data", (text) => (log += text));
  service.stderr.on("data", (text) => (errors += text));
  await eventually(() => expect(log + errors).toContain("\n"));
  expect(errors).toBe("");
  const [url] = /http:\S+/.exec(log)!;

  const requests = [...readme.matchAll(/^\$ curl (-m 1 )?localhost:3000(\S+)(?: -d '(.*)')?\n(.*)/gm)];
  expect(requests).toHaveLength(readme.match(/^\$ curl/gm)!.length);
  expect(requests.length).toBeGreaterThan(4);
  for (const [, givesUp, path, body, shown] of requests) {
    log = "";
    const client = new AbortController();
    const reply = fetch(url + path, { method: body ? "POST" : "GET", body, signal: client.signal });
    if (givesUp) {
      await eventually(() => expect(log).toContain("Payments.charge"));
      client.abort();
      await expect(reply).rejects.toThrow("aborted");
      await eventually(() => expect(log).toMatch(/Payments.refund\nDb.cancel\nDb.unlock\n$/));
    } else expect(withoutIds(await (await reply).text())).toBe(shown);
  }
  expect(errors).toBe("");
});
