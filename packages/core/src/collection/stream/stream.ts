import { type Either, Left } from "../../data/either.js";
import type { Option } from "../../data/option.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { EarlyEnd } from "../../typeclass/outcome.js";
import { callable, checked } from "../../value/errors.js";
import { kindOf } from "../../value/protocol.js";
import { type Arguments, type Elements, rangeLength, whole } from "../shared/elements.js";
import { Cell, emit, finish, type Task } from "./cell.js";
import { cellOf, END_CELL, streamAt, type StreamMethods } from "./methods.js";
import { looping, rescuing } from "./monad-tasks.js";
import { deferring, joined } from "./tasks.js";

/**
 * A lazy List: each element is computed once, when it is first needed, and kept in a cell. Whatever holds a Stream
 * holds all its computed cells, and so does a fold called on it: use a View for long data.
 *
 * @example
 * const squares: Stream<number> = Stream.range(1, Infinity).map((n) => n * n);
 * squares.take(3).toArray() // => [1, 4, 9]
 */
export interface Stream<out A> extends StreamMethods<A> {}

/**
 * Stream with its element type left open, for code that works on any container: `Kind<StreamLambda, A>` is `Stream<A>`.
 *
 * @example
 * const stream: Kind<StreamLambda, number> = Stream.monad.pure(1) // => Stream.of(1)
 */
export interface StreamLambda extends TypeLambda {
  /** A Stream of whatever `Kind` puts in `Target`. */
  readonly type: Stream<this["Target"]>;
}

const computedBy = <A>(task: Task<A>): Stream<A> => streamAt(new Cell(task));

/** The first cell of what a callback gave. */
const resultCell = <A>(operation: string, result: Stream<A>): Cell<A> =>
  cellOf(operation, checked(operation, "Stream", result));

function deferred<A>(operation: string, make: () => Stream<A>): Cell<A> {
  callable(operation, make);
  return new Cell(deferring(() => resultCell(operation, make())));
}

function tabulated<A>(length: number, f: (index: number) => A): Stream<A> {
  if (length < 1) return streamAt(END_CELL);
  let index = 0;
  return computedBy<A>((cell) => {
    const item = f(index);
    index++;
    return emit(cell, item, index === length);
  });
}

function tailRecM<S, A>(seed: S, step: (seed: S) => Stream<Either<S, A>>): Stream<A> {
  const operation = "Stream.monad.tailRecM";
  const first = new Cell<Either<S, A>>(undefined, Left(seed), END_CELL);
  return computedBy(looping(operation, first, (next) => resultCell(operation, step(next))));
}

function catching<A>(
  body: () => Stream<A>,
  recover: (outcome: EarlyEnd, again: () => Stream<never>) => Stream<A>,
): Stream<A> {
  const operation = "Stream.monad.catching";
  const recovery = (outcome: EarlyEnd): Cell<A> => {
    const again = (): Stream<never> => {
      if (outcome._tag === "Threw") throw outcome.error;
      return streamAt(END_CELL);
    };
    return resultCell(operation, recover(outcome, again));
  };
  return computedBy(rescuing(deferred(operation, body), recovery));
}

const monad: Monad<StreamLambda> = {
  pure: (item) => streamAt(new Cell(undefined, item, END_CELL)),
  map: (stream, f) => stream.map(f),
  flatMap: (stream, f) => stream.flatMap(f),
  tailRecM,
  catching,
  branching: true,
};

