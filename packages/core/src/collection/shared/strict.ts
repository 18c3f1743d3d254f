import type { Kind, TypeLambda } from "../../typeclass/kind.js";
import type { Order } from "../../typeclass/order.js";
import { callable } from "../../value/errors.js";
import { type Elements, elements, finiteLength, identity, whole } from "./elements.js";
import { type Items, named } from "./foldable.js";
import { groups } from "./groups.js";
import { Sequence } from "./sequence.js";

/** The receiver of these methods. */
// oxlint-disable-next-line no-unused-vars
export interface Computed<A, F extends TypeLambda> extends Items<A> {}

/** @internal */
export interface Computed<A, F extends TypeLambda> extends Omit<Strict<A, F>, keyof Items<A>> {}

/** The result of one method as the receiver of the next. */
const onward = <A, F extends TypeLambda>(result: Kind<F, A>) => result as Computed<A, F>;

/** Makes a test that passes each element of `that` as often as it occurs there. */
function occursIn(that: Iterable<unknown>): (item: unknown) => boolean {
  const unused = groups(that, identity, identity, (equal) => ({ count: equal.length }));
  return (item) => {
    const stock = unused.get(item);
    if (stock === undefined || stock.count === 0) return false;
    stock.count--;
    return true;
  };
}

/** The items in the order of their keys. Stable. */
export function sortedBy<A, K>(items: Iterable<A>, key: (item: A) => K, order: Order<K>): A[] {
  // Pairs compute each key once, and keep `sort` from setting `undefined` aside.
  const keyed = Array.from(items, (item) => ({ key: key(item), item }));
  return keyed.sort((a, b) => order(a.key, b.key)).map((pair) => pair.item);
}

/** The Order that `sortWith` means. */
export function orderFrom<A>(operation: string, isBefore: (a: A, b: A) => boolean): Order<A> {
  callable(operation, isBefore);
  return (a, b) => (isBefore(a, b) ? -1 : Number(Boolean(isBefore(b, a))));
}

/** The operations that List and Vector share, which need a sequence that has an end and is all there. */
export abstract class Strict<out T, F extends TypeLambda> extends Sequence<T, F> {
  /** @internal One of this type with these elements. */
  abstract build<B>(items: readonly B[]): Kind<F, B>;

  /** @internal */
  kept(): Kind<F, T> {
    return this as Kind<F, T>;
  }

  /**
   * The last `count` elements.
   *
   * @example
   * List.of(1, 2, 3).takeRight(2) // => List.of(2, 3)
   */
  takeRight<A>(this: Computed<A, F>, count: number): Kind<F, A> {
    return this.drop<A>(this.size() - whole(named(this, "takeRight"), count));
  }

  /**
   * All but the last `count` elements.
   *
   * @example
   * List.of(1, 2, 3).dropRight(2) // => List.of(1)
   */
  dropRight<A>(this: Computed<A, F>, count: number): Kind<F, A> {
    return this.take<A>(this.size() - whole(named(this, "dropRight"), count));
  }

  /**
   * The elements before the first that fails `test`, and the rest.
   *
   * @example
   * List.of(1, 2, 5, 1).span((n) => n < 3) // => [List.of(1, 2), List.of(5, 1)]
   */
  span<A>(this: Computed<A, F>, test: (item: A) => boolean): readonly [Kind<F, A>, Kind<F, A>] {
    const before = this.takeWhile<A>(test);
    return [before, this.drop<A>(onward<A, F>(before).size())];
  }

  /**
   * The elements that pass `test`, and those that fail it. A type guard narrows the first.
   *
   * @example
   * List.of(1, 5, 2).partition((n) => n < 3) // => [List.of(1, 2), List.of(5)]
   */
  partition<A, B extends A>(
    this: Computed<A, F>,
    test: (item: A) => item is B,
  ): readonly [Kind<F, B>, Kind<F, A>];
  partition<A>(this: Computed<A, F>, test: (item: A) => boolean): readonly [Kind<F, A>, Kind<F, A>];
  partition<A>(this: Computed<A, F>, test: (item: A) => boolean): readonly [Kind<F, A>, Kind<F, A>] {
    const failed: A[] = [];
    const passed = this.filter<A>((item) => {
      if (test(item)) return true;
      failed.push(item);
      return false;
    });
    return [passed, onward<A, F>(passed).isEmpty() ? this.kept() : this.build(failed)];
  }

  /**
   * The index of the last element that passes `test`, or -1. It looks up to and including index `end`.
   *
   * @example
   * List.of(5, 7, 1).lastIndexWhere((n) => n > 2) // => 1
   * List.of(5, 7, 1).lastIndexWhere((n) => n > 2, 0) // => 0
   */
  lastIndexWhere<A>(this: Computed<A, F>, test: (item: A) => boolean, end = Infinity): number {
    const candidates = onward<A, F>(this.take<A>(whole(named(this, "lastIndexWhere"), end) + 1));
    let index = -1;
    return candidates.foldLeft<A, number>(-1, (last, item) => {
      index++;
      return test(item) ? index : last;
    });
  }

