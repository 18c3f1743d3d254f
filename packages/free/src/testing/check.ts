import { equals as structural, show } from "@unapply/core";
import * as fc from "fast-check";
import { Invocation } from "../operation/invocation.js";
import { mismatch, Misuse } from "../errors.js";
import { Free } from "../program/free.js";
import { isResultKind, kindOf } from "../operation/results.js";
import type { Call, SomeAlgebra } from "../operation/signatures.js";
import { arbCalls, type ArbArgs, perform, type Planned, textOf } from "./programs.js";
import { snapshot } from "./snapshot.js";

/** What `checkInterpreters` compares. */
interface CheckOptions<Alg extends SomeAlgebra> {
  readonly args: ArbArgs<Alg>;
  /** Runs a program from a fresh start in the simple way that is taken to be right. It may be async. */
  readonly model: (program: Free<Alg, unknown[]>) => unknown;
  /** Runs a program from a fresh start against the real thing. It may be async. */
  readonly system: (program: Free<Alg, unknown[]>) => unknown;
  /** Whether two answers to `call` agree. The default is `equals`, except that Errors go by name and message. */
  readonly equals?: (model: unknown, system: unknown, call: Call<Alg>) => boolean;
  /** The most calls in one program. The default is 30. */
  readonly maxLength?: number;
}

/** How one side dealt with one call: it gave an answer, stopped with a result such as a Left, or threw. */
interface Outcome {
  readonly how: "" | "stopped with " | "threw ";
  readonly value: unknown;
}

type Check = CheckOptions<never>;

/** The outcome of each call that was reached, and one more if the side threw after the last. */
async function outcomesOf(
  side: "model" | "system",
  check: Check,
  calls: readonly Planned[],
): Promise<Outcome[]> {
  let outcomes = undefined as Outcome[] | undefined;
  const program = Free.defer(() => {
    const seen: Outcome[] = (outcomes = []);
    return Free.traverse(calls, (each) =>
      perform(each).map((answer) => (seen.push({ how: "", value: snapshot(answer) }), answer)),
    );
  });
  let result;
  try {
    result = await check[side](program as Free<never, unknown[]>);
  } catch (error) {
    // These say nothing of the interpreter, and would otherwise pass when both sides make the same mistake.
    if (!outcomes || error instanceof Misuse || fc.PreconditionFailure.isFailure(error)) throw error;
    return [...outcomes, { how: "threw ", value: error }];
  }
  // No result part of the way through means a promise that was not returned.
  if (!outcomes || (outcomes.length < calls.length && result === undefined))
    throw mismatch("checkInterpreters", `${side} must run the program and return its result`, result);
  return outcomes.length < calls.length ? [...outcomes, { how: "stopped with ", value: result }] : outcomes;
}

/** Errors have no structural equality, so they are compared as they print, inside a Left or a Failure too. */
function alike(a: unknown, b: unknown): boolean {
  if (a instanceof Error && b instanceof Error) return `${a}` === `${b}`;
  if (!isResultKind(kindOf(a)) || kindOf(a) !== kindOf(b)) return structural(a, b);
  const [[tag, x], [other, y]] = [Object.values(a as object), Object.values(b as object)];
  return tag === other && (x instanceof Error ? alike(x, y) : structural(x, y));
}

/** The calls as far as the first on which the sides differ, and a table of them, if there is one. */
async function difference(check: Check, calls: readonly Planned[]) {
  const model = await outcomesOf("model", check, calls);
  const system = await outcomesOf("system", check, calls);
  const { equals = alike } = check;
  const agree = (a: Outcome | undefined, b: Outcome | undefined, at: Planned) =>
    a?.how === b?.how &&
    (a!.how
      ? alike(a!.value, b!.value)
      : equals(a!.value, b!.value, new Invocation(at.operation, at.args) as never));
  const longer = model.length > system.length ? model : system;
  const index = longer.findIndex((_, i) => !agree(model[i], system[i], calls[i]!));
  return index < 0 ? undefined : { calls: calls.slice(0, index + 1), index, model, system };
}

