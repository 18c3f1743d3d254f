import type { Option } from "../../data/option.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monoid } from "../../typeclass/monoid.js";
import { callable } from "../../value/errors.js";
import { kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, finiteLength, rangeLength, unfolded } from "../shared/elements.js";
import { strictMonad } from "../shared/strict-monad.js";
import { checkedSize } from "./layout.js";
import { vectorFrom, type VectorMethods, vectorOf } from "./methods.js";

/**
 * An immutable indexed sequence, with List's methods. `at`, `updated`, `appended`, `prepended` and `size` take
 * effectively constant time. `take`, `drop`, `slice` and `concat` cost O(log n), and share the elements.
 */
export interface Vector<out A> extends VectorMethods<A> {}

/** `Vector<_>`, for type classes. */
export interface VectorLambda extends TypeLambda {
  readonly type: Vector<this["Target"]>;
}

function tabulated<A>(operation: string, length: number, f: (index: number) => A): Vector<A> {
  checkedSize(operation, finiteLength(operation, length));
  const items: A[] = [];
  for (let index = 0; index < length; index++) items.push(f(index));
  return vectorOf(items);
}

const monad = /* @__PURE__ */ strictMonad<VectorLambda>("Vector", vectorOf);

/** Ways to make Vectors. */
export const Vector = {
  /** Whether `value` is a Vector. */
  is: (value: unknown): value is Vector<unknown> => kindOf(value) === "Vector",

  /** The Vector with no elements. */
  empty: <A = never>(): Vector<A> => vectorOf([]),

  /**
   * The Vector of the arguments.
   *
   * @example
   * Vector.of(1, 2).appended(3).updated(0, 9).at(2) // => Some(3)
   */
  of: <A = never>(...items: Arguments<A>): Vector<A> => vectorOf(items),

  /** The elements of an iterable or an Option. A Vector is given back as it is. */
  from: <A = never>(items: Elements<A>): Vector<A> => vectorFrom("Vector.from", items),

  /** The integers from `start` up to, but not including, `end`. A negative `step` counts down. */
  range: (start: number, end: number, step = 1): Vector<number> =>
    tabulated("Vector.range", rangeLength("Vector.range", start, end, step), (index) => start + index * step),

  /** `length` results of `make`. */
  fill<A>(length: number, make: () => A): Vector<A> {
    callable("Vector.fill", make);
    return tabulated("Vector.fill", length, () => make());
  },

  /** The results of `f` on each index below `length`. */
  tabulate: <A>(length: number, f: (index: number) => A): Vector<A> =>
    tabulated("Vector.tabulate", length, callable("Vector.tabulate", f)),

  /** The elements that `step` gives, each with the next seed, until it gives None. */
  unfold: <S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): Vector<A> =>
    vectorOf(unfolded("Vector.unfold", seed, step)),

  /** Concatenation. `combine` costs O(log n). */
  monoid: <A>(): Monoid<Vector<A>> => ({ empty: vectorOf([]), combine: (a, b) => a.concat(b) }),

  /** The Monad instance, which tries every element, depth first. */
  monad,
};
