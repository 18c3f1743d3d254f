import { expect, test } from "vitest";
import { diagnostics } from "../support/compilers.js";
import { describeEachCompiler } from "../support/each-compiler.js";

describeEachCompiler((compiler) =>
  test("the type fixtures compile", () => {
    expect(diagnostics(compiler, ["-p", "test/types"])).toBe("");
  }),
);
