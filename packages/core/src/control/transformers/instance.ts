import { fnOf } from "../../generator/fn.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { computationTarget, described, SAVE_CONTEXT } from "../../typeclass/target.js";
import { mismatch } from "../../value/errors.js";
import type { Make } from "../computation/computation.js";
import { monadOf, type Recovery } from "../computation/instance.js";
import { Tag } from "../computation/node.js";
import { catchingOver, type ToFailure } from "./catching.js";
import { type Base, ownTargetOf, savePosition } from "./run.js";

function isMonad(value: unknown): value is Base {
  return typeof (value as Partial<Base> | undefined)?.tailRecM === "function";
}

/** An instance with a transformer's own `members`. `toFailure` is for those that can stop by themselves. */
export function transformerMonad<F extends TypeLambda, M extends Monad<F>>(
  kind: string,
  base: unknown,
  make: Make,
  members: Omit<M, keyof Monad<F> | "lift" | "gen" | "fn">,
  toFailure?: ToFailure,
): M {
  if (!isMonad(base)) throw mismatch(`${kind}.monad`, "expected a Monad", base);
  const monad = {
    ...monadOf<F>(kind, make),
    branching: !!base.branching,
    catching: (body: () => unknown, recover: Recovery) => catchingOver(base, make, body, recover, toFailure),
    [SAVE_CONTEXT]: savePosition,
    ...members,
    lift: (value: unknown) => make(Tag.Lift, value),
    gen: (body: unknown) => make(Tag.Gen, body),
    fn: (body: () => unknown) => fnOf(`${kind}.fn`, body, (start) => make(Tag.Gen, start)),
  } as Monad<F> as M;
  const runs = ownTargetOf(base)?.runs;
  if (!runs) return monad;
  // Not `target`: see `TARGET_NAME` in releases.ts.
  return described({ ...computationTarget(kind), hasBase: true, baseEndsAtOnce: runs !== "promise" }, monad);
}
