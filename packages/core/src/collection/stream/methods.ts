import { Eval } from "../../control/computation/eval.js";
import { Left, Right } from "../../data/either.js";
import { None, type Option, Some } from "../../data/option.js";
import { checked } from "../../value/errors.js";
import { DRAFTABLE } from "../../value/hosts/immer.js";
import { inherit } from "../../value/inherit.js";
import { KIND, PARTS, PRINTED, type Printed } from "../../value/protocol.js";
import { prependAll } from "../list/cons.js";
import { Cursor } from "../shared/cursor.js";
import { type Elements, elements, isStrict } from "../shared/elements.js";
import type { Items } from "../shared/foldable.js";
import { Sequence } from "../shared/sequence.js";
import { pairing, type Stage } from "../shared/stages.js";
import { Cell, current, force } from "./cell.js";
import type { Stream, StreamLambda } from "./stream.js";
import { binding, deferring, joined, pulling, through, zipping } from "./tasks.js";

export class StreamMethods<out T> extends Sequence<T, StreamLambda> {
  /** @internal The Stream stands apart from its first cell, so that freezing or copying it leaves that alone. */
  declare readonly cell: Cell<T>;

  /** @internal */
  get [KIND](): string {
    return "Stream";
  }

  /** @internal */
  override get [DRAFTABLE](): boolean {
    return false;
  }

  /** @internal */
  override [PARTS](): readonly unknown[] {
    return this.uncons().getOrElse(() => []);
  }

  /** @internal */
  override [PRINTED](): Printed {
    const items: unknown[] = [];
    const seen = new Set<Cell<T>>();
    let cell = current(this.cell);
    while (cell.task === undefined && cell.tail !== undefined && !seen.has(cell.tail)) {
      items.push(cell.head);
      seen.add(cell.tail);
      cell = current(cell.tail);
    }
    // A String object prints without quotes.
    if (cell.task !== undefined) items.push(Object("<not computed>"));
    else if (cell.tail !== undefined) items.push(Object("<cycle>"));
    return ["Stream", items];
  }

  /** @internal */
  iterator(): Iterator<T> {
    return new CellCursor(this.cell);
  }

  /** @internal */
  via<B>(stage: Stage<T, B>): Stream<B> {
    return streamAt(new Cell(through(this.cell, stage)));
  }

  /** @internal */
  bind<B>(operation: string, f: (item: T) => Elements<B>): Stream<B> {
    return streamAt(new Cell(binding(this.cell, (item) => cellOf(operation, f(item)))));
  }

  /** @internal */
  override concat<A, B>(this: Items<A>, that: Elements<B>): Stream<A | B> {
    return streamAt(joined<A | B>(firstCell(this), cellOf("Stream.concat", that)));
  }

  /** @internal */
  pairUp<B, C>(that: Iterable<B>, f: (item: T, other: B) => C): Stream<C> {
    if (isStrict(that) && !Array.isArray(that)) return this.via(pairing(that, f));
    return streamAt(new Cell(zipping(this.cell, cellOf("Stream.zip", that), f)));
  }

  /** @internal */
  kept(): Stream<T> {
    return this;
  }

  /** @internal */
  get wrap() {
    return prependAll;
  }

  /** @internal */
  override prepended<A, B>(this: Items<A>, item: B): Stream<A | B> {
    return streamAt(new Cell<A | B>(undefined, item, firstCell(this)));
  }

  /**
   * Combines the elements from the left, starting with `initial`.
   *
   * @example
   * Stream.range(1, 5).foldLeft(1, (product, n) => product * n) // => 24
   */
  override foldLeft<A, B>(this: Items<A>, initial: B, f: (result: B, item: A) => B): B {
    let result = initial;
    for (let cell = force(firstCell(this)); cell.tail !== undefined; cell = force(cell.tail))
      result = f(result, cell.head);
    return result;
  }

