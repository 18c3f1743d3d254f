import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/hosts/**"],
    tags: [{ name: "slow" }],
    globalSetup: ["test/support/build-released.ts"],
    setupFiles: ["test/support/setup.ts"],
    // Tests import the built library by its published names, and Node loads it untransformed. Build first.
    server: { deps: { external: [/\/dist\//] } },
    // The root package holds its own copy of core, and a test of core's insides must get the same one.
    alias: { "@unapply/core/internal": fileURLToPath(new URL("dist/core/internal.js", import.meta.url)) },
    maxWorkers: "100%",
    // A large heap spares the collector most of the million-level structures, and each core has a worker already.
    execArgv: [
      "--expose-gc",
      "--max-semi-space-size=128",
      "--initial-old-space-size=1024",
      "--single-threaded-gc",
    ],
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
