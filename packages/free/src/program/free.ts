import type { Either, EitherT, Kind, Left, Monad, OptionT, TypeLambda } from "@unapply/core";
import { None, show } from "@unapply/core";
import { Invocation } from "../operation/invocation.js";
import { callable, mismatch } from "../errors.js";
import { fold, type Target } from "../runners/fold.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { type Batch, BRAND, checked, isNode, Tag } from "../runtime/node.js";
import { Run } from "../runtime/run.js";
import type {
  AnswerOf,
  ArgsOf,
  CallOf,
  Handlers,
  ReturnsOf,
  SignaturesOf,
  SomeAlgebra,
} from "../operation/signatures.js";
import { type Operation, tableOf } from "../operation/table.js";

/** `Free<R, _>`, for type classes. */
export interface FreeLambda<R> extends TypeLambda {
  readonly type: Free<R, this["Target"]>;
}

type AnyFree = Free<unknown, unknown>;

/** What the programs `P` require. */
type Needs<P> = P extends { readonly "~requires": infer R } ? R : never;

/** What the programs `P` give. */
type Gives<P> = P extends { readonly "~result": infer A } ? A : never;

/** The None, Left or Failure that a program may yield under a target whose values are `T`. */
type Failures<T> =
  T extends EitherT<infer _F, infer E, unknown>
    ? Left<E>
    : T extends OptionT<infer _F, unknown>
      ? None
      : Awaited<T>;

/** Where a program stops for `step`: at an operation of the algebras `R`, or at a failure that it yielded. */
type Stop<R, Rest> = R extends SomeAlgebra
  ? {
      [K in keyof SignaturesOf<R>]: CallOf<R["~name"], K, ArgsOf<SignaturesOf<R>[K]>> & {
        readonly _tag: "Call";
        resume(answer: AnswerOf<SignaturesOf<R>[K]>): Rest;
      };
    }[keyof SignaturesOf<R>]
  : { readonly _tag: "Failed"; readonly failure: R };

/** What a program does next: it is `Done`, makes a `Call`, or has `Failed` by yielding a None, Left or Failure. */
export type Step<R, A> = { readonly _tag: "Done"; readonly value: A } | Stop<R, Free<R, A>>;

interface BatchOptions {
  /** How many programs may run at once, where the target can. The default is 1, and `Infinity` is allowed. */
  readonly concurrency?: number;
}

/**
 * A program that performs operations of the algebras `R` and gives an `A`. It is a value: nothing happens until
 * `foldMap`, and its runs share nothing. Stack-safe, however it is nested.
 */
export class Free<out R, out A> {
  // These two exist only as types. Methods take their receiver's type as a parameter and read them, so they can
  // be called on a union of programs.
  declare readonly "~requires": R;
  declare readonly "~result": A;
  /** @internal */
  declare readonly op: number;
  /** @internal */
  declare readonly a: unknown;
  /** @internal */
  declare readonly b: unknown;

  protected constructor(op: number, a: unknown, b: unknown) {
    this.op = op;
    this.a = a;
    this.b = b;
  }

  /** Whether `value` is a program. */
  static is(value: unknown): value is Free<unknown, unknown> {
    return isNode(value);
  }

  /** The program that does nothing and gives `value`. */
  static pure<A>(value: A): Free<never, A> {
    return node(Tag.Pure, value);
  }

  /** Puts off making a program until it is run. */
  static defer<P extends AnyFree>(make: () => P): Free<Needs<P>, Gives<P>> {
    return node(Tag.Defer, callable("Free.defer", make));
  }

  /**
   * A generator in which `yield*` runs a program. It starts afresh on each run. When the target fails or
   * anything throws, the run ends: `finally` blocks run, and `catch` sees nothing. `yield*` also takes an Option
   * under Option or OptionT, a Try under Try, and an Either under Either, EitherT or AsyncEither.
   */
  static gen<R, A>(body: () => Generator<R, A, unknown>): Free<R, A> {
    return node(Tag.Gen, callable("Free.gen", body));
  }

  /** The results of a tuple, an array or a record of programs, in the same shape. See `traverse`. */
  static all<C extends readonly [] | readonly AnyFree[] | { readonly [key: string]: AnyFree }>(
    programs: C,
    options?: BatchOptions,
  ): Free<
    Needs<C extends readonly unknown[] ? C[number] : C[keyof C]>,
    { readonly [K in keyof C]: Gives<C[K]> }
  > {
    const isArray = Array.isArray(programs);
    if (!isArray && (typeof programs !== "object" || !programs || Symbol.iterator in programs))
      throw mismatch("Free.all", "expected an array or a record", programs);
    const members = Array.from(isArray ? programs : Object.values(programs), (p) => checked("Free.all", p));
    const results = batch("Free.all", members, (program) => program, options);
    if (isArray) return results;
    const keys = Object.keys(programs);
    return node(Tag.Map, results, (values: unknown[]) =>
      Object.fromEntries(keys.map((key, i) => [key, values[i]])),
    );
  }

  /**
   * The results of `f` on each item, in input order. `items` is read now, and `f` is called as each turn comes.
   * After a failure, no further operation starts.
   */
  static traverse<T, P extends AnyFree>(
    items: Iterable<T>,
    f: (item: T) => P,
    options?: BatchOptions,
  ): Free<Needs<P>, Gives<P>[]> {
    if (typeof items?.[Symbol.iterator] !== "function")
      throw mismatch("Free.traverse", "expected an iterable", items);
    return batch("Free.traverse", [...items], callable("Free.traverse", f), options);
  }

