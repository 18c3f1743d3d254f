import type { Left } from "../data/either.js";
import type { None } from "../data/option.js";
import type { Failure } from "../data/try.js";

/**
 * How a program ended: with its result, with a None, Left or Failure of its own or of a handler's, by a throw or a
 * rejection, or by an abort from outside.
 *
 * @example
 * const report = (outcome: Outcome<number>) => (outcome._tag === "Failed" ? `${outcome.failure}` : outcome._tag);
 * Option.monad.catching!(() => None, (outcome) => Some(report(outcome))) // => Some("None")
 */
export type Outcome<A> =
  | { readonly _tag: "Done"; readonly value: A }
  | { readonly _tag: "Failed"; readonly failure: None | Left<unknown> | Failure }
  | { readonly _tag: "Threw"; readonly error: unknown }
  | { readonly _tag: "Aborted"; readonly reason: unknown };

/** Any outcome but `Done`. */
export type EarlyEnd = Exclude<Outcome<never>, { readonly _tag: "Done" }>;
