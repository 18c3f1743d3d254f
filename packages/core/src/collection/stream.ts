import type { Eval } from "../control/eval.js";
import { type Either, Left, type LeftOf, Right, type RightOf } from "../data/either.js";
import { None, type Option, Some } from "../data/option.js";
import type { TypeLambda } from "../typeclass/kind.js";
import type { Monad } from "../typeclass/monad.js";
import { checked } from "../value/errors.js";
import { KIND, kindOf, PARTS, PRINTED, type Printed } from "../value/protocol.js";
import * as cells from "./cell.js";
import { prependAll } from "./cons.js";
import { type Arguments, type Elements, elements, thunk } from "./elements.js";
import { flatConstructor } from "./flat.js";
import type { Items } from "./foldable.js";
import { Sequence } from "./sequence.js";
import { type Plan, SKIP, stepping, type Wrap } from "./stages.js";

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

/** Prints as `text` does, without quotes. */
const remark = (text: string) => ({ [KIND]: "Remark", [PRINTED]: () => text });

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
  spawn(task?: Task, head?: unknown, tail?: Cell): Cell {
    return new Cell(task, head, tail);
  }

  /** @internal */
  get [KIND](): string {
    return "Stream";
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return cells.force(this).tail ? [this.head, this.tail] : [];
  }

  /** @internal */
  override [PRINTED](): Printed {
    const items = [];
    const seen = new Set<Cell>();
    let cell: Cell = this;
    for (; !cell.task && cell.tail && !seen.has(cell.tail); seen.add((cell = cell.tail)))
      items.push(cell.head);
    if (cell.task || cell.tail) items.push(remark(cell.task ? "<not computed>" : "<cycle>"));
    return ["Stream", items];
  }

  /** @internal */
  iterator(): Iterator<T> {
    return walk(this);
  }

  /** @internal */
  via(plan: Plan<T>): never {
    return lazy(cells.through(this, plan()));
  }

  /** @internal */
  bind(operation: string, f: (item: T) => Elements<unknown>): never {
    return lazy(cells.binding(this, (item) => streamOf(operation, f(item))));
  }

  /** @internal */
  join(that: Iterable<unknown>): never {
    return new Cell(cells.append, streamOf("Stream.concat", that), this) as never;
  }

  /** @internal */
  pairUp<B>(that: Iterable<B>, f: (item: T, other: B) => unknown): never {
    return lazy(cells.zipping(this, streamOf("Stream.zip", that), f));
  }

  /** @internal */
  make(items: readonly unknown[]): never {
    return computed(items) as never;
  }

  /** @internal */
  get wrap(): Wrap {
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
    const before = this.takeWhile<T>(test);
    return [before, lazy(cells.skipping(before, this))];
  }

  /** The elements that pass `test`, and those that fail it. Both are lazy. A type guard narrows the first. */
  partition<B extends T>(test: (item: T) => item is B): readonly [Stream<B>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>] {
    return this.partitionMap((item) => (test(item) ? Left(item) : Right(item)));
  }

  /** What is in the Lefts that `f` gives, and what is in the Rights. Both are lazy. */
  partitionMap<E extends Either<unknown, unknown>>(
    f: (item: T) => E,
  ): readonly [Stream<LeftOf<E>>, Stream<RightOf<E>>] {
    const results = this.map((item: T) => checked("Stream.partitionMap", "Either", f(item)));
    return [results.via(side("Left")), results.via(side("Right"))];
  }

  /** The text of `toString`, so that logging forces nothing. For the elements, use `toArray`. */
  toJSON(): string {
    return this.toString();
  }
}

const Cell = /* @__PURE__ */ flatConstructor<new (task?: Task, head?: unknown, tail?: Cell) => Stream<never>>(
  StreamCell,
  function (task, head, tail) {
    this.task = task;
    this.head = head;
    this.tail = tail;
    this.waiter = undefined;
  },
);

const side = (tag: string) =>
  stepping((result: Either<unknown, unknown>) => (result._tag === tag ? result.merge() : SKIP));

const lazy = (task: Task) => new Cell(task) as never;

const END: Stream<never> = /* @__PURE__ */ new Cell();

const computed = <A>(items: readonly A[]): Stream<A> => {
  let stream: Stream<A> = END;
  for (let i = items.length; i--;) stream = new Cell(undefined, items[i], stream);
  return stream;
};

function streamOf<A>(operation: string, source: Elements<A>): Stream<A> {
  // A Stream of another installed copy is read like any other iterable.
  if (source instanceof StreamCell) return source;
  const items = elements(operation, source);
  return Array.isArray(items) ? computed(items) : lazy(cells.pulling(items));
}

const checkedStream = <A>(operation: string, stream: Stream<A>): Stream<A> =>
  streamOf(operation, checked(operation, "Stream", stream));

function deferred<A>(operation: string, make: () => Stream<A>): Stream<A> {
  thunk(operation, make);
  return lazy(cells.deferring(() => checkedStream(operation, make())));
}

function walk<A>(cell: Cell): Iterator<A> {
  return {
    next() {
      const { head, tail } = cells.force(cell);
      if (!tail) return { done: true, value: undefined };
      cell = tail;
      return { done: false, value: head as A };
    },
  };
}

/** Ways to make Streams. None of them calls a function before its result is needed. */
export const Stream = {
  /** Whether `value` is a Stream. */
  is: (value: unknown): value is Stream<unknown> => kindOf(value) === "Stream",

  /** The Stream with no elements. */
  empty: <A = never>(): Stream<A> => END,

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
    new Cell(
      undefined,
      first,
      lazy((cell) => cells.emit(cell, (first = f(first)))),
    ),

  /** The elements that `step` gives, each with the next seed, until it gives None. */
  unfold: <S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): Stream<A> =>
    lazy((cell) => {
      const next = checked("Stream.unfold", "Option", step(seed));
      if (next._tag === "None") return cells.finish(cell);
      seed = next.value[1];
      cells.emit(cell, next.value[0]);
    }),

  /** The results of `make`, called again for each element, without end. */
  continually<A>(make: () => A): Stream<A> {
    thunk("Stream.continually", make);
    return lazy((cell) => cells.emit(cell, make()));
  },

  /** The elements over and over, in a ring of cells that does not grow. Empty if there are none. */
  cycle<A = never>(items: Elements<A>): Stream<A> {
    const once = streamOf("Stream.cycle", items);
    const ring: Stream<A> = once.concat(Stream.defer(() => (once.isEmpty() ? once : ring)));
    return ring;
  },

  /** The Monad instance, which tries every element, depth first and on demand. */
  monad: {
    pure: (item) => computed([item]),
    map: (stream, f) => stream.map(f),
    flatMap: (stream, f) => stream.flatMap(f),
    tailRecM(seed, step) {
      const operation = "Stream.monad.tailRecM";
      return lazy(
        cells.searching(operation, [computed([Left(seed)])], (next) => checkedStream(operation, step(next))),
      );
    },
    branching: true,
  } as Monad<StreamLambda>,
};