type Difference = NonNullable<Awaited<ReturnType<typeof difference>>>;

/**
 * Drops calls for as long as the sides still differ: fast-check stops where two must go at once, as a push and its
 * pop. It tries every pair, which a long program cannot afford.
 */
async function shortened(check: Check, found: Difference): Promise<Difference> {
  if (found.calls.length > 50) return found;
  for (let i = 0; i < found.calls.length; i++) {
    for (let j = i; j < found.calls.length; j++) {
      const fewer = found.calls.filter((_, k) => k !== i && k !== j);
      const shorter = await difference(check, fewer).catch(() => undefined);
      if (shorter) [found, i, j] = [shorter, 0, -1];
    }
  }
  return found;
}

function table({ calls, index, model, system }: Difference): string {
  const cell = (outcome: Outcome | undefined) =>
    outcome ? outcome.how + show(outcome.value, { maxLength: 200 }) : "ended";
  const rows = [["call", "model", "system"]];
  for (let i = 0; i <= index; i++)
    rows.push([calls[i] ? textOf(calls[i]!) : "(the end)", cell(model[i]), cell(system[i])]);
  const widths = [0, 1].map((column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  return rows
    .map(
      (row, i) =>
        (i > index ? "> " : "  ") + row.map((text, column) => text.padEnd(widths[column] ?? 0)).join("  "),
    )
    .join("\n");
}

/**
 * Runs generated programs under a model and under the real thing, and compares every answer. It rejects with
 * the shortest sequence of calls that it can find on which they differ. Sides that fail alike at the same call
 * agree. Nothing else is compared: to check an effect or the final state, give the algebra an operation that
 * reads it back. `parameters` are fast-check's.
 *
 * @example
 * const Maths = algebra("Maths", { half: op<(n: number) => number>() });
 * await checkInterpreters(Maths, {
 *   args: { half: [fc.nat()] },
 *   model: (program) => program.foldMap(interpreter(Maths, Id.monad, { half: (n) => n / 2 })),
 *   system: (program) => program.foldMap(interpreter(Maths, Async.monad, { half: async (n) => n >> 1 })),
 * }); // throws: the model and the system differ
 */
export function checkInterpreters<Alg extends SomeAlgebra>(
  algebra: Alg,
  check: NoInfer<CheckOptions<Alg>>,
  parameters?: Omit<fc.Parameters<unknown>, "examples">,
): Promise<void>;
export async function checkInterpreters(
  algebra: unknown,
  check: Check,
  parameters: Omit<fc.Parameters<unknown>, "examples"> = {},
): Promise<void> {
  for (const side of ["model", "system"] as const) {
    if (typeof check?.[side] !== "function")
      throw mismatch("checkInterpreters", `${side} must be a function that runs a program`, check?.[side]);
  }
  const programs = arbCalls("checkInterpreters", algebra, check.args, {
    minLength: 1,
    maxLength: check.maxLength ?? 30,
  });
  // Shrinking moves only to programs that fail, so the last failure is the one to report.
  let found = undefined as Difference | undefined;
  let mistake = undefined as [error: unknown] | undefined;
  const property = fc.asyncProperty(programs, async (calls) => {
    if (mistake) return true;
    try {
      const next = await difference(check, calls);
      found = next ?? found;
      return !next;
    } catch (error) {
      if (!fc.PreconditionFailure.isFailure(error)) mistake = [error];
      throw error;
    }
  });
  try {
    await fc.assert(property, parameters as fc.Parameters<[Planned[]]>);
  } catch (report) {
    if (mistake) throw mistake[0];
    if (!found) throw report;
    if (!parameters.endOnFailure) found = await shortened(check, found);
    const thrown = [found.system, found.model]
      .map((side) => side[found!.index])
      .find((last) => last?.how === "threw ");
    // What fast-check says before its own form of the counterexample has the seed.
    const [seed] = (report as Error).message.split("\nCounterexample:");
    const message = `checkInterpreters: the model and the system differ\n\n${table(found)}\n\n${seed}`;
    throw new Error(message, thrown && { cause: thrown.value });
  }
}
