// The types that programs' methods are written in.
import type { EitherT, Kind, Left, None, OptionT, Outcome, TypeLambda } from "@unapply/core";
import type { Interpreter } from "../interpreter/interpreter.js";
import type { CLOCK } from "../operation/clock.js";
import type { AnswerOf, ArgsOf, CallOf, SignaturesOf, SomeAlgebra } from "../operation/signatures.js";
import type { Free } from "./free.js";

/**
 * `Free<R, _>`: Free with its result type left open, for types such as `Monad` and `Kind`.
 *
 * @example
 * const now: Kind<FreeLambda<Clock>, number> = Clock.now(); // a Free<Clock, number>
 * now.foldMap(virtualClock(Id.monad)) // => 0
 */
export interface FreeLambda<R> extends TypeLambda {
  /** The program whose result is a `Target`. It exists only as a type. */
  readonly type: Free<R, this["Target"]>;
}

export type AnyFree = Free<unknown, unknown>;

/** What the programs `P` require. */
export type Needs<P> = P extends { readonly "~requires": infer R } ? R : never;

/** As `Needs`, for what may be no program at all, and may have no type. */
export type NeedsUnlessAny<P> = 0 extends 1 & P ? never : Needs<P>;

/** What the programs `P` give. */
export type Gives<P> = P extends { readonly "~result": infer A } ? A : never;

/** The None, Left or Failure that a program may yield under a target whose values are `T`. */
type Failures<T> =
  T extends EitherT<infer _F, infer E, unknown>
    ? Left<E>
    : T extends OptionT<infer _F, unknown>
      ? None
      : T extends { readonly "~requires": infer R }
        ? Exclude<R, SomeAlgebra>
        : Awaited<T>;

/** What an interpreter with the target `F` must cover to run the programs `P`. */
export type ToCover<P, F extends TypeLambda> =
  | Exclude<Needs<P>, Failures<Kind<F, never>>>
  | Extract<Needs<P>, Eventual>;

/** What `yield*` of an AsyncEither requires. Nothing covers it, since a program waits only for its operations. */
interface Eventual {
  readonly "~eventual": true;
}

/** In place of the interpreter `I`, the reason why it cannot run the programs `P`, for the compiler to print. */
export type Refusal<P, I> = [I] extends [never]
  ? I
  : I extends Interpreter<infer R, infer F>
    ? [Exclude<ToCover<P, F>, R>] extends [never]
      ? Interpreter<ToCover<P, F>, F>
      : Reason<Exclude<ToCover<P, F>, R>>
    : "expected an interpreter";

type Reason<Missing> = Missing extends SomeAlgebra
  ? Missing["~name"] extends typeof CLOCK
    ? "no interpreter for Clock: add systemClock, virtualClock or effectClock with or()"
    : `no interpreter for ${Missing["~name"]}: add one with or()`
  : Missing extends Eventual
    ? "Free.gen cannot yield* an AsyncEither: make it an operation"
    : Missing extends { readonly "~requires": unknown }
      ? "a program is yielded without the star: write yield*"
      : Missing extends { readonly _tag: "Left"; readonly left: infer E }
        ? `unhandled Left${Tagged<E>}: use either() or recoverTag(), or a target that holds it`
        : Missing extends { readonly _tag: infer T extends string }
          ? `unhandled ${T}: use a target that holds it`
          : "the interpreter does not cover all that the program requires";

type Tagged<E> = E extends { readonly _tag: infer T extends string } ? ` ${T}` : "";

/** What the Lefts among the requirements `R` hold. */
export type ErrorsIn<R> = R extends { readonly _tag: "Left"; readonly left: infer E } ? E : never;

export type WithoutLefts<R> = Exclude<R, { readonly _tag: "Left"; readonly "~eventual"?: never }>;

/** The tags of the errors among the requirements `R`. */
export type TagsIn<R> = TagOf<ErrorsIn<R>>;

type TagOf<E> = E extends { readonly _tag: infer T extends string } ? T : never;

/** Those of the errors `E` that may have the tag `T`. */
export type WithTag<E, T> = E extends { readonly _tag: infer Own } ? (T extends Own ? E : never) : never;

/** The requirements `R` without the errors that are sure to have the tag `T`. A union of tags is sure of none. */
export type WithoutTag<R, T> = R extends {
  readonly _tag: "Left";
  readonly left: infer E;
  readonly "~eventual"?: never;
}
  ? Within<R, LeftOf<IsOne<T> extends true ? Exclude<E, { readonly _tag: T }> : E>>
  : R;

/** `Part`, in a form that the compiler knows to fit `Whole` even while that is a type parameter. */
type Within<Whole, Part> = Part extends Whole ? Part : never;

type LeftOf<E> = [E] extends [never] ? never : Left<E>;

type IsOne<T, All = T> = string extends T
  ? false
  : T extends unknown
    ? [All] extends [T]
      ? true
      : false
    : never;

/** Where a program stops for `step`: at an operation of the algebras `R`, or at a failure that it yielded. */
type Stop<R, Rest> = R extends SomeAlgebra
  ? {
      [K in keyof SignaturesOf<R>]: CallOf<R["~name"], K, ArgsOf<SignaturesOf<R>[K]>> & {
        readonly _tag: "Call";
        resume(answer: AnswerOf<SignaturesOf<R>[K]>): Rest;
      };
    }[keyof SignaturesOf<R>]
  : { readonly _tag: "Failed"; readonly failure: R };

/**
 * What a program does next: it is `Done`, makes a `Call`, or has `Failed` by yielding a None, Left or Failure.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const next: Step<typeof Dice, number> = Dice.roll(6).step();
 * next._tag === "Call" && [next.name, next.args] // => ["roll", [6]]
 */
export type Step<R, A> = { readonly _tag: "Done"; readonly value: A } | Stop<R, Free<R, A>>;

export interface BatchOptions {
  /** How many programs may run at once, where the target can. The default is 1, and `Infinity` is allowed. */
  readonly concurrency?: number;
}

/**
 * What `timeout` fails with.
 *
 * @example
 * const explain = (error: TimedOut) => Free.pure(`gave up after ${error.ms} ms`);
 * const limited = Clock.sleep(2000).timeout(500).recoverTag("TimedOut", explain);
 * limited.foldMap(virtualClock(Id.monad)) // => "gave up after 500 ms"
 */
export interface TimedOut {
  readonly _tag: "TimedOut";
  /** The time limit that was exceeded, in milliseconds. */
  readonly ms: number;
}

export interface FoldOptions {
  /** Aborts the run. Clean-up runs, and then the signal's reason is thrown. */
  readonly signal?: AbortSignal | null | undefined;
}

export interface RetryPolicy<W, Asking = never> {
  /** How many more times to run the program, at most. `Infinity` is allowed. */
  readonly times: number;
  /** Whether this failure is worth another run. By default, each is. It may give a program that says. */
  readonly when?:
    | ((outcome: Extract<Outcome<never>, { readonly _tag: "Failed" | "Threw" }>) => boolean | Asking)
    | undefined;
  /** The program to run before each new attempt, counted from 0. */
  readonly wait?: ((attempt: number) => W) | undefined;
}
