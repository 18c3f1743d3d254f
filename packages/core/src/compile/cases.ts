// Writes the cases of a matcher as a function of `value`. It does what `run` does in match/dispatch.ts.
import type { Dispatch, Group, ParsedCase } from "../match/dispatch.js";
import { isObjectCode, mayTakePrimitive, slotName, writeCheck, writeFields } from "./checks.js";
import type { Code } from "./code.js";

/** A `switch` compares with one string after another. With more than this many, a Map is faster. */
const MOST_COMPARED = 64;

export class CaseWriter {
  /** What is handed from one function to the next. */
  private readonly state: string;

  /** `args` is the text of what handlers get after their bindings, such as `value, extra0`. */
  constructor(
    private readonly code: Code,
    private readonly dispatch: Dispatch,
    private readonly args: string,
  ) {
    this.state = dispatch.remembers ? `${args}, memo` : args;
  }

  /**
   * Writes `return function …`, whose body starts with the line `opening`. V8 inlines no large function, so each branch of
   * the first `switch` is a small one of its own, as is all that follows. That makes a tight loop twice as fast.
   */
  write(opening: string): void {
    const { code, args } = this;
    const [first, ...later] = this.dispatch.groups;
    const giveUp = `return ${code.refer(this.dispatch.fallback)}(${args});`;
    const goOn =
      later.length > 0 ? this.helper(() => later.forEach((each) => this.group(each)), giveUp) : giveUp;
    const branches = first?.table ? branchesOf(first.table, first.cases) : [];
    const calls = branches.map(({ candidates }) =>
      this.helper(() => this.cases(candidates, first?.key !== undefined), goOn),
    );
    code.block(`return function compiledMatcher(${args})`, () => {
      code.line(opening);
      if (this.dispatch.remembers) code.line("let memo;");
      if (first?.table) this.switchOn(first.key, branches, (_, i) => code.line(calls[i]!));
      else if (first) {
        this.slots();
        this.group(first);
      }
      code.line(goOn);
    });
  }

  /** Writes a function, and gives the statement that ends in a call of it. */
  private helper(body: () => void, ending: string): string {
    const { code } = this;
    const name = `compiledMatcher${code.fresh()}`;
    code.block(`const ${name} = (${this.state}) =>`, () => {
      this.slots();
      body();
      code.line(ending);
    });
    return `return ${name}(${this.state});`;
  }

  private slots(): void {
    for (let slot = 0; slot < this.dispatch.slotCount; slot++) this.code.line(`var ${slotName(slot)};`);
  }

  private group({ key, table, cases }: Group): void {
    if (!table) return this.cases(cases, false);
    this.switchOn(key, branchesOf(table, cases), ({ candidates }) => {
      this.cases(candidates, key !== undefined);
      this.code.line("break;");
    });
  }

  private switchOn(
    key: string | undefined,
    branches: readonly Branch[],
    body: (branch: Branch, i: number) => void,
  ): void {
    const { code } = this;
    const subject = key === undefined ? "value" : `value[${code.refer(key)}]`;
    const numbers = new Map(branches.flatMap(({ literals }, i) => literals.map((literal) => [literal, i])));
    const compared = numbers.size <= MOST_COMPARED;
    const switched = compared ? subject : `${code.refer(numbers)}.get(${subject})`;
    if (key !== undefined)
      code.line(`if (${mayTakePrimitive(key) ? isObjectCode("value") : "value != null"})`);
    code.block(`switch (${switched})`, () => {
      for (const [i, branch] of branches.entries()) {
        for (const label of compared ? branch.literals : [i]) code.line(`case ${code.refer(label)}:`);
        body(branch, i);
      }
    });
  }

  /** `isObject` if the value is known to be one. */
  private cases(cases: readonly ParsedCase[], isObject: boolean): void {
    const { code, args } = this;
    for (const { check, bindings, guard, handler, direct } of cases) {
      const next = code.fresh();
      code.block(`${next}:`, () => {
        if (isObject && check.op === "fields") writeFields(code, check, "value", next);
        else writeCheck(code, check, "value", next);
        if (direct) return code.line(`return ${code.refer(direct)}(${args});`);
        const fields = `{ ${bindings.map(({ name, slot }) => `${code.key(name)}: ${slotName(slot)}`).join(", ")} }`;
        const bound = guard ? code.store(fields) : fields;
        if (guard) code.line(`if (!${code.refer(guard)}(${bound}, ${args})) break ${next};`);
        code.line(`return ${code.refer(handler)}(${bound}, ${args});`);
      });
    }
  }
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
