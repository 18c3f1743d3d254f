import { fnOf } from "../../generator/fn.js";
import { saveLogOfAnyRelease } from "../../releases.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import type { Monoid } from "../../typeclass/monoid.js";
import { checkMonoid, type Pairwise, pairwise } from "../../typeclass/pairwise.js";
import { computationTarget, target } from "../../typeclass/target.js";
import { KIND } from "../../value/protocol.js";
import { Computation } from "./computation.js";
import { monadOf } from "./instance.js";
import { type Context, Tag } from "./node.js";
import { evaluate } from "./trampoline.js";

/**
 * Writer with its result type left open, for code that works with any Monad: `Kind<WriterLambda<W>, A>` is
 * `Writer<W, A>`.
 *
 * @example
 * const logged: Kind<WriterLambda<string>, number> = Writer.monad(Monoid.string).tell("hi").map(() => 1);
 * logged.run() // => ["hi", 1]
 */
export interface WriterLambda<W> extends TypeLambda {
  readonly type: Writer<W, this["Target"]>;
}

/**
 * The Monad instance for one kind of log, with the ways to make its Writers.
 *
 * @example
 * const W: WriterMonad<number> = Writer.monad(Monoid.sum);
 * traverse(W, ["a", "bc"], (word) => W.tell(word.length).map(() => word.toUpperCase())).run() // => [3, ["A", "BC"]]
 */
export interface WriterMonad<W> extends Monad<WriterLambda<W>> {
  /**
   * Adds `entry` to the log.
   *
   * @example
   * Writer.monad(Monoid.string).tell("hi").run() // => ["hi", undefined]
   */
  tell(entry: W): Writer<W, void>;
  /**
   * A generator in which `yield*` runs a Writer. It starts afresh on each run.
   *
   * @example
   * const W = Writer.monad(Monoid.string);
   * W.gen(function* () { yield* W.tell("a"); yield* W.tell("b"); return 1; }).run() // => ["ab", 1]
   */
  gen<A>(body: () => Generator<Writer<W, unknown>, A, unknown>): Writer<W, A>;
  /**
   * `gen` for a generator function with parameters, which is the fast way to recurse.
   *
   * @example
   * const W = Writer.monad(Monoid.string);
   * const double = W.fn(function* (n: number) { yield* W.tell(`got ${n};`); return n * 2; });
   * double(1).flatMap(double).run() // => ["got 1;got 2;", 4]
   */
  fn<A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Writer<W, unknown>, A, unknown>,
  ): (...args: Args) => Writer<W, A>;
}

/**
 * A computation that adds to a log `W` on the way to its result. Make one with `Writer.monad(monoid)`.
 * Stack-safe. Entries are combined as a balanced tree, so n of them cost O(n log n) even as arrays.
 *
 * @example
 * const W = Writer.monad(Monoid.string);
 * W.tell("a").flatMap(() => W.tell("b")).map(() => 1).run() // => ["ab", 1]
 */
export class Writer<in out W, out A> extends Computation<Writer<W, unknown>, A> {
  /** @internal */
  declare readonly base: Monoid<W>;

  /**
   * The Monad instance for logs that `monoid` combines.
   *
   * @example
   * const W = Writer.monad(Monoid.array<string>());
   * W.tell(["opened"]).flatMap(() => W.tell(["closed"])).run() // => [["opened", "closed"], undefined]
   */
  static monad<W>(monoid: Monoid<W>): WriterMonad<W> {
    checkMonoid("Writer.monad", monoid);
    const make = <A>(op: Tag, a: unknown, b?: unknown) => new Writer<W, A>(op, a, b, monoid);
    return target<WriterMonad<W>>(computationTarget("Writer"), {
      ...monadOf<WriterLambda<W>>("Writer", make, saveLogOfAnyRelease),
      gen: (body) => make(Tag.Gen, body),
      fn: (body) => fnOf("Writer.fn", body, (start) => make(Tag.Gen, start)),
      tell: (entry) => make(Tag.Access, (context: Context<Pairwise<W>>) => context.state.add(entry)),
    });
  }

  /** @internal */
  get [KIND](): string {
    return "Writer";
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * Writer.monad(Monoid.string).pure(1).map((n) => n + 1).run() // => ["", 2]
   */
  declare readonly map: <B>(f: (value: A) => B) => Writer<W, B>;

  /**
   * Goes on with the Writer that `f` makes from the result.
   *
   * @example
   * const W = Writer.monad(Monoid.string);
   * W.tell("a").map(() => 1).flatMap((n) => W.tell(`b${n}`)).run() // => ["ab1", undefined]
   */
  declare readonly flatMap: <B>(f: (value: A) => Writer<W, B>) => Writer<W, B>;

  /**
   * Runs, and gives the log and the result.
   *
   * @example
   * Writer.monad(Monoid.string).tell("hi").map(() => 1).run() // => ["hi", 1]
   */
  run(): readonly [log: W, value: A] {
    const [log, value] = evaluate(this, pairwise(this.base));
    return [log.total(), value];
  }
}
