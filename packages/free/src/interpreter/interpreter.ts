import type { AsyncEitherLambda, EitherLambda, Kind, Monad, TypeLambda } from "@unapply/core";
import { Invocation } from "../operation/invocation.js";
import { callable, mismatch, Misuse } from "../errors.js";
import { nameOf } from "../runners/fold.js";
import type { Call, Handlers, SomeAlgebra } from "../operation/signatures.js";
import { type Handler, merge, rehandle, type Table, tableOf } from "../operation/table.js";

/** A function from `F` to `G` that works whatever is inside: a natural transformation. */
export interface FunctionK<in out F extends TypeLambda, in out G extends TypeLambda> {
  <A>(fa: Kind<F, A>): Kind<G, A>;
}

/** The answer to an operation that is not known in advance. It can be kept and passed on, but not made up. */
export interface Answer {
  readonly "~answer": true;
}

type Covered<I> = I extends Interpreter<infer R, infer _F> ? R : never;

/** Handlers for the algebras `R`, with `F` as their target. Make one with `interpreter`. */
export interface Interpreter<in R, in out F extends TypeLambda> {
  /** Exists only as a type. */
  readonly "~covers": (algebra: R) => void;
  /** The target's instance. */
  readonly monad: Monad<F>;
  /** @internal */
  readonly table: Table;

  /** Covers the algebras of both, which must have the same target. Error types add up. */
  or<R2, E, E2>(
    this: Interpreter<never, EitherLambda<E>>,
    that: Interpreter<R2, EitherLambda<E2>>,
  ): Interpreter<R | R2, EitherLambda<E | E2>>;
  or<R2, E, E2>(
    this: Interpreter<never, AsyncEitherLambda<E>>,
    that: Interpreter<R2, AsyncEitherLambda<E2>>,
  ): Interpreter<R | R2, AsyncEitherLambda<E | E2>>;
  or<R2>(that: Interpreter<R2, F>): Interpreter<R | R2, F>;

  /** Moves to the target `monad`, by applying `f` to what each handler gives. */
  mapK<G extends TypeLambda>(monad: Monad<G>, f: FunctionK<F, NoInfer<G>>): Interpreter<R, G>;

  /**
   * Puts `wrap` around every operation, for tracing, timing or caching. `proceed` calls the handler.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
   * const loaded = interpreter(Dice, Id.monad, { roll: (sides) => sides });
   * const traced = loaded.around((call, proceed) => (console.log(`${call}`), proceed()));
   * Dice.roll(6).foldMap(traced);
   * // prints:
   * // Dice.roll(6)
   */
  around<I>(this: I, wrap: (call: Call<Covered<I>>, proceed: () => Kind<F, Answer>) => Kind<F, Answer>): I;
}

/** The interpreter for a table of handlers. The types are those of the interface above. */
class TableInterpreter {
  constructor(
    readonly monad: object,
    readonly table: Table,
  ) {}

  or(that: TableInterpreter): TableInterpreter {
    if (!that?.table) throw mismatch("Interpreter.or", "expected an interpreter", that);
    const [ours, theirs] = [nameOf(this.monad), nameOf(that.monad)];
    if (ours && theirs && ours !== theirs)
      throw new Misuse(`Interpreter.or: the targets differ, ${ours} and ${theirs}; move one with mapK`);
    return new TableInterpreter(this.monad, merge("Interpreter.or", this.table, that.table));
  }

  mapK(monad: unknown, f: Handler): TableInterpreter {
    callable("Interpreter.mapK", f);
    const move =
      (handler: Handler): Handler =>
      (...args) =>
        f(handler(...args));
    return new TableInterpreter(checkedMonad("Interpreter.mapK", monad), rehandle(this.table, move));
  }

  around(wrap: Handler): TableInterpreter {
    callable("Interpreter.around", wrap);
    const table = rehandle(
      this.table,
      (handler, operation) =>
        (...args) =>
          wrap(new Invocation(operation, args), () => handler(...args)),
    );
    return new TableInterpreter(this.monad, table);
  }
}

function checkedMonad(caller: string, monad: unknown): object {
  if (typeof monad === "function") throw mismatch(caller, "expected a Monad, as in State.monad()", monad);
  for (const method of ["pure", "map", "flatMap", "tailRecM"])
    if (!(monad as Record<string, unknown>)?.[method])
      throw mismatch(caller, `expected a Monad with ${method}`, monad);
  return monad as object;
}

/** An interpreter of whatever type is wanted. */
export const interpreterOf = (monad: object, table: Table) => new TableInterpreter(monad, table) as never;

/**
 * Gives meaning to an algebra: a handler for each operation, which answers inside `monad`. The handlers may be
 * a plain object or a class instance.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const loaded = interpreter(Dice, Option.monad, { roll: (sides) => Some(sides) });
 * Dice.roll(6).foldMap(loaded) // => Some(6)
 */
export const interpreter = <Alg extends SomeAlgebra, F extends TypeLambda>(
  algebra: Alg,
  monad: Monad<F>,
  handlers: NoInfer<Handlers<Alg, F>>,
): Interpreter<Alg, F> =>
  interpreterOf(checkedMonad("interpreter", monad), tableOf("interpreter", algebra, handlers));
