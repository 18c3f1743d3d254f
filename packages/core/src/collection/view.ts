import type { Either, LeftOf, RightOf } from "../data/either.js";
import type { TypeLambda } from "../typeclass/kind.js";
import { KIND, kindOf, PRINTED, type Printed } from "../value/protocol.js";
import { prependAll } from "./cons.js";
import { type Arguments, type Elements, elements } from "./elements.js";
import type { Items } from "./foldable.js";
import type { List } from "./list.js";
import { separate, Sequence } from "./sequence.js";
import { type Plan, SKIP, type Wrap } from "./stages.js";
import {
  type Attach,
  attachStage,
  attachZip,
  FILTER,
  MAP,
  type Source,
  step,
  Traversal,
} from "./traversal.js";

/**
 * A lazy pipeline that holds no elements: each traversal reads the source again, in one fused pass and in
 * constant memory, and closes it on stopping early.
 */
export interface View<out A> extends Pipeline<A> {}

interface ViewLambda extends TypeLambda {
  readonly type: View<this["Target"]>;
}

const view = (source: Source, attach?: Attach) => new Pipeline(source, attach) as never;

class Pipeline<out T> extends Sequence<T, ViewLambda> {
  /** @internal */
  declare readonly source: Source;
  /** @internal */
  declare readonly attach: Attach | undefined;

  /** @internal */
  constructor(source: Source, attach?: Attach) {
    super();
    this.source = source;
    this.attach = attach;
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
    return new Traversal(Pipeline, this) as Iterator<T>;
  }

  /** @internal */
  via(plan: Plan<T>): never {
    return view(this, (traversal, next) => attachStage(traversal, next, plan()));
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    return view(this, (traversal, next) =>
      step((item) => (traversal.push(elements(operation, f(item)), next), SKIP)),
    );
  }

  /** @internal */
  join(that: Iterable<unknown>): never {
    return view(this, (traversal, next) => traversal.push(that, next).next);
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    return view(this, (traversal, next) => attachZip(traversal, next, that, f));
  }

  /** @internal */
  make(items: readonly unknown[]): never {
    return view(items);
  }

  /** @internal */
  get wrap(): Wrap {
    return prependAll;
  }

  /** @internal */
  override keep(f: (item: T) => boolean): never {
    return view(this, (_, next) => ({ kind: FILTER, f, next }));
  }

  override map<A, B>(this: Items<A>, f: (item: A) => B): View<B> {
    return view(this, (_, next) => ({ kind: MAP, f, next }));
  }

  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    return new Traversal(Pipeline, this).run(initial, f);
  }

  /** What is in the Lefts that `f` gives, and what is in the Rights. It reads the source now, and once. */
  partitionMap<E extends Either<unknown, unknown>>(
    f: (item: T) => E,
  ): readonly [List<LeftOf<E>>, List<RightOf<E>>] {
    const [lefts, rights] = separate<T>(this, f);
    return [prependAll(lefts), prependAll(rights)];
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
      typeof source === "function" ? () => elements("View.from", source()) : elements("View.from", source),
    ),
};
