// A production build of a Next application, with each of its bundlers, served on loopback.
import { beforeAll, expect, test } from "vitest";
import { filesOf } from "./support/files.js";
import { project, runAsync, tarball } from "./support/install.js";
import { eventually, freePort, start } from "./support/services.js";
import { SMOKE } from "./support/smoke.js";

const route = (runtime) => `
  import { smoke } from "../../smoke.js";
  export const runtime = "${runtime}";
  export const dynamic = "force-dynamic";
  export const GET = async () => Response.json(await smoke());`;

let folder;
beforeAll(() => {
  folder = project([tarball, "next@16", "react@19", "react-dom@19"], {
    // With `"type": "module"`, Next's webpack build fails on any edge route.
    "package.json": '{ "private": true }',
    ...filesOf("smoke"),
    "app/edge/route.js": route("edge"),
    "app/node/route.js": route("nodejs"),
    "middleware.js": `
      import { smoke } from "./smoke.js";
      export const config = { matcher: "/middleware" };
      export default async () => Response.json(await smoke());`,
  });
});

const next = [process.execPath, "node_modules/next/dist/bin/next"];
// Under the NODE_ENV of a test runner, the edge sandbox would allow `eval`.
const variables = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" };

test.each(["--turbopack", "--webpack"])(
  "it builds with %s, and `compile` falls back at the edge",
  async (flag) => {
    await runAsync(folder, [...next, "build", flag], variables);

    const port = await freePort();
    const command = [...next, "start", "--hostname", "127.0.0.1", "--port", port];
    const server = start(command, { cwd: folder, variables });
    await eventually(() => expect(server.output).toContain("Ready"));
    const get = async (path) => (await fetch(`http://127.0.0.1:${port}/${path}`)).json();

    expect(await get("middleware")).toEqual({ ...SMOKE, generated: false });
    expect(await get("edge")).toEqual({ ...SMOKE, generated: false });
    expect(await get("node")).toEqual({ ...SMOKE, generated: true });
    server.child.kill("SIGKILL");
  },
);
