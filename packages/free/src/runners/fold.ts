// Which runner a target gets.
import { isOldMonad, targetOf } from "@unapply/core/internal";
import { foldAnyMonad } from "./any-monad.js";
import { foldComputation } from "./computation.js";
import { foldConcurrentMonad } from "./concurrent-monad.js";
import { type AnyMonad, type Folding, RUNNER, type Runner } from "./folding.js";
import { foldNow } from "./now.js";
import { foldPromise } from "./promise.js";

/** A program as a value of the target. */
export function fold(folding: Folding): unknown {
  const monad: AnyMonad & { readonly [RUNNER]?: Runner } = folding.monad;
  const target = targetOf(monad);
  if (target?.runs === "now") return foldNow(folding, target);
  if (target?.runs === "promise") {
    if (!target.wrapper) return foldPromise(folding, target);
    return monad.flatMap(monad.pure(undefined), () => foldPromise(folding, target));
  }
  if (target?.runs === "computation" && !isOldMonad(monad)) return foldComputation(folding, target);
  const runner = monad[RUNNER];
  if (runner) return runner(folding);
  return monad.concurrently && !monad.branching ? foldConcurrentMonad(folding) : foldAnyMonad(folding);
}
