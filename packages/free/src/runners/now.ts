// Id, Option, Either and Try: the loop calls the handlers itself.
import { Failure } from "@unapply/core";
import type { Target } from "@unapply/core/internal";
import { Misuse } from "../errors.js";
import { modeOf, Run } from "../runtime/run.js";
import { failureOf, type Folding } from "./folding.js";

export function foldNow(
  { program, monad, table, signal }: Folding,
  { wrapper, catchesThrows }: Target,
): unknown {
  const run = new Run(modeOf(table, { inPlace: true, kind: wrapper }), signal);
  try {
    run.advance(program);
    return run.stop ? failureOf(run.stop, wrapper) : monad.pure(run.value);
  } catch (error) {
    if (!catchesThrows || error instanceof Misuse) throw error;
    return Failure(error);
  }
}
