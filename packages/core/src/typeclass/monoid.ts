/** An associative way to combine two values. */
export interface Semigroup<A> {
  combine(a: A, b: A): A;
}

/** A Semigroup with a value that changes nothing when combined. */
export interface Monoid<A> extends Semigroup<A> {
  readonly empty: A;
}
