// Ways to join many values without the quadratic copying, or the deep nesting, of a left fold.
import { mismatch } from "../value/errors.js";
import type { Monoid, Semigroup } from "./monoid.js";

/** Refuses a Semigroup, or a function such as `Monoid.array` that was not called. */
export function checkMonoid<A>(operation: string, monoid: Monoid<A>): Monoid<A> {
  if (!monoid?.combine || !("empty" in monoid)) throw mismatch(operation, "expected a Monoid", monoid);
  return monoid;
}

/** Combines values as they arrive, in order, as a balanced tree. It holds O(log n) partial results. */
export class Pairwise<A> {
  declare private readonly semigroup: Semigroup<A>;
  declare private readonly partial: A[];
  declare private count: number;

  constructor(semigroup: Semigroup<A>) {
    this.semigroup = semigroup;
    this.partial = [];
    this.count = 0;
  }

  add(value: A): void {
    // There is one partial result for each 1 in the binary form of `count`, so each carry joins two.
    for (let n = ++this.count; !(n & 1); n /= 2) value = this.semigroup.combine(this.partial.pop()!, value);
    this.partial.push(value);
  }

  /** All that was added, combined, or `empty` if nothing was. */
  total(empty?: A): A {
    return this.count ? this.partial.reduce((a, b) => this.semigroup.combine(a, b)) : empty!;
  }
}

/** Two things side by side, each of which may be a Joined in turn. */
export class Joined {
  declare readonly left: unknown;
  declare readonly right: unknown;

  constructor(left: unknown, right: unknown) {
    this.left = left;
    this.right = right;
  }
}

/** What a tree of Joineds holds, left to right. */
export function leaves(tree: unknown): unknown[] {
  const found = [];
  for (const stack = [tree]; stack.length;) {
    const next = stack.pop();
    if (next instanceof Joined) stack.push(next.right, next.left);
    else found.push(next);
  }
  return found;
}
