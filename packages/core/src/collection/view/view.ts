import type { TypeLambda } from "../../typeclass/kind.js";
import { callable } from "../../value/errors.js";
import { DRAFTABLE } from "../../value/hosts/immer.js";
import { KIND, kindOf, PRINTED, type Printed } from "../../value/protocol.js";
import { type ListLambda, prependAll } from "../list/cons.js";
import type { List } from "../list/list.js";
import { type Arguments, type Elements, elements, isStrict, rangeLength } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Sequence } from "../shared/sequence.js";
import { pairing, type Stage } from "../shared/stages.js";
import { link, Pass, PassCursor, type Source } from "./pass.js";
import { chained, nested, staged, zipped } from "./sources.js";

/**
 * A lazy pipeline that holds no elements: each traversal reads the source again, in one fused pass and in
 * constant memory, and closes it on stopping early.
 *
 * @example
 * const odd: View<number> = View.range(0, Infinity).filter((n) => n % 2 === 1);
 * odd.take(3).toArray() // => [1, 3, 5]
 */
export interface View<out A> extends Pipeline<A> {}

export interface ViewLambda extends TypeLambda {
  readonly type: View<this["Target"]>;
}

/** A View of another installed copy is read like any other iterable. */
const sourceOf = (items: Iterable<unknown>): Source => (items instanceof Pipeline ? items.source : items);

class Pipeline<out T> extends Sequence<T, ViewLambda, ListLambda> {
  /** @internal */
  readonly source: Source;

  /** @internal */
  constructor(source: Source) {
    super();
    this.source = source;
  }

  /** @internal */
  get [KIND](): string {
    return "View";
  }

  /** @internal */
  override get [DRAFTABLE](): boolean {
    return false;
  }

  /** @internal */
  override [PRINTED](): Printed {
    return "View(<not computed>)";
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new PassCursor(new Pass(this.source));
  }

  /** @internal */
  via<B>(stage: Stage<T, B>): View<B> {
    return new Pipeline(staged(this.source, stage));
  }

  /** @internal */
  bind<B>(operation: string, f: (item: T) => Elements<B>): View<B> {
    return new Pipeline(nested(this.source, (item: T) => sourceOf(elements(operation, f(item)))));
  }

  /** @internal */
  override concat<A, B>(this: Items<A>, that: Elements<B>): View<A | B> {
    return new Pipeline(chained(sourceOf(this), sourceOf(elements("View.concat", that))));
  }

  /** @internal */
  pairUp<B, C>(that: Iterable<B>, f: (item: T, other: B) => C): View<C> {
    return isStrict(that) ? this.via(pairing(that, f)) : new Pipeline(zipped(this.source, sourceOf(that), f));
  }

  /** @internal */
  kept(): List<T> {
    return prependAll(this.toArray<T>());
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal */
  override filter<A>(this: Items<A>, test: (item: A) => boolean): View<A> {
    return new Pipeline((pass, next) => pass.push(sourceOf(this), link("filter", test, next)));
  }

  /**
   * The results of `f` on each element. They are not kept: each traversal calls `f` again.
   *
   * @example
   * View.of(1, 2).map((n) => n * 10).toArray() // => [10, 20]
   */
  override map<A, B>(this: Items<A>, f: (item: A) => B): View<B> {
    return new Pipeline((pass, next) => pass.push(sourceOf(this), link("map", f, next)));
  }

  /**
   * Combines the elements from the left, starting with `initial`.
   *
   * @example
   * View.range(1, 5).foldLeft(1, (product, n) => product * n) // => 24
   */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B;
  override foldLeft(initial: unknown, f: (result: unknown, item: unknown) => unknown): unknown {
    return new Pass(this.source).run(initial, callable("View.foldLeft", f));
  }

  /**
   * The text of `toString`, so that logging reads nothing. For the elements, use `toArray`.
   *
   * @example
   * View.of(1, 2).toJSON() // => "View(<not computed>)"
   */
  toJSON(): string {
    return this.toString();
  }
}

/** Ways to make Views. */
export const View = {
  /**
   * Whether `value` is a View.
   *
   * @example
   * View.is(View.of(1)) // => true
   * View.is(Stream.of(1)) // => false
   */
  is: (value: unknown): value is View<unknown> => kindOf(value) === "View",

  /**
   * The View of the arguments.
   *
   * @example
   * View.of(1, 2).toArray() // => [1, 2]
   */
  of: <A = never>(...items: Arguments<A>): View<A> => new Pipeline(items),

  /**
   * A View of an iterable or an Option, or of what a function makes anew for each traversal. Nothing is
   * copied. An iterator, such as a generator's, can be traversed once: a second time is an error.
   *
   * @example
   * View.from(() => Stream.iterate(1, (n) => n * 2)).take(4).toArray() // => [1, 2, 4, 8]
   */
  from<A = never>(source: Elements<A> | (() => Elements<A>)): View<A> {
    if (typeof source !== "function") return new Pipeline(sourceOf(elements("View.from", source)));
    return new Pipeline((pass, next) => pass.push(sourceOf(elements("View.from", source())), next));
  },

  /**
   * The integers from `start` up to, but not including, `end`, which may be infinite. A negative `step` counts down.
   *
   * @example
   * View.range(0, Infinity, 5).take(3).toArray() // => [0, 5, 10]
   */
  range(start: number, end: number, step = 1): View<number> {
    const length = rangeLength("View.range", start, end, step, true);
    return View.from(function* () {
      for (let index = 0; index < length; index++) yield start + index * step;
    });
  },
};
