import type { Either, LeftOf, RightOf } from "../../data/either.js";
import type { Option } from "../../data/option.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import { checked } from "../../value/errors.js";
import type { List } from "../list/list.js";
import { type ElementOf, type Elements, elements, identity, positive, whole } from "./elements.js";
import { type Items, named } from "./foldable.js";
import { SequenceReader } from "./sequence-reader.js";
import * as stages from "./stages.js";
import { END, type Ended, SKIP, type Stage } from "./stages.js";

/** The receiver of a Sequence's method. */
// oxlint-disable-next-line no-unused-vars
export interface InOrder<A, F extends TypeLambda, Kept extends TypeLambda> extends Items<A> {}

/** @internal */
export interface InOrder<A, F extends TypeLambda, Kept extends TypeLambda> extends Omit<
  Sequence<A, F, Kept>,
  keyof Items<A>
> {}

/** The result of one method as the receiver of the next: the compiler cannot know that each `F` is a Sequence. */
const onward = <A, F extends TypeLambda>(result: Kind<F, A>) => result as InOrder<A, F, TypeLambda>;

/** The elements and then END. */
const ended = <A, F extends TypeLambda, Kept extends TypeLambda>(items: InOrder<A, F, Kept>) =>
  onward<Ended<A>, F>(items.concat<A, typeof END>([END]));

// Each type supplies this one. Were it abstract, their published declarations would have to repeat it.
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging, no-unused-vars
export interface Sequence<out T, F extends TypeLambda, Kept extends TypeLambda = F> {
  /**
   * These elements, and then those of `that`.
   *
   * @example
   * List.of(1, 2).concat([3, 4]) // => List.of(1, 2, 3, 4)
   */
  concat<A>(this: InOrder<A, F, Kept>, that: Elements<NoInfer<A>>): Kind<F, A>;
  concat<A, B = never>(this: InOrder<A, F, Kept>, that: Elements<B>): Kind<F, A | B>;
}

/**
 * The operations that the sequences share and that give their own type, `F`. `Kept` is the type of results which
 * share one reading. On a List or a Vector they run at once; on a Stream or a View they compute nothing until the
 * result is read.
 *
 * Where a method adds elements, its first signature keeps the type, so that `[1, 2]` is still taken for a pair.
 */
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export abstract class Sequence<
  out T,
  F extends TypeLambda,
  Kept extends TypeLambda = F,
