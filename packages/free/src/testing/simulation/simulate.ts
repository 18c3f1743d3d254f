import { type Outcome, show, type TypeLambda } from "@unapply/core";
import { isError, outOfRange } from "@unapply/core/internal";
import * as fc from "fast-check";
import { callable, mismatch, Misuse } from "../../errors.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { label, type Operation } from "../../operation/operation.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import type { Refusal } from "../../program/types.js";
import { isNode, Tag } from "../../runtime/node.js";
import { Lane } from "../lane.js";
import type { Fault } from "./choosers.js";
import { type Parameters, Simulation } from "./simulation.js";
import { timeline } from "./timeline.js";
import type { Setting, Trial } from "./trial.js";

/**
 * Runs a program within a trial of `simulate`, one call at a time, and tells how it ended. The interpreter's target
 * may be Id, Option, Either, Try, Async or AsyncEither.
 */
export interface SimulatedRun {
  <R, A, F extends TypeLambda>(
    program: Free<R, A>,
    interpreter: Interpreter<NoInfer<Extract<R, SomeAlgebra>>, F>,
  ): Promise<Outcome<A>>;
  // As for `foldMap`, the compiler reports only the last of four, which says in words what is wrong.
  (program: never, interpreter: never): never;
  (program: never, interpreter: never): never;
  <R, I>(program: Free<R, unknown>, interpreter: Refusal<Free<Extract<R, SomeAlgebra>, unknown>, I>): never;
}

/** An operation of an algebra, such as `Bank.credit`. */
type SomeOperation = (...args: never) => Free<SomeAlgebra, unknown>;

/** What may go wrong in a trial. By default nothing does, and only the order of the branches varies. */
interface Faults {
  /** Operations whose calls may throw instead of taking effect. */
  readonly failing?: readonly SomeOperation[];
  /** Operations whose calls may take effect and then throw. */
  readonly lostReplies?: readonly SomeOperation[];
  /** Whether a run may be aborted during any call. */
  readonly abort?: boolean;
  /** The most of these in one trial. The default is 1. */
  readonly maxFaults?: number;
}

/** An operation makes a call node whatever its arguments, and the node names it. */
function operationsOf(option: string, given: readonly SomeOperation[] = []): Operation[] {
  const refusal = (value: unknown) =>
    mismatch("simulate", `${option} must be an array of operations, such as [Bank.credit]`, value);
  if (!Array.isArray(given)) throw refusal(given);
  return given.map((each) => {
    let node: unknown;
    try {
      node = each();
    } catch {
      throw refusal(each);
    }
    if (!isNode(node) || node.op !== Tag.Call) throw refusal(each);
    return node.a;
  });
}

const counted = (count: number, one: string, many: string): string =>
  `${count || "no"} ${count === 1 ? one : many}`;

function report(trial: Trial, trials: number, seed: number): Error {
  const cause = trial.failure?.error;
  const paragraphs = [
    `simulate: a trial failed, with ${counted(trial.faults, "fault", "faults")} and ${counted(trial.switches, "switch", "switches")}`,
    timeline(trial),
    isError(cause) ? cause.message.trimEnd() : `It threw ${show(cause, { maxLength: 1000 })}`,
    `Found after ${counted(trials, "trial", "trials")}. To see it again, pass { seed: ${seed} }.`,
  ];
  return new Error(paragraphs.filter(Boolean).join("\n\n"), { cause });
}

/**
 * Looks for an order of concurrent calls, and for faults, under which `trial` throws or returns false. It rejects
 * with the timeline that has the fewest faults and switches that it can find. `trial` must start afresh each time.
 *
 * It tries the branches one after another, then that with each single fault, and then up to 1,000 other trials.
 * `parameters` are fast-check's, and `numRuns` sets that number.
 *
 * @example
 * const Cell = algebra("Cell", { get: op<() => number>(), set: op<(n: number) => void>() });
 * const increment = Cell.get().flatMap((n) => Cell.set(n + 1));
 * await simulate(async (run) => {
 *   let count = 0;
 *   const cell = interpreter(Cell, Id.monad, { get: () => count, set: (n) => void (count = n) });
 *   await run(Free.all([increment, increment], { concurrency: 2 }), cell);
 *   return count === 2;
 * }); // throws: a trial failed, with no faults and 1 switch
 */
export async function simulate(
  trial: (run: SimulatedRun) => unknown,
  faults?: Faults,
  parameters?: Parameters,
): Promise<void> {
  const body = callable("simulate", trial) as Setting["body"];
  const { failing, lostReplies, abort = false, maxFaults = 1, ...others } = faults ?? {};
  const [stray] = Object.keys(others);
  if (stray)
    throw new Misuse(`simulate: there is no option ${stray}; fast-check's parameters are the third argument`);
  if (typeof abort !== "boolean") throw mismatch("simulate", "abort must be true or false", abort);
  if (Math.trunc(maxFaults) !== maxFaults)
    throw outOfRange("simulate", "maxFaults must be an integer", maxFaults);

  const listed = new Map<Fault, Operation[]>([
    ["failure", operationsOf("failing", failing)],
    ["lost reply", operationsOf("lostReplies", lostReplies)],
  ]);
  const byIndex = new Map<number, Fault[]>();
  for (const [fault, operations] of listed)
    for (const index of new Set(operations.map((each) => each.index)))
      byIndex.set(index, [...(byIndex.get(index) ?? []), fault]);

  const global = fc.readConfigureGlobal();
  const given = parameters ?? {};
  const seed = given.seed ?? global.seed ?? Math.floor(Math.random() * 2 ** 31);
  const numRuns = given.numRuns ?? global.numRuns;
  const simulation = new Simulation(
    { body, faults: byIndex, abort, lane: new Lane() },
    Math.max(0, maxFaults),
  );
  await simulation.perform({ ...given, seed, ...(numRuns !== undefined && { numRuns }) });

  const mistake = simulation.mistake();
  if (mistake) throw mistake.error;
  if (simulation.failed) throw report(simulation.failed, simulation.trials, seed);
  if (simulation.effective === 0)
    throw new Misuse("simulate: no trial called run and got past fc.pre, so nothing was tested");
  const unhandled = [...listed.values()].flat().find(({ index }) => !simulation.handled.has(index));
  if (unhandled)
    throw new Misuse(
      `simulate: no interpreter given to run handles ${label(unhandled)}, so no fault struck it; for an operation that is translated, list those that it becomes`,
    );
}
