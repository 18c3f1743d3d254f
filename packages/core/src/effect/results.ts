import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Equal from "effect/Equal";
import * as Exit from "effect/Exit";
import * as EffectOption from "effect/Option";
// Effect 3 has no such module, and to load it would fail before peer.ts could say why.
import type * as Result from "effect/Result";
import type { AsyncEither } from "../control/async/async-either.js";
import type { Validated } from "../control/validated.js";
import { type Either, Left, Right } from "../data/either.js";
import { None, type Option, Some } from "../data/option.js";
import { Failure, Success, type Try } from "../data/try.js";
import { checked, mismatch } from "../value/errors.js";
import { kindOf } from "../value/protocol.js";

/** One of our types that holds a result or a failure. */
type Outcome = Option<unknown> | Either<unknown, unknown> | Try<unknown> | Validated<unknown, unknown>;

type SuccessOf<T> = T extends { readonly value: infer A } | { readonly right: infer A } ? A : never;

type FailureOf<T> = T extends None
  ? Cause.NoSuchElementError
  : T extends { readonly left: infer E } | { readonly error: infer E } | { readonly errors: infer E }
    ? E
    : never;

const isEventual = (value: unknown): value is PromiseLike<Outcome> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";

function exitOf(operation: string, outcome: Outcome): Exit.Exit<never, never> {
  if (!["Option", "Either", "Try", "Validated"].includes(kindOf(outcome)!))
    throw mismatch(operation, "expected an Option, an Either, a Try or a Validated", outcome);
  // All four fold alike, except that None has nothing to give.
  const { _tag } = outcome;
  return (outcome as Either<never, never>).fold(
    (error) => Exit.fail(_tag === "None" ? (new Cause.NoSuchElementError() as never) : error),
    Exit.succeed,
  );
}

/**
 * An Effect that succeeds or fails as `outcome` does. None fails with `NoSuchElementError`, and an Invalid with
 * its array of errors. An AsyncEither is already running, so a retry gets the same answer.
 *
 * @example
 * Effect.runSync(toEffect(Right(1))) // => 1
 */
export function toEffect<E, A>(outcome: AsyncEither<E, A>): Effect.Effect<A, E>;
export function toEffect<T extends Outcome>(outcome: T): Effect.Effect<SuccessOf<T>, FailureOf<T>>;
export function toEffect(outcome: Outcome | AsyncEither<unknown, unknown>): Effect.Effect<unknown, unknown> {
  if (!isEventual(outcome)) return exitOf("toEffect", outcome);
  const arrival = Effect.promise(() => outcome);
  return Effect.flatMap(arrival, (either) => exitOf("toEffect", either));
}

/**
 * An Exit that succeeds or fails as `outcome` does, with the failures of `toEffect`.
 *
 * @example
 * toExit(Right(1))._tag // => "Success"
 * toExit(None)._tag // => "Failure"
 */
export const toExit = <T extends Outcome>(outcome: T): Exit.Exit<SuccessOf<T>, FailureOf<T>> =>
  exitOf("toExit", outcome);

/**
 * An Exit as a Try. A Failure holds what running the Effect would throw: `Cause.squash` of the cause.
 *
 * @example
 * fromExit(Effect.runSyncExit(Effect.succeed(1))) // => Success(1)
 * fromExit(Effect.runSyncExit(Effect.fail("no"))) // => Failure("no")
 */
export function fromExit<A, E>(exit: Exit.Exit<A, E>): Try<A> {
  if (!Exit.isExit(exit)) throw mismatch("fromExit", "expected Effect's Exit", exit);
  return Exit.isSuccess(exit) ? Success(exit.value) : Failure(Cause.squash(exit.cause));
}

/**
 * Our Option as Effect's.
 *
 * @example
 * Effect.runSync(Effect.fromOption(toEffectOption(Some(1)))) // => 1
 */
export const toEffectOption = <A = never>(option: Option<A>): EffectOption.Option<A> => {
  checked("toEffectOption", "Option", option);
  return option._tag === "Some" ? EffectOption.some(option.value) : EffectOption.none();
};

/**
 * Effect's Option as ours.
 *
 * @example
 * fromEffectOption(Effect.runSync(Effect.option(Effect.succeed(1)))) // => Some(1)
 */
export function fromEffectOption<A>(option: EffectOption.Option<A>): Option<A> {
  if (!EffectOption.isOption(option)) throw mismatch("fromEffectOption", "expected Effect's Option", option);
  return EffectOption.isSome(option) ? Some(option.value) : None;
}

/**
 * An Either as Effect's Result: a Right is a success, and a Left is a failure.
 *
 * @example
 * import * as Result from "effect/Result";
 * Result.getOrThrow(toResult(Right(1))) // => 1
 * Result.isFailure(toResult(Left("no"))) // => true
 */
export const toResult = <T extends Either<unknown, unknown>>(
  either: T,
): Result.Result<SuccessOf<T>, FailureOf<T>> =>
  Effect.runSync(Effect.result(exitOf("toResult", checked("toResult", "Either", either))));

/** Whether a value is one of Effect's own, with the tag and the field of a Result. */
function isResult(value: unknown): boolean {
  if (!Equal.isEqual(value) || !("_tag" in value)) return false;
  return value._tag === "Success" ? "success" in value : value._tag === "Failure" && "failure" in value;
}

/**
 * Effect's Result as an Either: a success is a Right, and a failure is a Left.
 *
 * @example
 * fromResult(Effect.runSync(Effect.result(Effect.fail("no")))) // => Left("no")
 */
export function fromResult<A, E>(result: Result.Result<A, E>): Either<E, A> {
  if (!isResult(result)) throw mismatch("fromResult", "expected Effect's Result", result);
  return result._tag === "Success" ? Right(result.success) : Left(result.failure);
}
