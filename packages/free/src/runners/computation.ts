// Eval, State, Reader and Writer. The loop runs a handler's single step itself, and their own loop runs the rest.
import { type Context, SAVE_CONTEXT, type Target, WITH_CONTEXT } from "@unapply/core/internal";
import type { Compute, Node, Pending } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { fault, type Stop } from "../runtime/stop.js";
import { type AnyMonad, endIn, type Folding } from "./folding.js";

interface ComputationMonad extends AnyMonad {
  catching: NonNullable<AnyMonad["catching"]>;
  [SAVE_CONTEXT](context: Context): () => void;
  [WITH_CONTEXT](body: (context: Context) => unknown): unknown;
}

export function foldComputation(
  { program, monad: anyMonad, table, signal }: Folding,
  { name }: Target,
): unknown {
  const monad = anyMonad as ComputationMonad;
  const mode = modeOf(table, { inPlace: true, kind: name });

  // Each run of the computation has a run of the program to itself.
  return monad[WITH_CONTEXT]((context) => {
    const run = new Run(mode, signal);
    run.context = context;
    let latest: Compute;
    let restore: () => void;

    /** Gives undefined when the run has ended. */
    function compute(pending: Pending | undefined): unknown {
      if (!pending) return monad.pure(undefined);
      latest = pending as Compute;
      restore = monad[SAVE_CONTEXT](context);
      return monad.flatMap(latest.a, resume);
    }

    const resume = (answer: unknown) => compute(run.advance(undefined, answer));

    /** One `catching` serves until a handler's computation throws. */
    function from(node: Node): unknown {
      const pending = run.advance(node);
      if (!pending) return endIn(monad, run);
      const guarded = monad.catching<unknown>(
        () => compute(pending),
        (outcome) => {
          restore();
          return monad.pure(fault(outcome, latest.b));
        },
      );
      return monad.flatMap(guarded, (stop) => (stop ? from(run.faulted(stop as Stop)) : endIn(monad, run)));
    }

    return from(program);
  });
}
