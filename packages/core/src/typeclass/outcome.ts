import type { Left } from "../data/either.js";
import type { None } from "../data/option.js";
import type { Failure } from "../data/try.js";

/**
 * How a program ended: with its result, with a None, Left or Failure of its own or of a handler's, by a throw or a
 * rejection, or by an abort from outside.
 *
 * @example
 * const Db = algebra("Db", { close: op<(how: Outcome<unknown>["_tag"]) => void>() });
 * const program = Free.bracket(Free.pure(1), () => Free.fail("no"), (_, outcome) => Db.close(outcome._tag));
 * program.either().foldMap(interpreter(Db, Id.monad, { close: console.log }));
 * // prints:
 * // Failed
 */
export type Outcome<A> =
  | { readonly _tag: "Done"; readonly value: A }
  | { readonly _tag: "Failed"; readonly failure: None | Left<unknown> | Failure }
  | { readonly _tag: "Threw"; readonly error: unknown }
  | { readonly _tag: "Aborted"; readonly reason: unknown };

/** Any outcome but `Done`. */
export type EarlyEnd = Exclude<Outcome<never>, { readonly _tag: "Done" }>;