/** Ways to make Streams. None of them calls a function before its result is needed. */
export const Stream = {
  /**
   * Whether `value` is a Stream.
   *
   * @example
   * Stream.is(Stream.of(1)) // => true
   * Stream.is(View.of(1)) // => false
   */
  is: (value: unknown): value is Stream<unknown> => kindOf(value) === "Stream",

  /**
   * The Stream with no elements.
   *
   * @example
   * Stream.cons(1, () => Stream.empty()).toArray() // => [1]
   */
  empty: <A = never>(): Stream<A> => streamAt(END_CELL),

  /**
   * The Stream of the arguments.
   *
   * @example
   * Stream.of(1, 2).toArray() // => [1, 2]
   */
  of: <A = never>(...items: Arguments<A>): Stream<A> => streamAt(cellOf<A>("Stream.of", items)),

  /**
   * The elements of an iterable or an Option. An array is copied now, and anything else is read on demand.
   *
   * @example
   * function* naturals() {
   *   for (let n = 0; ; n++) yield n;
   * }
   * Stream.from(naturals()).take(3).toArray() // => [0, 1, 2]
   */
  from: <A = never>(items: Elements<A>): Stream<A> => streamAt(cellOf("Stream.from", items)),

  /**
   * `head`, and then the Stream that `tail` makes, which may refer to this one.
   *
   * @example
   * const fibs: Stream<number> = Stream.cons(0, () => fibs.scanLeft(1, (a, b) => a + b));
   * fibs.take(7).toArray() // => [0, 1, 1, 2, 3, 5, 8]
   */
  cons: <A>(head: A, tail: () => Stream<A>): Stream<A> =>
    streamAt(new Cell(undefined, head, deferred("Stream.cons", tail))),

  /**
   * Puts off making a Stream until its first cell is needed.
   *
   * @example
   * const from = (n: number): Stream<number> => Stream.defer(() => from(n + 1).prepended(n));
   * from(5).take(3).toArray() // => [5, 6, 7]
   */
  defer: <A>(make: () => Stream<A>): Stream<A> => streamAt(deferred("Stream.defer", make)),

  /**
   * The integers from `start` up to, but not including, `end`, which may be infinite. A negative `step` counts down.
   *
   * @example
   * Stream.range(0, Infinity, 5).take(3).toArray() // => [0, 5, 10]
   */
  range: (start: number, end: number, step = 1): Stream<number> =>
    tabulated(rangeLength("Stream.range", start, end, step, true), (index) => start + index * step),

  /**
   * The results of `f` on each index below `length`, which may be `Infinity`.
   *
   * @example
   * Stream.tabulate(Infinity, (index) => index * index).at(12) // => Some(144)
   */
  tabulate: <A>(length: number, f: (index: number) => A): Stream<A> =>
    tabulated(whole("Stream.tabulate", length), callable("Stream.tabulate", f)),

  /**
   * `first`, `f(first)`, `f(f(first))` and so on without end.
   *
   * @example
   * Stream.iterate(1, (n) => n * 2).take(4).toArray() // => [1, 2, 4, 8]
   */
  iterate<A>(first: A, f: (previous: A) => A): Stream<A> {
    let latest = first;
    const later = new Cell<A>((cell) => {
      latest = f(latest);
      return emit(cell, latest);
    });
    return streamAt(new Cell(undefined, first, later));
  },

  /**
   * Grows a Stream from `seed`. `step` gives `Some([element, nextSeed])` to go on, or None to stop.
   *
   * @example
   * Stream.unfold(1, (n) => (n < 5 ? Some([`#${n}`, n * 2]) : None)).toArray() // => ["#1", "#2", "#4"]
   */
  unfold<S, A = never>(seed: S, step: (seed: S) => Option<readonly [A, S]>): Stream<A> {
    let state = seed;
    return computedBy<A>((cell) => {
      const next = checked("Stream.unfold", "Option", step(state));
      if (next._tag === "None") return finish(cell);
      state = next.value[1];
      return emit(cell, next.value[0]);
    });
  },

  /**
   * The results of `make`, called again for each element, without end.
   *
   * @example
   * let id = 0;
   * Stream.continually(() => ++id).take(3).toArray() // => [1, 2, 3]
   */
  continually<A>(make: () => A): Stream<A> {
    callable("Stream.continually", make);
    return computedBy<A>((cell) => emit(cell, make()));
  },

  /**
   * The elements over and over, in a ring of cells that does not grow. Empty if there are none.
   *
   * @example
   * Stream.cycle(["a", "b"]).take(5).toArray() // => ["a", "b", "a", "b", "a"]
   */
  cycle<A = never>(items: Elements<A>): Stream<A> {
    const once = cellOf("Stream.cycle", items);
    const again = new Cell(deferring(() => (streamAt(once).isEmpty() ? once : ring)));
    const ring: Cell<A> = joined(once, again);
    return streamAt(ring);
  },

  /** The Monad instance, which tries every element, depth first and on demand. */
  monad,
};
