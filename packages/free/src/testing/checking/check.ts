import { mismatch } from "@unapply/core/internal";
import type { Call, SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import type { SimulatedRun } from "../simulation/simulate.js";
import type { Parameters } from "../simulation/simulation.js";
import { checkTogether, type ConcurrentCheck, type SimulateOptions } from "./concurrent/check.js";
import type { ArbArgs } from "./programs.js";
import { checkInTurn, type SequentialCheck } from "./sequential.js";

/** What `checkInterpreters` compares. */
interface CheckOptions<Alg extends SomeAlgebra> {
  readonly args: ArbArgs<Alg>;
  /** Runs a program from a fresh start in the simple way that is taken to be right. It may be async. */
  readonly model: (program: Free<Alg, unknown[]>) => unknown;
  /** Runs a program from a fresh start against the real thing. It may be async. */
  readonly system: (program: Free<Alg, unknown[]>) => unknown;
  /** Whether two answers to `call` agree. By default they are compared as `assertEqual` does. */
  readonly equals?: (model: unknown, system: unknown, call: Call<Alg>) => boolean;
  /** The most calls in one program, by default 30. With `concurrency`, in the prefix and in each branch, by default 5. */
  readonly maxLength?: number;
}

/** The same, with several callers. The options of `simulate` are for a system that uses `run`. */
interface ConcurrentOptions<Alg extends SomeAlgebra>
  extends Omit<CheckOptions<Alg>, "system">, SimulateOptions {
  /** The most branches that make calls at once, from 1 to 8. */
  readonly concurrency: number;
  /** Runs a program from a fresh start: by `run`, to have its schedules searched, or else in real time. */
  readonly system: (program: Free<Alg, unknown[]>, run: SimulatedRun) => unknown;
  /**
   * Whether a call that threw this, or failed with it, may or may not have taken effect. If not, the model must fail
   * alike. By default that is `TimedOut`, and whatever is thrown but a TypeError, ReferenceError, RangeError or assertion.
   */
  readonly uncertain?: (error: unknown) => boolean;
}

/**
 * Runs a generated prefix and then concurrent branches against the real thing. It rejects with a shrunk history unless
 * some order of the calls gives the same answers under the model, and keeps each call that ended ahead of each that
 * began later. It refuses a history for which 100,000 orders do not settle that.
 *
 * @example
 * const Ids = algebra("Ids", { next: op<() => number>() });
 * const counter = (last = 0) =>
 *   interpreter(Ids, Async.monad, { next: async () => (last = await Promise.resolve(last + 1)) });
 * await checkInterpreters(Ids, {
 *   args: { next: [] },
 *   concurrency: 2,
 *   model: (program) => program.foldMap(counter()), // one call at a time
 *   system: (program) => program.foldMap(counter()),
 * }); // throws: no order of these calls explains their answers
 */
export function checkInterpreters<Alg extends SomeAlgebra>(
  algebra: Alg,
  check: NoInfer<ConcurrentOptions<Alg>>,
  parameters?: Parameters,
): Promise<void>;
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
  parameters?: Parameters,
): Promise<void>;
export async function checkInterpreters(
  algebra: unknown,
  given: object,
  parameters: Parameters = {},
): Promise<void> {
  const check = given as SequentialCheck & Partial<ConcurrentCheck>;
  for (const side of ["model", "system"] as const) {
    if (typeof check?.[side] !== "function")
      throw mismatch("checkInterpreters", `${side} must be a function that runs a program`, check?.[side]);
  }
  if (check.concurrency !== undefined) return checkTogether(algebra, check as ConcurrentCheck, parameters);
  return checkInTurn(algebra, check, parameters);
}
