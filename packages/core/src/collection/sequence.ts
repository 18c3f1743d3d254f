import type { Either } from "../data/either.js";
import type { Option } from "../data/option.js";
import type { Kind, TypeLambda } from "../typeclass/kind.js";
import { checked } from "../value/errors.js";
import { counted, type ElementOf, type Elements, elements, identity, positive } from "./elements.js";
import { Foldable, type Items, named } from "./foldable.js";
import { groups } from "./keys.js";
import type { List } from "./list.js";
import * as stages from "./stages.js";

/** `Sequence<_>`, as one method sees the result of another. */
interface SequenceLambda extends TypeLambda {
  readonly type: Sequence<this["Target"], SequenceLambda>;
}

/** The methods of a receiver. */
const sequence = <A>(items: Items<A>) => items as Sequence<A, SequenceLambda>;

// These stand outside the class so that their closures cannot hold a Stream's first cell.
const negation =
  <A>(test: (item: A) => boolean) =>
  (item: A) =>
    !test(item);

const after = (separator: unknown) => (item: unknown) => [separator, item];

const pair = <A, B>(a: A, b: B) => [a, b] as const;

/** `partitionMap` in one eager pass. `never` leaves the types of the sides to the caller's signature. */
export function separate<A>(items: Items<A>, f: (item: A) => Either<unknown, unknown>): [never[], never[]] {
  const operation = named(items, "partitionMap");
  const sides: [never[], never[]] = [[], []];
  sequence(items).forEach((item: A) => {
    const result = checked(operation, "Either", f(item) as Either<never, never>);
    if (result._tag === "Left") sides[0].push(result.left);
    else sides[1].push(result.right);
  });
  return sides;
}

/**
 * The operations that List, Stream and View share. `F` is the type of the results. On a List they run at
 * once; on a Stream or a View, those that give a Stream or a View compute nothing until it is read.
 */
export abstract class Sequence<out T, F extends TypeLambda> extends Foldable<T> {
  // What each type supplies. The results are of that type: `never` leaves it to the caller's signature.

  /** @internal The elements after they pass through a stage. */
  abstract via(plan: stages.Plan<T>): never;

  /** @internal */
  abstract bind(operation: string, f: (item: T) => Elements<unknown>): never;

  /** @internal */
  abstract join(that: Iterable<unknown>): never;

  /** @internal */
  abstract pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never;

  /** @internal */
  abstract make(items: readonly unknown[]): never;

  /** @internal */
  abstract get wrap(): stages.Wrap;

  /** @internal */
  keep(test: (item: T) => boolean): never {
    return this.via(stages.filtering(test));
  }

  /** The results of `f` on each element. */
  map<A, B>(this: Items<A>, f: (item: A) => B): Kind<F, B> {
    return sequence(this).via(stages.stepping(f));
  }

  /** The elements of what `f` gives for each element: any iterable, or an Option. */
  flatMap<A, B = never>(this: Items<A>, f: (item: A) => Elements<B>): Kind<F, B>;
  flatMap<A, E extends Elements<unknown>>(this: Items<A>, f: (item: A) => E): Kind<F, ElementOf<E>>;
  flatMap<A>(this: Items<A>, f: (item: A) => Elements<unknown>): unknown {
    return sequence(this).bind(named(this, "flatMap"), f);
  }

  /** The elements of each element. */
  flatten<A extends Elements<unknown>>(this: Items<A>): Kind<F, ElementOf<A>> {
    return sequence(this).bind(named(this, "flatten"), identity);
  }

  /** The elements that pass `test`. A type guard narrows them. */
  filter<A, B extends A>(this: Items<A>, test: (item: A) => item is B): Kind<F, B>;
  filter<A>(this: Items<A>, test: (item: A) => boolean): Kind<F, A>;
  filter<A>(this: Items<A>, test: (item: A) => boolean): unknown {
    return sequence(this).keep(test);
  }

  /** The elements that fail `test`. */
  filterNot<A>(this: Items<A>, test: (item: A) => boolean): Kind<F, A> {
    return sequence(this).keep(negation(test));
  }

  /** The results of a partial function, where it has one. */
  collect<A, B = never>(this: Items<A>, partial: (item: A) => Option<B>): Kind<F, B>;
  collect<A, O extends Option<unknown>>(this: Items<A>, partial: (item: A) => O): Kind<F, ElementOf<O>>;
  collect<A>(this: Items<A>, partial: (item: A) => Option<unknown>): unknown {
    return sequence(this).via(stages.collecting(named(this, "collect"), partial));
  }

  /** The first `count` elements. It never looks at the next one. */
  take<A>(this: Items<A>, count: number): Kind<F, A> {
    return counted(named(this, "take"), "count", count)
      ? sequence(this).via(stages.taking(count))
      : sequence(this).make([]);
  }

