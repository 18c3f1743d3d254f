// Eval, State, Reader and Writer. The loop runs a handler's single step itself, and their own loop runs the rest.
import { type Context, type Target, WITH_CONTEXT } from "@unapply/core/internal";
import { type Compute, type Node, type Pending, raise } from "../runtime/node.js";
import { modeOf, Run } from "../runtime/run.js";
import { fault, type Stop } from "../runtime/stop.js";
import { type AnyMonad, endIn, type Folding } from "./folding.js";

interface ComputationMonad extends AnyMonad {
  catching: NonNullable<AnyMonad["catching"]>;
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
    let stateBefore: unknown;

    /** Gives undefined when the run has ended. */
    function compute(pending: Pending | undefined): unknown {
      if (!pending) return monad.pure(undefined);
      latest = pending as Compute;
      stateBefore = context.state;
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
          context.state = stateBefore;
          return monad.pure(fault(outcome, latest.b));
        },
      );
      return monad.flatMap(guarded, (stop) => (stop ? from(raise(stop as Stop)) : endIn(monad, run)));
    }

    return from(program);
  });
}