  /** The Monad instance for programs that require `R`. */
  static monad<R = never>(): Monad<FreeLambda<R>> {
    return {
      pure: Free.pure,
      map: (program, f) => program.map(f),
      flatMap: (program, f) => program.flatMap(f),
      tailRecM<S, B>(seed: S, step: (seed: S) => Free<R, Either<S, B>>) {
        const from = (at: S): Free<R, B> => node(Tag.FlatMap, checked("Free.monad.tailRecM", step(at)), next);
        const next = (either: Either<S, B>) => either.fold(from, Free.pure);
        return Free.defer(() => from(seed));
      },
    };
  }

  /** @internal */
  get [BRAND](): boolean {
    return true;
  }

  /** Applies `f` to the result. */
  map<P extends AnyFree, B>(this: P, f: (value: Gives<P>) => B): Free<Needs<P>, B> {
    return node(Tag.Map, this, callable("Free.map", f));
  }

  /** Goes on with the program that `f` makes from the result. The requirements add up. */
  flatMap<P extends AnyFree, Q extends AnyFree>(
    this: P,
    f: (value: Gives<P>) => Q,
  ): Free<Needs<P | Q>, Gives<Q>> {
    return node(Tag.FlatMap, this, callable("Free.flatMap", f));
  }

  /**
   * The program as a value of the interpreter's target. Id, Option, Either, Try and Async run it now; State,
   * Effect and other lazy targets run it each time they are run. The interpreter must cover every algebra in `R`.
   */
  foldMap<P extends AnyFree, F extends TypeLambda>(
    this: P,
    interpreter: Interpreter<NoInfer<Exclude<Needs<P>, Failures<Kind<F, never>>>>, F>,
  ): Kind<F, Gives<P>> {
    if (!interpreter?.table) throw mismatch("Free.foldMap", "expected an interpreter", interpreter);
    return fold(this, interpreter as Target) as Kind<F, Gives<P>>;
  }

  /**
   * Replaces each operation of `algebra` with the program that its handler gives, and passes the others through.
   * The handlers' programs are not translated again, so they may use `algebra` itself.
   */
  translate<P extends AnyFree, Alg extends SomeAlgebra, H extends Handlers<Alg, FreeLambda<unknown>>>(
    this: P,
    algebra: Alg,
    handlers: H,
  ): Free<Exclude<Needs<P>, Alg> | Needs<ReturnsOf<H, keyof SignaturesOf<Alg>>>, Gives<P>> {
    return node(Tag.Translate, this, tableOf("Free.translate", algebra, handlers));
  }

  /**
   * Runs as far as the next operation, and shows it. `resume(answer)` gives the rest of the program, and may be
   * called again with another answer: generators are then replayed, so they keep every answer that they get.
   *
   * @example
   * const Ask = algebra("Ask", { age: op<(name: string) => number>() });
   * const next = Ask.age("Ada").map((age) => age + 1).step();
   * next._tag === "Call" && next.resume(36).step() // => { _tag: "Done", value: 37 }
   */
  step<P extends AnyFree>(this: P): Step<Needs<P>, Gives<P>>;
  step(): unknown {
    const run = new Run({ replay: true });
    let pending;
    try {
      pending = run.advance(this);
    } finally {
      if (pending?.op !== Tag.Call) run.abandon();
    }
    if (!pending) return { _tag: "Done", value: run.value };
    if (pending.op === Tag.Fail) return { _tag: "Failed", failure: pending.a };
    const { stack } = run;
    return Object.assign(new Invocation(pending.a as Operation, [...(pending.b as unknown[])]), {
      _tag: "Call",
      resume: (answer: unknown) => node(Tag.Resume, stack, answer),
    });
  }

  /** A single operation as its call, and any other program without running it. */
  toString(): string {
    if (this.op === Tag.Call) return `${new Invocation(this.a as Operation, this.b as unknown[])}`;
    return this.op === Tag.Pure ? `Free(${show(this.a)})` : "Free(<not computed>)";
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  /** Serves `yield*` in `Free.gen`. */
  [Symbol.iterator](): Iterator<R, A, unknown> {
    // Core's iterator hands over whatever its receiver is, and then gives the answer.
    return None[Symbol.iterator].call(this) as Iterator<R, A>;
  }
}

/** A program of whatever type is wanted. */
const node = (op: number, a: unknown, b?: unknown): Free<never, never> =>
  new (Free as unknown as new (...fields: unknown[]) => Free<never, never>)(op, a, b);

/** The program that performs one operation. */
export const call = (operation: Operation, args: readonly unknown[]): AnyFree =>
  node(Tag.Call, operation, args);

/** Results so far, last first. Immutable, since a branching target comes back to them. */
type Results = readonly [last: unknown, earlier: Results] | undefined;

function batch<T>(caller: string, items: readonly T[], f: (item: T) => unknown, options?: BatchOptions) {
  const limit = options?.concurrency ?? 1;
  if (!(limit >= 1) || Math.trunc(limit) !== limit)
    throw new RangeError(`${caller}: concurrency must be a positive integer or Infinity, got ${show(limit)}`);
  const programFor = (item: unknown) => checked(caller, f(item as T));
  function from(index: number, results: Results): AnyFree {
    if (index < items.length)
      return node(Tag.FlatMap, programFor(items[index]), (value: unknown) =>
        from(index + 1, [value, results]),
      );
    const values = [];
    for (let at = results; at; at = at[1]) values.push(at[0]);
    return node(Tag.Pure, values.reverse());
  }
  const inSequence = node(Tag.Defer, () => from(0, undefined));
  const start = (item: unknown) => node(Tag.Defer, () => programFor(item));
  return limit > 1 ? node(Tag.Batch, inSequence, { items, start, limit } satisfies Batch) : inSequence;
}
