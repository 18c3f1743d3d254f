import { None, type Option, Some } from "../data/option.js";
import { checked } from "../value/errors.js";
import { callable } from "./compile.js";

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

interface Join {
  /** `map` has a second step that is defined everywhere, and `chain` one that may not be. */
  readonly op: "orElse" | "map" | "chain";
  readonly first: Plan;
  readonly second: Plan;
}

type Plan = Step | Join;

const PLAN = Symbol.for("unapply.partial");

const planOf = (operation: string, f: unknown) => (callable(operation, f) as { [PLAN]?: Plan })[PLAN];

function run(plan: Plan, input: unknown, dry: boolean): Option<unknown> {
  if (typeof plan === "function") return plan(input, dry);
  // Each join waits with its input, and with whether its own result is needed.
  const waiting: [Join, unknown, boolean][] = [];
  for (;;) {
    for (; typeof plan !== "function"; plan = plan.first) {
      waiting.push([plan, input, dry]);
      dry &&= plan.op !== "chain";
    }
    const result = plan(input, dry);
    let join;
    do {
      if (!waiting.length) return result;
      [join, input, dry] = waiting.pop()!;
    } while ((join.op === "orElse") === (result._tag === "Some"));
    if (result._tag === "Some") input = result.value;
    plan = join.second;
  }
}

export function partialFunction(plan: Plan): PartialFunction<unknown, unknown> {
  const apply = (input: unknown) => run(plan, input, false);
  const join = (op: Join["op"], second: Plan) => partialFunction({ op, first: plan, second });
  return Object.assign(apply, {
    [PLAN]: plan,
    isDefinedAt: (input: unknown) => run(plan, input, true)._tag === "Some",
    applyOrElse: (input: unknown, fallback: (input: unknown) => unknown) =>
      apply(input).getOrElse(() => fallback(input)),
    orElse: (that: (input: unknown) => Option<unknown>) =>
      join("orElse", planOf("orElse", that) ?? ((input) => checked("orElse", "Option", that(input)))),
    andThen(next: (result: unknown) => unknown) {
      const partial = planOf("andThen", next);
      return join(partial ? "chain" : "map", partial ?? ((result, dry) => Some(dry || next(result))));
    },
  }) as PartialFunction<unknown, unknown>;
}

/** What a matcher gives in place of a result, for `optional` to see. */
export const missed = (): unknown => missed;

export const optional = (result: unknown): Option<unknown> => (result === missed ? None : Some(result));
