import type { AsyncEitherLambda, EitherLambda, Kind, Monad, TypeLambda } from "@unapply/core";
import { isObject, TARGET_NAME, targetOf } from "@unapply/core/internal";
import { callable, mismatch, Misuse } from "../errors.js";
import { declarationOf, label } from "../operation/operation.js";
import type { AnyMonad } from "../runners/folding.js";
import type { Call, SomeAlgebra } from "../operation/signatures.js";
import { followedBy, wrapped } from "./layers.js";
import type { Accepted, Handled, Mixed } from "./types.js";
import {
  type Handler,
  algebrasIn,
  merge,
  overlay,
  partialTableOf,
  rehandle,
  type Table,
  tableOf,
} from "../operation/table.js";

/**
 * A function from `F` to `G` that works whatever is inside: a natural transformation.
 *
 * @example
 * const first: FunctionK<ListLambda, OptionLambda> = (list) => list.headOption();
 * [first(List.of(1, 2)), first(List.of("a"))] // => [Some(1), Some("a")]
 */
export interface FunctionK<in out F extends TypeLambda, in out G extends TypeLambda> {
  <A>(fa: Kind<F, A>): Kind<G, A>;
}

/**
 * In `around`, the answer to an operation that is not known in advance. It can be kept and passed on, but not made up.
 *
 * @example
 * const Ids = algebra("Ids", { next: op<() => number>() });
 * let last = 0;
 * let kept: Answer | undefined;
 * const cached = interpreter(Ids, Id.monad, { next: () => ++last }).around((_, proceed) => (kept ??= proceed()));
 * Free.all([Ids.next(), Ids.next()]).foldMap(cached) // => [1, 1]
 */
export interface Answer {
  readonly "~answer": true;
}

type Covered<I> = I extends Interpreter<infer R, infer _F> ? R : never;

/**
 * Handlers for the algebras `R`, with `F` as their target: the type, such as Option, in which they give their answers.
 * Make one with `interpreter`.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<() => number>() });
 * const loaded: Interpreter<typeof Dice, OptionLambda> = interpreter(Dice, Option.monad, { roll: () => Some(6) });
 * Dice.roll().foldMap(loaded) // => Some(6)
 */
export interface Interpreter<in R, in out F extends TypeLambda> {
  /** Exists only as a type. */
  readonly "~covers": (algebra: R) => void;
  /** The target's instance. */
  readonly monad: Monad<F>;
  /** @internal */
  readonly table: Table;

  /**
   * Covers the algebras of both, which must have the same target. Error types add up.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<() => number>() });
   * const both = interpreter(Dice, Id.monad, { roll: () => 6 }).or(virtualClock(Id.monad));
   * Free.all([Dice.roll(), Clock.now()]).foldMap(both) // => [6, 0]
   */
  or<R2, E, E2>(
    this: Interpreter<never, EitherLambda<E>>,
    that: Interpreter<R2, EitherLambda<E2>>,
  ): Interpreter<R | R2, EitherLambda<E | E2>>;
  or<R2, E, E2>(
    this: Interpreter<never, AsyncEitherLambda<E>>,
    that: Interpreter<R2, AsyncEitherLambda<E2>>,
  ): Interpreter<R | R2, AsyncEitherLambda<E | E2>>;
  or<R2>(that: Interpreter<R2, F>): Interpreter<R | R2, F>;
  // Of four overloads that all fail, the compiler reports only the last, which says in words what is wrong.
  or<I>(that: Mixed<F, I>): never;

  /**
   * The same interpreter with some handlers of one algebra replaced, as when a test injects a failure.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<() => number>(), flip: op<() => boolean>() });
   * const dice = interpreter(Dice, Option.monad, { roll: () => Some(6), flip: () => Some(true) });
   * Dice.roll().foldMap(dice.with(Dice, { roll: () => None })) // => None
   */
  with<I, Alg extends SomeAlgebra>(
    this: I,
    algebra: Alg & NoInfer<Handled<Alg, I>>,
    handlers: NoInfer<Partial<Accepted<Alg, F>>>,
  ): I;

  /**
   * Moves to the target `monad`, by applying `f` to what each handler gives.
   *
   * @example
   * const Dice = algebra("Dice", { roll: op<() => number>() });
   * const lost = interpreter(Dice, Option.monad, { roll: () => None });
   * Dice.roll().foldMap(lost.mapK(Either.monad<string>(), (option) => option.toRight(() => "lost"))) // => Left("lost")
   */
  mapK<G extends TypeLambda>(monad: Monad<G>, f: FunctionK<F, NoInfer<G>>): Interpreter<R, G>;

