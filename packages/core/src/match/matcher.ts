import { brief, callable } from "../value/errors.js";
import { type Case, dispatcher, type Handler, runOnce } from "./dispatch.js";
import { missed, optional, partialFunction } from "./partial.js";
import type { Match, Matcher, Matches } from "./types/builders.js";
import type { BothCases, Result } from "./types/results.js";

/** Thrown by `exhaustive()` for a value that no case matches, which its type ruled out. */
export class MatchError extends Error {
  override readonly name = "MatchError";
  /** The value that no case matched. */
  declare readonly value: unknown;

  constructor(value: unknown) {
    super(`match: no case matches ${brief(value)}`);
    this.value = value;
  }
}

/** A case, and the cases before it. The first builder has no case. A one-off match also has a subject. */
class Builder implements Case {
  declare readonly subject: readonly [unknown] | undefined;
  declare readonly earlier: Builder | undefined;
  declare readonly pattern: unknown;
  declare readonly guard: Handler | undefined;
  declare readonly handler: Handler;

  constructor(
    subject?: readonly [unknown],
    earlier?: Builder,
    pattern?: unknown,
    guard?: Handler,
    handler?: Handler,
  ) {
    this.subject = subject;
    this.earlier = earlier;
    this.pattern = pattern;
    this.guard = guard;
    this.handler = handler!;
  }

  case(pattern: unknown, first: Handler, second?: Handler): Builder {
    const guard = arguments.length > 2 ? callable("case", first) : undefined;
    return new Builder(this.subject, this, pattern, guard, callable("case", guard ? second! : first));
  }

  exhaustive(): unknown {
    return this.otherwise((value) => {
      throw new MatchError(value);
    });
  }

  otherwise(fallback: (value: unknown) => unknown): unknown {
    callable("otherwise", fallback);
    if (this.subject) return runOnce(casesOf(this), this.subject[0], fallback);
    const run = dispatcher(casesOf(this));
    return (value: unknown) => run(value, fallback);
  }

  partial(): unknown {
    if (this.subject) return optional(this.otherwise(missed));
    const run = dispatcher(casesOf(this));
    return partialFunction((value, dry) => optional(run(value, missed, dry)));
  }
}

function casesOf(builder: Builder): Case[] {
  const cases = [];
  for (; builder.earlier; builder = builder.earlier) cases.push(builder);
  return cases.reverse();
}

/**
 * Starts a function that matches values of type `T`. Its patterns are compiled once, so make it once and
 * call it often. `R`, if given, is the type that every handler must return.
 *
 * @example
 * const size = matcher<Option<string>>()
 *   .case(P.some(P.bind("text")), ({ text }) => text.length)
 *   .case(P.none, () => 0)
 *   .exhaustive();
 * size(Some("abc")) // => 3
 */
export function matcher<T>(): Matcher<T>;
export function matcher<T, R>(): Matcher<T, R, R>;
export function matcher(): unknown {
  return new Builder();
}

/**
 * Matches one value. Each call compiles and checks the patterns that it tries, so prefer `matcher` in a hot loop.
 *
 * @example
 * match([1, 2, 3]).case([P.rest(), P.bind("last")], ({ last }) => last).otherwise(() => 0) // => 3
 */
export function match<T extends Result>(value: T): Match<T, unknown, never, never, BothCases<T>>;
export function match<const T>(value: T): Match<T>;
export function match<T, R>(value: T): Match<T, R, R>;
export function match(value: unknown): unknown {
  return new Builder([value]);
}

/**
 * A pattern as a type guard, for `filter` or for checking unknown data. The pattern is compiled once.
 *
 * @example
 * [{ id: 1 }, { id: "a" }, null].filter(matches({ id: P.number })) // => [{ id: 1 }]
 */
export function matches<const Pat>(pattern: Pat): Matches<Pat> {
  return new Builder().case(pattern, () => true).otherwise(() => false) as Matches<Pat>;
}