  /**
   * These elements, less one occurrence for each in `that`, by `equals`. The earliest go.
   *
   * @example
   * List.of(1, 2, 1, 3).diff([1, 3]) // => List.of(2, 1)
   */
  diff<A>(this: Computed<A, F>, that: Elements<NoInfer<A>>): Kind<F, A> {
    return this.filterNot<A>(occursIn(elements(named(this, "diff"), that)));
  }

  /**
   * The elements that are also in `that`, by `equals`, each at most as often as it is there.
   *
   * @example
   * List.of(1, 2, 1, 3).intersect([3, 1]) // => List.of(1, 3)
   */
  intersect<A>(this: Computed<A, F>, that: Elements<NoInfer<A>>): Kind<F, A> {
    return this.filter<A>(occursIn(elements(named(this, "intersect"), that)));
  }

  /**
   * Whether the last elements are those of `that`, by `equals`.
   *
   * @example
   * List.of(1, 2, 3).endsWith([2, 3]) // => true
   */
  endsWith<A>(this: Computed<A, F>, that: Elements<NoInfer<A>>): boolean {
    const ending = [...elements(named(this, "endsWith"), that)];
    return onward<A, F>(this.takeRight<A>(ending.length)).startsWith<A>(ending);
  }

  /**
   * These elements, with `replaced` of them taken out at index `from`, and those of `that` put in their place.
   *
   * @example
   * List.of("a", "b", "c", "d").patch(1, ["x"], 2) // => List.of("a", "x", "d")
   */
  patch<A>(this: Computed<A, F>, from: number, that: Elements<NoInfer<A>>, replaced: number): Kind<F, A>;
  patch<A, B = never>(
    this: Computed<A, F>,
    from: number,
    that: Elements<B>,
    replaced: number,
  ): Kind<F, A | B>;
  patch<A>(this: Computed<A, F>, from: number, that: Elements<A>, replaced: number): Kind<F, A> {
    const operation = named(this, "patch");
    const rest = onward<A, F>(this.drop<A>(whole(operation, from))).drop<A>(whole(operation, replaced));
    const start = onward<A, F>(this.take<A>(from)).concat<A, A>(elements(operation, that));
    return onward<A, F>(start).concat<A, A>(onward<A, F>(rest));
  }

  /**
   * These elements, and then `item` until there are `length`.
   *
   * @example
   * List.of(1, 2).padTo(4, 0) // => List.of(1, 2, 0, 0)
   */
  padTo<A>(this: Computed<A, F>, length: number, item: NoInfer<A>): Kind<F, A>;
  padTo<A, B>(this: Computed<A, F>, length: number, item: B): Kind<F, A | B>;
  padTo<A>(this: Computed<A, F>, length: number, item: A): Kind<F, A> {
    const missing = finiteLength(named(this, "padTo"), length) - this.size();
    return this.concat<A, A>(Array.from({ length: missing }, () => item));
  }

  /**
   * Pairs of elements at the same index. The shorter side goes on with `thisItem` or `thatItem`.
   *
   * @example
   * List.of(1, 2).zipAll(["a"], 0, "?") // => List.of([1, "a"], [2, "?"])
   */
  zipAll<A, B, C = A, D = B>(
    this: Computed<A, F>,
    that: Elements<B>,
    thisItem: C,
    thatItem: D,
  ): Kind<F, readonly [A | C, B | D]> {
    const others: (B | D)[] = [...elements(named(this, "zipAll"), that)];
    const padded = onward<A | C, F>(this.padTo<A, C>(others.length, thisItem));
    for (let missing = this.size() - others.length; missing > 0; missing--) others.push(thatItem);
    return padded.zip<A | C, B | D>(others);
  }

  /**
   * The first of each pair, and the second of each.
   *
   * @example
   * List.of<[number, string]>([1, "a"], [2, "b"]).unzip() // => [List.of(1, 2), List.of("a", "b")]
   */
  unzip<A, B>(this: Computed<readonly [A, B], F>): readonly [Kind<F, A>, Kind<F, B>] {
    return [this.map((pair: readonly [A, B]) => pair[0]), this.map((pair: readonly [A, B]) => pair[1])];
  }

  /**
   * Combines the elements from the right, starting with `initial`.
   *
   * @example
   * List.of("a", "b").foldRight("end", (letter, text) => `${letter}(${text})`) // => "a(b(end))"
   */
  foldRight<A, B>(this: Computed<A, F>, initial: B, f: (item: A, result: B) => B): B {
    return this.toArray<A>().reduceRight((result, item) => f(item, result), initial);
  }
}
