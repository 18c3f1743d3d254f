import type { TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import { catchingNow, ensuringNow, ID, target } from "../typeclass/target.js";
import { checked } from "../value/errors.js";

/**
 * A plain value with no wrapper, for code that works with any Monad: `Kind<IdLambda, A>` is `A`.
 *
 * @example
 * const plain: Kind<IdLambda, number> = 1;
 * plain + 1 // => 2
 */
export interface IdLambda extends TypeLambda {
  readonly type: this["Target"];
}

/**
 * No effect at all, for where a Monad is asked for: handlers return plain values, and so does `foldMap`.
 *
 * @example
 * traverse(Id.monad, [1, 2], (n) => n * 10) // => [10, 20]
 */
export const Id = {
  /** The Monad instance. Its `flatMap` is a plain call; `tailRecM` is a loop. */
  monad: target<Monad<IdLambda>>(ID, {
    pure: (a) => a,
    map: (a, f) => f(a),
    flatMap: (a, f) => f(a),
    tailRecM(seed, step) {
      for (;;) {
        const next = checked("Id.monad.tailRecM", "Either", step(seed));
        if (next._tag === "Right") return next.right;
        seed = next.left;
      }
    },
    ensuring: ensuringNow,
    catching: catchingNow,
  }),
};