  /** All but the first `count` elements. */
  drop<A>(this: Items<A>, count: number): Kind<F, A> {
    return sequence(this).via(stages.dropping(counted(named(this, "drop"), "count", count)));
  }

  /** The elements from index `from` up to, but not including, index `until`. */
  slice<A>(this: Items<A>, from: number, until: number): Kind<F, A> {
    const start = counted(named(this, "slice"), "from", from);
    const end = counted(named(this, "slice"), "until", until);
    return sequence(this)
      .drop(start)
      .take(end > start ? end - start : 0) as never;
  }

  /** The elements before the first that fails `test`. A type guard narrows them. */
  takeWhile<A, B extends A>(this: Items<A>, test: (item: A) => item is B): Kind<F, B>;
  takeWhile<A>(this: Items<A>, test: (item: A) => boolean): Kind<F, A>;
  takeWhile<A>(this: Items<A>, test: (item: A) => boolean): unknown {
    return sequence(this).via(stages.takingWhile(test));
  }

  /** The elements from the first that fails `test`. */
  dropWhile<A>(this: Items<A>, test: (item: A) => boolean): Kind<F, A> {
    return sequence(this).via(stages.droppingWhile(test));
  }

  /** The first of each set of equal elements, by `equals`. It remembers each one that it gives. */
  distinct<A>(this: Items<A>): Kind<F, A> {
    return sequence(this).via(stages.deduplicating(identity));
  }

  /** The first element for each key, by `equals`. It remembers the keys. */
  distinctBy<A>(this: Items<A>, key: (item: A) => unknown): Kind<F, A> {
    return sequence(this).via(stages.deduplicating(key));
  }

  /** Lists of `size` elements each. The last may be shorter. */
  grouped<A>(this: Items<A>, size: number): Kind<F, List<A>> {
    positive(named(this, "grouped"), "size", size);
    return sequence(this).via(stages.windowing(size, size, sequence(this).wrap));
  }

  /**
   * Windows of `size` elements, each starting `step` after the last. A short window comes last if it has
   * elements that no other has.
   *
   * @example
   * Stream.of(1, 2, 3).sliding(2).toArray() // => [List.of(1, 2), List.of(2, 3)]
   */
  sliding<A>(this: Items<A>, size: number, step = 1): Kind<F, List<A>> {
    positive(named(this, "sliding"), "size", size);
    positive(named(this, "sliding"), "step", step);
    return sequence(this).via(stages.windowing(size, step, sequence(this).wrap));
  }

  /**
   * The runs of neighbours whose keys are equal, by `equals`. It looks one element past each run.
   *
   * @example
   * List.of(1, 3, 2, 5).groupAdjacentBy((n) => n % 2) // => List.of(List.of(1, 3), List.of(2), List.of(5))
   */
  groupAdjacentBy<A>(this: Items<A>, key: (item: A) => unknown): Kind<F, List<A>> {
    return sequence(this).via(stages.groupingRuns(key, sequence(this).wrap));
  }

  /** The elements for each key, in first-seen order. It reads them all. `get` and `has` go by `equals`. */
  groupBy<A, K>(this: Items<A>, key: (item: A) => K): ReadonlyMap<K, List<A>> {
    return groups(this, key, sequence(this).wrap as (group: A[]) => List<A>);
  }

  /** Pairs of elements at the same index, until either side ends. */
  zip<A, B = never>(this: Items<A>, that: Elements<B>): Kind<F, readonly [A, B]> {
    return sequence(this).pairUp(elements(named(this, "zip"), that), pair);
  }

  /** The results of `f` on the elements at the same index, until either side ends. */
  zipWith<A, B, C>(this: Items<A>, that: Elements<B>, f: (item: A, other: B) => C): Kind<F, C> {
    return sequence(this).pairUp(elements(named(this, "zipWith"), that), f);
  }

  /** Each element with its index. */
  zipWithIndex<A>(this: Items<A>): Kind<F, readonly [A, number]> {
    return sequence(this).via(stages.indexing());
  }

  /** `initial`, and then each result of `foldLeft` on the way. */
  scanLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): Kind<F, B> {
    const first: Sequence<B, F> = sequence(this).make([initial]);
    return first.join(sequence(this).via(stages.scanning(initial, f)));
  }

  /** These elements, and then those of `that`. */
  concat<A, B = never>(this: Items<A>, that: Elements<B>): Kind<F, A | B> {
    return sequence(this).join(elements(named(this, "concat"), that));
  }

  /** The elements with `separator` between each two. */
  intersperse<A, B>(this: Items<A>, separator: B): Kind<F, A | B> {
    return sequence(this).flatMap(after(separator)).drop(1) as never;
  }
}
