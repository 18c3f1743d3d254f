// What every runner is given, and how a run's end becomes a value of the target.
import type { IdLambda, Monad } from "@unapply/core";
import { mismatch } from "../errors.js";
import { type Failed, kindOf } from "../operation/results.js";
import type { Table } from "../operation/table.js";
import type { Node } from "../runtime/node.js";
import type { Signal } from "../runtime/signal.js";
import { type Ending, errorOf, type Stop } from "../runtime/stop.js";
import { annotate } from "../runtime/trace.js";

/** Any monad, seen without its types. OptionT, EitherT and their like can hold a program's own failures. */
export interface AnyMonad extends Monad<IdLambda> {
  fromOption?(option: Failed): unknown;
  fromEither?(either: Failed): unknown;
  fromTry?(result: Failed): unknown;
}

/** One call of `foldMap`. */
export interface Folding {
  readonly program: Node;
  readonly monad: AnyMonad;
  readonly table: Table;
  readonly signal: Signal | undefined;
}

/** What to call a monad that has no runner of its own, in an error. */
export function nameInErrors(monad: AnyMonad): string {
  const kind = kindOf(monad.pure(undefined));
  return kind ? `this ${kind} target` : "this target";
}

/** An instance from outside core brings its own runner under this key. */
export const RUNNER: unique symbol = Symbol.for("unapply.runner");

export type Runner = (folding: Folding) => unknown;

/**
 * The None, Left or Failure that a run ended with, for a target that holds those of the type `kind`. Any other
 * early end is thrown.
 */
export function failureOf(stop: Stop, kind: string | undefined): Failed {
  annotate(stop);
  const { outcome } = stop;
  if (outcome._tag !== "Failed") throw errorOf(outcome);
  const { failure } = outcome;
  if (kindOf(failure) === kind) return failure;
  throw mismatch(
    "Free.gen",
    `the program yielded a failure, which needs ${kindOf(failure)} as its target`,
    failure,
  );
}

/** A value of any monad that ends as `stop` says, or else a throw. */
export function stopIn(monad: AnyMonad, stop: Stop): unknown {
  const { outcome, again } = stop;
  if (again) {
    annotate(stop);
    return again();
  }
  if (outcome._tag === "Failed") {
    const { failure } = outcome;
    if (failure._tag === "None" && monad.fromOption) return monad.fromOption(failure);
    if (failure._tag === "Left" && monad.fromEither) return monad.fromEither(failure);
    if (failure._tag === "Failure" && monad.fromTry) return monad.fromTry(failure);
  }
  return failureOf(stop, kindOf(monad.pure(undefined)));
}

/** A value of any monad that ends as a run has. */
export const endIn = (monad: AnyMonad, { stop, value }: Ending): unknown =>
  stop ? stopIn(monad, stop) : monad.pure(value);
