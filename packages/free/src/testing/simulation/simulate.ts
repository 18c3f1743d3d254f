import type { Outcome, TypeLambda } from "@unapply/core";
import * as fc from "fast-check";
import { callable, Misuse } from "../../errors.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import type { Clock } from "../../program/clock.js";
import type { Free } from "../../program/free.js";
import type { Refusal } from "../../program/types.js";
import { type Options, settingOf } from "./options.js";
import { report } from "./report.js";
import { type Parameters, Simulation } from "./simulation.js";
import { counted } from "./text.js";
import type { Body } from "./trial.js";

/** The algebras of `R` that need an interpreter. */
type Interpreted<R> = Exclude<Extract<R, SomeAlgebra>, Clock>;

/**
 * Runs a program within a trial of `simulate`, one call at a time, and tells how it ended. The interpreter's target
 * may be Id, Option, Either, Try, Async or AsyncEither. It answers `Clock` itself, on virtual time.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<() => number>() });
 * await simulate(async (run: SimulatedRun) => {
 *   await run(Dice.roll(), interpreter(Dice, Id.monad, { roll: () => 6 })); // => { _tag: "Done", value: 6 }
 * });
 */
export interface SimulatedRun {
  <R, A, F extends TypeLambda>(
    program: Free<R, A>,
    interpreter: Interpreter<NoInfer<Extract<R, SomeAlgebra>>, F>,
  ): Promise<Outcome<A>>;
  <R, A, F extends TypeLambda>(
    program: Free<R, A>,
    interpreter: Interpreter<NoInfer<Interpreted<R>>, F>,
  ): Promise<Outcome<A>>;
  // As for `foldMap`, the compiler reports only the last of four, which says in words what is wrong.
  (program: never, interpreter: never): never;
  <R, I>(program: Free<R, unknown>, interpreter: Refusal<Free<Interpreted<R>, unknown>, I>): never;
  /**
   * The virtual time, for handlers and assertions. It is 0 as a trial begins, and all its runs share it.
   *
   * @example
   * const Job = algebra("Job", { start: op<() => number>() });
   * await simulate(async (run) => {
   *   const job = interpreter(Job, Id.monad, { start: () => run.now() });
   *   await run(Clock.sleep(500).flatMap(() => Job.start()), job); // => { _tag: "Done", value: 500 }
   * });
   */
  now(): number;
}

/**
 * Looks for an order of concurrent calls, and for faults, under which `trial` throws, returns false or deadlocks.
 * It rejects with the timeline that has the fewest faults and switches that it can find. `trial` must start afresh
 * each time.
 *
 * It tries the branches one after another, then that with each single fault, and then up to 1,000 other trials.
 * `parameters` are fast-check's, and `numRuns` sets that number. With `touches` and `exhaustive`, it tries every case.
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
  options?: Options,
  parameters?: Parameters,
): Promise<void> {
  const body = callable("simulate", trial) as Body;
  const setting = settingOf(options ?? {});
  const global = fc.readConfigureGlobal();
  const given = parameters ?? {};
  const seed = given.seed ?? global.seed ?? Math.floor(Math.random() * 2 ** 31);
  const numRuns = given.numRuns ?? global.numRuns;
  const simulation = new Simulation(body, setting);
  await simulation.perform({ ...global, ...given, seed, ...(numRuns !== undefined && { numRuns }) });

  const mistake = simulation.mistake();
  if (mistake) throw mistake.error;
  const { failed, trials, isErratic, conclusion } = simulation;
  if (conclusion.mistake) throw conclusion.mistake;
  const hasSearched = setting.schedule === undefined;
  if (failed) throw report(failed, hasSearched ? { trials, seed, isErratic } : undefined);
  if (simulation.effective === 0)
    throw new Misuse("simulate: no trial called run and got past fc.pre, so nothing was tested");
  if (hasSearched) simulation.checkListed("simulate");
  const { gap } = conclusion;
  if (gap !== undefined && setting.isExhaustive && hasSearched)
    throw new Error(
      `simulate: the search is not complete after ${counted(trials, "trial", "trials")}: ${gap}`,
    );
  await setting.onReport?.({ trials, complete: gap === undefined });
}
