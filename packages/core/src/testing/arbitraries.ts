import * as fc from "fast-check";
import { AsyncEither } from "../control/async/async-either.js";
import { Eval } from "../control/computation/eval.js";
import { Reader } from "../control/computation/reader.js";
import { State } from "../control/computation/state.js";
import { invalid, Valid, type Validated } from "../control/validated.js";
import { Writer } from "../control/computation/writer.js";
import { type Either, Left, Right } from "../data/either.js";
import { None, type Option, Some } from "../data/option.js";
import { Failure, Success, type Try } from "../data/try.js";
import type { Monoid } from "../typeclass/monoid.js";
import { checkedArbitrary } from "../value/arbitrary.js";
import { outOfRange } from "../value/errors.js";
import { hash } from "../value/hash.js";
import { kindOf } from "../value/protocol.js";
import { printedAs, printedWithContents } from "./printing.js";

/** One case of a sum type. It can take a value apart again, so fast-check shrinks a user's `examples` too. */
function caseOf<A, T extends object>(
  contents: fc.Arbitrary<A>,
  make: (contents: A) => T,
  field: string,
): fc.Arbitrary<T> {
  function takeApart(value: unknown): A {
    if (!kindOf(value) || !Object.hasOwn(value!, field)) throw new TypeError("another case");
    return Reflect.get(value!, field);
  }
  return contents.map((inner) => printedWithContents(make(inner), [inner]), takeApart);
}

/** One of two cases. It shrinks towards the first, which is also where a recursive type ends. */
const oneOf = <A, B>(
  first: fc.Arbitrary<A>,
  second: fc.Arbitrary<B>,
  options?: fc.OneOfConstraints,
): fc.Arbitrary<A | B> =>
  fc.oneof(
    { withCrossShrink: true, ...options },
    { arbitrary: first, weight: 1 },
    { arbitrary: second, weight: 3 },
  );