  /**
   * Puts `wrap` around every operation, for tracing, timing or caching. `proceed` calls the handler. Wrappers
   * call one another on JavaScript's stack, so a call through more than 2,000 of them at once is refused.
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
    readonly monad: AnyMonad,
    readonly table: Table,
  ) {}

  or(that: TableInterpreter): TableInterpreter {
    if (!that?.table) throw mismatch("Interpreter.or", "expected an interpreter", that);
    const [ours, theirs] = [nameOf(this.monad), nameOf(that.monad)];
    if (ours && theirs && ours !== theirs)
      throw new Misuse(`Interpreter.or: the targets differ, ${ours} and ${theirs}; move one with mapK`);
    return new TableInterpreter(this.monad, merge("Interpreter.or", this.table, that.table));
  }

  with(algebra: unknown, handlers: unknown): TableInterpreter {
    const caller = "Interpreter.with";
    const { name, operations } = declarationOf(caller, algebra);
    if (!algebrasIn(this.table).includes(name))
      throw new Misuse(`${caller}: this interpreter does not handle an algebra named ${name}`);
    if (!isObject(handlers)) throw mismatch(caller, "expected an object of handlers", handlers);
    // A class instance may have fields of its own. In a literal, a stray key is a misspelt operation.
    const isLiteral = Object.getPrototypeOf(Object.getPrototypeOf(handlers) ?? Object.prototype) === null;
    for (const [key, handler] of isLiteral ? Object.entries(handlers) : []) {
      if (!operations.some((operation) => operation.name === key))
        throw new Misuse(`${caller}: there is no operation ${label({ algebra: name, name: key })}`);
      if (handler !== undefined) callable(`${caller}, for ${label({ algebra: name, name: key })}`, handler);
    }
    return new TableInterpreter(this.monad, overlay(this.table, partialTableOf(caller, algebra, handlers)));
  }

  mapK(monad: unknown, f: Handler): TableInterpreter {
    callable("Interpreter.mapK", f);
    const target = checkedMonad("Interpreter.mapK", monad);
    const move = (result: unknown) => f(this.inTarget(result));
    return new TableInterpreter(
      target,
      rehandle(this.table, (handler) => followedBy(handler, move)),
    );
  }

  around(wrap: Handler): TableInterpreter {
    callable("Interpreter.around", wrap);
    const inTarget = (result: unknown) => this.inTarget(result);
    const table = rehandle(this.table, (handler, operation) => wrapped(handler, operation, wrap, inTarget));
    return new TableInterpreter(this.monad, table);
  }

  /** What a handler gave, as a value of the target. Under AsyncEither it may have given a promise of an Either. */
  private inTarget(result: unknown): unknown {
    const { monad } = this;
    const target = targetOf(monad);
    if (target?.runs !== "promise" || !target.wrapper) return result;
    return monad.flatMap(monad.pure(undefined), () => result);
  }
}

const nameOf = (monad: AnyMonad & { readonly [TARGET_NAME]?: string }) => monad[TARGET_NAME];

export function checkedMonad(caller: string, monad: unknown): AnyMonad {
  if (typeof monad === "function") throw mismatch(caller, "expected a Monad, as in State.monad()", monad);
  for (const method of ["pure", "map", "flatMap", "tailRecM"])
    if (!(monad as Record<string, unknown>)?.[method])
      throw mismatch(caller, `expected a Monad with ${method}`, monad);
  return monad as AnyMonad;
}

/** An interpreter of whatever type is wanted. */
export const interpreterOf = (monad: object, table: Table) =>
  new TableInterpreter(monad as AnyMonad, table) as never;

/**
 * Gives meaning to an algebra: a handler for each operation, which answers inside `monad`. The handlers may be
 * a plain object or a class instance. Under AsyncEither, an `async` function that gives an Either will do.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const loaded = interpreter(Dice, Option.monad, { roll: (sides) => Some(sides) });
 * Dice.roll(6).foldMap(loaded) // => Some(6)
 */
export const interpreter = <Alg extends SomeAlgebra, F extends TypeLambda>(
  algebra: Alg,
  monad: Monad<F>,
  handlers: NoInfer<Accepted<Alg, F>>,
): Interpreter<Alg, F> =>
  interpreterOf(checkedMonad("interpreter", monad), tableOf("interpreter", algebra, handlers));
