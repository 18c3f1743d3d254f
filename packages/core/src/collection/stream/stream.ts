import type { Eval } from "../../control/computation/eval.js";
import { type Either, Left, Right } from "../../data/either.js";
import { None, type Option, Some } from "../../data/option.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { callable, checked } from "../../value/errors.js";
import { KIND, kindOf, PARTS, PRINTED, type Printed } from "../../value/protocol.js";
import * as cells from "./cell.js";
import { prependAll } from "../list/cons.js";
import { type Arguments, type Elements, elements } from "../shared/elements.js";
import { flatConstructor } from "../shared/flat-constructor.js";
import type { Items } from "../shared/foldable.js";
import { Sequence } from "../shared/sequence.js";
import type { Stage } from "../shared/stages.js";

type Cell = cells.Cell;
type Task = cells.Task;

/**
 * A lazy List: each cell is computed once, when it is first needed. Whatever holds a Stream holds all its
 * computed cells, and so does a fold called on it: use a View for long data.
 */
export interface Stream<out A> extends StreamCell<A> {}

/** `Stream<_>`, for type classes. */
export interface StreamLambda extends TypeLambda {
  readonly type: Stream<this["Target"]>;
}

class StreamCell<out T> extends Sequence<T, StreamLambda> {
  /** @internal */
  declare task: Task | undefined;
  /** @internal */
  declare head: unknown;
  /** @internal */
  declare tail: Cell | undefined;
  /** @internal */
  declare waiter: Cell | null | undefined;

  /** @internal */
  get [KIND](): string {
    return "Stream";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return this.uncons().getOrElse(() => []);
  }

  /** @internal */
  override [PRINTED](): Printed {
    const items = [];
    const seen = new Set<Cell>();
    let cell: Cell = this;
    for (; !cell.task && cell.tail && !seen.has(cell.tail); seen.add((cell = cell.tail)))
      items.push(cell.head);
    // A String object prints without quotes.
    if (cell.task || cell.tail) items.push(Object(cell.task ? "<not computed>" : "<cycle>"));
    return ["Stream", items];
  }

  /** @internal */
  iterator(): Iterator<T> {
    return walk(this);
  }

  /** @internal */
  via(stage: Stage<T>): never {
    return new Cell(cells.through(this, stage)) as never;
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    return new Cell(cells.binding(this, (item) => streamOf(operation, f(item)))) as never;
  }

  /** @internal */
  override concat(that: Elements<unknown>): never {
    return new Cell(cells.append, streamOf("Stream.concat", that), this) as never;
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    return new Cell(cells.zipping(this, streamOf("Stream.zip", that), f)) as never;
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    for (let cell: Cell = this as Stream<A>; cells.force(cell).tail; cell = cell.tail!)
      initial = f(initial, cell.head as A);
    return initial;
  }

  /** The first element and the rest. It forces the first cell only. */
  uncons(): Option<readonly [T, Stream<T>]> {
    return cells.force(this).tail ? Some([this.head as T, this.tail as Stream<T>]) : None;
  }

  /**
   * Combines the elements from the right. The fold of the rest is an Eval, so `f` can leave it uncomputed
   * and end the fold of an endless Stream, or go on to any depth.
   *
   * @example
   * Stream.iterate(1, (n) => n + 1)
   *   .foldRight(Eval.now(0), (n, rest) => (n > 3 ? Eval.now(0) : rest.map((sum) => n + sum)))
   *   .value() // => 6
   */
  foldRight<B>(initial: Eval<B>, f: (item: T, rest: Eval<B>) => Eval<B>): Eval<B> {
    // Eval is reached through the argument, so that only a program that has one bundles it.
    const evals = checked("Stream.foldRight", "Eval", initial).constructor as unknown as typeof Eval;
    return evals.defer(() =>
      this.uncons().fold(
        () => initial,
        ([head, tail]) => f(head, tail.foldRight(initial, f)),
      ),
    );
  }

  /** The elements before the first that fails `test`, and the rest. Both are lazy. */
  span(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>] {
    let rest: Cell = this;
    const before = this.takeWhile((item: T) => test(item) && !!(rest = rest.tail!));
    return [before, before.drop(Infinity).concat(new Cell(cells.deferring(() => rest)))];
  }

  /** The elements that pass `test`, and those that fail it. Both are lazy. A type guard narrows the first. */
  partition<B extends T>(test: (item: T) => item is B): readonly [Stream<B>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>] {
    return this.partitionMap((item) => (test(item) ? Left(item) : Right(item)));
  }