/** Arrays with at least one element. A filter does it, because under a `minLength` fast-check never drops the last. */
export function nonEmpty<A>(
  operation: string,
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<A[]> {
  if (options?.maxLength === 0) throw outOfRange(operation, "maxLength must be at least 1", 0);
  return fc.array(checkedArbitrary(operation, values), options).filter((items) => items.length > 0);
}

/**
 * A fast-check arbitrary of Options: None one time in four. `options` bound the depth of a recursive type, as for
 * `fc.oneof`.
 *
 * @example
 * const options = fc.sample(arbOption(fc.constant(1)), { seed: 1, numRuns: 20 });
 * HashSet.from(options) // => HashSet.of(Some(1), None)
 */
export const arbOption = <A>(
  values: fc.Arbitrary<A>,
  options?: fc.OneOfConstraints,
): fc.Arbitrary<Option<A>> =>
  oneOf(fc.constant(None), caseOf(checkedArbitrary("arbOption", values), Some, "value"), options);

/**
 * Eithers: a Left one time in four. `options` are as for `arbOption`.
 *
 * @example
 * const eithers = fc.sample(arbEither(fc.constant("no"), fc.constant(1)), { seed: 1, numRuns: 20 });
 * HashSet.from(eithers) // => HashSet.of<Either<string, number>>(Left("no"), Right(1))
 */
export const arbEither = <E, A>(
  lefts: fc.Arbitrary<E>,
  rights: fc.Arbitrary<A>,
  options?: fc.OneOfConstraints,
): fc.Arbitrary<Either<E, A>> =>
  oneOf(
    caseOf(checkedArbitrary("arbEither", lefts), (left) => Left(left), "left"),
    caseOf(checkedArbitrary("arbEither", rights), Right, "right"),
    options,
  );

/**
 * Trys: a Failure one time in four, by default of an Error.
 *
 * @example
 * const tries = fc.sample(arbTry(fc.constant(1), fc.constant("boom")), { seed: 1, numRuns: 20 });
 * HashSet.from(tries) // => HashSet.of<Try<number>>(Success(1), Failure("boom"))
 */
export const arbTry = <A>(
  values: fc.Arbitrary<A>,
  errors: fc.Arbitrary<unknown> = fc.string().map((message) => new Error(message)),
): fc.Arbitrary<Try<A>> =>
  oneOf(
    caseOf(checkedArbitrary("arbTry", errors), Failure, "error"),
    caseOf(checkedArbitrary("arbTry", values), Success, "value"),
  );

/**
 * Validateds: an Invalid one time in four. `options` bound the number of its errors.
 *
 * @example
 * const checks = arbValidated(fc.constant("bad"), fc.nat(), { minLength: 2 });
 * fc.assert(fc.property(checks, (check) => check.isValid()), { seed: 1 }) // throws: Invalid("bad", "bad")
 */
export const arbValidated = <E, A>(
  errors: fc.Arbitrary<E>,
  values: fc.Arbitrary<A>,
  options?: fc.ArrayConstraints,
): fc.Arbitrary<Validated<E, A>> =>
  oneOf(
    caseOf(nonEmpty("arbValidated", errors, options), invalid, "errors"),
    caseOf(checkedArbitrary("arbValidated", values), Valid, "value"),
  );

/**
 * Pure functions of one argument, which shrink to constants and print as code. Equal arguments give the same
 * result. `fc.func` goes by printed arguments, so it is constant on values that print alike, such as unforced
 * Streams. This goes by `hash`, which forces a Stream to its end.
 *
 * @example
 * const [f] = fc.sample(arbFunction(fc.nat()), { seed: 1, numRuns: 1 });
 * f!(List.of(1, 2)) === f!(List.of(1, 2)) // => true
 */
export const arbFunction = <B>(results: fc.Arbitrary<B>): fc.Arbitrary<(argument: unknown) => B> =>
  nonEmpty("arbFunction", results, { maxLength: 5 }).map((table) =>
    printedAs(
      (argument: unknown) => table[Math.abs(hash(argument)) % table.length]!,
      () =>
        table.length > 1
          ? `(x) => [${table.map(fc.stringify).join(", ")}][Math.abs(hash(x)) % ${table.length}]`
          : `() => ${fc.stringify(table[0])}`,
    ),
  );

/**
 * Evals: computed already, once, or each time.
 *
 * @example
 * const evals = fc.sample(arbEval(fc.constant(7)), { seed: 1, numRuns: 3 });
 * evals.map((each) => each.value()) // => [7, 7, 7]
 */
export const arbEval = <A>(values: fc.Arbitrary<A>): fc.Arbitrary<Eval<A>> =>
  fc
    .tuple(fc.constantFrom("now", "later", "always"), checkedArbitrary("arbEval", values))
    .map(([when, value]) =>
      printedAs(
        when === "now" ? Eval.now(value) : Eval[when](() => value),
        () => `Eval.${when}(${when === "now" ? "" : "() => "}${fc.stringify(value)})`,
      ),
    );

/**
 * States whose next state and result depend on the state that they start from.
 *
 * @example
 * const [state] = fc.sample(arbState(fc.nat(0), fc.constant("done")), { seed: 1, numRuns: 1 });
 * state!.run(7) // => [0, "done"]
 */
export const arbState = <S, A>(states: fc.Arbitrary<S>, values: fc.Arbitrary<A>): fc.Arbitrary<State<S, A>> =>
  arbFunction(fc.tuple(checkedArbitrary("arbState", states), checkedArbitrary("arbState", values))).map(
    (step) => printedAs(State.of<S, A>(step), () => `State.of(${fc.stringify(step)})`),
  );

/**
 * Readers whose result depends on the environment, whatever its type.
 *
 * @example
 * const ignoresEnvironment = fc.property(arbReader(fc.nat()), (reader) => reader.run("dev") === reader.run("prod"));
 * fc.check(ignoresEnvironment, { seed: 1 }).failed // => true
 */
export const arbReader = <A>(values: fc.Arbitrary<A>): fc.Arbitrary<Reader<unknown, A>> =>
  arbFunction(checkedArbitrary("arbReader", values)).map((read) =>
    printedAs(Reader.of(read), () => `Reader.of(${fc.stringify(read)})`),
  );

/**
 * Writers of one entry and a result.
 *
 * @example
 * const [writer] = fc.sample(arbWriter(Monoid.string, fc.constant("log"), fc.constant(1)), { seed: 1, numRuns: 1 });
 * writer!.run() // => ["log", 1]
 */
export function arbWriter<W, A>(
  monoid: Monoid<W>,
  entries: fc.Arbitrary<W>,
  values: fc.Arbitrary<A>,
): fc.Arbitrary<Writer<W, A>> {
  const { tell } = Writer.monad(monoid);
  return fc
    .tuple(checkedArbitrary("arbWriter", entries), checkedArbitrary("arbWriter", values))
    .map(([entry, value]) =>
      printedAs(
        tell(entry).map(() => value),
        () => `Writer(${fc.stringify(entry)}, ${fc.stringify(value)})`,
      ),
    );
}

/**
 * AsyncEithers: a Left one time in four. They never reject.
 *
 * @example
 * const pending = fc.sample(arbAsyncEither(fc.constant("no"), fc.constant(1)), { seed: 1, numRuns: 20 });
 * HashSet.from(await Promise.all(pending)) // => HashSet.of<Either<string, number>>(Left("no"), Right(1))
 */
export const arbAsyncEither = <E, A>(
  lefts: fc.Arbitrary<E>,
  rights: fc.Arbitrary<A>,
): fc.Arbitrary<AsyncEither<E, A>> =>
  arbEither(checkedArbitrary("arbAsyncEither", lefts), checkedArbitrary("arbAsyncEither", rights)).map(
    (either) =>
      printedAs(AsyncEither.of(either) as AsyncEither<E, A>, () => `AsyncEither.of(${fc.stringify(either)})`),
  );
