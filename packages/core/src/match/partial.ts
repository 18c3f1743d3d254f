import { None, type Option, Some } from "../data/option.js";
import { callable, checked } from "../value/errors.js";

/**
 * A function that is defined for some inputs: it gives Some of the result, or None. It fits wherever a
 * partial function is asked for, as in `collect`. Joining costs O(1), and chains of any length are stack-safe.
 */
export interface PartialFunction<in A, out B> {
  (input: A): Option<B>;

  /** Whether there is a result. It runs patterns and guards, and no handler whose result is not needed. */
  isDefinedAt(input: A): boolean;

  /** The result, or what `fallback` makes of the input. It matches once. */
  applyOrElse<I extends A, C = B>(input: I, fallback: (input: I) => C): B | C;

  /** This where it is defined, and `that` elsewhere. */
  orElse<C = never, I extends A = A>(that: (input: I) => Option<C>): PartialFunction<I, B | C>;

  /** Passes the result on. If `next` came from `.partial()` too, both must be defined. */
  andThen<C>(next: PartialFunction<B, C>): PartialFunction<A, C>;
  andThen<C>(next: (result: B) => C): PartialFunction<A, C>;
}

/** One partial function. On a dry run, only the case of its result counts. */
type Step = (input: unknown, dry: boolean) => Option<unknown>;

/** `ifSome` gets the result of `first`, and `ifNone` its input. If `ifSome` may miss, a dry run needs that result. */
type Join = readonly [first: Plan, ifSome: Plan, ifNone: Plan, mayMiss?: boolean];

type Plan = Step | Join;

const PLAN = Symbol.for("unapply.partial");

const planOf = (operation: string, f: unknown) => (callable(operation, f) as { [PLAN]?: Plan })[PLAN];

function run(plan: Plan, input: unknown, dry: boolean): Option<unknown> {
  // Each join waits with its input, and with whether its own result is needed.
  const waiting: [Join, unknown, boolean][] = [];
  for (;;) {
    for (; typeof plan !== "function"; plan = plan[0]) {
      waiting.push([plan, input, dry]);
      dry &&= !plan[3];
    }
    const result = plan(input, dry);
    if (!waiting.length) return result;
    [plan, input, dry] = waiting.pop()!;
    if (result._tag === "Some") input = result.value;
    plan = plan[result._tag === "Some" ? 1 : 2];
  }
}

export function partialFunction(plan: Plan): PartialFunction<unknown, unknown> {
  const apply = (input: unknown) => run(plan, input, false);
  return Object.assign(apply, {
    [PLAN]: plan,
    isDefinedAt: (input: unknown) => run(plan, input, true)._tag === "Some",
    applyOrElse: (input: unknown, fallback: (input: unknown) => unknown) =>
      apply(input).getOrElse(() => fallback(input)),
    orElse: (that: (input: unknown) => Option<unknown>) =>
      partialFunction([
        plan,
        Some,
        planOf("orElse", that) ?? ((input) => checked("orElse", "Option", that(input))),
      ]),
    andThen(next: (result: unknown) => unknown) {
      const partial = planOf("andThen", next);
      return partialFunction([
        plan,
        partial ?? ((result, dry) => Some(dry || next(result))),
        () => None,
        !!partial,
      ]);
    },
  }) as PartialFunction<unknown, unknown>;
}

/** What a matcher gives in place of a result, for `optional` to see. */
export const missed = (): unknown => missed;

export const optional = (result: unknown): Option<unknown> => (result === missed ? None : Some(result));
