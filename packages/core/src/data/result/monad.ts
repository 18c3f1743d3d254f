import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { catchingNow, ensuringNow, resultTarget, target } from "../../typeclass/target.js";
import { contents, type Family, type Result, resultOf, type Step } from "./family.js";

/** The Monad instance. `call` applies a step of `tailRecM`. */
export const monadOf = <F extends TypeLambda>(family: Family, call = (f: Step, seed: unknown) => f(seed)) =>
  target(resultTarget(family.kind), {
    pure: family.pure,
    map: (result: Result, f: Step) => result.map(f),
    flatMap: (result: Result, f: Step) => result.flatMap(f),
    tailRecM(seed: unknown, step: Step) {
      const operation = `${family.kind}.monad.tailRecM`;
      for (;;) {
        const result = resultOf(operation, family.kind, call(step, seed));
        if (result._tag !== family.good) return result;
        const next = resultOf(operation, "Either", contents(result));
        if (next._tag === "Right") return family.pure(next.right);
        seed = next.left;
      }
    },
    ensuring: ensuringNow,
    catching: (body: () => Result, recover: (outcome: EarlyEnd, again: () => Result) => Result) =>
      catchingNow(body, recover, (result) => result._tag !== family.good),
  }) as Monad<F>;
