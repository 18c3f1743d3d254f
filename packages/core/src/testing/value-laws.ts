// Laws about the values of one type.
import * as fc from "fast-check";
import { type Option, Some } from "../data/option.js";
import { type Description, OP } from "../data/pattern.js";
import type { Extractor } from "../match/types/constructors.js";
import type { Monoid, Semigroup } from "../typeclass/monoid.js";
import type { Order } from "../typeclass/order.js";
import { checkMonoid } from "../typeclass/pairwise.js";
import { checkedArbitrary } from "../value/arbitrary.js";
import { equals as structural } from "../value/equals.js";
import { checked, mismatch } from "../value/errors.js";
import { hash as structuralHash } from "../value/hash.js";
import { type Comparison, type Law, law, lawOver, needs } from "./law.js";

/**
 * Where the values for a suite come from, and how results are compared.
 *
 * @example
 * const options: ValueLawOptions<List<number>> = { arbitrary: arbList(fc.nat()) };
 * for (const law of monoidLaws(List.monoid<number>(), options)) await law.check({ seed: 1, numRuns: 10 });
 */
export interface ValueLawOptions<A> extends Comparison<A> {
  /** The values on which to try the laws. */
  readonly arbitrary: fc.Arbitrary<A>;
}

/**
 * A law about how values relate, which says something only when some of them are alike. So half the inputs are
 * twins, equal but built apart, and there are ten times the usual number of runs.
 */
function relation<A>(
  name: string,
  values: fc.Arbitrary<A>,
  sides: (inputs: { a: A; b: A; c: A }) => readonly [unknown, unknown],
): Law {
  const twins = fc.tuple(fc.clone(values, 2), values).map(([[a, b], c]) => ({ a, b, c }));
  const apart = fc.tuple(values, values, values).map(([a, b, c]) => ({ a, b, c }));
  const { check } = lawOver(name, fc.oneof(apart, twins), sides);
  return {
    name,
    check: (parameters) => check({ numRuns: 10 * (fc.readConfigureGlobal().numRuns ?? 100), ...parameters }),
  };
}

/**
 * The laws of an equality and its hash. By default they are `equals` and `hash`, which call a class's own.
 *
 * @example
 * const laws = equalityLaws({ arbitrary: fc.nat(3), equals: (a, b) => Math.abs(a - b) <= 1 });
 * for (const law of laws) await law.check({ seed: 1, numRuns: 50 }); // throws: The law "transitivity
 */
export function equalityLaws<A>(options: {
  /** The values on which to try the laws. */
  readonly arbitrary: fc.Arbitrary<A>;
  /** The equality to check. */
  readonly equals?: (a: A, b: A) => boolean;
  /** With `equals` of your own and no `hash`, the law about hashes is left out. */
  readonly hash?: (a: A) => unknown;
}): Law[] {
  const a = checkedArbitrary("equalityLaws", options?.arbitrary);
  const { equals = structural } = options;
  const defaultHash = equals === structural ? structuralHash : undefined;
  const { hash = defaultHash } = options;
  const laws = [
    law("reflexivity: equals(a, a)", { a }, ({ a }) => [equals(a, a), true]),
    relation("symmetry: equals(a, b) = equals(b, a)", a, ({ a, b }) => [equals(a, b), equals(b, a)]),
    relation("transitivity: if equals(a, b), then equals(a, c) = equals(b, c)", a, ({ a, b, c }) =>
      equals(a, b) ? [equals(a, c), equals(b, c)] : [true, true],
    ),
  ];
  if (hash) {
    laws.push(
      relation("hash agrees with equals: if equals(a, b), then hash(a) = hash(b)", a, ({ a, b }) =>
        equals(a, b) ? [hash(a), hash(b)] : [true, true],
      ),
    );
  }
  return laws;
}

/**
 * The laws of a comparator, without which a sort's result depends on the order of its input.
 *
 * @example
 * const laws = orderLaws((a: number, b: number) => (a > b ? 1 : -1), { arbitrary: fc.nat() });
 * for (const law of laws) await law.check({ seed: 1 }); // throws: The law "reflexivity
 */
export function orderLaws<A>(
  order: Order<A>,
  options: {
    /** The values to compare. */
    readonly arbitrary: fc.Arbitrary<A>;
  },
): Law[] {
  if (typeof order !== "function") throw mismatch("orderLaws", "expected a comparator", order);
  const a = checkedArbitrary("orderLaws", options?.arbitrary);
  // Adding 0 turns -0 into 0.
  const sign = (x: A, y: A) => Math.sign(order(x, y)) + 0;
  return [
    law("reflexivity: order(a, a) = 0", { a }, ({ a }) => [order(a, a), 0]),
    relation("antisymmetry: sign(order(a, b)) + sign(order(b, a)) = 0", a, ({ a, b }) => [
      sign(a, b) + sign(b, a),
      0,
    ]),
    relation("transitivity: if a <= b and b <= c, then a <= c", a, ({ a, b, c }) => [
      sign(a, b) > 0 || sign(b, c) > 0 || sign(a, c) <= 0,
      true,
    ]),
  ];
}

