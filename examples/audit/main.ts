// Audits an npm lockfile: one program, run under five interpreters.
//   npm start [-- path/to/package-lock.json] [--depth levels]
import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import * as Effect from "effect/Effect";
import { match, P, Try } from "unapply";
import { audit } from "./audit.js";
import { withEffect, withPromises } from "./installed.js";
import { counting, lenient, strict } from "./interpreters.js";
import { readLockfile } from "./lockfile.js";
import { headline, report } from "./report.js";

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { depth: { type: "string", default: "2" } },
    allowPositionals: true,
  });
  if (positionals.length > 1 || !/^\d+$/.test(values.depth))
    throw new Error("usage: npm start -- [path/to/package-lock.json] [--depth levels]");
  // npm runs a script in the package's folder, and keeps the caller's in INIT_CWD.
  const file = positionals[0] ? resolve(process.env.INIT_CWD ?? "", positionals[0]) : "package-lock.json";
  const lockfile = await readLockfile(file);
  const program = audit(lockfile.project);

  const result = program.foldMap(lenient(lockfile));
  console.log(`${report(result, Number(values.depth))}\n`);
  console.log(`Id:      ${headline(result)}`);
  console.log(`Option:  ${program.foldMap(strict(lockfile)).map(headline)}`);
  console.log(`State:   ${program.foldMap(counting(lockfile)).runS(0)} look-ups`);

  const folder = realpathSync(dirname(file));
  if (!existsSync(join(folder, "node_modules"))) return;
  console.log(`Async:   ${headline(await program.foldMap(withPromises(folder)))} on disk`);
  console.log(`Effect:  ${headline(await Effect.runPromise(program.foldMap(withEffect(folder))))} on disk`);
}

const explain = (error: unknown) =>
  match(error)
    .case({ code: "ENOENT", path: P.bind("path", P.string) }, ({ path }) => `${path} does not exist`)
    .case({ code: "EISDIR" }, () => "that is a folder; name its package-lock.json")
    .case(P.instanceOf(Error), (_, { message }) => message.replace(/\s+/g, " "))
    .otherwise(String);

const outcome = await Try.async(main);
if (outcome.isFailure()) {
  console.error(`audit: ${explain(outcome.error)}`);
  process.exitCode = 1;
}
