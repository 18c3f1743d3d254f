// What the compiler says of a wrong program or interpreter.
import { expect, test } from "vitest";
import { compilers, compileSnippets } from "../support/compilers.js";

const start = `import { algebra, Id, interpreter, op, Try } from "unapply";
const Store = algebra("Store", { get: op<() => number>(), put: op<(n: number) => void>() });
const Audit = algebra("Audit", { note: op<() => void>() });
const store = interpreter(Store, Id.monad, { get: () => 1, put() {} });
`;

const wrong = {
  algebra: [`Store.get().flatMap(Audit.note).foldMap(store)`, "no interpreter for Audit"],
  handler: [`interpreter(Store, Id.monad, { get: () => 1 })`, "Property 'put' is missing"],
  promise: [`Try.of(async () => 1)`, "use Try.async"],
};

test.each(compilers)("TypeScript $version names what is missing", (compiler) => {
  const sources = Object.entries(wrong).map(([name, [text]]) => [name, start + text]);
  const said = compileSnippets(compiler, Object.fromEntries(sources));
  for (const [name, [, words]] of Object.entries(wrong)) expect(said[name], name).toMatch(words);
});