> extends SequenceReader<T> {
  /** @internal The elements after they pass through a stage. */
  abstract via<B>(stage: Stage<T, B>): Kind<F, B>;

  /** @internal */
  abstract bind<B>(operation: string, f: (item: T) => Elements<B>): Kind<F, B>;

  /** @internal */
  abstract pairUp<B, C>(that: Iterable<B>, f: (item: T, other: B) => C): Kind<F, C>;

  /** @internal The elements, in a form that can be read again without computing them again. */
  abstract kept(): Kind<Kept, T>;

  /**
   * The results of `f` on each element.
   *
   * @example
   * Vector.of(1, 2).map((n) => n * 10) // => Vector.of(10, 20)
   */
  map<A, B>(this: InOrder<A, F, Kept>, f: (item: A) => B): Kind<F, B> {
    return this.via(() => f);
  }

  /**
   * The same elements, with `f` called on each as it is computed.
   *
   * @example
   * const seen: number[] = [];
   * View.of(1, 2, 3).tapEach((n) => seen.push(n)).take(2).toArray() // => [1, 2]
   * seen // => [1, 2]
   */
  tapEach<A>(this: InOrder<A, F, Kept>, f: (item: A) => void): Kind<F, A> {
    return this.via(() => (item) => {
      f(item);
      return item;
    });
  }

  /**
   * The elements of what `f` gives for each element: any iterable, or an Option.
   *
   * @example
   * List.of(1, 2).flatMap((n) => [n, n * 10]) // => List.of(1, 10, 2, 20)
   */
  flatMap<A, B = never>(this: InOrder<A, F, Kept>, f: (item: A) => Elements<B>): Kind<F, B>;
  flatMap<A, E extends Elements<unknown>>(
    this: InOrder<A, F, Kept>,
    f: (item: A) => E,
  ): Kind<F, ElementOf<E>>;
  flatMap<A, B>(this: InOrder<A, F, Kept>, f: (item: A) => Elements<B>): Kind<F, B> {
    return this.bind(named(this, "flatMap"), f);
  }

  /**
   * The elements of each element.
   *
   * @example
   * List.of([1, 2], [3]).flatten() // => List.of(1, 2, 3)
   * List.of(Some(1), None).flatten() // => List.of(1)
   */
  flatten<A extends Elements<unknown>>(this: InOrder<A, F, Kept>): Kind<F, ElementOf<A>>;
  flatten<B>(this: InOrder<Elements<B>, F, Kept>): Kind<F, B> {
    return this.bind(named(this, "flatten"), identity);
  }

  /**
   * The elements that pass `test`. A type guard narrows them.
   *
   * @example
   * List.of(1, 5, 7).filter((n) => n > 2) // => List.of(5, 7)
   */
  filter<A, B extends A>(this: InOrder<A, F, Kept>, test: (item: A) => item is B): Kind<F, B>;
  filter<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A>;
  filter<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A> {
    return this.via<A>(() => (item) => (test(item) ? item : SKIP));
  }

  /**
   * The elements that fail `test`.
   *
   * @example
   * List.of(1, 5, 7).filterNot((n) => n > 2) // => List.of(1)
   */
  filterNot<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A> {
    return this.filter((item: A) => !test(item));
  }

  /**
   * Filters and maps in one step: keeps what is in each Some that `partial` gives, and skips each None.
   *
   * @example
   * List.of(1, 5, 7).collect((n) => (n > 2 ? Some(n * 10) : None)) // => List.of(50, 70)
   */
  collect<A, B = never>(this: InOrder<A, F, Kept>, partial: (item: A) => Option<B>): Kind<F, B>;
  collect<A, O extends Option<unknown>>(
    this: InOrder<A, F, Kept>,
    partial: (item: A) => O,
  ): Kind<F, ElementOf<O>>;
  collect<A, B>(this: InOrder<A, F, Kept>, partial: (item: A) => Option<B>): Kind<F, B> {
    const operation = named(this, "collect");
    return this.via<B>(() => (item) => {
      const result = checked(operation, "Option", partial(item));
      return result._tag === "Some" ? result.value : SKIP;
    });
  }

  /**
   * The first `count` elements. It never looks at the next one.
   *
   * @example
   * List.of(1, 2, 3).take(2) // => List.of(1, 2)
   */
  take<A>(this: InOrder<A, F, Kept>, count: number): Kind<F, A> {
    return this.via(stages.taking<A>(whole(named(this, "take"), count)));
  }

  /**
   * All but the first `count` elements.
   *
   * @example
   * List.of(1, 2, 3).drop(2) // => List.of(3)
   */
  drop<A>(this: InOrder<A, F, Kept>, count: number): Kind<F, A> {
    return this.via(stages.dropping<A>(whole(named(this, "drop"), count)));
  }

  /**
   * All but the last element, if there is one. It looks one element ahead.
   *
   * @example
   * List.of(1, 2, 3).init() // => List.of(1, 2)
   */
  init<A>(this: InOrder<A, F, Kept>): Kind<F, A> {
    return this.via(stages.lagging<A>());
  }

  /**
   * The elements from index `from` up to, but not including, index `until`. A negative index counts as 0.
   *
   * @example
   * List.of("a", "b", "c", "d").slice(1, 3) // => List.of("b", "c")
   */
  slice<A>(this: InOrder<A, F, Kept>, from: number, until: number): Kind<F, A> {
    const operation = named(this, "slice");
    const end = whole(operation, from) < whole(operation, until) ? until : 0;
    return onward<A, F>(this.take<A>(end)).drop<A>(from);
  }

  /**
   * The first `count` elements, and the rest.
   *
   * @example
   * List.of("a", "b", "c").splitAt(1) // => [List.of("a"), List.of("b", "c")]
   */
  splitAt<A>(this: InOrder<A, F, Kept>, count: number): readonly [Kind<F, A>, Kind<F, A>] {
    whole(named(this, "splitAt"), count);
    return [this.take<A>(count), this.drop<A>(count)];
  }

  /**
   * The elements before the first that fails `test`. A type guard narrows them.
   *
   * @example
   * List.of(1, 2, 5, 1).takeWhile((n) => n < 3) // => List.of(1, 2)
   */
  takeWhile<A, B extends A>(this: InOrder<A, F, Kept>, test: (item: A) => item is B): Kind<F, B>;
  takeWhile<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A>;
  takeWhile<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A> {
    return this.via(stages.takingWhile(test));
  }

  /**
   * The elements from the first that fails `test`.
   *
   * @example
   * List.of(1, 2, 5, 1).dropWhile((n) => n < 3) // => List.of(5, 1)
   */
  dropWhile<A>(this: InOrder<A, F, Kept>, test: (item: A) => boolean): Kind<F, A> {
    return this.via(stages.droppingWhile(test));
  }

  /**
   * The first of each set of equal elements, by `equals`. It remembers each one that it gives.
   *
   * @example
   * List.of([1], [2], [1]).distinct() // => List.of([1], [2])
   */
  distinct<A>(this: InOrder<A, F, Kept>): Kind<F, A> {
    return this.distinctBy<A>(identity);
  }

  /**
   * The first element for each key, by `equals`. It remembers the keys.
   *
   * @example
   * List.of("ant", "bee", "asp").distinctBy((word) => word[0]) // => List.of("ant", "bee")
   */
  distinctBy<A>(this: InOrder<A, F, Kept>, key: (item: A) => unknown): Kind<F, A> {
    return this.via(stages.firstOfEach(key));
  }

  /**
   * Lists of `size` elements each. The last may be shorter.
   *
   * @example
   * List.of(1, 2, 3).grouped(2) // => List.of(List.of(1, 2), List.of(3))
   */
  grouped<A>(this: InOrder<A, F, Kept>, size: number): Kind<F, List<A>> {
    return this.sliding<A>(positive(named(this, "grouped"), "size", size), size);
  }

  /**
   * Windows of `size` elements, each starting `step` after the last. A short window comes last if it has
   * elements that no other has.
   *
   * @example
   * Stream.of(1, 2, 3).sliding(2).toArray() // => [List.of(1, 2), List.of(2, 3)]
   */
  sliding<A>(this: InOrder<A, F, Kept>, size: number, step = 1): Kind<F, List<A>> {
    positive(named(this, "sliding"), "size", size);
    positive(named(this, "sliding"), "step", step);
    return ended(this).via(stages.windows<A, List<A>>(size, step, this.wrap));
  }

  /**
   * The runs of neighbours whose keys are equal, by `equals`. It looks one element past each run.
   *
   * @example
   * List.of(1, 3, 2, 5).groupAdjacentBy((n) => n % 2) // => List.of(List.of(1, 3), List.of(2), List.of(5))
   */
  groupAdjacentBy<A>(this: InOrder<A, F, Kept>, key: (item: A) => unknown): Kind<F, List<A>> {
    return ended(this).via(stages.runs<A, List<A>>(key, this.wrap));
  }

  /**
   * Pairs of elements at the same index, until either side ends.
   *
   * @example
   * List.of(1, 2, 3).zip(["a", "b"]) // => List.of([1, "a"], [2, "b"])
   */
  zip<A, B = never>(this: InOrder<A, F, Kept>, that: Elements<B>): Kind<F, readonly [A, B]> {
    return this.pairUp(elements(named(this, "zip"), that), (a, b): readonly [A, B] => [a, b]);
  }

  /**
   * The results of `f` on the elements at the same index, until either side ends.
   *
   * @example
   * List.of(1, 2, 3).zipWith([10, 20], (a, b) => a + b) // => List.of(11, 22)
   */
  zipWith<A, B, C>(this: InOrder<A, F, Kept>, that: Elements<B>, f: (item: A, other: B) => C): Kind<F, C> {
    return this.pairUp(elements(named(this, "zipWith"), that), f);
  }

  /**
   * Each element with its index.
   *
   * @example
   * List.of("a", "b").zipWithIndex() // => List.of(["a", 0], ["b", 1])
   */
  zipWithIndex<A>(this: InOrder<A, F, Kept>): Kind<F, readonly [A, number]> {
    return this.via(stages.numbering<A>());
  }

  /**
   * `item`, and then these elements. O(1).
   *
   * @example
   * Vector.of(2, 3).prepended(1) // => Vector.of(1, 2, 3)
   */
  prepended<A>(this: InOrder<A, F, Kept>, item: NoInfer<A>): Kind<F, A>;
  prepended<A, B>(this: InOrder<A, F, Kept>, item: B): Kind<F, A | B>;
  prepended<A, B>(this: InOrder<A, F, Kept>, item: B): Kind<F, A | B> {
    const first = onward<A, F>(this.take<A>(0)).concat<A, B>([item]);
    return onward<A | B, F>(first).concat<A | B, A>(this);
  }

  /**
   * These elements, and then `item`.
   *
   * @example
   * Vector.of(1, 2).appended(3) // => Vector.of(1, 2, 3)
   */
  appended<A>(this: InOrder<A, F, Kept>, item: NoInfer<A>): Kind<F, A>;
  appended<A, B>(this: InOrder<A, F, Kept>, item: B): Kind<F, A | B>;
  appended<A, B>(this: InOrder<A, F, Kept>, item: B): Kind<F, A | B> {
    return this.concat<A, B>([item]);
  }

  /**
   * `initial`, and then each result of `foldLeft` on the way.
   *
   * @example
   * List.of(1, 2, 3).scanLeft(0, (sum, n) => sum + n) // => List.of(0, 1, 3, 6)
   */
  scanLeft<A, B>(this: InOrder<A, F, Kept>, initial: B, f: (result: B, item: A) => B): Kind<F, B> {
    return onward<B, F>(this.via(stages.scanning(initial, f))).prepended<B, B>(initial);
  }

  /**
   * The elements with `separator` between each two.
   *
   * @example
   * List.of(1, 2, 3).intersperse(0) // => List.of(1, 0, 2, 0, 3)
   */
  intersperse<A>(this: InOrder<A, F, Kept>, separator: NoInfer<A>): Kind<F, A>;
  intersperse<A, B>(this: InOrder<A, F, Kept>, separator: B): Kind<F, A | B>;
  intersperse<A, B>(this: InOrder<A, F, Kept>, separator: B): Kind<F, A | B> {
    return onward<A | B, F>(this.flatMap<A, A | B>((item) => [separator, item])).drop<A | B>(1);
  }

  /**
   * What is in the Lefts that `f` gives, and what is in the Rights. A View is read now, and gives Lists.
   *
   * @example
   * List.of(1, -2, 3).partitionMap((n) => (n < 0 ? Left(`bad ${n}`) : Right(n)))
   * // => [List.of("bad -2"), List.of(1, 3)]
   */
  partitionMap<A, E extends Either<unknown, unknown>>(
    this: InOrder<A, F, Kept>,
    f: (item: A) => E,
  ): readonly [Kind<Kept, LeftOf<E>>, Kind<Kept, RightOf<E>>];
  partitionMap<A, L, R>(
    this: InOrder<A, F, Kept>,
    f: (item: A) => Either<L, R>,
  ): readonly [Kind<Kept, L>, Kind<Kept, R>] {
    const operation = named(this, "partitionMap");
    const mapped = this.map((item: A) => checked(operation, "Either", f(item)));
    const results = onward<Either<L, R>, Kept>(onward<Either<L, R>, F>(mapped).kept());
    return [
      results.via<L>(() => (result) => (result._tag === "Left" ? result.left : SKIP)),
      results.via<R>(() => (result) => (result._tag === "Right" ? result.right : SKIP)),
    ];
  }
}
