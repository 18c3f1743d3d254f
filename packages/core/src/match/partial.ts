import { None, type Option, Some } from "../data/option.js";
import { extraOfAnyRelease } from "../releases.js";
import { callable, checked } from "../value/errors.js";
import type { Extra, Group } from "./dispatch.js";
import { meant } from "./extra.js";

/**
 * A function that is defined for some inputs: it gives Some of the result, or None. It fits wherever a
 * partial function is asked for, as in `collect`. Joining costs O(1), and chains of any length are stack-safe.
 * `Args` are the extra arguments of the matcher that it came from.
 *
 * @example
 * const length: PartialFunction<unknown, number> =
 *   matcher<unknown>().case(P.string, (_, text) => text.length).partial();
 * [length("abc"), length(1)] // => [Some(3), None]
 */
export interface PartialFunction<in A, out B, Args extends readonly unknown[] = []> {
  (input: A, ...extra: Args): Option<B>;

  /**
   * Whether there is a result. It runs patterns and guards, and no handler whose result is not needed.
   *
   * @example
   * const root = matcher<number>().case(P.number.gte(0), (_, n) => Math.sqrt(n)).partial();
   * [root.isDefinedAt(4), root.isDefinedAt(-4)] // => [true, false]
   */
  isDefinedAt(input: A, ...extra: Args): boolean;

  /**
   * The result, or what `fallback` makes of the input. It matches once.
   *
   * @example
   * const root = matcher<number>().case(P.number.gte(0), (_, n) => Math.sqrt(n)).partial();
   * root.applyOrElse(-4, (n) => `${n} has no root`) // => "-4 has no root"
   */
  applyOrElse<I extends A, C = B>(input: I, fallback: (input: I) => C, ...extra: Args): B | C;

  /**
   * This where it is defined, and `that` elsewhere.
   *
   * @example
   * const zero = matcher<number>().case(0, () => "zero").partial();
   * const one = matcher<number>().case(1, () => "one").partial();
   * [0, 1, 2].map((n) => zero.orElse(one)(n)) // => [Some("zero"), Some("one"), None]
   */
  orElse<C = never, I extends A = A>(
    that: (input: I, ...extra: Args) => Option<C>,
  ): PartialFunction<I, B | C, Args>;

  /**
   * Passes the result on. If `next` came from `.partial()` too, both must be defined.
   *
   * @example
   * const root = matcher<number>().case(P.number.gte(0), (_, n) => Math.sqrt(n)).partial();
   * root.andThen((n) => n + 1)(16) // => Some(5)
   * root.andThen(root)(16) // => Some(2)
   */
  andThen<C>(next: PartialFunction<B, C>): PartialFunction<A, C, Args>;
  andThen<C>(next: (result: B) => C): PartialFunction<A, C, Args>;
}

/** One partial function. On a dry run, only the case of its result counts. */
export interface Step {
  (input: unknown, dry: boolean, extra?: Extra): Option<unknown>;
  /** The cases, if it is a matcher's. */
  readonly groups?: readonly Group[];
}

/**
 * `ifSome` gets the result of `first`, and `ifNone` its input. If `ifSome` may miss, a dry run needs that result.
 * Installed copies read one another's joins, so this layout stays.
 */
type Join = readonly [first: Plan, ifSome: Plan, ifNone: Plan, mayMiss?: boolean];

type Plan = Step | Join;

/** A join that waits for its `first`, with what it was called with. */
interface Waiting {
  readonly join: Join;
  readonly input: unknown;
  readonly dry: boolean;
  readonly extra: Extra;
}

const PLAN = Symbol.for("unapply.partial");

const planOf = (operation: string, f: unknown) => (callable(operation, f) as { [PLAN]?: Plan })[PLAN];

const miss: Step = () => None;

/** The steps of a partial function that may be given its input, if it is one of ours. */
export function firstStepsOf(f: unknown): Step[] | undefined {
  const whole = (f as { [PLAN]?: Plan })[PLAN];
  if (!whole) return undefined;
  const plans = new Set([whole]);
  for (const plan of plans) if (typeof plan !== "function") plans.add(plan[0]).add(plan[2]);
  return [...plans].filter((plan) => typeof plan === "function").filter((step) => step !== miss);
}

function run(plan: Plan, input: unknown, dry: boolean, extra: Extra): Option<unknown> {
  if (typeof plan === "function") return plan(input, dry, extra);
  const waiting: Waiting[] = [];
  for (;;) {
    while (typeof plan !== "function") {
      const [first, , , mayMiss]: Join = plan;
      waiting.push({ join: plan, input, dry, extra });
      if (mayMiss) dry = false;
      plan = first;
    }
    const result: Option<unknown> = plan(input, dry, extra);
    const next = waiting.pop();
    if (!next) return result;
    const [, ifSome, ifNone] = next.join;
    if (result._tag === "Some") {
      plan = ifSome;
      input = result.value;
      extra = [];
    } else {
      plan = ifNone;
      ({ input, extra } = next);
    }
    dry = next.dry;
  }
}

export function partialFunction(plan: Plan): PartialFunction<unknown, unknown> {
  const apply = (input: unknown, ...extra: Extra) => run(plan, input, false, extra);
  return Object.assign(apply, {
    [PLAN]: plan,
    isDefinedAt: (input: unknown, ...extra: Extra) => run(plan, input, true, extra)._tag === "Some",
    applyOrElse: (input: unknown, fallback: (input: unknown) => unknown, ...extra: Extra) =>
      run(plan, input, false, extra).getOrElse(() => fallback(input)),
    orElse(that: (input: unknown, ...extra: Extra) => Option<unknown>) {
      const plain: Step = (input, _dry, extra) => {
        const passedOn = meant(input, extraOfAnyRelease(extra), that.length > 1) ?? [];
        return checked("orElse", "Option", that(input, ...passedOn));
      };
      return partialFunction([plan, (result) => Some(result), planOf("orElse", that) ?? plain]);
    },
    andThen(next: (result: unknown) => unknown) {
      const partial = planOf("andThen", next);
      const total: Step = (result, dry) => Some(dry ? true : next(result));
      return partialFunction([plan, partial ?? total, miss, partial !== undefined]);
    },
  }) as PartialFunction<unknown, unknown>;
}
