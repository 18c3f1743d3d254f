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
  /** Gives the function that puts it back as it is now. O(1). */
  save(): () => void;
}

/** Partial results, last first. */
interface Partials<A> {
  readonly last: A;
  readonly earlier: Partials<A> | undefined;
}

export function pairwise<A>(monoid: Semigroup<A> & { readonly empty?: A }): Pairwise<A> {
  let partials: Partials<A> | undefined;
  let count = 0;
  return {
    add(value) {
      // There is one partial result for each 1 in the binary form of `count`, so each carry joins two.
      let last = value;
      let earlier = partials;
      for (let n = count; earlier && n % 2 === 1; n = (n - 1) / 2) {
        last = monoid.combine(earlier.last, last);
        earlier = earlier.earlier;
      }
      partials = { last, earlier };
      count++;
    },
    total() {
      const inOrder = [];
      for (let at = partials; at; at = at.earlier) inOrder.unshift(at.last);
      return count > 0 ? inOrder.reduce((a, b) => monoid.combine(a, b)) : monoid.empty!;
    },
    save() {
      const partialsThen = partials;
      const countThen = count;
      return () => {
        partials = partialsThen;
        count = countThen;
      };
    },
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
