// Eval, State, Reader, Writer, and the transformers over our own monads. The loop runs a handler's single step itself,
// and their own loop runs the rest.
import { SAVE_CONTEXT, type Target, WITH_CONTEXT, type WithContext } from "@unapply/core/internal";
import type { Compute, Node, Pending } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { fault, type Stop } from "../runtime/stop.js";
import { foldAnyMonad } from "./any-monad.js";
import { type AnyMonad, endIn, type Folding } from "./folding.js";

interface ComputationMonad extends AnyMonad, WithContext {
  catching: NonNullable<AnyMonad["catching"]>;
}

export function foldComputation(folding: Folding, { name }: Target): unknown {
  const { program, table, signal } = folding;
  const monad = folding.monad as ComputationMonad;
  const mode = modeOf(table, { inPlace: true, kind: name });

  // Each run of the computation has a run of the program to itself.
  return monad[WITH_CONTEXT]((context) => {
    let restore = monad[SAVE_CONTEXT](context);
    if (!restore) return foldAnyMonad(folding);
    const run = new Run(mode, signal);
    run.context = context;
    let latest: Compute;

    /** Gives undefined when the run has ended. */
    function compute(pending: Pending | undefined): unknown {
      if (!pending) return monad.pure(undefined);
      latest = pending as Compute;
      restore = monad[SAVE_CONTEXT](context);
      return monad.flatMap(latest.a, resume);
    }

    const resume = (answer: unknown) => compute(run.advance(undefined, answer));

    /** One `catching` serves until a handler's computation fails. */
    function from(node: Node): unknown {
      const pending = run.advance(node);
      if (!pending) return endIn(monad, run);
      const guarded = monad.catching<unknown>(
        () => compute(pending),
        (outcome, again) => {
          restore?.(outcome._tag === "Failed");
          return monad.pure(fault(outcome, latest.b, again));
        },
      );
      return monad.flatMap(guarded, (stop) => (stop ? from(run.faulted(stop as Stop)) : endIn(monad, run)));
    }

    return from(program);
  });
}
