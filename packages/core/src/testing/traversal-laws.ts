import { Id } from "../control/id.js";
import { State } from "../control/computation/state.js";
import { asApplicative, composeApplicatives } from "../typeclass/compose.js";
import type { Kind, TypeLambda } from "../typeclass/kind.js";
import type { Applicative, Monad } from "../typeclass/monad.js";
import { Monoid } from "../typeclass/monoid.js";
import { equals as structural } from "../value/equals.js";
import { mismatch } from "../value/errors.js";
import { inputsOf, type KindLawOptions, type Options } from "./kind-laws.js";
import { type Comparison, type Law, law } from "./law.js";

/** Applies `f` to each element of a container `T`, and rebuilds the container inside any Applicative. */
type Traversal<T extends TypeLambda> = <G extends TypeLambda, A, B>(
  applicative: Applicative<G>,
  container: Kind<T, A>,
  f: (element: A) => Kind<G, B>,
) => Kind<G, Kind<T, B>>;

/** A result, with a record of the effects that led to it. */
interface Traced {
  readonly effects: unknown;
  readonly result: unknown;
}

const tracing = <W>(monoid: Monoid<W>) =>
  ({
    pure: (result: unknown) => ({ effects: monoid.empty, result }),
    map: (a: Traced, f: (a: unknown) => unknown) => ({ effects: a.effects, result: f(a.result) }),
    map2: (a: Traced, b: Traced, f: (a: unknown, b: unknown) => unknown) => ({
      effects: monoid.combine(a.effects as W, b.effects as W),
      result: f(a.result, b.result),
    }),
  }) as Applicative<TypeLambda>;

/** Compares effects structurally, and results as the user says. */
function traced({ run, equals }: Comparison<unknown>): Comparison<Traced> {
  const runTraced = async ({ effects, result }: Traced) => ({
    effects,
    result: await (run ? run(result) : result),
  });
  if (!equals) return { run: runTraced };
  return { run: runTraced, equals: (a, b) => structural(a.effects, b.effects) && equals(a.result, b.result) };
}

/**
 * The laws of a traversal of your own container. Together they say that it keeps the shape, visits each element
 * once, and treats every Applicative alike.
 *
 * @example
 * interface ArrayLambda extends TypeLambda {
 *   readonly type: this["Target"][];
 * }
 * for (const law of traversalLaws<ArrayLambda>(traverse, { arbitrary: fc.array })) await law.check();
 */
export function traversalLaws<T extends TypeLambda, A = number>(
  traverse: Traversal<T>,
  options: KindLawOptions<T, A>,
): Law[];
export function traversalLaws(traverse: Traversal<TypeLambda>, options: Options): Law[] {
  if (typeof traverse !== "function") throw mismatch("traversalLaws", "expected a function", traverse);
  const { fa: ta, f } = inputsOf("traversalLaws", options);
  const implied = (monad: unknown) => asApplicative("traversalLaws", monad as Monad<TypeLambda>);
  const plain = implied(Id.monad);
  const counting = implied(State.monad());
  const logging = tracing(Monoid.array());
  const summing = tracing(Monoid.sum);
  const log = (element: unknown): Traced => ({ effects: [element], result: element });
  const lengthOf = (logged: unknown): Traced => ({
    ...(logged as Traced),
    effects: ((logged as Traced).effects as []).length,
  });
  const counted = (program: unknown): Traced => {
    const [count, { effects, result }] = (program as State<number, Traced>).run(0);
    return { effects: [count, effects], result };
  };
  return [
    law(
      "identity: traverse(Id, ta, (a) => a) = ta",
      { ta },
      ({ ta }) => [traverse(plain, ta, (a) => a), ta],
      options,
    ),
    law(
      "composition: one traversal with two effects = two traversals with one each",
      { ta, f },
      ({ ta, f }) => {
        // Each visit gives another value, so a second visit to an element shows in the log.
        const label = (a: unknown) => State.of((count: number) => [count + 1, f([count, a])]);
        const both = composeApplicatives(counting, logging);
        return [
          counted(traverse(both, ta, (a) => label(a).map(log))),
          counted(counting.map(traverse(counting, ta, label), (tb) => traverse(logging, tb, log))),
        ];
      },
      traced(options),
    ),
    law(
      "naturality: t(traverse(F, ta, f)) = traverse(G, ta, (a) => t(f(a)))",
      { ta },
      ({ ta }) => [
        lengthOf(traverse(logging, ta, log)),
        traverse(summing, ta, (a) => lengthOf(log(a))) as Traced,
      ],
      traced(options),
    ),
  ];
}
