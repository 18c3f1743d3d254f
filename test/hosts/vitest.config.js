// The tests that install the packed library beside other packages, and so need a registry.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { common } from "../../vitest.config.js";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    ...common,
    include: ["test/hosts/*.test.ts"],
    globalSetup: ["test/hosts/support/pack.ts"],
    testTimeout: 600_000,
  },
});
