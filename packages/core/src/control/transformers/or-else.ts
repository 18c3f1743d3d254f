// Trying an alternative when the base monad fails.
import { CHOICES, type Choosing } from "../../typeclass/choices.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { targetOf } from "../../typeclass/target.js";
import { isMisuse } from "../../value/errors.js";
import type { Computation, Make } from "../computation/computation.js";
import { Tag } from "../computation/node.js";
import { catchingOver } from "./catching.js";
import type { Base } from "./run.js";

/** Runs `first`. If the base fails or has no answers, runs `alternative` from the state that `first` started with. */
export function orElseOver<C extends Computation>(
  base: Base & Choosing,
  make: Make<C>,
  first: C,
  alternative: () => C,
): C {
  const choices = base[CHOICES];
  if (choices) return byBranching(choices, make, first, alternative);
  return catchingOver(
    base,
    make,
    () => first,
    (outcome, again) => (isFailureOf(base, outcome) ? alternative() : again()),
  );
}

/** List's `catching` runs its body on the call stack. Two branches, of which the second may give up, need none. */
function byBranching<C>(
  choices: (answers: readonly unknown[]) => unknown,
  make: Make<C>,
  first: C,
  alternative: () => C,
): C {
  return make(Tag.Defer, () => {
    let hasAnswered = false;
    const tryFirst = () =>
      make(Tag.Map, first, (answer: unknown) => {
        hasAnswered = true;
        return answer;
      });
    const trySecond = () => (hasAnswered ? make(Tag.Lift, choices([])) : alternative());
    return make(Tag.FlatMap, make(Tag.Lift, choices([tryFirst, trySecond])), (branch: () => C) => branch());
  });
}

/** Whether an early end is the base's own way to fail, as opposed to a bug or a mistake in using the library. */
function isFailureOf(base: Base, outcome: EarlyEnd): boolean {
  if (outcome._tag === "Failed")
    return outcome.failure._tag !== "Failure" || !isMisuse(outcome.failure.error);
  if (outcome._tag === "Aborted") return true;
  const target = targetOf(base);
  const failsByThrowing = target?.catchesThrows || (target?.runs === "promise" && !target.wrapper);
  return Boolean(failsByThrowing) && !isMisuse(outcome.error);
}
