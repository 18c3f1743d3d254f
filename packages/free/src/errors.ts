// Core's checks, throwing this package's own class of error.
import * as core from "@unapply/core/internal";

/** A mistake in how programs or interpreters are used. A Try target throws it, where it would catch any other. */
export class Misuse extends TypeError {
  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    core.misuse(this);
  }
}

/** The error for a value of the wrong type: `operation: rule, got value`. */
export const mismatch = (operation: string, rule: string, got: unknown): TypeError =>
  core.mismatch(operation, rule, got, Misuse);

/** Passes on an argument, once it is known to be a function. */
export const callable = <T>(operation: string, f: T): T => core.callable(operation, f, Misuse);

/** Passes on an argument, once it is known to be iterable. An Option becomes an array. */
export const iterable = <A>(operation: string, items: core.Elements<A>): Iterable<A> =>
  core.iterable(operation, items, Misuse);
