import { brief, mismatch } from "../value/errors.js";
import { type Case, dispatcher, type Handler, type Run } from "./dispatch.js";
import { missed, optional, partialFunction } from "./partial.js";
import type { Match, Matcher, Matches } from "./types/builders.js";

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

function fail(value: unknown): never {
  throw new MatchError(value);
}

function callable<F>(operation: string, role: string, f: F): F {
  if (typeof f !== "function") throw mismatch(operation, `the ${role} must be a function`, f);
  return f;
}

/** The cases so far, last first. A one-off match also has a subject. */
class Builder {
  declare readonly subject: readonly [unknown] | undefined;
  declare readonly last: Case | undefined;
  declare readonly earlier: Builder | undefined;

  constructor(subject?: readonly [unknown], last?: Case, earlier?: Builder) {
    this.subject = subject;
    this.last = last;
    this.earlier = earlier;
  }

  case(pattern: unknown, ...functions: Handler[]): Builder {
    const handler = callable("case", "handler", functions.pop()!);
    if (functions.length > 1) throw mismatch("case", "expected one guard at most", functions);
    const guard = functions.length ? callable("case", "guard", functions[0]) : undefined;
    return new Builder(this.subject, { pattern, guard, handler }, this);
  }

  exhaustive(): unknown {
    return this.otherwise(fail);
  }

  otherwise(fallback: (value: unknown) => unknown): unknown {
    callable("otherwise", "fallback", fallback);
    const run = build(this);
    return this.subject ? run(this.subject[0], fallback) : (value: unknown) => run(value, fallback);
  }

  partial(): unknown {
    if (this.subject) return optional(this.otherwise(missed));
    const run = build(this);
    return partialFunction((value, dry) => optional(run(value, missed, dry)));
  }
}

function build(builder: Builder): Run {
  const cases = [];
  for (; builder.last; builder = builder.earlier!) cases.push(builder.last);
  return dispatcher(cases.reverse(), !builder.subject);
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
 * Matches one value. The patterns are compiled on each call, so prefer `matcher` in a hot loop.
 *
 * @example
 * match([1, 2, 3]).case([P.rest(), P.bind("last")], ({ last }) => last).otherwise(() => 0) // => 3
 */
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
  const run = dispatcher([{ pattern, guard: undefined, handler: missed }], false);
  return (value): value is never => run(value, missed, true) === true;
}
