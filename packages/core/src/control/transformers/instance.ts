import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { mismatch } from "../../value/errors.js";
import type { Make } from "../computation/computation.js";
import { monadOf, type Recovery } from "../computation/instance.js";
import { catchingOver, type ToFailure } from "./catching.js";
import type { Base } from "./run.js";

function isMonad(value: unknown): value is Base {
  return typeof (value as Partial<Base> | undefined)?.tailRecM === "function";
}

/** What the instances of all three transformers have. `toFailure` is for those that can stop by themselves. */
export function transformerMonad<F extends TypeLambda>(
  kind: string,
  base: unknown,
  make: Make,
  toFailure?: ToFailure,
): Monad<F> {
  if (!isMonad(base)) throw mismatch(`${kind}.monad`, "expected a Monad", base);
  return {
    ...monadOf<F>(kind, make),
    branching: !!base.branching,
    catching: (body: () => unknown, recover: Recovery) => catchingOver(base, make, body, recover, toFailure),
  } as Monad<F>;
}
