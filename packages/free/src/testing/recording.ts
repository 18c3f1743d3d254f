import type { IdLambda } from "@unapply/core";
import { firstDifference } from "@unapply/core/internal";
import { Invocation } from "../operation/invocation.js";
import { mismatch } from "../errors.js";
import { Free } from "../program/free.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import type { SomeAlgebra } from "../operation/signatures.js";
import { snapshot } from "./snapshot.js";

/** One call and its answer, as plain data. */
export interface RecordedCall {
  readonly algebra: string;
  readonly name: string;
  readonly args: readonly unknown[];
  readonly answer?: unknown;
  /** Set while the call is under way, and for good if it failed. */
  readonly unanswered?: true;
}

/** An interpreter, and the calls that it has had so far in the order in which they started. */
export interface Recorder<I> {
  readonly interpreter: I;
  readonly calls: readonly RecordedCall[];
}

/** How `replay` matches calls with a recording. */
interface ReplayOptions {
  /** Takes the first unused call that matches, not just the next. A concurrent recording needs it. O(n²) at worst. */
  readonly anyOrder?: boolean;
  /** Whether the arguments of two calls to one operation match. The default is `equals`. */
  readonly matches?: (made: RecordedCall, recorded: RecordedCall) => boolean;
}

/**
 * The same interpreter, noting each call and its answer. Arrays, plain objects, Maps, Sets and Dates are noted as
 * they were at the time.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const recorder = record(interpreter(Dice, Async.monad, { roll: async (sides) => sides }));
 * await Dice.roll(6).foldMap(recorder.interpreter);
 * recorder.calls // => [{ algebra: "Dice", name: "roll", args: [6], answer: 6 }]
 */
export function record<I extends { readonly monad: unknown; readonly around: unknown }>(
  interpreter: I,
): Recorder<I>;
export function record(interpreter: Interpreter<SomeAlgebra, IdLambda>): Recorder<unknown> {
  if (typeof interpreter?.around !== "function")
    throw mismatch("record", "expected an interpreter", interpreter);
  const calls: RecordedCall[] = [];
  return {
    calls,
    interpreter: interpreter.around(({ algebra, name, args }: RecordedCall, proceed) => {
      const call = { algebra, name, args: snapshot(args) };
      const index = calls.push({ ...call, unanswered: true }) - 1;
      return interpreter.monad.map(proceed(), (answer) => {
        calls[index] = { ...call, answer: snapshot(answer) };
        return answer;
      });
    }),
  };
}

const textOf = (call: RecordedCall): string => `${new Invocation({ ...call, index: 0 }, call.args)}`;

const departure = (count: number, recorded: RecordedCall | undefined, made?: RecordedCall): Error =>
  new Error(
    `replay: the program departs from the recording at call ${count}\n` +
      `  recorded: ${recorded ? textOf(recorded) : "no more calls"}\n` +
      `  program:  ${made ? textOf(made) : "no more calls"}`,
  );

/**
 * Runs a program now, with recorded answers in place of an interpreter, and gives its result or the failure
 * that it yields. It throws if the program makes other calls, more or fewer, or comes to one that failed.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const calls = [{ algebra: "Dice", name: "roll", args: [6], answer: 4 }];
 * replay(Dice.roll(6), calls) // => 4
 * replay(Dice.roll(8), calls) // throws: departs from the recording at call 1
 */
export function replay<R, A>(
  program: Free<R, A>,
  calls: readonly RecordedCall[],
  options?: ReplayOptions,
): A | Exclude<R, SomeAlgebra>;
export function replay(
  program: Free<unknown, unknown>,
  calls: readonly RecordedCall[],
  options: ReplayOptions = {},
): unknown {
  if (!Free.is(program)) throw mismatch("replay", "expected a program", program);
  if (!Array.isArray(calls) || !calls.every((call) => Array.isArray(call?.args)))
    throw mismatch("replay", "expected an array of recorded calls", calls);
  const { anyOrder = false, matches = (made, recorded) => !firstDifference(made.args, recorded.args) } =
    options;
  // Last first, so that taking the next call costs nothing.
  const unused: RecordedCall[] = [...calls].reverse();
  for (let count = 1; ; count++) {
    const step = program.step() as Next;
    if (step._tag !== "Call") {
      if (unused.length) throw departure(count, unused.at(-1));
      return step._tag === "Done" ? step.value : step.failure;
    }
    const fits = (call: RecordedCall) =>
      call.algebra === step.algebra && call.name === step.name && matches(step, call);
    let index = unused.length - 1;
    while (index >= 0 && !fits(unused[index]!)) index = anyOrder ? index - 1 : -1;
    if (index < 0) throw departure(count, unused.at(-1), step);
    const [recorded] = unused.splice(index, 1);
    if (recorded!.unanswered)
      throw new Error(`replay: call ${count}, ${textOf(step)}, had no answer when it was recorded`);
    program = step.resume(snapshot(recorded!.answer));
  }
}

/** A `Step`, seen without its types. */
type Next =
  | { readonly _tag: "Done"; readonly value: unknown }
  | { readonly _tag: "Failed"; readonly failure: unknown }
  | (RecordedCall & { readonly _tag: "Call"; resume(answer: unknown): Free<unknown, unknown> });
