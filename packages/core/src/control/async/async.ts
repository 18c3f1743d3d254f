import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { ASYNC, target } from "../../typeclass/target.js";
import { checked } from "../../value/errors.js";

/**
 * Promise with its result type left open, for code that works with any Monad: `Kind<AsyncLambda, A>` is `Promise<A>`.
 *
 * @example
 * const answer: Kind<AsyncLambda, number> = Promise.resolve(1);
 * await answer // => 1
 */
export interface AsyncLambda extends TypeLambda {
  readonly type: Promise<this["Target"]>;
}

/**
 * Runs `f` on at most `limit` items at once, and gives what `accept` makes of each answer. The first rejection,
 * or throw from `accept`, ends it at once, and nothing more starts.
 */
export async function pool<A, B>(
  given: readonly A[],
  f: (item: A) => B | PromiseLike<B>,
  limit: number,
  accept = (answer: B) => answer,
): Promise<B[]> {
  // The caller may change its array before the first item starts.
  const items = [...given];
  const results = new Array<B>(items.length);
  let next = 0;
  async function work(): Promise<void> {
    // Starting on a fresh stack keeps nested pools from overflowing it.
    await undefined;
    try {
      while (next < items.length) {
        const index = next++;
        results[index] = accept(await f(items[index] as A));
      }
    } catch (error) {
      next = items.length;
      throw error;
    }
  }
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  return results;
}

/** Calls `cleanUp` once what `body` gives has settled. */
export async function ensuring<A>(body: () => PromiseLike<A>, cleanUp: () => void): Promise<A> {
  try {
    return await body();
  } finally {
    cleanUp();
  }
}

/** Goes on with `recover` if `body` throws or rejects. */
async function catching<A>(
  body: () => Promise<A>,
  recover: (outcome: EarlyEnd, again: () => Promise<never>) => Promise<A>,
): Promise<A> {
  // Starting on a fresh stack keeps nested calls from overflowing it.
  await undefined;
  try {
    return await body();
  } catch (error) {
    return recover({ _tag: "Threw", error }, () => Promise.reject(error));
  }
}

/**
 * Promises, for where a Monad is asked for: handlers are ordinary async functions. A promise cannot hold another
 * promise, so the monad laws hold only for values without a `then`.
 *
 * @example
 * await traverse(Async.monad, [1, 2], async (n) => n * 10) // => [10, 20]
 */
export const Async = {
  /** The Monad instance. */
  monad: target<Monad<AsyncLambda>>(ASYNC, {
    pure: async (value) => value,
    map: async (promise, f) => f(await promise),
    flatMap: async (promise, f) => f(await promise),
    async tailRecM(seed, step) {
      for (;;) {
        const next = checked("Async.monad.tailRecM", "Either", await step(seed));
        if (next._tag === "Right") return next.right;
        seed = next.left;
      }
    },
    ensuring,
    catching,
    concurrently: pool,
  }),
};
