import type { Either, LeftOf, RightOf } from "../../data/either.js";
import type { Option } from "../../data/option.js";
import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import { equals } from "../../value/equals.js";
import { checked } from "../../value/errors.js";
import { representatives } from "../../value/representatives.js";
import { type ElementOf, type Elements, elements, identity, positive, whole } from "./elements.js";
import { type Items, named } from "./foldable.js";
import { Linear } from "./linear.js";
import { groups } from "./groups.js";
import type { List } from "../list/list.js";
import { END, REST, SKIP, type Stage } from "./stages.js";

/** `Sequence<_>`, as one method sees the result of another. */
interface SequenceLambda extends TypeLambda {
  readonly type: Sequence<this["Target"], SequenceLambda>;
}

/** The receiver of a Sequence's method. */
export interface InOrder<A> extends Items<A> {}

/** @internal */
export interface InOrder<A> extends Omit<Sequence<A, SequenceLambda>, keyof Items<A>> {}

// Each type supplies this one. Were it abstract, their published declarations would have to repeat it.
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging, no-unused-vars
export interface Sequence<out T, F extends TypeLambda, Kept extends TypeLambda = F> {
  /** These elements, and then those of `that`. */
  concat<A, B = never>(this: InOrder<A>, that: Elements<B>): Kind<F, A | B>;
}

/**
 * The operations that List, Stream and View share. `F` is the type of the results, and `Kept` that of
 * results which share one reading. On a List they run at once; on a Stream or a View, those that give a
 * Stream or a View compute nothing until it is read.
 */
// oxlint-disable-next-line typescript/no-unsafe-declaration-merging
export abstract class Sequence<out T, F extends TypeLambda, Kept extends TypeLambda = F> extends Linear<T> {
  // What each type supplies. The results are of that type: `never` leaves it to the caller's signature.

  /** @internal The elements after they pass through a stage. */
  abstract via(stage: Stage<T>): never;

  /** @internal */
  abstract bind(operation: string, f: (item: T) => Elements<unknown>): never;

  /** @internal */
  abstract pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never;

  /** @internal Makes a List, which this module cannot import. */
  abstract get wrap(): <A>(items: readonly A[]) => List<A>;

  /** @internal The elements, in a form that can be read again without computing them again. */
  kept(): Sequence<T, SequenceLambda> {
    return this as never;
  }

  /** The results of `f` on each element. */
  map<A, B>(this: InOrder<A>, f: (item: A) => B): Kind<F, B> {
    return this.via(() => f);
  }

  /** The elements of what `f` gives for each element: any iterable, or an Option. */
  flatMap<A, B = never>(this: InOrder<A>, f: (item: A) => Elements<B>): Kind<F, B>;
  flatMap<A, E extends Elements<unknown>>(this: InOrder<A>, f: (item: A) => E): Kind<F, ElementOf<E>>;
  flatMap<A>(this: InOrder<A>, f: (item: A) => Elements<unknown>): unknown {
    return this.bind(named(this, "flatMap"), f);
  }

  /** The elements of each element. */
  flatten<A extends Elements<unknown>>(this: InOrder<A>): Kind<F, ElementOf<A>> {
    return this.bind(named(this, "flatten"), identity);
  }

  /** The elements that pass `test`. A type guard narrows them. */
  filter<A, B extends A>(this: InOrder<A>, test: (item: A) => item is B): Kind<F, B>;
  filter<A>(this: InOrder<A>, test: (item: A) => boolean): Kind<F, A>;
  filter<A>(this: InOrder<A>, test: (item: A) => boolean): unknown {
    return this.via(() => (item) => (test(item) ? item : SKIP));
  }

  /** The elements that fail `test`. */
  filterNot<A>(this: InOrder<A>, test: (item: A) => boolean): Kind<F, A> {
    return this.filter((item: A) => !test(item)) as never;
  }

  /** The results of a partial function, where it has one. */
  collect<A, B = never>(this: InOrder<A>, partial: (item: A) => Option<B>): Kind<F, B>;
  collect<A, O extends Option<unknown>>(this: InOrder<A>, partial: (item: A) => O): Kind<F, ElementOf<O>>;
  collect<A>(this: InOrder<A>, partial: (item: A) => Option<unknown>): unknown {
    const operation = named(this, "collect");
    return this.via(() => (item) => {
      const result = checked(operation, "Option", partial(item));
      return result._tag === "Some" ? result.value : SKIP;
    });
  }

  /** The first `count` elements. It never looks at the next one. */
  take<A>(this: InOrder<A>, count: number): Kind<F, A> {
    whole(named(this, "take"), count);
    return this.via((stop, wanted = count) => {
      if (wanted < 1) stop();
      return (item) => {
        if (--wanted < 1) stop();
        return item;
      };
    });
  }

  /** All but the first `count` elements. */
  drop<A>(this: InOrder<A>, count: number): Kind<F, A> {
    whole(named(this, "drop"), count);
    return this.via(
      (_, dropped = 0) =>
        () =>
          dropped++ < count ? SKIP : REST,
    );
  }

  /** The elements from index `from` up to, but not including, index `until`. */
  slice<A>(this: InOrder<A>, from: number, until: number): Kind<F, A> {
    const operation = named(this, "slice");
    return this.take(whole(operation, from) < whole(operation, until) ? until : 0).drop(from) as never;
  }

