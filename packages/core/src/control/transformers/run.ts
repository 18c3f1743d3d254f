// Runs OptionT, EitherT and StateT. They reach the base monad's steps through `tailRecM` alone.
import { Left, Right } from "../../data/either.js";
import type { Monad } from "../../typeclass/monad.js";
import { checkpoint } from "../../value/checkpoint.js";
import { KIND } from "../../value/protocol.js";
import { type Computation, nodeOf } from "../computation/computation.js";
import { type Abandon, type Fail, type Node, type Pure, Tag } from "../computation/node.js";
import { advance, type Position, startingAt } from "../computation/trampoline.js";
import type { IdLambda } from "../id.js";

/** Any monad, seen without its types. */
export type Base = Monad<IdLambda>;

/** Makes what a run gives from its final state and the node that it ended with. */
type Finish = (state: unknown, end: Pure | Fail) => unknown;

/** What one round of `tailRecM` starts from. */
type Round = readonly [position: Position, node: Node];

/** Unwinds a run that the base monad has left for good. No Catch is in force then, so nothing reads its `a`. */
const LEFT_BEHIND = { op: Tag.Abandon, a: undefined as never } as const;

/** Runs a transformer in its base monad. */
export function runInBase(root: Computation, initial: unknown, finish: Finish): unknown {
  const base = root.base as Base;
  const kind = root[KIND];
  const toCheckpoint = (body: () => unknown) => checkpoint(`${kind}.gen`, body, base.branching);

  // Inside `flatMap`, so that each run of a lazy base monad has a position of its own.
  return base.flatMap(base.pure(undefined), () => {
    let latest = startingAt(initial);

    function round([position, node]: Round): unknown {
      const here = { ...position };
      latest = here;
      const reached = advance(kind, here, node, toCheckpoint);
      if (reached.op === Tag.Lift) return resumeAfter(base, reached.a, here);
      if (reached.op === Tag.Abandon) return reached.a.again();
      return base.pure(Right(finish(here.state, reached)));
    }

    function closeGenerators(): void {
      latest.catchers = 0;
      advance(kind, latest, LEFT_BEHIND, toCheckpoint);
    }

    const run = () => base.tailRecM<Round, unknown>([latest, nodeOf(root)], round as never);
    return base.ensuring && !base.branching ? base.ensuring(run, closeGenerators) : run();
  });
}

/** Runs `effect`, a value of the base, and gives the next round. If a Catch waits, an early end leads there too. */
function resumeAfter(base: Base, effect: unknown, position: Position): unknown {
  const roundFrom = (node: Pure | Abandon) => Left<Round>([position, node]);
  const answered = () => base.map(effect, (answer) => roundFrom({ op: Tag.Pure, a: answer }));
  if (position.catchers === 0 || !base.catching) return answered();
  return base.catching(answered, (outcome, again) =>
    base.pure(roundFrom({ op: Tag.Abandon, a: { outcome, again } })),
  );
}
