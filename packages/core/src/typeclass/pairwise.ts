// Ways to join many values without the quadratic copying, or the deep nesting, of a left fold.
import { mismatch } from "../value/errors.js";
import type { Monoid, Semigroup } from "./monoid.js";

/** Refuses a Semigroup, or a function such as `Monoid.array` that was not called. */
export function checkMonoid<A>(operation: string, monoid: Monoid<A>): Monoid<A> {
  if (!monoid?.combine || !("empty" in monoid)) throw mismatch(operation, "expected a Monoid", monoid);
  return monoid;
}

/** Combines values as they arrive, in order, as a balanced tree. It holds O(log n) partial results. */
export interface Pairwise<A> {
  add(value: A): void;
  /** All that was added, combined, or the monoid's `empty` if nothing was. */
  total(): A;
}

export function pairwise<A>(monoid: Semigroup<A> & { readonly empty?: A }): Pairwise<A> {
  const partial: A[] = [];
  let count = 0;
  return {
    add(value) {
      // There is one partial result for each 1 in the binary form of `count`, so each carry joins two.
      count++;
      let joined = value;
      for (let n = count; n % 2 === 0; n /= 2) joined = monoid.combine(partial.pop()!, joined);
      partial.push(joined);
    },
    total: () => (count ? partial.reduce((a, b) => monoid.combine(a, b)) : monoid.empty!),
  };
}

/** What a tree of nested pairs holds, left to right. Its leaves must not be arrays. */
export function leaves<A>(tree: unknown): A[] {
  const found = [];
  const stack = [tree];
  while (stack.length > 0) {
    const next = stack.pop();
    if (Array.isArray(next)) stack.push(next[1], next[0]);
    else found.push(next as A);
  }
  return found;
}
