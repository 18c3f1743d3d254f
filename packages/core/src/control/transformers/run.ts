// Runs OptionT, EitherT and StateT. They reach the base monad's steps through `tailRecM`, so they need no stack.
import { Left, Right } from "../../data/either.js";
import { isOldMonad } from "../../releases.js";
import type { Monad } from "../../typeclass/monad.js";
import { SAVE_CONTEXT, type Target, targetOf, WITH_CONTEXT } from "../../typeclass/target.js";
import { checkpoint } from "../../generator/checkpoint.js";
import { KIND, kindOf } from "../../value/protocol.js";
import { type Computation, nodeOf } from "../computation/computation.js";
import type { WithContext } from "../computation/instance.js";
import {
  type Abandon,
  type Context,
  type Fail,
  isSingleStep,
  type Node,
  type Pure,
  type Restore,
  runSingleStep,
  Tag,
} from "../computation/node.js";
import { advance, type Position, startingAt } from "../computation/trampoline.js";
import type { IdLambda } from "../id.js";

/** Any monad, seen without its types. */
export type Base = Monad<IdLambda>;

/** Makes what a run gives from its final state and the node that it ended with. */
type Finish = (state: unknown, end: Pure | Fail) => unknown;

/** What one round of `tailRecM` starts from. */
interface Round {
  readonly position: Position;
  readonly node: Node;
}

/** Unwinds a run that the base monad has left for good. No Catch is in force then, so nothing reads its `a`. */
const LEFT_BEHIND = { op: Tag.Abandon, a: undefined as never } as const;

/** The target of a base that is one of ours and is no transformer. It runs each step only once. */
export function ownTargetOf(base: Base): Target | undefined {
  const target = targetOf(base);
  return target?.hasBase || isOldMonad(base) ? undefined : target;
}

/** Notes a transformer's state and that of its base, if the position lasts for the whole run. */
export function savePosition(position: Context & Partial<Position>): Restore | undefined {
  if (!position.saveBase) return undefined;
  const { state } = position;
  const restoreBase = position.saveBase();
  return (keepBase) => {
    position.state = state;
    if (!keepBase) restoreBase();
  };
}

const restoreNothing: Restore = () => {};

/** Runs a transformer in its base monad. */
export function runInBase(root: Computation, initial: unknown, finish: Finish): unknown {
  const base = root.base as Base & WithContext;
  const target = ownTargetOf(base);
  // Inside `flatMap` or WITH_CONTEXT, so that each run of a lazy base monad has a position of its own.
  if (target?.runs !== "computation") {
    const saveBase = target ? () => restoreNothing : undefined;
    return base.flatMap(base.pure(undefined), () => drive(root, startingAt(initial, saveBase), finish));
  }
  return base[WITH_CONTEXT]((context) => {
    const saveBase = () => base[SAVE_CONTEXT](context) ?? restoreNothing;
    return drive(root, startingAt(initial, saveBase), finish, { kind: target.name, context });
  });
}

/** A base that is a computation, and the context in which its single steps can be run. */
interface Beneath {
  readonly kind: string;
  readonly context: Context;
}

function drive(root: Computation, start: Position, finish: Finish, beneath?: Beneath): unknown {
  const base = root.base as Base;
  const kind = root[KIND];
  const toCheckpoint = (body: () => unknown) => checkpoint(`${kind}.gen`, body, base.branching);
  let latest = start;

  function round({ position, node }: Round): unknown {
    // Any other base may come back to this position.
    const here = position.saveBase ? position : { ...position };
    latest = here;
    for (;;) {
      const reached = advance(kind, here, node, toCheckpoint);
      if (reached.op === Tag.Abandon) return reached.a.again();
      if (reached.op !== Tag.Lift) return base.pure(Right(finish(here.state, reached)));
      const next = beneath ? runInPlace(reached.a, beneath) : undefined;
      if (!next) return resumeAfter(base, reached.a, here);
      node = next;
    }
  }

  function closeGenerators(): void {
    latest.catchers = 0;
    advance(kind, latest, LEFT_BEHIND, toCheckpoint);
  }

  const run = () => base.tailRecM<Round, unknown>({ position: start, node: nodeOf(root) }, round as never);
  return base.ensuring && !base.branching ? base.ensuring(run, closeGenerators) : run();
}

/** The node to go on with, if `effect` is a single step of the base. */
function runInPlace(effect: unknown, { kind, context }: Beneath): Node | undefined {
  if (kindOf(effect) !== kind) return undefined;
  const node = effect as Node;
  if (!isSingleStep(node)) return undefined;
  try {
    return { op: Tag.Pure, a: runSingleStep(node, context) };
  } catch (error) {
    return { op: Tag.Throw, a: error };
  }
}

/** Runs `effect`, a value of the base, and gives the next round. If a Catch waits, an early end leads there too. */
function resumeAfter(base: Base, effect: unknown, position: Position): unknown {
  const roundFrom = (node: Pure | Abandon) => Left<Round>({ position, node });
  const answered = () => base.map(effect, (answer) => roundFrom({ op: Tag.Pure, a: answer }));
  if (position.catchers === 0 || !base.catching) return answered();
  return base.catching(answered, (outcome, again) =>
    base.pure(roundFrom({ op: Tag.Abandon, a: { outcome, again } })),
  );
}
