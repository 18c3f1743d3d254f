import { show } from "@unapply/core";
import * as fc from "fast-check";
import { Invocation } from "../operation/invocation.js";
import { mismatch, Misuse } from "../errors.js";
import { call, Free } from "../program/free.js";
import type { ArgsOf, SignaturesOf, SomeAlgebra } from "../operation/signatures.js";
import { declarationOf, label, type Operation } from "../operation/table.js";
import { snapshot } from "./snapshot.js";

type Arbitraries<Args> = { readonly [I in keyof Args]: fc.Arbitrary<Args[I]> };

/** For each operation of an algebra, an arbitrary for each argument, or `false` to leave the operation out. */
export type ArbArgs<Alg extends SomeAlgebra> = {
  readonly [K in keyof SignaturesOf<Alg>]: Arbitraries<ArgsOf<SignaturesOf<Alg>[K]>> | false;
};

/** One call to make. */
export interface Planned {
  readonly operation: Operation;
  readonly args: readonly unknown[];
}

export const textOf = ({ operation, args }: Planned): string => `${new Invocation(operation, args)}`;

/** The program that makes a call, with arguments of its own in case a handler changes them. */
export const perform = ({ operation, args }: Planned) => call(operation, snapshot(args));

/** Sequences of calls to `algebra`. */
export function arbCalls(
  caller: string,
  algebra: unknown,
  args: unknown,
  options: fc.ArrayConstraints,
): fc.Arbitrary<Planned[]> {
  const { name, operations } = declarationOf(caller, algebra);
  const given = new Map<string, unknown>(Object.entries(args ?? {}));
  const choices = operations.flatMap((operation) => {
    const each = given.get(operation.name);
    given.delete(operation.name);
    if (each === false) return [];
    if (!Array.isArray(each) || !each.every((one) => typeof one?.generate === "function"))
      throw mismatch(
        caller,
        `${label(operation)} needs an array with an arbitrary for each argument, or false`,
        each,
      );
    return fc.tuple(...(each as fc.Arbitrary<unknown>[])).map((args) => ({ operation, args }));
  });
  if (given.size)
    throw new Misuse(`${caller}: ${name} has no operation named ${[...given.keys()].join(", ")}`);
  if (!choices.length) throw new Misuse(`${caller}: no operation of ${name} is left to call`);
  const { minLength = 0, maxLength = minLength + 30, size = "max" } = options;
  for (const [option, value, least] of [
    ["minLength", minLength, 0],
    ["maxLength", maxLength, minLength],
  ] as const) {
    if (!Number.isInteger(value) || value < least)
      throw new RangeError(
        `${caller}: ${option} must be an integer of at least ${least}, got ${show(value)}`,
      );
  }
  return fc.array(fc.oneof(...choices), { minLength, maxLength, size });
}

/**
 * Programs that make a sequence of calls to `algebra`, by default up to 30, and give every answer. They shrink
 * by losing calls and by shrinking arguments, and print as their calls.
 *
 * @example
 * const Dice = algebra("Dice", { roll: op<(sides: number) => number>() });
 * const programs = arbProgram(Dice, { roll: [fc.integer({ min: 1, max: 6 })] }, { maxLength: 5 });
 */
export const arbProgram = <Alg extends SomeAlgebra>(
  algebra: Alg,
  args: NoInfer<ArbArgs<Alg>>,
  options: Pick<fc.ArrayConstraints, "minLength" | "maxLength" | "size"> = {},
): fc.Arbitrary<Free<Alg, unknown[]>> =>
  arbCalls("arbProgram", algebra, args, options).map((calls) =>
    Object.defineProperty(Free.traverse(calls, perform) as Free<Alg, unknown[]>, fc.toStringMethod, {
      value: () => `Free.all([${calls.map(textOf).join(", ")}])`,
    }),
  );
