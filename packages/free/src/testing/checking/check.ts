import { show } from "@unapply/core";
import { mismatch } from "@unapply/core/internal";
import * as fc from "fast-check";
import type { Call, SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import { isEarlier } from "./answer-of.js";
import { columns } from "./columns.js";
import { arbPlan, linesOf, type Planned, without } from "./plan.js";
import type { ArbArgs } from "./programs.js";
import { type Disagreement, disagreement, type Picks, type Reply } from "./sides.js";

/** What `checkInterpreters` compares. */
interface CheckOptions<Alg extends SomeAlgebra> {
  readonly args: ArbArgs<Alg>;
  /** Runs a program from a fresh start in the simple way that is taken to be right. It may be async. */
  readonly model: (program: Free<Alg, unknown[]>) => unknown;
  /** Runs a program from a fresh start against the real thing. It may be async. */
  readonly system: (program: Free<Alg, unknown[]>) => unknown;
  /** Whether two answers to `call` agree. By default they are compared as `assertEqual` does. */
  readonly equals?: (model: unknown, system: unknown, call: Call<Alg>) => boolean;
  /** The most calls in one program. The default is 30. */
  readonly maxLength?: number;
}

type Check = CheckOptions<never>;

function picksOf(args: object): Picks {
  const uses = Object.values(args).flat().filter(isEarlier);
  const picksFor = (name: string) => uses.filter((use) => use.operation === name).map((use) => use.pick);
  return new Map(uses.map(({ operation }) => [operation, picksFor(operation)]));
}

/** The longest program in which every pair of calls is tried. */
const MAX_FOR_PAIRS = 50;

/** Drops calls for as long as the sides still differ: fast-check stops where two must go at once, as a push and its pop. */
async function shortened(
  found: Disagreement,
  compare: (plan: readonly Planned[]) => Promise<Disagreement | undefined>,
): Promise<Disagreement> {
  const { plan } = found;
  if (plan.length > MAX_FOR_PAIRS) return found;
  for (const [i, first] of plan.entries()) {
    for (const second of plan.slice(i)) {
      const shorter = await compare(without(plan, [first, second])).catch(() => undefined);
      if (shorter) return shortened(shorter, compare);
    }
  }
  return found;
}

function cell(reply: Reply | undefined): string {
  if (!reply) return "ended";
  const text = show(reply.value, { maxLength: 200 });
  return reply.how === "answered" ? text : `${reply.how} ${text}`;
}

function table({ plan, index, model, system, reason }: Disagreement): string {
  const calls = linesOf(plan);
  const rows = [[" ", "call", "model", "system"]];
  for (let i = 0; i <= index; i++)
    rows.push([i === index ? ">" : " ", calls[i] ?? "(the end)", cell(model[i]), cell(system[i])]);
  const lines = columns(rows.map(([mark, call, ...answers]) => [`${mark} ${call}`, ...answers]));
  if (cell(model[index]) === cell(system[index])) lines.push("", `They print alike, but differ: ${reason}`);
  return lines.join("\n");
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
  const programs = arbPlan("checkInterpreters", algebra, check.args, {
    minLength: 1,
    maxLength: check.maxLength ?? 30,
  });
  const picks = picksOf(check.args);
  const compare = (plan: readonly Planned[]) => disagreement(check, plan, picks);
  // Shrinking moves only to programs that fail, so the last failure is the one to report.
  let found = undefined as Disagreement | undefined;
  let mistake = undefined as { readonly error: unknown } | undefined;
  const property = fc.asyncProperty(programs, async (plan) => {
    if (mistake) return true;
    try {
      const next = await compare(plan);
      found = next ?? found;
      return !next;
    } catch (error) {
      if (!fc.PreconditionFailure.isFailure(error)) mistake = { error };
      throw error;
    }
  });
  try {
    await fc.assert(property, parameters as fc.Parameters<[Planned[]]>);
  } catch (report) {
    if (mistake) throw mistake.error;
    if (!found) throw report;
    if (!parameters.endOnFailure) found = await shortened(found, compare);
    const lastReplies = [found.system[found.index], found.model[found.index]];
    const thrown = lastReplies.find((reply) => reply?.how === "threw");
    // What fast-check says before its own form of the counterexample has the seed.
    const [seed] = (report as Error).message.split("\nCounterexample:");
    const message = `checkInterpreters: the model and the system differ\n\n${table(found)}\n\n${seed}`;
    throw new Error(message, thrown ? { cause: thrown.value } : undefined);
  }
}
