import type { Kind, TypeLambda } from "@unapply/core";
import { mismatch, Misuse } from "../errors.js";
import { call, type Free } from "./free.js";
import type { Declared, Signature } from "../operation/signatures.js";
import { DECLARATION, type Declaration, operationOf } from "../operation/operation.js";

/** One operation in a call of `algebra`. */
export interface Op<S> {
  readonly "~signature": S;
}

/** What a program calls for the signature `S`. */
type Constructor<S, R> = S extends (...args: infer Args) => infer A
  ? (...args: Args) => Free<R, A>
  : S extends TypeLambda
    ? <T>(
        ...args: Parameters<Extract<Kind<S, T>, Signature>>
      ) => Free<R, ReturnType<Extract<Kind<S, T>, Signature>>>
    : never;

/**
 * A named set of operations. Its type also stands for what a program requires, as in
 * `Free<typeof Store | typeof Log, number>`.
 *
 * @example
 * const Dice: Algebra<"Dice", { roll: (sides: number) => number }> = algebra("Dice", { roll: op() });
 * const roll: Free<typeof Dice, number> = Dice.roll(6);
 * show(roll) // => "Dice.roll(6)"
 */
export type Algebra<Name extends string, Signatures> = Declared<Name, Signatures> & {
  readonly [K in keyof Signatures]: Constructor<Signatures[K], Algebra<Name, Signatures>>;
};

/**
 * An algebra that hovers, errors and `.d.ts` files call by its name. Extend it with an interface, which is `Self`,
 * and declare the algebra to be of that type.
 *
 * @example
 * interface Store extends NamedAlgebra<Store, "Store", { get: (key: string) => number }> {}
 * const Store: Store = algebra("Store", { get: op() });
 * const total: Free<Store, number> = Store.get("total");
 * show(total) // => 'Store.get("total")'
 */
export type NamedAlgebra<Self, Name extends string, Signatures> = Declared<Name, Signatures> & {
  readonly [K in keyof Signatures]: Constructor<Signatures[K], Self>;
};

const OP: unique symbol = Symbol.for("unapply.op");

/**
 * Declares an operation by its signature. If the result type follows an argument's, give the signature as a
 * `TypeLambda`, with `this["Target"]` for the type parameter.
 *
 * @example
 * interface Pick extends TypeLambda {
 *   readonly type: (choices: this["Target"][]) => this["Target"];
 * }
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>(), pick: op<Pick>() });
 * const side: Free<typeof Dice, string> = Dice.pick(["heads", "tails"]);
 * side.foldMap(interpreter(Dice, Id.monad, { roll: () => 1, pick: (choices) => choices[0]! })) // => "heads"
 */
export const op = <S extends Signature | TypeLambda>(): Op<S> => OP as unknown as Op<S>;

/**
 * Declares a DSL: a function for each operation, which makes the program that performs it. An algebra is known
 * by its name, so two in one program need different ones.
 *
 * @example
 * const Log = algebra("Log", { info: op<(line: string) => void>() });
 * show(Log.info("hello")) // => 'Log.info("hello")'
 */
export function algebra<const Name extends string, Signatures>(
  name: Name,
  operations: { readonly [K in keyof Signatures]: Op<Signatures[K]> },
): Algebra<Name, Signatures> {
  if (typeof name !== "string" || !name) throw mismatch("algebra", "expected a name", name);
  if (typeof operations !== "object" || !operations)
    throw mismatch(`algebra ${name}`, "expected a record of operations", operations);
  const declaration: Declaration = {
    name,
    operations: Object.entries(operations).map(([key, given]) => {
      if (key === "then")
        throw new Misuse(`algebra ${name}: an operation cannot be named then, since await would call it`);
      if (given !== OP) throw mismatch(`algebra ${name}`, `${key} must be declared with op()`, given);
      return operationOf(name, key);
    }),
  };
  const constructors = Object.fromEntries(
    declaration.operations.map((operation) => [
      operation.name,
      (...args: unknown[]) => call(operation, args),
    ]),
  );
  return declared(declaration, constructors);
}

/** Makes an algebra, of whatever type is wanted, from a function for each of its operations. */
export const declared = (declaration: Declaration, constructors: object) =>
  Object.freeze(Object.defineProperty(constructors, DECLARATION, { value: declaration })) as never;
