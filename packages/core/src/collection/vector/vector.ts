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
 *
 * @example
 * const before: Vector<number> = Vector.range(0, 1000);
 * const after = before.updated(500, -1);
 * after.at(500) // => Some(-1)
 * before.at(500) // => Some(500)
 */
export interface Vector<out A> extends VectorMethods<A> {}

/**
 * Vector with its element type left open, for code that works on any container: `Kind<VectorLambda, A>` is `Vector<A>`.
 *
 * @example
 * const vector: Kind<VectorLambda, number> = Vector.monad.pure(1) // => Vector.of(1)
 */
export interface VectorLambda extends TypeLambda {
  /** A Vector of whatever `Kind` puts in `Target`. */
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
  /**
   * Whether `value` is a Vector.
   *
   * @example
   * Vector.is(Vector.of(1)) // => true
   * Vector.is([1]) // => false
   */
  is: (value: unknown): value is Vector<unknown> => kindOf(value) === "Vector",

  /**
   * The Vector with no elements.
   *
   * @example
   * Vector.empty<number>().appended(1) // => Vector.of(1)
   */
  empty: <A = never>(): Vector<A> => vectorOf([]),

  /**
   * The Vector of the arguments.
   *
   * @example
   * Vector.of(1, 2).appended(3).updated(0, 9).at(2) // => Some(3)
   */
  of: <A = never>(...items: Arguments<A>): Vector<A> => vectorOf(items),

  /**
   * The elements of an iterable or an Option. A Vector is given back as it is.
   *
   * @example
   * Vector.from(new Set([1, 2])) // => Vector.of(1, 2)
   */
  from: <A = never>(items: Elements<A>): Vector<A> => vectorFrom("Vector.from", items),

  /**
   * The integers from `start` up to, but not including, `end`. A negative `step` counts down.
   *
   * @example
   * Vector.range(0, 3) // => Vector.of(0, 1, 2)
   * Vector.range(6, 0, -2) // => Vector.of(6, 4, 2)
   */
  range: (start: number, end: number, step = 1): Vector<number> =>
    tabulated("Vector.range", rangeLength("Vector.range", start, end, step), (index) => start + index * step),

  /**
   * The results of calling `make` `length` times.
   *
   * @example
   * Vector.fill(3, () => "a") // => Vector.of("a", "a", "a")
   */
  fill<A>(length: number, make: () => A): Vector<A> {
    callable("Vector.fill", make);
    return tabulated("Vector.fill", length, () => make());
  },

  /**
   * The results of `f` on each index below `length`.
   *
   * @example
   * Vector.tabulate(4, (index) => index * index) // => Vector.of(0, 1, 4, 9)
   */
  tabulate: <A>(length: number, f: (index: number) => A): Vector<A> =>
    tabulated("Vector.tabulate", length, callable("Vector.tabulate", f)),

  /**
   * Grows a Vector from `seed`. `step` gives `Some([element, nextSeed])` to go on, or None to stop.
   *
   * @example
   * Vector.unfold(1, (n) => (n < 5 ? Some([`#${n}`, n * 2]) : None)) // => Vector.of("#1", "#2", "#4")
   */
  unfold: <S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): Vector<A> =>
    vectorOf(unfolded("Vector.unfold", seed, step)),

  /**
   * The Monoid that joins Vectors end to end. `combine` costs O(log n).
   *
   * @example
   * foldMap(Vector.monoid<number>(), [1, 2], (n) => Vector.of(n, -n)) // => Vector.of(1, -1, 2, -2)
   */
  monoid: <A>(): Monoid<Vector<A>> => ({ empty: vectorOf([]), combine: (a, b) => a.concat(b) }),

  /** The Monad instance, which tries every element, depth first. */
  monad,
};
