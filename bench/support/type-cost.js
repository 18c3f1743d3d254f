// Counts the type instantiations that the same matches cost with unapply and with ts-pattern.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { rules } from "./lint.js";
import { chain, declarations, grammar } from "./syntax.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const compilers = { 5.9: "typescript-5", 7: "typescript" };
const libraries = { unapply: ["case", "bind", "or"], "ts-pattern": ["with", "select", "union"] };
const times = (count, f) => Array.from({ length: count }, (_, i) => f(i));

const exhaustive = (type, method, cases) =>
  `(e: ${type}) => match(e)${cases.map((text) => `.${method}(${text})`).join("\n")}.exhaustive();`;

const programs = {
  "eight cases over a syntax tree": (words) =>
    `${declarations(grammar(0))} (e: Expr) => match(e)${chain(grammar(0), ...words)};`,
  "ten such matches": (words) =>
    times(
      10,
      (n) => `{ ${declarations(grammar(n))} (e: Expr) => match(e)${chain(grammar(n), ...words)}; }`,
    ).join("\n"),
  "ten lint rules over ESTree": (words) =>
    `import type { Node } from "estree"; (node: Node) => match(node)${rules(...words)};`,
  "60 variants": ([method, bind]) =>
    `type Event = ${times(60, (i) => `{ type: "e${i}"; at${i}: number }`).join(" | ")};` +
    exhaustive(
      "Event",
      method,
      times(60, (i) => `{ type: "e${i}", at${i}: P.${bind}("at") }, ({ at }) => at + 1`),
    ),
  "40 string literals": ([method]) =>
    exhaustive(
      times(40, (i) => `"s${i}"`).join(" | "),
      method,
      times(40, (i) => `"s${i}", () => ${i}`),
    ),
  "pairs of a state and an event": ([method]) =>
    `type State = ${times(5, (i) => `{ is: "s${i}" }`).join(" | ")};` +
    `type Event = ${times(5, (i) => `{ on: "e${i}" }`).join(" | ")};` +
    exhaustive("[State, Event]", method, [
      ...times(5, (i) => `[{ is: "s${i}" }, { on: "e${i}" }], () => ${i}`),
      ...times(5, (i) => `[P._, { on: "e${i}" }], () => ${i}`),
    ]),
};

/** The count, or the first error of a peer whose types the compiler gives up on. */
function instantiations(compiler, library, source) {
  const folder = `${root}build/type-cost`;
  const compilerOptions = {
    module: "nodenext",
    target: "es2022",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
  writeFileSync(`${folder}/main.ts`, `import { match, P } from "${library}";\n${source}`);
  const args = [`${root}node_modules/${compiler}/bin/tsc`, "-p", folder, "--extendedDiagnostics"];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  if (status && library === "unapply") throw new Error(`our matches do not compile:\n${stdout}`);
  if (status) return `fails with ${/TS\d+/.exec(stdout)}`;
  return Number(/Instantiations:\s+(\d+)/.exec(stdout)[1]);
}

export function report() {
  const lines = [
    "| type instantiations | TypeScript | unapply | ts-pattern | saving |",
    "| --- | --- | --- | --- | --- |",
  ];
  for (const [name, program] of Object.entries(programs)) {
    for (const [version, compiler] of Object.entries(compilers)) {
      const [ours, theirs] = Object.entries(libraries).map(([library, words]) =>
        instantiations(compiler, library, program(words)),
      );
      const saving = typeof theirs === "number" ? `${(theirs / ours).toFixed(2)}x` : "";
      lines.push(`| ${name} | ${version} | ${ours} | ${theirs} | ${saving} |`);
    }
  }
  return lines;
}
