import type { Outcome } from "@unapply/core";
import { firstDifference } from "@unapply/core/internal";
import { callable, mismatch } from "../../errors.js";
import { isResult } from "../../operation/results.js";
import type { SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import { isNode, type Node } from "../../runtime/node.js";
import { errorOf } from "../../runtime/stop.js";
import { Playback } from "./playback.js";
import type { RecordedCall } from "./record.js";
import { type Matching, Script } from "./script.js";

/** How `replay` matches calls with a recording. */
interface ReplayOptions {
  /** Takes the first unused call that matches, not just the next, and from its own branch if it can. O(n²) at worst. */
  readonly anyOrder?: boolean;
  /** Whether the arguments of two calls to one operation match. By default they are compared as `assertEqual` does. */
  readonly matches?: (made: RecordedCall, recorded: RecordedCall) => boolean;
}

const haveSameArguments = (made: RecordedCall, recorded: RecordedCall): boolean =>
  !firstDifference(made.args, recorded.args);

function replayed(program: Node, calls: readonly RecordedCall[], matching: Matching): Outcome<unknown> {
  const script = new Script(calls, matching);
  try {
    return new Playback(script).outcomeOf(program);
  } catch (error) {
    if (!script.endsBeforeBranches) throw error;
    // The run may have been concurrent after all, and have failed before any of its branches made a call.
    return new Playback(new Script(calls, matching, true)).outcomeOf(program);
  }
}

/**
 * Runs a program now, with a recording in place of an interpreter. Branches get their answers in the recorded order,
 * and failures and aborts happen again. It gives the result, or the None, Left or Failure that the run ended with, and
 * throws what the run threw. It also throws if the program makes other calls, more or fewer.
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
export function replay(program: unknown, calls: readonly RecordedCall[], options?: ReplayOptions): unknown {
  if (!isNode(program)) throw mismatch("replay", "expected a program", program);
  if (!Array.isArray(calls)) throw mismatch("replay", "expected an array of recorded calls", calls);
  for (const call of calls)
    if (!isRecordedCall(call)) throw mismatch("replay", "expected an array of recorded calls", call);
  const { anyOrder = false, matches = haveSameArguments } = options ?? {};
  const outcome = replayed(program, calls, { anyOrder, matches: callable("replay", matches) });
  if (outcome._tag === "Done") return outcome.value;
  if (outcome._tag === "Failed") return outcome.failure;
  throw errorOf(outcome);
}

/** A recording may have been through plain JSON, which keeps no Left. */
function isRecordedCall(call: RecordedCall | undefined): boolean {
  if (!Array.isArray(call?.args)) return false;
  const { outcome } = call;
  if (outcome?._tag === "Failed") return isResult(outcome.failure);
  return outcome === undefined || outcome?._tag === "Threw" || outcome?._tag === "Aborted";
}