/**
 * The law of a Semigroup: associativity.
 *
 * @example
 * const [associativity] = semigroupLaws<number>({ combine: (a, b) => a - b }, { arbitrary: fc.nat() });
 * await associativity!.check({ seed: 1 }) // throws: The law "associativity
 */
export function semigroupLaws<A>(semigroup: Semigroup<A>, options: ValueLawOptions<NoInfer<A>>): Law[] {
  needs("semigroupLaws", semigroup, "combine");
  const a = checkedArbitrary("semigroupLaws", options?.arbitrary);
  const combine = (x: A, y: A) => semigroup.combine(x, y);
  return [
    law(
      "associativity: combine(combine(a, b), c) = combine(a, combine(b, c))",
      { a, b: a, c: a },
      ({ a, b, c }) => [combine(combine(a, b), c), combine(a, combine(b, c))],
      options,
    ),
  ];
}

/**
 * The laws of a Monoid, with those of a Semigroup. `combineAll` is checked if it is there.
 *
 * @example
 * const laws = monoidLaws({ empty: 0, combine: Math.max }, { arbitrary: fc.integer() });
 * for (const law of laws) await law.check({ seed: 1, numRuns: 20 }); // throws: The law "left identity
 */
export function monoidLaws<A>(monoid: Monoid<A>, options: ValueLawOptions<NoInfer<A>>): Law[] {
  checkMonoid("monoidLaws", monoid);
  const a = checkedArbitrary("monoidLaws", options?.arbitrary);
  const laws = [
    ...semigroupLaws(monoid, options),
    law(
      "left identity: combine(empty, a) = a",
      { a },
      ({ a }) => [monoid.combine(monoid.empty, a), a],
      options,
    ),
    law(
      "right identity: combine(a, empty) = a",
      { a },
      ({ a }) => [monoid.combine(a, monoid.empty), a],
      options,
    ),
  ];
  if (monoid.combineAll) {
    laws.push(
      law(
        "combineAll agrees with combine",
        { values: fc.array(a) },
        ({ values }) => [
          monoid.combineAll!(values.values()),
          values.reduce((x, y) => monoid.combine(x, y), monoid.empty),
        ],
        options,
      ),
    );
  }
  return laws;
}

/**
 * The round trips between an extractor and `build`, which makes what it takes apart. `parts` gives what is
 * extracted. With `inputs`, the second law also checks that nothing is lost from an input that matches.
 *
 * @example
 * const Int = extractor((text: string) => (/^\d+$/.test(text) ? Some(Number(text)) : None));
 * const [there, back] = extractorLaws(Int, { build: String, parts: fc.nat(), inputs: fc.constant("007") });
 * await there!.check() // => undefined
 * await back!.check() // throws: left:  "7"
 */
export function extractorLaws<A, B>(
  extractor: Extractor<A, B>,
  options: {
    /** Makes an input from its parts. */
    readonly build: (parts: NoInfer<B>) => NoInfer<A>;
    /** The parts to build from. */
    readonly parts: fc.Arbitrary<NoInfer<B>>;
    /** Inputs to take apart, which need not match. */
    readonly inputs?: fc.Arbitrary<NoInfer<A>>;
  },
): Law[] {
  const pattern = typeof extractor === "function" ? (extractor() as unknown as Description) : undefined;
  if (pattern?.[OP] !== "extract")
    throw mismatch("extractorLaws", "expected what extractor() gives", extractor);
  needs("extractorLaws", options, "build");
  const { build, inputs } = options;
  const extract = (input: A) =>
    checked("extractorLaws", "Option", (pattern.arg as (input: A) => Option<B>)(input));
  const parts = checkedArbitrary("extractorLaws", options.parts);
  const laws = [
    law("what is built comes apart: extract(build(parts)) = Some(parts)", { parts }, ({ parts }) => [
      extract(build(parts)),
      Some(parts),
    ]),
  ];
  if (inputs) {
    laws.push(
      law(
        "what comes apart is built again: if extract(input) = Some(parts), then build(parts) = input",
        { input: checkedArbitrary("extractorLaws", inputs) },
        ({ input }) => {
          // An input that does not match is skipped, so fast-check reports it if hardly any does.
          const found = extract(input);
          fc.pre(found._tag === "Some");
          return [build(found.value), input];
        },
      ),
    );
  }
  return laws;
}