  /**
   * The first element and the rest, or None if it is empty. It computes the first element only.
   *
   * @example
   * Stream.of(1, 2, 3).uncons() // => Some([1, Stream.of(2, 3)])
   */
  uncons(): Option<readonly [T, Stream<T>]> {
    const { head, tail } = force(this.cell);
    return tail === undefined ? None : Some([head, streamAt(tail)]);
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
    checked("Stream.foldRight", "Eval", initial);
    return Eval.defer(() => {
      const { head, tail } = force(this.cell);
      return tail === undefined ? initial : f(head, streamAt(tail).foldRight(initial, f));
    });
  }

  /**
   * The elements before the first that fails `test`, and the rest. Both are lazy.
   *
   * @example
   * const [small, rest] = Stream.range(0, Infinity).span((n) => n < 3);
   * small.toArray() // => [0, 1, 2]
   * rest.headOption() // => Some(3)
   */
  span(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>] {
    let rest = this.cell;
    const before = this.takeWhile((item: T) => {
      if (!test(item)) return false;
      rest = current(rest).tail!;
      return true;
    });
    // Reading to the end of the first half leaves `rest` at the start of the second.
    const after = joined(before.drop(Infinity).cell, new Cell(deferring(() => rest)));
    return [before, streamAt(after)];
  }

  /**
   * The elements that pass `test`, and those that fail it. Both are lazy. A type guard narrows the first.
   *
   * @example
   * const [even, odd] = Stream.range(0, Infinity).partition((n) => n % 2 === 0);
   * even.take(2).toArray() // => [0, 2]
   * odd.take(2).toArray() // => [1, 3]
   */
  partition<B extends T>(test: (item: T) => item is B): readonly [Stream<B>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>];
  partition(test: (item: T) => boolean): readonly [Stream<T>, Stream<T>] {
    return this.partitionMap((item: T) => (test(item) ? Left(item) : Right(item)));
  }

  /**
   * The text of `toString`, so that logging computes nothing. For the elements, use `toArray`.
   *
   * @example
   * Stream.iterate(1, (n) => n + 1).toJSON() // => "Stream(1, <not computed>)"
   */
  toJSON(): string {
    return this.toString();
  }
}

/** The constructor of every Stream. */
const Handle = /* @__PURE__ */ inherit(
  class Stream {
    declare cell: unknown;

    constructor(cell: unknown) {
      this.cell = cell;
    }
  },
  StreamMethods,
) as new <A>(cell: Cell<A>) => Stream<A>;

const firstCell = <A>(receiver: Items<A>): Cell<A> => (receiver as Stream<A>).cell;

/** @internal */
export const streamAt = <A>(cell: Cell<A>): Stream<A> => cell.asStream(Handle);

/** @internal */
export const END_CELL: Cell<never> = /* @__PURE__ */ new Cell();

/** @internal A Stream of another installed copy is read like any other iterable. */
export function cellOf<A>(operation: string, source: Elements<A>): Cell<A> {
  if (source instanceof StreamMethods) return source.cell;
  const items = elements(operation, source);
  if (!Array.isArray(items)) return new Cell(pulling(items));
  let cell: Cell<A> = END_CELL;
  for (let i = items.length - 1; i >= 0; i--) cell = new Cell(undefined, items[i], cell);
  return cell;
}

class CellCursor<A> extends Cursor<A> {
  constructor(private cell: Cell<A>) {
    super();
  }

  prepare(): Cell<unknown> | undefined {
    const cell = current(this.cell);
    return cell.task === undefined ? undefined : cell;
  }

  next(): IteratorResult<A, undefined> {
    const { head, tail } = force(this.cell);
    if (tail === undefined) return { done: true, value: undefined };
    this.cell = tail;
    return { done: false, value: head };
  }

  return(): IteratorResult<A, undefined> {
    this.cell = END_CELL;
    return { done: true, value: undefined };
  }
}
