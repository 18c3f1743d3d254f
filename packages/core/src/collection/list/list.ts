import { None, type Option, Some } from "../../data/option.js";
import type { Monoid } from "../../typeclass/monoid.js";
import { callable, mismatch } from "../../value/errors.js";
import { type Arguments, type Elements, rangeLength, unfolded } from "../shared/elements.js";
import { strictMonad } from "../shared/strict-monad.js";
import { comprehension, comprehensionFn } from "./comprehension.js";
import { Cons, isList, type ListLambda, listOf, Nil, prependAll, tabulate } from "./cons.js";

/** An immutable linked list: `Cons(head, tail)` or `Nil`. The front costs O(1), and anything else O(n). */
export type List<A> = Cons<A> | Nil;

/** A List with at least one element, which is what a Cons is. */
export type NonEmptyList<A> = Cons<A>;

const monad = /* @__PURE__ */ strictMonad<ListLambda>("List", prependAll);

/** Ways to make Lists. */
export const List = {
  /** Whether `value` is a List. */
  is: isList,

  /** Nil as a `List<A>`, for a place that would infer `Nil` alone, such as the start of a fold. */
  empty: <A = never>(): List<A> => Nil,

  /** The List of the arguments. */
  of: <A = never>(...items: Arguments<A>): List<A> => prependAll(items),

  /** The elements of an iterable or an Option. A List is given back as it is. */
  from: <A = never>(items: Elements<A>): List<A> => listOf("List.from", items),

  /** The integers from `start` up to, but not including, `end`. A negative `step` counts down. */
  range: (start: number, end: number, step = 1): List<number> =>
    tabulate("List.range", rangeLength("List.range", start, end, step), (index) => start + index * step),

  /** `length` results of `make`. */
  fill<A>(length: number, make: () => A): List<A> {
    callable("List.fill", make);
    return tabulate("List.fill", length, () => make());
  },

  /** The results of `f` on each index below `length`. */
  tabulate: <A>(length: number, f: (index: number) => A): List<A> => tabulate("List.tabulate", length, f),

  /** The elements that `step` gives, each with the next seed, until it gives None. */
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

  /** `gen` for a generator function with parameters. Each call runs it. */
  fn: comprehensionFn,

  /** In `List.gen`, `yield*` on this drops the present choices unless `condition` holds. */
  guard: (condition: boolean): List<void> => (condition ? Cons(undefined, Nil) : Nil),

  /** Concatenation. `combine` copies its first List and shares its second. */
  monoid: <A>(): Monoid<List<A>> => ({ empty: Nil, combine: (a, b) => a.concat(b) }),

  /** The Monad instance, which tries every element, depth first. */
  monad,
};

/** Ways to make Lists that have a total `head`, `last`, `reduce`, `min` and `max`. */
export const NonEmptyList = {
  /** Whether `value` is a List with an element. */
  is: (value: unknown): value is NonEmptyList<unknown> => List.is(value) && value._tag === "Cons",

  /** The List of the arguments. */
  of<A>(...items: A[] & { 0: A }): NonEmptyList<A> {
    if (!items.length) throw mismatch("NonEmptyList.of", "expected at least one item", items);
    return prependAll(items) as Cons<A>;
  },

  /** The elements of an iterable or an Option, if there are any. */
  from<A = never>(items: Elements<A>): Option<NonEmptyList<A>> {
    const list = listOf("NonEmptyList.from", items);
    return list._tag === "Cons" ? Some(list) : None;
  },
};
