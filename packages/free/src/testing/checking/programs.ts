import * as fc from "fast-check";
import type { AnswerOf, ArgsOf, SignaturesOf, SomeAlgebra } from "../../operation/signatures.js";
import type { Free } from "../../program/free.js";
import type { EarlierAnswer, EarlierPart } from "./answer-of.js";
import { arbPlan, linesOf, programOf } from "./plan.js";

/** The uses of `answerOf` that give an `Arg`, among the operations `Signatures`. */
type EarlierFor<Signatures, Arg> = {
  [K in keyof Signatures]:
    | ([AnswerOf<Signatures[K]>] extends [Arg] ? EarlierAnswer<K> : never)
    | EarlierPart<K, AnswerOf<Signatures[K]>, Arg>;
}[keyof Signatures];

type Arbitraries<Signatures, Args> = {
  readonly [I in keyof Args]: fc.Arbitrary<Args[I]> | EarlierFor<Signatures, Args[I]>;
};

/**
 * For each operation of an algebra, an arbitrary or an `answerOf` for each argument, or `false` to leave the
 * operation out.
 *
 * @example
 * const Store = algebra("Store", { get: op<(key: string) => number>(), clear: op<() => void>() });
 * const args: ArbArgs<typeof Store> = { get: [fc.constant("a")], clear: false };
 * const [program] = fc.sample(arbProgram(Store, args, { minLength: 1, maxLength: 1 }), 1);
 * fc.stringify(program) // => 'Free.all([Store.get("a")])'
 */
export type ArbArgs<Alg extends SomeAlgebra> = {
  readonly [K in keyof SignaturesOf<Alg>]:
    | Arbitraries<SignaturesOf<Alg>, ArgsOf<SignaturesOf<Alg>[K]>>
    | false;
};

/**
 * Programs that make a sequence of calls to `algebra`, by default up to 30, and give every answer. They shrink
 * by losing calls and by shrinking arguments, and print as their calls.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const programs = arbProgram(Dice, { roll: [fc.integer({ min: 1, max: 6 })] }, { maxLength: 5 });
 * const loaded = interpreter(Dice, Id.monad, { roll: (sides) => sides });
 * const neverSix = fc.property(programs, (program) => !program.foldMap(loaded).includes(6));
 * fc.assert(neverSix, { seed: 1 }) // throws: Counterexample: [Free.all([Dice.roll(6)])]
 */
export const arbProgram = <Alg extends SomeAlgebra>(
  algebra: Alg,
  args: NoInfer<ArbArgs<Alg>>,
  options: Pick<fc.ArrayConstraints, "minLength" | "maxLength" | "size"> = {},
): fc.Arbitrary<Free<Alg, unknown[]>> =>
  arbPlan("arbProgram", algebra, args, options).map((plan) =>
    Object.defineProperty(programOf(plan, { argument: ({ value }) => value }), fc.toStringMethod, {
      value: () => `Free.all([${linesOf(plan).join(", ")}])`,
    }),
  );
