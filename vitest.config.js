import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  // Tests import by the published names and get the source. `test/package` covers what is built.
  resolve: {
    alias: [
      { find: /^unapply$/, replacement: `${root}entry/index.js` },
      { find: /^unapply\/(\w+)$/, replacement: `${root}entry/$1.js` },
      { find: /^@unapply\/(\w+)(\/\w+)?$/, replacement: `${root}packages/$1/src$2/index.ts` },
    ],
  },
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/setup.ts"],
    execArgv: ["--expose-gc"],
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
