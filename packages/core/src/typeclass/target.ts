// What our own monad instances say about themselves, so that a loop can drive them directly.
import { TARGET_NAME, targetOfOldMonad } from "../releases.js";
import type { EarlyEnd } from "./outcome.js";

export type ResultKind = "Option" | "Either" | "Try";

/** What one of our monads can do, beyond the members of `Monad`. */
export interface Target {
  /** The type's name, for errors. */
  readonly name: string;
  /**
   * How its values run. `now`: they are finished when they are made. `promise`: they are under way, and `then`
   * gives their answer. `computation`: they are nodes of core's loop, and the instance has `WITH_CONTEXT`.
   */
  readonly runs: "now" | "promise" | "computation";
  /** The type that its answers come wrapped in, whose failures it can hold. */
  readonly wrapper?: ResultKind;
  /** Whether it turns a throw into a failure. */
  readonly catchesThrows?: boolean;
  /** Whether it is a transformer, over another of our monads. */
  readonly hasBase?: boolean;
  /** For a transformer: whether that other monad never waits. */
  readonly baseEndsAtOnce?: boolean;
}

export const ID: Target = { name: "Id", runs: "now" };

export const ASYNC: Target = { name: "Async", runs: "promise" };

export const ASYNC_EITHER: Target = { name: "AsyncEither", runs: "promise", wrapper: "Either" };

export const resultTarget = (kind: ResultKind): Target => ({
  name: kind,
  runs: "now",
  wrapper: kind,
  catchesThrows: kind === "Try",
});

export const computationTarget = (name: string): Target => ({ name, runs: "computation" });

/** Holds an instance's Target. */
export const TARGET: unique symbol = Symbol.for("unapply.capabilities");

/** The member that makes a computation from a function of the run's context: its state, environment or log. */
export const WITH_CONTEXT: unique symbol = Symbol.for("unapply.withContext");

/**
 * The member of such an instance that notes a context as it is, and gives the function that puts it back. It gives
 * undefined for a context that does not last for the whole run, and so must not be kept.
 */
export const SAVE_CONTEXT: unique symbol = Symbol.for("unapply.saveContext");

/**
 * Marks one of our instances. The mark is not enumerable: a copy with a method replaced goes through `tailRecM`
 * like any other instance. It is frozen, or Vue would put a proxy around it, which a fixed property does not allow.
 */
export const described = <M extends object>(description: Target, monad: M): M =>
  Object.defineProperty(monad, TARGET, { value: Object.freeze(description) });

/** As `described`, with its `TARGET_NAME` as well. */
export const target = <M extends object>(description: Target, monad: M): M =>
  Object.defineProperty(described(description, monad), TARGET_NAME, { value: description.name });

/** What an instance says about itself, if it is one of ours. */
export function targetOf(monad: object): Target | undefined {
  const marks: { readonly [TARGET]?: Target } = monad;
  return marks[TARGET] ?? targetOfOldMonad(monad);
}

/** `ensuring` for a monad whose values are finished when they are made. */
export function ensuringNow<T>(body: () => T, cleanUp: () => void): T {
  try {
    return body();
  } finally {
    cleanUp();
  }
}

/** `catching` for such a monad. `failed` tells its None, Left or Failure. */
export function catchingNow<T>(
  body: () => T,
  recover: (outcome: EarlyEnd, again: () => never) => T,
  failed?: (result: T) => boolean,
): T {
  let result: T;
  try {
    result = body();
  } catch (error) {
    return recover({ _tag: "Threw", error }, () => {
      throw error;
    });
  }
  if (!failed?.(result)) return result;
  // A failure holds no result, so it fits any type of result.
  const failure = result as never;
  return recover({ _tag: "Failed", failure }, () => failure);
}
