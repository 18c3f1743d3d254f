import { None, type Option, Some } from "../../data/option.js";
import { equals } from "../../value/equals.js";
import { Foldable, type Items } from "./foldable.js";

/** A collection whose elements stand in a row, where a search has to go through them. */
export abstract class Linear<out T> extends Foldable<T> {
  /**
   * Whether some element equals `value`, by `equals`.
   *
   * @example
   * List.of({ id: 1 }, { id: 2 }).contains({ id: 2 }) // => true
   */
  contains<A>(this: Items<A>, value: NoInfer<A>): boolean {
    return this.exists((item) => equals(item, value));
  }

  /**
   * The last element that passes `test`, which sees them all. A type guard narrows it.
   *
   * @example
   * List.of(5, 7, 1).findLast((n) => n > 2) // => Some(7)
   */
  findLast<A, B extends A>(this: Items<A>, test: (item: A) => item is B): Option<B>;
  findLast<A>(this: Items<A>, test: (item: A) => boolean): Option<A>;
  findLast<A>(this: Items<A>, test: (item: A) => boolean): Option<A> {
    return this.foldLeft<A, Option<A>>(None, (last, item) => (test(item) ? Some(item) : last));
  }
}
