import { None, type Option, Some } from "../../data/option.js";
import type { Monoid } from "../../typeclass/monoid.js";
import { callable, mismatch } from "../../value/errors.js";
import { type Arguments, type Elements, rangeLength, unfolded } from "../shared/elements.js";
import { strictMonad } from "../shared/strict-monad.js";
import { comprehension, comprehensionFn } from "./comprehension.js";
import { Cons, isList, type ListLambda, listOf, Nil, prependAll, tabulate } from "./cons.js";

/**
 * An immutable linked list: `Cons(head, tail)` or `Nil`. The front costs O(1), and anything else O(n).
 *
 * @example
 * const total = (list: List<number>): number => (list._tag === "Nil" ? 0 : list.head + total(list.tail));
 * total(List.of(1, 2, 3)) // => 6
 */
export type List<A> = Cons<A> | Nil;

/**
 * A List with at least one element, which is what a Cons is.
 *
 * @example
 * const mean = (scores: NonEmptyList<number>) => scores.sum() / scores.size();
 * mean(NonEmptyList.of(2, 4)) // => 3
 */
export type NonEmptyList<A> = Cons<A>;

const monad = /* @__PURE__ */ strictMonad<ListLambda>("List", prependAll);

/** Ways to make Lists. */
export const List = {
  /**
   * Whether `value` is a List.
   *
   * @example
   * List.is(Nil) // => true
   * List.is([1]) // => false
   */
  is: isList,

  /**
   * Nil as a `List<A>`, for a place that would infer `Nil` alone, such as the start of a fold.
   *
   * @example
   * List.of(1, 2).foldLeft(List.empty<number>(), (list, n) => list.prepended(n)) // => List.of(2, 1)
   */
  empty: <A = never>(): List<A> => Nil,

  /**
   * The List of the arguments.
   *
   * @example
   * List.of(1, 2) // => Cons(1, Cons(2, Nil))
   */
  of: <A = never>(...items: Arguments<A>): List<A> => prependAll(items),

  /**
   * The elements of an iterable or an Option. A List is given back as it is.
   *
   * @example
   * List.from(new Set([1, 2])) // => List.of(1, 2)
   * List.from(Some(1)) // => List.of(1)
   */
  from: <A = never>(items: Elements<A>): List<A> => listOf("List.from", items),

  /**
   * The integers from `start` up to, but not including, `end`. A negative `step` counts down.
   *
   * @example
   * List.range(0, 3) // => List.of(0, 1, 2)
   * List.range(6, 0, -2) // => List.of(6, 4, 2)
   */
  range: (start: number, end: number, step = 1): List<number> =>
    tabulate("List.range", rangeLength("List.range", start, end, step), (index) => start + index * step),

  /**
   * The results of calling `make` `length` times.
   *
   * @example
   * List.fill(3, () => "a") // => List.of("a", "a", "a")
   */
  fill<A>(length: number, make: () => A): List<A> {
    callable("List.fill", make);
    return tabulate("List.fill", length, () => make());
  },

  /**
   * The results of `f` on each index below `length`.
   *
   * @example
   * List.tabulate(4, (index) => index * index) // => List.of(0, 1, 4, 9)
   */
  tabulate: <A>(length: number, f: (index: number) => A): List<A> => tabulate("List.tabulate", length, f),

  /**
   * Grows a List from `seed`. `step` gives `Some([element, nextSeed])` to go on, or None to stop.
   *
   * @example
   * List.unfold(1, (n) => (n < 5 ? Some([`#${n}`, n * 2]) : None)) // => List.of("#1", "#2", "#4")
   */
  unfold: <S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): List<A> =>
    prependAll(unfolded("List.unfold", seed, step)),

  /**
   * A comprehension: `yield*` chooses each element of a collection or an Option in turn, and the results
   * of all the choices are gathered. The body is replayed for each, so it must have no side effects.
   *
   * @example
   * List.gen(function* () {
   *   const n = yield* List.range(1, 4);
   *   yield* List.guard(n !== 2);
   *   return n + (yield* List.of("a", "b"));
   * }) // => List.of("1a", "1b", "3a", "3b")
   */
  gen: comprehension,

  /**
   * `gen` for a generator function with parameters. Each call runs it.
   *
   * @example
   * const sizes = List.fn(function* (colour: string) {
   *   return `${colour} ${yield* List.of("S", "M")}`;
   * });
   * sizes("red") // => List.of("red S", "red M")
   */
  fn: comprehensionFn,

  /**
   * In `List.gen`, `yield*` on this drops the present choices unless `condition` holds.
   *
   * @example
   * List.gen(function* () {
   *   const n = yield* List.range(0, 5);
   *   yield* List.guard(n % 2 === 0);
   *   return n;
   * }) // => List.of(0, 2, 4)
   */
  guard: (condition: boolean): List<void> => (condition ? Cons(undefined, Nil) : Nil),

  /**
   * The Monoid that joins Lists end to end. `combine` copies its first List and shares its second.
   *
   * @example
   * foldMap(List.monoid<number>(), [1, 2], (n) => List.of(n, -n)) // => List.of(1, -1, 2, -2)
   */
  monoid: <A>(): Monoid<List<A>> => ({ empty: Nil, combine: (a, b) => a.concat(b) }),

  /** The Monad instance, which tries every element, depth first. */
  monad,
};

/** Ways to make Lists that have an element, so that `head`, `last`, `reduce`, `min` and `max` always have an answer. */
export const NonEmptyList = {
  /**
   * Whether `value` is a List with an element.
   *
   * @example
   * NonEmptyList.is(List.of(1)) // => true
   * NonEmptyList.is(Nil) // => false
   */
  is: (value: unknown): value is NonEmptyList<unknown> => List.is(value) && value._tag === "Cons",

  /**
   * The List of the arguments, of which there must be at least one.
   *
   * @example
   * NonEmptyList.of(1, 2).head // => 1
   */
  of<A>(...items: A[] & { 0: A }): NonEmptyList<A> {
    if (!items.length) throw mismatch("NonEmptyList.of", "expected at least one item", items);
    return prependAll(items) as Cons<A>;
  },

  /**
   * The elements of an iterable or an Option, if there are any.
   *
   * @example
   * NonEmptyList.from([1, 2]) // => Some(List.of(1, 2))
   * NonEmptyList.from([]) // => None
   */
  from<A = never>(items: Elements<A>): Option<NonEmptyList<A>> {
    const list = listOf("NonEmptyList.from", items);
    return list._tag === "Cons" ? Some(list) : None;
  },
};
