// Writes the cases of a matcher as the body of a function of `value`. It does what `run` does in match/dispatch.ts.
import type { Dispatch, Group, ParsedCase } from "../match/dispatch.js";
import { slotName, writeCheck } from "./checks.js";
import type { Code } from "./code.js";

/** A `switch` compares with one string after another. With more than this many, a Map is faster. */
const MOST_COMPARED = 64;

/** `args` is the text of what handlers get after their bindings, such as `value, extra0`. */
export function writeCases(code: Code, { groups, slotCount, fallback }: Dispatch, args: string): void {
  code.line("let memo;");
  for (let slot = 0; slot < slotCount; slot++) code.line(`let ${slotName(slot)};`);
  for (const group of groups) writeGroup(code, group, args);
  code.line(`return ${code.refer(fallback)}(${args});`);
}

function writeGroup(code: Code, { key, table, cases }: Group, args: string): void {
  if (!table) {
    for (const each of cases) writeCase(code, each, args);
    return;
  }
  const branches = branchesOf(table, cases);
  const subject = key === undefined ? "value" : `value?.[${code.refer(key)}]`;
  const numbers = new Map(branches.flatMap(({ literals }, i) => literals.map((literal) => [literal, i])));
  const compared = table.size <= MOST_COMPARED;
  const switched = compared ? subject : `${code.refer(numbers)}.get(${subject})`;
  code.block(`switch (${switched})`, () => {
    for (const [i, { literals, candidates }] of branches.entries()) {
      for (const label of compared ? literals : [i]) code.line(`case ${code.refer(label)}:`);
      for (const each of candidates) writeCase(code, each, args);
      code.line("break;");
    }
  });
}

/** Literals that lead to the same cases, which are then written once. */
interface Branch {
  readonly literals: unknown[];
  readonly candidates: readonly ParsedCase[];
}

function branchesOf(table: ReadonlyMap<unknown, ParsedCase[]>, cases: readonly ParsedCase[]): Branch[] {
  const positions = new Map(cases.map((each, i) => [each, i]));
  const branches = new Map<string, Branch>();
  for (const [literal, candidates] of table) {
    const id = candidates.map((each) => positions.get(each)).join();
    const branch = branches.get(id);
    if (branch) branch.literals.push(literal);
    else branches.set(id, { literals: [literal], candidates });
  }
  return [...branches.values()];
}

function writeCase(code: Code, { check, bindings, guard, handler, direct }: ParsedCase, args: string): void {
  const next = code.fresh();
  code.block(`${next}:`, () => {
    writeCheck(code, check, "value", next);
    if (direct) return code.line(`return ${code.refer(direct)}(${args});`);
    const fields = bindings.map(({ name, slot }) => `${code.key(name)}: ${slotName(slot)}`);
    const bound = code.store(`{ ${fields.join(", ")} }`);
    if (guard) code.line(`if (!${code.refer(guard)}(${bound}, ${args})) break ${next};`);
    code.line(`return ${code.refer(handler)}(${bound}, ${args});`);
  });
}