  /** The elements before the first that fails `test`. A type guard narrows them. */
  takeWhile<A, B extends A>(this: InOrder<A>, test: (item: A) => item is B): Kind<F, B>;
  takeWhile<A>(this: InOrder<A>, test: (item: A) => boolean): Kind<F, A>;
  takeWhile<A>(this: InOrder<A>, test: (item: A) => boolean): unknown {
    return this.via((stop) => (item) => (test(item) ? item : (stop(), SKIP)));
  }

  /** The elements from the first that fails `test`. */
  dropWhile<A>(this: InOrder<A>, test: (item: A) => boolean): Kind<F, A> {
    return this.via((_, dropping = true) => (item) => {
      dropping &&= test(item);
      return dropping ? SKIP : REST;
    });
  }

  /** The first of each set of equal elements, by `equals`. It remembers each one that it gives. */
  distinct<A>(this: InOrder<A>): Kind<F, A> {
    return this.distinctBy(identity) as never;
  }

  /** The first element for each key, by `equals`. It remembers the keys. */
  distinctBy<A>(this: InOrder<A>, key: (item: A) => unknown): Kind<F, A> {
    return this.via(() => {
      const representative = representatives();
      const seen = new Set();
      return (item) => (seen.size < seen.add(representative(key(item))).size ? item : SKIP);
    });
  }

  /** Lists of `size` elements each. The last may be shorter. */
  grouped<A>(this: InOrder<A>, size: number): Kind<F, List<A>> {
    return this.sliding(positive(named(this, "grouped"), "size", size), size) as never;
  }

  /**
   * Windows of `size` elements, each starting `step` after the last. A short window comes last if it has
   * elements that no other has.
   *
   * @example
   * Stream.of(1, 2, 3).sliding(2).toArray() // => [List.of(1, 2), List.of(2, 3)]
   */
  sliding<A>(this: InOrder<A>, size: number, step = 1): Kind<F, List<A>> {
    positive(named(this, "sliding"), "size", size);
    positive(named(this, "sliding"), "step", step);
    const { wrap } = this;
    return this.concat([END]).via(() => {
      let window: unknown[] = [];
      let gap = 0;
      let unsent = false;
      return (item) => {
        if (item === END) return unsent ? wrap(window) : SKIP;
        if (gap-- > 0 || (unsent = window.push(item) < size)) return SKIP;
        const full = wrap(window);
        window = window.slice(step);
        gap = step - size;
        return full;
      };
    });
  }

  /**
   * The runs of neighbours whose keys are equal, by `equals`. It looks one element past each run.
   *
   * @example
   * List.of(1, 3, 2, 5).groupAdjacentBy((n) => n % 2) // => List.of(List.of(1, 3), List.of(2), List.of(5))
   */
  groupAdjacentBy<A>(this: InOrder<A>, key: (item: A) => unknown): Kind<F, List<A>> {
    const { wrap } = this;
    return this.concat([END]).via(() => {
      const run: unknown[] = [];
      let runKey: unknown;
      return (item) => {
        const itemKey = item === END ? END : key(item as A);
        const finished = run.length && !equals(itemKey, runKey) ? wrap(run.splice(0)) : SKIP;
        run.push(item);
        runKey = itemKey;
        return finished;
      };
    });
  }

  /** The elements for each key, in first-seen order. It reads them all. `get` and `has` go by `equals`. */
  groupBy<A, K>(this: InOrder<A>, key: (item: A) => K): ReadonlyMap<K, List<A>> {
    return groups(this, key, this.wrap);
  }

  /** Pairs of elements at the same index, until either side ends. */
  zip<A, B = never>(this: InOrder<A>, that: Elements<B>): Kind<F, readonly [A, B]> {
    return this.pairUp(elements(named(this, "zip"), that), (a, b) => [a, b]);
  }

  /** The results of `f` on the elements at the same index, until either side ends. */
  zipWith<A, B, C>(this: InOrder<A>, that: Elements<B>, f: (item: A, other: B) => C): Kind<F, C> {
    return this.pairUp(elements(named(this, "zipWith"), that), f);
  }

  /** Each element with its index. */
  zipWithIndex<A>(this: InOrder<A>): Kind<F, readonly [A, number]> {
    return this.via((_, index = 0) => (item) => [item, index++]);
  }

  /** `initial`, and then each result of `foldLeft` on the way. */
  scanLeft<A, B>(this: InOrder<A>, initial: B, f: (result: B, item: A) => B): Kind<F, B> {
    const results = this.via(
      (_, result = initial) =>
        (item) =>
          (result = f(result, item)),
    );
    return this.take(0).concat([initial]).concat(results) as never;
  }

  /** What is in the Lefts that `f` gives, and what is in the Rights. A View is read now, and gives Lists. */
  partitionMap<A, E extends Either<unknown, unknown>>(
    this: InOrder<A>,
    f: (item: A) => E,
  ): readonly [Kind<Kept, LeftOf<E>>, Kind<Kept, RightOf<E>>] {
    const operation = named(this, "partitionMap");
    const results = this.map((item: A) => checked(operation, "Either", f(item))).kept();
    const side =
      (tag: string): Stage<E> =>
      () =>
      (result) =>
        result._tag === tag ? result.merge() : SKIP;
    return [results.via(side("Left")), results.via(side("Right"))];
  }

  /** The elements with `separator` between each two. */
  intersperse<A, B>(this: InOrder<A>, separator: B): Kind<F, A | B> {
    return this.flatMap((item) => [separator, item]).drop(1) as never;
  }
}
