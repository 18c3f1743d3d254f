import * as fc from "fast-check";
import { checkedArbitrary } from "../value/arbitrary.js";
import { equals as structural } from "../value/equals.js";
import { mismatch } from "../value/errors.js";
import { show } from "../value/show.js";

/**
 * A named equation that should hold for all inputs.
 *
 * @example
 * const laws: Law[] = semigroupLaws(Monoid.sum, { arbitrary: fc.nat() });
 * laws.map((law) => law.name) // => ["associativity: combine(combine(a, b), c) = combine(a, combine(b, c))"]
 */
export interface Law {
  /** What the law says. It serves as a test's title, and a failure quotes it. */
  readonly name: string;
  /**
   * Tries the law on generated inputs, and rejects with the smallest that break it. It is always a promise,
   * as fast-check 5 gives nothing else: return it or await it.
   *
   * @example
   * const wrong = law("abs changes nothing", { n: fc.integer() }, ({ n }) => [Math.abs(n), n]);
   * await wrong.check({ seed: 1 }) // throws: right: -1
   */
  check(parameters?: fc.Parameters<unknown>): Promise<void>;
}

/**
 * How the two sides of a law are compared. With neither member, they are awaited and compared by `equals`.
 *
 * @example
 * const byValue: Comparison<Eval<number>> = { run: (lazy) => lazy.value() };
 * const same = law("later is now", { n: fc.nat() }, ({ n }) => [Eval.later(() => n), Eval.now(n)], byValue);
 * await same.check({ seed: 1, numRuns: 10 }) // => undefined
 */
export interface Comparison<T> {
  /**
   * Turns an opaque value, such as a State, into data that can be compared and shown. It may be async.
   *
   * @example
   * const adders = fc.nat().map((n) => (x: number) => x + n);
   * const laws = monoidLaws(Monoid.function<number, number>(Monoid.sum), { arbitrary: adders, run: (f) => f(7) });
   * for (const law of laws) await law.check({ seed: 1, numRuns: 10 });
   */
  readonly run?: (value: T) => unknown;
  /**
   * Your own equality. It may be async. Beside it, `run` only serves to show the sides.
   *
   * @example
   * const tenths = fc.nat(9).map((n) => n / 10);
   * const [exact] = semigroupLaws(Monoid.sum, { arbitrary: tenths });
   * await exact!.check({ seed: 1 }) // throws: the two sides differ
   * const [close] = semigroupLaws(Monoid.sum, { arbitrary: tenths, equals: (a, b) => Math.abs(a - b) < 1e-9 });
   * await close!.check({ seed: 1 }) // => undefined
   */
  readonly equals?: (a: T, b: T) => boolean | PromiseLike<boolean>;
}

/** Refuses an instance, or an options object, that lacks one of these functions. */
export function needs(operation: string, value: unknown, ...functions: string[]): void {
  const missing = functions.find((name) => typeof (value as Record<string, unknown>)?.[name] !== "function");
  if (missing) throw mismatch(operation, `expected an object with the function ${missing}`, value);
}

const text = (value: unknown): string => show(value, { maxLength: 1000 });

/** The two sides as text if they differ. */
async function difference<T>(
  sides: readonly [T, T],
  { run, equals }: Comparison<T>,
): Promise<string | undefined> {
  if (!Array.isArray(sides) || sides.length !== 2) throw mismatch("law", "expected [left, right]", sides);
  if (equals && (await equals(sides[0], sides[1]))) return undefined;
  const results = await Promise.all(sides.map((side) => (run ? run(side) : side)));
  if (!equals && structural(results[0], results[1])) return undefined;
  const [left, right] = results.map(text);
  const hint =
    left === right ? "\nThey print alike. For an opaque type, give `run`, which turns it into data." : "";
  return `the two sides differ\n  left:  ${left}\n  right: ${right}${hint}`;
}

/**
 * A law of your own: for all `inputs`, the two values that `sides` gives are equal.
 *
 * @example
 * const twice = law("swap undoes itself", { either: arbEither(fc.string(), fc.nat()) }, ({ either }) => [
 *   either.swap().swap(),
 *   either,
 * ]);
 * await twice.check({ numRuns: 20 }) // => undefined
 */
export function law<Inputs extends object, T>(
  name: string,
  inputs: { readonly [K in keyof Inputs]: fc.Arbitrary<Inputs[K]> },
  sides: (inputs: Inputs) => readonly [left: T, right: T],
  comparison: Comparison<T> = {},
): Law {
  for (const input of Object.values<fc.Arbitrary<unknown>>(inputs)) checkedArbitrary("law", input);
  if (typeof sides !== "function")
    throw mismatch("law", "expected a function that gives the two sides", sides);
  const all = fc.record(inputs, { noNullPrototype: true }) as fc.Arbitrary<Inputs>;
  return lawOver(name, all, sides, comparison);
}

/** Why one input broke a law. */
class Disproof extends Error {}

/** As `law`, for inputs that are generated together. */
export function lawOver<Inputs, T>(
  name: string,
  inputs: fc.Arbitrary<Inputs>,
  sides: (inputs: Inputs) => readonly [left: T, right: T],
  comparison: Comparison<T> = {},
): Law {
  async function disproofBy(values: Inputs): Promise<Disproof | undefined> {
    try {
      const found = await difference(sides(values), comparison);
      return found ? new Disproof(found) : undefined;
    } catch (cause) {
      if (fc.PreconditionFailure.isFailure(cause)) throw cause;
      return new Disproof(`it threw ${text(cause)}`, { cause });
    }
  }

  async function check(parameters?: fc.Parameters<unknown>): Promise<void> {
    let latest: Disproof | undefined;
    const property = fc.asyncProperty(inputs, async (values) => {
      const disproof = await disproofBy(values);
      if (!disproof) return;
      latest = disproof;
      throw disproof;
    });
    try {
      await fc.assert(property, parameters as fc.Parameters<[Inputs]>);
    } catch (thrown) {
      const report = thrown as Error;
      // The cause is a Disproof, or an error of fast-check's own such as a timeout. A user's reporter may give none.
      const reason = (report.cause as Error | undefined) ?? latest;
      const title = `The law "${name}" failed${reason ? `: ${reason.message}` : ""}`;
      const options = reason && "cause" in reason ? { cause: reason.cause } : undefined;
      throw new Error(`${title}\n\n${report.message}`, options);
    }
  }

  return { name, check };
}
