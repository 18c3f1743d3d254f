import { type Either, Right } from "../../data/either.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { checked, mismatch } from "../../value/errors.js";
import { yieldInFinally } from "../../generator/body.js";
import { kindOf } from "../../value/protocol.js";
import { pool } from "./async.js";

type Any = Either<unknown, unknown>;

/** Runs `f` on at most `limit` items at once, and stops at the first Left to arrive. */
export const traverse = <A>(
  operation: string,
  items: readonly A[],
  f: (item: A) => unknown,
  limit: number,
): Promise<Either<unknown, unknown[]>> =>
  new Promise((resolve, reject) => {
    pool(items, f, limit, (answer) => {
      const either = checked(operation, "Either", answer as Any);
      if (either._tag === "Right") return either.right;
      resolve(either);
      // This stops the pool. Its rejection comes too late to count.
      throw either;
    }).then((values) => resolve(Right(values)), reject);
  });

/** As `traverse`, but it stops at the first Right to arrive, and else gives the last Left. */
export async function firstRight<A>(
  operation: string,
  items: readonly A[],
  f: (item: A) => unknown,
  limit: number,
): Promise<Any> {
  let last: Any | undefined;
  async function swapped(item: A): Promise<Any> {
    last = checked(operation, "Either", (await f(item)) as Any);
    return last.swap();
  }
  const found = await traverse(operation, items, swapped, limit);
  return found._tag === "Left" ? found.swap() : last!;
}

/** Every Either, once all have settled. If any has rejected, the first of those in order rejects it. */
export async function everyEither(operation: string, items: readonly unknown[]): Promise<Any[]> {
  return (await Promise.allSettled(items)).map((settled) => {
    if (settled.status === "rejected") throw settled.reason;
    return checked(operation, "Either", settled.value as Any);
  });
}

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

type Body = Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;

const isRight = (value: unknown): value is Right<unknown> =>
  kindOf(value) === "Either" && (value as Any)._tag === "Right";

/** Drives a plain or an async generator that yields Eithers, or promises of them. */
export async function drive(operation: string, body: () => unknown): Promise<unknown> {
  // Starting on a fresh stack keeps nested generators from overflowing it.
  await undefined;
  const generator = typeof body === "function" ? (body() as Body | undefined) : undefined;
  if (!generator?.throw) throw mismatch(operation, "expected a function*", body);
  let step = await generator.next();
  while (!step.done) {
    let yielded: unknown;
    try {
      yielded = await step.value;
    } catch (error) {
      step = await generator.throw(error);
      continue;
    }
    if (!isRight(yielded)) return stopAt(operation, yielded, generator);
    step = await generator.next(yielded.right);
  }
  return Right(await step.value);
}

/** Runs the generator's `finally` blocks, and gives the Left that stopped it. */
async function stopAt(operation: string, yielded: unknown, generator: Body): Promise<unknown> {
  let yieldedAgain = false;
  while (!(await generator.return(undefined)).done) yieldedAgain = true;
  checked(operation, "Either", yielded);
  if (yieldedAgain) throw yieldInFinally(operation);
  return yielded;
}
