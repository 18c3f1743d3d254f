import { equals } from "../value/equals.js";
import { brief, callable, mismatch } from "../value/errors.js";
import { isObject } from "../value/protocol.js";
import { missed, optional, partialOf, totalFunction } from "./built.js";
import type { Equality } from "./check.js";
import { type Case, type Fallback, type Handler, prepare, runOnce } from "./dispatch.js";
import { isRecord } from "./inspect.js";
import type { Match, Matcher, MatcherOptions } from "./types/builders.js";
import type { Matches, MatchesOf } from "./types/guards.js";
import type { BothCases, Result } from "./types/results.js";

/**
 * Thrown by `exhaustive()` for a value that no case matches, which its type ruled out.
 *
 * @example
 * const toBit = matcher<"on" | "off">().case("on", () => 1).case("off", () => 0).exhaustive();
 * toBit(JSON.parse('"dim"')) // throws: MatchError: match: no case matches "dim"
 */
export class MatchError extends Error {
  /** Always `"MatchError"`. */
  override readonly name = "MatchError";
  /** The value that no case matched. */
  declare readonly value: unknown;

  constructor(value: unknown) {
    super(`match: no case matches ${brief(value)}`);
    this.value = value;
  }
}

/** How a builder began. A one-off match has its value from the start. */
interface Start {
  readonly oneOff: boolean;
  readonly value: unknown;
  readonly equal: Equality;
}

/** A case, and the cases before it. */
interface Link extends Case {
  readonly earlier: Link | undefined;
}

function noMatch(value: unknown): never {
  throw new MatchError(value);
}

/** What stands behind the types `Matcher` and `Match`. */
class Builder {
  private readonly start: Start;
  private readonly last: Link | undefined;

  constructor(start: Start, last?: Link) {
    this.start = start;
    this.last = last;
  }

  case(pattern: unknown, first: Handler, second?: Handler): Builder {
    const guard = arguments.length > 2 ? callable("case", first) : undefined;
    const handler = callable("case", guard ? second! : first);
    return new Builder(this.start, { pattern, guard, handler, direct: undefined, earlier: this.last });
  }

  cases(first: unknown, second?: unknown): Builder {
    const [key, handlers] = arguments.length > 1 ? [first, second] : ["_tag", first];
    if (typeof key !== "string") throw mismatch("cases", "expected the name of a field", key);
    if (!isRecord(handlers))
      throw mismatch("cases", "expected an object with a function for each tag", handlers);
    let { last } = this;
    for (const [tag, given] of Object.entries(handlers)) {
      const direct = callable(`cases, for ${tag}`, given as Fallback);
      const handler: Handler = (_, value, ...extra) => direct(value, ...extra);
      last = { pattern: { [key]: tag }, guard: undefined, handler, direct, earlier: last };
    }
    return new Builder(this.start, last);
  }

  strict(): Builder {
    return this;
  }

  narrow(): Builder {
    return this;
  }

  exhaustive(unforeseen: Fallback = noMatch): unknown {
    return this.otherwise(callable("exhaustive", unforeseen));
  }

  otherwise(fallback: Fallback): unknown {
    callable("otherwise", fallback);
    const { oneOff, value, equal } = this.start;
    if (oneOff) return runOnce(this.inOrder(), fallback, equal, value);
    return totalFunction(prepare(this.inOrder(), fallback, equal));
  }

  partial(): unknown {
    if (this.start.oneOff) return optional(this.otherwise(missed));
    return partialOf(prepare(this.inOrder(), missed, this.start.equal));
  }

  private inOrder(): Case[] {
    const cases = [];
    for (let link = this.last; link; link = link.earlier) cases.push(link);
    return cases.reverse();
  }
}

const building = (equal: Equality) => new Builder({ oneOff: false, value: undefined, equal });

/**
 * Starts a function that matches values of type `T`. Its patterns are compiled once, so make it once and
 * call it often. `R`, if given, is the type that every handler must return. `Args` are the function's
 * parameters after the value, which guards and handlers get too.
 *
 * @example
 * const size = matcher<Option<string>>()
 *   .case(P.some(P.bind("text")), ({ text }) => text.length)
 *   .case(P.none, () => 0)
 *   .exhaustive();
 * size(Some("abc")) // => 3
 */
export function matcher<T>(options?: MatcherOptions): Matcher<T>;
export function matcher<T, R, Args extends readonly unknown[] = []>(
  options?: MatcherOptions,
): Matcher<T, R, R, never, Args>;
export function matcher(options: MatcherOptions = {}): unknown {
  if (!isObject(options)) throw mismatch("matcher", "expected options such as { equals }", options);
  return building(callable("matcher", options.equals ?? equals));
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
  return new Builder({ oneOff: true, value, equal: equals });
}

/**
 * A pattern as a type guard, for `filter` or for checking unknown data. The pattern is compiled once.
 * `matches<T>()(pattern)` also checks the pattern against `T`, as a case would be.
 *
 * @example
 * [{ id: 1 }, { id: "a" }, null].filter(matches({ id: P.number })) // => [{ id: 1 }]
 */
export function matches<T>(): MatchesOf<T>;
export function matches<const Pat>(pattern: Pat): Matches<Pat>;
export function matches(pattern?: unknown): unknown {
  return arguments.length === 0 ? guardOf : guardOf(pattern);
}

const guardOf = (pattern: unknown) =>
  building(equals)
    .case(pattern, () => true)
    .otherwise(() => false);
