import { expect, test } from "vitest";
import { compilers, diagnostics } from "../support/compilers.js";

test.each(compilers)("the type fixtures compile under TypeScript $version", (compiler) => {
  expect(diagnostics(compiler, ["-p", "test/types"])).toBe("");
});
