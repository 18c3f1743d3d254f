// Checks, optimises and runs a source file. See README.md.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Either, List, Queue } from "unapply";
import { desugar, resugar } from "./desugar.js";
import { SourceError } from "./errors.js";
import { evaluate, showValue, type Value } from "./evaluate.js";
import { infer } from "./infer.js";
import { live, scripted, sealed } from "./interpreters.js";
import { optimise } from "./optimise.js";
import { parse } from "./parse.js";
import { print } from "./print.js";
import { typePrinter } from "./types.js";

const USAGE = "usage: npm run language -- FILE [--under id|option|state] [--show] [--input=INTEGER]...";

const shown = (result: Either<SourceError, Value>): string =>
  result.fold((error) => {
    throw error;
  }, showValue);

function run(source: string, under: string, inputs: bigint[], isShown: boolean): void {
  const program = parse(source);
  if (isShown) console.log(`# as parsed\n${print(program).text}\n`);
  const term = desugar(program);
  const type = typePrinter()(infer(term));
  const optimised = optimise(term);
  if (isShown) console.log(`# optimised\n${print(resugar(optimised)).text}\n`);

  const evaluation = evaluate(optimised).either();
  if (under === "id") console.log(`${shown(evaluation.foldMap(live(inputs)))} : ${type}`);
  else if (under === "option")
    console.log(`${evaluation.foldMap(sealed).fold(() => "it reads or prints", shown)} : ${type}`);
  else {
    const [{ unread, written }, result] = evaluation
      .foldMap(scripted)
      .run({ unread: List.from(inputs), written: Queue.empty() });
    console.log(`written: ${written.mkString(", ")}\nunread: ${unread.mkString(", ")}`);
    console.log(`${shown(result)} : ${type}`);
  }
}

function main(): string | undefined {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      under: { type: "string", default: "id" },
      show: { type: "boolean", default: false },
      input: { type: "string", multiple: true, default: [] },
    },
  });
  const [file, ...more] = positionals;
  const isValid =
    ["id", "option", "state"].includes(values.under) && values.input.every((text) => /^-?\d+$/.test(text));
  if (!file || more.length > 0 || !isValid) return USAGE;
  // npm runs a script in the package's folder, and says where the user was.
  const source = new TextDecoder().decode(readFileSync(resolve(process.env.INIT_CWD ?? "", file)));
  try {
    run(source, values.under, values.input.map(BigInt), values.show);
    return undefined;
  } catch (error) {
    if (error instanceof SourceError) return error.report(file, source);
    throw error;
  }
}

function fail(message: string | undefined): void {
  if (message === undefined) return;
  console.error(message);
  process.exitCode = 1;
}

try {
  fail(main());
} catch (error) {
  // Node's own errors, for a wrong option or a file that cannot be read, have a code.
  if (!(error instanceof Error && "code" in error)) throw error;
  fail(`${error.message}\n${USAGE}`);
}
