// What OptionT, EitherT and StateT share. They reach the base monad's steps through `tailRecM` alone.
import { Left, Right } from "../../data/either.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { checkpoint } from "../../value/checkpoint.js";
import { mismatch } from "../../value/errors.js";
import { type Computation, type Make, monadOf, type Node, Tag } from "../computation/computation.js";
import type { IdLambda } from "../id.js";
import { advance, type Position } from "../computation/trampoline.js";

/** Any monad, seen without its types. */
type Base = Monad<IdLambda>;

/** Makes the outcome of a run from its final state and its result, or from its None or Left. */
type Finish = (state: unknown, value: unknown, failed: boolean) => unknown;

/** What the instances of all three transformers have. */
export function transformerMonad<F extends TypeLambda>(kind: string, base: unknown, make: Make) {
  if (!(base as Base)?.tailRecM) throw mismatch(`${kind}.monad`, "expected a Monad", base);
  return {
    ...monadOf<F>(kind, make),
    branching: !!(base as Base).branching,
    lift: (value: unknown) => make(Tag.Lift, value) as never,
    gen: (body: () => unknown) => make(Tag.Gen, body) as never,
  };
}

/** Runs a transformer in its base monad. */
export function runInBase(root: Computation, initial: unknown, finish: Finish): unknown {
  const base = root.base as Base;
  // Inside `flatMap`, so that each run of a lazy base monad has a position of its own.
  return base.flatMap(base.pure(undefined), () => {
    let latest: Position = { state: initial };
    const from = (position: Position, node: Node) =>
      advance(root, position, node, (operation, body) => checkpoint(operation, body, base.branching));
    const run = () =>
      base.tailRecM([latest, root] as readonly [Position, Node], ([position, node]) => {
        const here = (latest = { ...position });
        const { op, a } = from(here, node);
        return op === Tag.Lift
          ? base.map(a, (answer) => Left([here, { op: Tag.Pure, a: answer }] as const))
          : base.pure(Right(finish(here.state, a, op !== Tag.Pure)));
      });
    return base.ensuring && !base.branching
      ? base.ensuring(run, () => from(latest, { op: Tag.Abandon }))
      : run();
  });
}
