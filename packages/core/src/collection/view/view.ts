import type { TypeLambda } from "../../typeclass/kind.js";
import { KIND, kindOf, PRINTED, type Printed } from "../../value/protocol.js";
import { type ListLambda, prependAll } from "../list/cons.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Sequence } from "../shared/sequence.js";
import { SKIP, type Stage } from "../shared/stages.js";
import { link, push, pushStage, pushZip, run, SOURCE, type Source, start, walk } from "./pass.js";

/**
 * A lazy pipeline that holds no elements: each traversal reads the source again, in one fused pass and in
 * constant memory, and closes it on stopping early.
 */
export interface View<out A> extends Pipeline<A> {}

interface ViewLambda extends TypeLambda {
  readonly type: View<this["Target"]>;
}

const view = (source: Source) => new Pipeline(source) as never;

class Pipeline<out T> extends Sequence<T, ViewLambda, ListLambda> {
  /** @internal */
  declare readonly [SOURCE]: Source;

  /** @internal */
  constructor(source: Source) {
    super();
    this[SOURCE] = source;
  }

  /** @internal */
  get [KIND](): string {
    return "View";
  }

  /** @internal */
  override [PRINTED](): Printed {
    return "View(<not computed>)";
  }

  /** @internal */
  iterator(): Iterator<T> {
    return walk(start(this)) as Iterator<T>;
  }

  /** @internal */
  via(stage: Stage<T>): never {
    return view((traversal, next) => pushStage(traversal, next, this, stage));
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    return view((traversal, next) =>
      push(
        traversal,
        this,
        link((item) => (push(traversal, elements(operation, f(item)), next), SKIP)),
      ),
    );
  }

  /** @internal */
  override concat(that: Elements<unknown>): never {
    const items = elements("View.concat", that);
    return view((traversal, next) => {
      push(traversal, items, next);
      push(traversal, this, next);
    });
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    return view((traversal, next) => pushZip(traversal, next, this, that, f));
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal */
  override kept(): never {
    return prependAll(this.toArray()) as never;
  }

  /** @internal */
  override filter<A>(this: Items<A>, test: (item: A) => boolean): never {
    return view((traversal, next) => push(traversal, this, link(test, next, "filter")));
  }

  override map<A, B>(this: Items<A>, f: (item: A) => B): View<B> {
    return view((traversal, next) => push(traversal, this, link(f, next, "map")));
  }

  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    return run(start(this), initial, f);
  }

  /** The text of `toString`, so that logging reads nothing. For the elements, use `toArray`. */
  toJSON(): string {
    return this.toString();
  }
}

/** Ways to make Views. */
export const View = {
  /** Whether `value` is a View. */
  is: (value: unknown): value is View<unknown> => kindOf(value) === "View",

  /** The View of the arguments. */
  of: <A = never>(...items: Arguments<A>): View<A> => view(items),

  /**
   * A View of an iterable or an Option, or of what a function makes anew for each traversal. Nothing is
   * copied. An iterator, such as a generator's, can be traversed once: a second time is an error.
   *
   * @example
   * View.from(() => Stream.iterate(1, (n) => n * 2)).take(4).toArray() // => [1, 2, 4, 8]
   */
  from: <A = never>(source: Elements<A> | (() => Elements<A>)): View<A> =>
    view(
      typeof source === "function"
        ? (traversal, next) => push(traversal, elements("View.from", source()), next)
        : elements("View.from", source),
    ),
};
