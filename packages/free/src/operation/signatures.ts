// The types that follow from an algebra's declaration.
import type { Kind, TypeLambda } from "@unapply/core";

export type Signature = (...args: never) => unknown;

/** What an algebra's type says about it. These fields exist only as types. */
export interface Declared<out Name extends string, in out Signatures> {
  readonly "~name": Name;
  readonly "~signatures": (signatures: Signatures) => Signatures;
}

/** Any algebra. */
export interface SomeAlgebra {
  readonly "~name": string;
  readonly "~signatures": Signature;
}

export type SignaturesOf<A extends SomeAlgebra> = ReturnType<A["~signatures"]>;

/** The signature `S`, with `T` for its type parameter if it has one. */
type At<S, T> = Extract<S extends TypeLambda ? Kind<S, T> : S, Signature>;

export type ArgsOf<S, T = unknown> = Parameters<At<S, T>>;

export type AnswerOf<S, T = unknown> = ReturnType<At<S, T>>;

/** A handler for the signature `S` that gives its answer inside `F`, and takes the arguments `Before` first. */
export type HandlerOf<S, F extends TypeLambda, Before extends unknown[] = []> = S extends (
  ...args: infer Args
) => infer A
  ? (...args: [...Before, ...Args]) => Kind<F, A>
  : <T>(...args: [...Before, ...ArgsOf<S, T>]) => Kind<F, AnswerOf<S, T>>;

/**
 * A handler for each operation of the algebra `A`, giving its answer inside `F`.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const loaded: Handlers<typeof Dice, OptionLambda> = { roll: (sides) => Some(sides) };
 * Dice.roll(6).foldMap(interpreter(Dice, Option.monad, loaded)) // => Some(6)
 */
export type Handlers<A extends SomeAlgebra, F extends TypeLambda> = {
  readonly [K in keyof SignaturesOf<A>]: HandlerOf<SignaturesOf<A>[K], F>;
};

/** What the handlers in `H` return, as a union. */
export type ReturnsOf<H, K> = K extends keyof H
  ? H[K] extends (...args: never) => infer U
    ? U
    : never
  : never;

export interface CallOf<Algebra, Name, Args> {
  /** The name of the operation's algebra. */
  readonly algebra: Algebra;
  /** The name of the operation. */
  readonly name: Name;
  /** The arguments of the call. */
  readonly args: Readonly<Args>;
}

/**
 * A call of any operation of the algebras `R`. Testing `name` narrows `args`. It prints as `Store.get("a")`.
 *
 * @example
 * const Store = algebra("Store", { get: op<(key: string) => number>(), clear: op<() => void>() });
 * const keyOf = (call: Call<typeof Store>) => (call.name === "get" ? call.args[0] : "every key");
 * keyOf({ algebra: "Store", name: "get", args: ["a"] }) // => "a"
 */
export type Call<R> = R extends SomeAlgebra
  ? {
      [K in keyof SignaturesOf<R>]: CallOf<R["~name"], K, ArgsOf<SignaturesOf<R>[K]>>;
    }[keyof SignaturesOf<R>]
  : never;
