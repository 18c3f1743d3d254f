import { defineConfig } from "vitest/config";

export const common = {
  // `npm test` leaves these to `npm run test:slow`.
  tags: [{ name: "slow", description: "A million elements, the second compiler, or a release from git." }],
  setupFiles: ["test/support/setup.ts"],
  // Tests import the built library by its published names, and Node loads it untransformed. Build first.
  server: { deps: { external: [/\/dist\//] } },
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
};

/** These change `expect` or the global object, or measure the heap, so each needs a process of its own. */
const apart = [
  "test/docs/examples.test.ts",
  "test/core/testing/runners.test.ts",
  "test/core/match/compile.test.ts",
  "test/core/collection/freeing.test.ts",
  "test/free/{depth,failure-depth}.test.ts",
];

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: "apart", include: apart } },
      // Loading the library, fast-check and Effect once for each worker saves a quarter of the time.
      {
        test: {
          ...common,
          name: "together",
          include: ["test/**/*.test.ts"],
          exclude: ["test/hosts/**", ...apart],
          isolate: false,
        },
      },
    ],
  },
});
