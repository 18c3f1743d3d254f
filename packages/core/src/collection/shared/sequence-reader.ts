import { None, type Option, Some } from "../../data/option.js";
import { equals } from "../../value/equals.js";
import type { List } from "../list/list.js";
import { columns, combinations, permutations } from "./arrangements.js";
import { type ElementOf, type Elements, elements, identity, whole } from "./elements.js";
import { type Items, named } from "./foldable.js";
import { groups } from "./groups.js";
import { Linear } from "./linear.js";

/** The receiver of these methods. */
export interface Readable<A> extends Items<A> {}

/** @internal */
export interface Readable<A> extends Omit<SequenceReader<A>, keyof Items<A>> {}

/** The operations that the sequences share and that give the same type for them all. */
export abstract class SequenceReader<out T> extends Linear<T> {
  /** @internal Makes a List, which this module cannot import. */
  abstract get wrap(): <A>(items: readonly A[]) => List<A>;

  /**
   * The element at `index`. None if there is none, as for any negative index. It reads no further.
   *
   * @example
   * List.of("a", "b").at(1) // => Some("b")
   * List.of("a", "b").at(-1) // => None
   */
  at<A>(this: Readable<A>, index: number): Option<A> {
    if (whole(named(this, "at"), index) < 0 || index === Infinity) return None;
    let position = 0;
    for (const item of this) if (position++ === index) return Some(item);
    return None;
  }

  /**
   * The index of the first element from index `from` on that equals `value`, or -1.
   *
   * @example
   * List.of("a", "b", "a").indexOf("a") // => 0
   * List.of("a", "b", "a").indexOf("a", 1) // => 2
   */
  indexOf<A>(this: Readable<A>, value: NoInfer<A>, from = 0): number {
    return this.indexWhere((item) => equals(item, value), whole(named(this, "indexOf"), from));
  }

  /**
   * The index of the first element from index `from` on that passes `test`, or -1.
   *
   * @example
   * List.of(1, 5, 7).indexWhere((n) => n > 2) // => 1
   */
  indexWhere<A>(this: Readable<A>, test: (item: A) => boolean, from = 0): number {
    whole(named(this, "indexWhere"), from);
    let index = 0;
    for (const item of this) {
      if (index >= from && test(item)) return index;
      index++;
    }
    return -1;
  }

  /**
   * Whether the elements from index `offset` on begin with those of `that`, by `equals`. It reads no further
   * than the first difference, or the end of `that`.
   *
   * @example
   * List.of(1, 2, 3).startsWith([1, 2]) // => true
   * List.of(1, 2, 3).startsWith([2, 3], 1) // => true
   */
  startsWith<A>(this: Readable<A>, that: Elements<NoInfer<A>>, offset = 0): boolean {
    const operation = named(this, "startsWith");
    let toSkip = whole(operation, offset);
    const iterator = this.iterator();
    try {
      for (const wanted of elements(operation, that)) {
        for (; toSkip > 0; toSkip--) if (iterator.next().done) return false;
        const found = iterator.next();
        if (found.done || !equals(found.value, wanted)) return false;
      }
      return true;
    } finally {
      iterator.return?.();
    }
  }

  /**
   * The elements for each key, in first-seen order. It reads them all. `get` and `has` go by `equals`.
   *
   * @example
   * List.of("ant", "bee", "asp").groupBy((word) => word[0]).get("a") // => List.of("ant", "asp")
   */
  groupBy<A, K>(this: Readable<A>, key: (item: A) => K): ReadonlyMap<K, List<A>> {
    return this.groupMap<A, K, A>(key, identity);
  }

  /**
   * As `groupBy`, with the result of `f` in place of each element.
   *
   * @example
   * List.of("ant", "bee", "aphid").groupMap((word) => word[0], (word) => word.length).get("a") // => List.of(3, 5)
   */
  groupMap<A, K, B>(this: Readable<A>, key: (item: A) => K, f: (item: A) => B): ReadonlyMap<K, List<B>> {
    return groups(this, key, f, this.wrap);
  }

  /**
   * The columns of these rows. It reads them all, and throws a RangeError if their lengths differ.
   *
   * @example
   * List.of([1, 2], [3, 4]).transpose() // => List.of(List.of(1, 3), List.of(2, 4))
   */
  transpose<A extends Elements<unknown>>(this: Readable<A>): List<List<ElementOf<A>>>;
  transpose<B>(this: Readable<Elements<B>>): List<List<B>> {
    const { wrap } = this;
    return wrap(columns(named(this, "transpose"), this).map((column) => wrap(column)));
  }

  /**
   * Each choice of `size` elements, where equal elements make the same choice. Lazy: a loop over the result
   * reads the elements, and then costs O(size) for each choice.
   *
   * @example
   * [...List.of(1, 2, 2).combinations(2)] // => [List.of(1, 2), List.of(2, 2)]
   */
  combinations<A>(this: Readable<A>, size: number): Iterable<List<A>> {
    whole(named(this, "combinations"), size);
    return { [Symbol.iterator]: () => combinations<A, List<A>>(this, size, this.wrap) };
  }

  /**
   * Each different order of the elements, by `equals`. Lazy: a loop over the result reads the elements, and then
   * costs O(n) for each order.
   *
   * @example
   * View.from(List.range(0, 20).permutations()).at(1).map((list) => list.takeRight(2)) // => Some(List.of(19, 18))
   */
  permutations<A>(this: Readable<A>): Iterable<List<A>> {
    return { [Symbol.iterator]: () => permutations<A, List<A>>(this, this.wrap) };
  }
}
