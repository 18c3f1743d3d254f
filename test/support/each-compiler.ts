import { describe } from "vitest";
import { compilers } from "./compilers.js";

/** Declares the same tests for each compiler. Those of the second are slow. */
export function describeEachCompiler(declare) {
  for (const [i, compiler] of compilers.entries())
    describe(`TypeScript ${compiler.version}`, { tags: i === 0 ? [] : ["slow"] }, () => declare(compiler));
}
