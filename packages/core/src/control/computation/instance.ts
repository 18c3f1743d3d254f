// The Monad instance that all computations share.
import type { Either } from "../../data/either.js";
import { catchInOldLoop, knowsCatch } from "../../releases.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { computationTarget, SAVE_CONTEXT, target, WITH_CONTEXT } from "../../typeclass/target.js";
import { checked } from "../../value/errors.js";
import type { Computation, Make } from "./computation.js";
import { type Context, type Restore, type Stop, Tag } from "./node.js";

/** The second argument of `catching`, without its types. */
export type Recovery = (outcome: EarlyEnd, again: () => never) => unknown;

/** Runs the computation that `body` gives. Unlike a bare Defer node, it keeps the context from `body`. */
export const deferred = (make: Make, body: () => unknown): Computation => make(Tag.Defer, () => body());

/** What the instance of a computation has for a loop that runs its single steps in place. */
export interface WithContext {
  [WITH_CONTEXT](body: (context: Context) => unknown): unknown;
  [SAVE_CONTEXT](context: Context): Restore | undefined;
}

type Save = (context: Context) => Restore;

function saveState(context: Context): Restore {
  const { state } = context;
  return () => {
    context.state = state;
  };
}

/** The Monad instance of the type whose nodes `make` makes. */
export function monadOf<F extends TypeLambda>(kind: string, make: Make, save: Save = saveState): Monad<F> {
  const mapName = `${kind}.monad.map`;
  const flatMapName = `${kind}.monad.flatMap`;
  const tailRecMName = `${kind}.monad.tailRecM`;
  const flatMap = (source: unknown, f: unknown) => make(Tag.FlatMap, checked(flatMapName, kind, source), f);
  return target(computationTarget(kind), {
    pure: (value: unknown) => make(Tag.Pure, value),
    map: (source: unknown, f: unknown) => make(Tag.Map, checked(mapName, kind, source), f),
    flatMap,
    tailRecM(seed: unknown, step: (seed: unknown) => unknown) {
      function next(either: Either<unknown, unknown>): Computation {
        checked(tailRecMName, "Either", either);
        return either._tag === "Right" ? make(Tag.Pure, either.right) : flatMap(step(either.left), next);
      }
      return make(Tag.Defer, () => flatMap(step(seed), next));
    },
    ensuring: (body: () => unknown, cleanUp: () => void) => make(Tag.Ensure, deferred(make, body), cleanUp),
    catching: (body: () => unknown, recover: Recovery) => catchingThrows(make, save, body, recover),
    // With the context, `foldMap` can run the single steps of its handlers in its own loop.
    [WITH_CONTEXT]: (body: (context: Context) => unknown) => make(Tag.Defer, body),
    [SAVE_CONTEXT]: save,
  }) as Monad<F>;
}

/** `catching` for a type that stops only by a throw. `recover` goes on from the state that `body` started with. */
function catchingThrows(make: Make, save: Save, body: () => unknown, recover: Recovery): Computation {
  return make(Tag.Defer, (context: Context) => {
    const restore = save(context);
    function recoverFrom(error: unknown): Computation {
      restore();
      const again = () => make(Tag.Throw, error) as never;
      return deferred(make, () => recover({ _tag: "Threw", error }, again));
    }
    const guarded = deferred(make, body);
    if (!knowsCatch(context)) return catchInOldLoop(make, guarded, recoverFrom);
    return make(Tag.Catch, guarded, (stop: Stop) => recoverFrom(stop.a));
  });
}