  /** The text of `toString`, so that logging forces nothing. For the elements, use `toArray`. */
  toJSON(): string {
    return this.toString();
  }
}

const Cell = /* @__PURE__ */ flatConstructor<new (task?: Task, head?: unknown, tail?: Cell) => Stream<never>>(
  StreamCell,
  cells.cellConstructor,
);

const EMPTY: Stream<never> = /* @__PURE__ */ new Cell();

const computed = <A>(items: readonly A[]): Stream<A> =>
  [...items].reduceRight((tail: Stream<A>, head) => new Cell(undefined, head, tail), EMPTY);

function streamOf<A>(operation: string, source: Elements<A>): Stream<A> {
  // A Stream of another installed copy is read like any other iterable.
  if (source instanceof StreamCell) return source;
  const items = elements(operation, source);
  return Array.isArray(items) ? computed(items) : new Cell(cells.pulling(items));
}

function deferred<A>(operation: string, make: () => Stream<A>): Stream<A> {
  callable(operation, make);
  return new Cell(cells.deferring(() => streamOf(operation, checked(operation, "Stream", make()))));
}

function tailRecM<S, A>(seed: S, step: (seed: S) => Stream<Either<S, A>>): Stream<A> {
  const operation = "Stream.monad.tailRecM";
  const expand = (next: Either<S, A>): Elements<A> =>
    checked(operation, "Either", next).fold(
      (deeper) => deferred(operation, () => step(deeper)).flatMap(expand),
      Some,
    );
  return computed([Left(seed)]).flatMap(expand);
}

function* walk<A>(cell: Cell): Iterator<A> {
  for (; cells.force(cell).tail; cell = cell.tail!) yield cell.head as A;
}

/** Ways to make Streams. None of them calls a function before its result is needed. */
export const Stream = {
  /** Whether `value` is a Stream. */
  is: (value: unknown): value is Stream<unknown> => kindOf(value) === "Stream",

  /** The Stream with no elements. */
  empty: <A = never>(): Stream<A> => EMPTY,

  /** The Stream of the arguments. */
  of: <A = never>(...items: Arguments<A>): Stream<A> => computed(items),

  /** The elements of an iterable or an Option. An array is copied now, and anything else is read on demand. */
  from: <A = never>(items: Elements<A>): Stream<A> => streamOf("Stream.from", items),

  /**
   * `head`, and then the Stream that `tail` makes, which may refer to this one.
   *
   * @example
   * const fibs: Stream<number> = Stream.cons(0, () => fibs.scanLeft(1, (a, b) => a + b));
   * fibs.take(7).toArray() // => [0, 1, 1, 2, 3, 5, 8]
   */
  cons: <A>(head: A, tail: () => Stream<A>): Stream<A> =>
    new Cell(undefined, head, deferred("Stream.cons", tail)),

  /** Puts off making a Stream until its first cell is needed. */
  defer: <A>(make: () => Stream<A>): Stream<A> => deferred("Stream.defer", make),

  /** `first`, `f(first)`, `f(f(first))` and so on without end. */
  iterate: <A>(first: A, f: (previous: A) => A): Stream<A> =>
    new Cell(undefined, first, new Cell((cell) => cells.emit(cell, (first = f(first))))),

  /** The elements that `step` gives, each with the next seed, until it gives None. */
  unfold: <S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): Stream<A> =>
    new Cell((cell) => {
      const next = checked("Stream.unfold", "Option", step(seed));
      if (next._tag === "None") return cells.finish(cell);
      seed = next.value[1];
      cells.emit(cell, next.value[0]);
    }),

  /** The results of `make`, called again for each element, without end. */
  continually<A>(make: () => A): Stream<A> {
    callable("Stream.continually", make);
    return new Cell((cell) => cells.emit(cell, make()));
  },

  /** The elements over and over, in a ring of cells that does not grow. Empty if there are none. */
  cycle<A = never>(items: Elements<A>): Stream<A> {
    const once = streamOf("Stream.cycle", items);
    const ring: Stream<A> = once.concat(new Cell(cells.deferring(() => (once.isEmpty() ? once : ring))));
    return ring;
  },

  /** The Monad instance, which tries every element, depth first and on demand. */
  monad: {
    pure: (item) => computed([item]),
    map: (stream, f) => stream.map(f),
    flatMap: (stream, f) => stream.flatMap(f),
    tailRecM,
    branching: true,
  } as Monad<StreamLambda>,
};
