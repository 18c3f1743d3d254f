import { type Either, Right } from "../../data/either.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { checked, mismatch } from "../../value/errors.js";
import { yieldInFinally } from "../../value/generator.js";
import { kindOf } from "../../value/protocol.js";
import { pool } from "./async.js";

type Any = Either<unknown, unknown>;

/** Runs `f` on at most `limit` items at once, and stops at the first Left to arrive. */
export const traverse = <A>(
  operation: string,
  items: readonly A[],
  f: (item: A) => unknown,
  limit: number,
): Promise<Any> =>
  new Promise((resolve, reject) => {
    pool(items, f, limit, (answer) => {
      const either = checked(operation, "Either", answer as Any);
      if (either._tag === "Right") return either.right;
      resolve(either);
      // This stops the pool. Its rejection comes too late to count.
      throw either;
    }).then((values) => resolve(Right(values)), reject);
  });

/** The loop of `tailRecM`. */
export async function repeat<S>(
  seed: S,
  step: (seed: S) => PromiseLike<Either<unknown, Either<S, unknown>>>,
): Promise<Any> {
  for (;;) {
    const result = checked("AsyncEither.monad.tailRecM", "Either", await step(seed));
    if (result._tag === "Left") return result;
    const next = checked("AsyncEither.monad.tailRecM", "Either", result.right);
    if (next._tag === "Right") return next;
    seed = next.left;
  }
}

/** Goes on with `recover` if `body` throws, rejects or gives a Left. */
export async function catching(
  body: () => PromiseLike<Any>,
  recover: (outcome: EarlyEnd, again: () => Promise<Any>) => PromiseLike<Any>,
): Promise<Any> {
  // Starting on a fresh stack keeps nested calls from overflowing it.
  await undefined;
  let either: Any;
  try {
    either = checked("AsyncEither.monad.catching", "Either", await body());
  } catch (error) {
    return recover({ _tag: "Threw", error }, () => Promise.reject(error));
  }
  if (either._tag === "Right") return either;
  return recover({ _tag: "Failed", failure: either }, () => Promise.resolve(either));
}

/** Drives a plain or an async generator that yields Eithers, or promises of them. */
export async function drive(
  body: () => Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>,
): Promise<Any> {
  const operation = "AsyncEither.gen";
  // Starting on a fresh stack keeps nested generators from overflowing it.
  await undefined;
  const generator = typeof body === "function" ? body() : undefined;
  if (!generator?.throw) throw mismatch(operation, "expected a function*", body);
  for (let step = await generator.next(); ;) {
    if (step.done) return Right(await step.value);
    let either: Any;
    try {
      either = (await step.value) as Any;
    } catch (error) {
      step = await generator.throw(error);
      continue;
    }
    if (kindOf(either) === "Either" && either._tag === "Right") step = await generator.next(either.right);
    else {
      let error;
      while (!(await generator.return(undefined)).done) error = yieldInFinally(operation);
      checked(operation, "Either", either);
      if (error) throw error;
      return either;
    }
  }
}
