// What the arbitraries for syntax trees share.
import { mismatch } from "@unapply/core/internal";
import * as fc from "fast-check";
import { DEFINITION, type Definition } from "../shape/definition.js";

export type Shrinks<T> = ReturnType<fc.Arbitrary<T>["shrink"]>;

/** fast-check 4 wants a Stream of its own, and 5 a plain iterator. */
export function shrinksFrom<T>(values: IterableIterator<fc.Value<T>>): Shrinks<T> {
  const none = fc.constant(0).shrink(0, undefined) as Shrinks<never> as Shrinks<T>;
  return "getNthOrLast" in none ? none.join(values) : (values as Shrinks<T>);
}

/** The same numbers each time. `fc.sample` would do, but fast-check 5 makes it asynchronous. */
export function fixedRandom(): fc.Random {
  const xorshiftFrom = (state: number) => ({
    clone: () => xorshiftFrom(state),
    getState: () => [state],
    next() {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      return state;
    },
  });
  return new fc.Random(xorshiftFrom(0x9e3779b9));
}

export function definitionIn<T>(operation: string, shape: unknown): Definition<T> {
  const definition = (shape as { readonly [DEFINITION]?: Definition<T> } | undefined)?.[DEFINITION];
  if (typeof definition?.rebuild !== "function")
    throw mismatch(operation, "expected a TreeShape that can rebuild", shape);
  return definition;
}
