// Runs a file of checks, from the one at a given index, and reports each as a line of JSON.
// A file exports, for each claim, either a function or a record of them by type.
const { writeSync } = require("node:fs");
const { runInNewContext } = require("node:vm");

/** For each of the specimens, `check` on it. */
exports.forEach = (specimens, check) =>
  Object.fromEntries(
    Object.entries(specimens).map(([type, specimen]) => [type, () => check(specimen, type)]),
  );

const report = (event) => writeSync(1, `@${JSON.stringify(event)}\n`);

async function main(file, from) {
  const checks = Object.entries(require(file)).flatMap(([claim, cases]) =>
    typeof cases === "function"
      ? [{ claim, type: "", check: cases }]
      : Object.entries(cases).map(([type, check]) => ({ claim, type, check })),
  );
  for (const { claim, type, check } of checks.slice(from)) {
    report({ claim, type });
    try {
      // The limit is only a guard against hangs. What it cuts short may have left React in any state.
      await runInNewContext("check()", { check }, { timeout: Number(process.env.PATIENCE ?? 20_000) });
      report({ verdict: "held" });
    } catch (error) {
      if (error?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") process.exit(1);
      report({ verdict: String(error?.message ?? error).slice(0, 300) });
    }
  }
  process.exit(0);
}

if (require.main === module) main(process.argv[2], Number(process.argv[3]));
