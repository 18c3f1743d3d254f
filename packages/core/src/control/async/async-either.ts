import type { Elements } from "../../collection/shared/elements.js";
import {
  type Either,
  type KeepingTag,
  Left,
  type LeftOf,
  Right,
  type RightOf,
  type Tagged,
  type TagOf,
} from "../../data/either.js";
import { type Collection, type Member, members } from "../../value/members.js";
import type { TypeLambda } from "../../typeclass/kind.js";
import type { Monad } from "../../typeclass/monad.js";
import { ASYNC_EITHER, target } from "../../typeclass/target.js";
import { callable, checked, checkedConcurrency, iterable, mismatch, outOfRange } from "../../value/errors.js";
import { withArguments } from "../../generator/fn.js";
import { handOver } from "../../generator/handover.js";
import { FOR_YIELD, isObject } from "../../value/protocol.js";
import { catching, drive, everyEither, firstRight, repeat, traverse } from "./async-either-loops.js";
import { ensuring } from "./async.js";

/**
 * AsyncEither with its result type left open, for code that works with any Monad: `Kind<AsyncEitherLambda<E>, A>` is
 * `AsyncEither<E, A>`.
 *
 * @example
 * const answer: Kind<AsyncEitherLambda<string>, number> = AsyncEither.of(Right(1));
 * await answer.map((n) => n + 1) // => Right(2)
 */
export interface AsyncEitherLambda<E> extends TypeLambda {
  readonly type: AsyncEither<E, this["Target"]>;
}

/**
 * What `yield*` on an AsyncEither yields, as a type: a Left that has yet to arrive. By its mark, a `gen` that
 * cannot wait refuses it.
 *
 * @example
 * function* load(): Generator<EventualLeft<string>, number> {
 *   return yield* AsyncEither.of(Left("offline"));
 * }
 * await AsyncEither.gen(load) // => Left("offline")
 */
export interface EventualLeft<out E> extends Left<E> {
  /** Exists only as a type. */
  readonly "~eventual": true;
  /**
   * A hash that is the same for equal values, as for any Left.
   *
   * @example
   * Left([1]).hashCode() === Left([1]).hashCode() // => true
   */
  // With a method made readonly this is no strict subtype of Left, so a union of the two keeps the mark.
  readonly hashCode: () => number;
}

type Any = Either<unknown, unknown>;

/** An Either, now or later: an AsyncEither and a promise of an Either both fit. */
type Eventual = Any | PromiseLike<Any>;

const hasTag = <E, Tag extends string>(error: E, tag: Tag): error is Extract<E, { readonly _tag: Tag }> =>
  (error as { readonly _tag?: unknown } | null | undefined)?._tag === tag;

type Concurrency = {
  /** The most items that are under way at once. The default is 1, and it may be `Infinity`. */
  readonly concurrency?: number;
};

function limitOf(operation: string, options: Concurrency): number {
  if (!isObject(options)) throw mismatch(operation, "expected options such as { concurrency: 4 }", options);
  const { concurrency = 1 } = options;
  return checkedConcurrency(operation, concurrency);
}

/**
 * An Either that is on its way. `await` gives the Either; methods chain without it, and their callbacks may
 * be async. Like a promise, it starts by itself and runs once. A throw or a rejection in a callback rejects it:
 * only `fromPromise` turns one into a Left.
 *
 * @example
 * const length = AsyncEither.fromPromise(Promise.resolve("abc"), () => "offline").map((text) => text.length);
 * await length // => Right(3)
 */
export class AsyncEither<out E, out A> implements PromiseLike<Either<E, A>> {
  /** @internal */
  declare readonly promise: Promise<Either<E, A>>;

  private constructor(promise: Promise<unknown>) {
    this.promise = promise as Promise<Either<E, A>>;
  }

  /**
   * Wraps an Either, or a promise of one.
   *
   * @example
   * await AsyncEither.of(Promise.resolve(Right(1))).map((n) => n + 1) // => Right(2)
   */
  static of<U extends Eventual>(either: U): AsyncEither<LeftOf<Awaited<U>>, RightOf<Awaited<U>>> {
    return new AsyncEither(
      Promise.resolve(either).then((value) => checked("AsyncEither.of", "Either", value)),
    );
  }

  /**
   * A promise's value as a Right, or what `left` makes of its rejection. Given a function, it catches throws too.
   *
   * @example
   * await AsyncEither.fromPromise(Promise.reject(new Error("down")), String) // => Left("Error: down")
   */
  static fromPromise<A, E extends Tagged>(
    promise: PromiseLike<A> | (() => PromiseLike<A>),
    left: (error: unknown) => KeepingTag<E>,
  ): AsyncEither<Awaited<E>, A> {
    callable("AsyncEither.fromPromise", left);
    const started = (async () => (typeof promise === "function" ? promise() : promise))();
    return new AsyncEither(started.then(Right, async (error) => Left(await left(error))));
  }

  /**
   * Runs a generator, plain or async, in which `yield*` unwraps an Either or an AsyncEither. The first Left
   * stops it: `finally` blocks run, and `catch` sees nothing. A rejection is thrown into it, as by `await`.
   *
   * @example
   * await AsyncEither.gen(async function* () {
   *   const a = await Promise.resolve(1);
   *   return a + (yield* Right(2)) + (yield* AsyncEither.of(Promise.resolve(Right(3))));
   * }) // => Right(6)
   */
  static gen<Y extends Left<unknown>, A>(
    body: () => Generator<Y, A, unknown> | AsyncGenerator<Y, A, unknown>,
  ): AsyncEither<LeftOf<Y>, Awaited<A>> {
    return new AsyncEither(drive("AsyncEither.gen", body));
  }

  /**
   * `gen` for a generator function with parameters, plain or async. Each call starts it.
   *
   * @example
   * const half = AsyncEither.fn(async function* (n: number) {
   *   return yield* (n % 2 ? Left("odd") : Right(n / 2));
   * });
   * await half(6) // => Right(3)
   * await half(6).flatMap(half) // => Left("odd")
   */
  static fn<Y extends Left<unknown>, A, Args extends unknown[] = never>(
    body: (...args: Args) => Generator<Y, A, unknown> | AsyncGenerator<Y, A, unknown>,
  ): (...args: Args) => AsyncEither<LeftOf<Y>, Awaited<A>> {
    const operation = "AsyncEither.fn";
    return withArguments(callable(operation, body), (start) => new AsyncEither(drive(operation, start)));
  }

  /**
   * The results of a tuple, an array or a record, in the same shape, or the first Left to arrive.
   *
   * @example
   * await AsyncEither.all({ id: Right(1), name: Promise.resolve(Right("a")) }) // => Right({ id: 1, name: "a" })
   */
  static all<C extends Collection<Eventual>>(
    eithers: C,
  ): AsyncEither<LeftOf<Awaited<Member<C>>>, { readonly [K in keyof C]: RightOf<Awaited<C[K]>> }> {
    const [items, rebuild] = members("AsyncEither.all", eithers);
    // With no limit, the pool watches every one before any can fail, so no rejection goes unhandled.
    const results = traverse("AsyncEither.all", items, (item) => item, Infinity);
    return new AsyncEither(results.then((either) => either.map(rebuild)));
  }

  /**
   * The Either of each member of a tuple, an array or a record, in the same shape. It waits for all of them, even if
   * one rejects it.
   *
   * @example
   * await AsyncEither.allSettled([Promise.resolve(Left("no")), Right(2)]) // => Right([Left("no"), Right(2)])
   */
  static allSettled<C extends Collection<Eventual>>(
    eithers: C,
  ): AsyncEither<never, { readonly [K in keyof C]: Awaited<C[K]> }> {
    const operation = "AsyncEither.allSettled";
    const [items, rebuild] = members(operation, eithers);
    return new AsyncEither(everyEither(operation, items).then((each) => Right(rebuild(each))));
  }

  /**
   * The results of `f` on each item, in input order, with at most `concurrency` (default 1) under way. The
   * first Left to arrive is the result, and nothing starts after it.
   *
   * @example
   * await AsyncEither.traverse([1, 2, 3], async (n) => Right(n * 10), { concurrency: 2 }) // => Right([10, 20, 30])
   */
  static traverse<A, U extends Eventual>(
    items: Elements<A>,
    f: (item: A) => U,
    options: Concurrency = {},
  ): AsyncEither<LeftOf<Awaited<U>>, RightOf<Awaited<U>>[]> {
    const operation = "AsyncEither.traverse";
    const limit = limitOf(operation, options);
    return new AsyncEither(traverse(operation, [...iterable(operation, items)], f, limit));
  }

  /**
   * The first Right that `f` gives for an item, or else the last Left to arrive. At most `concurrency` (default 1) are
   * under way, and nothing starts after a Right. Those under way are not stopped: `Free.firstSuccess` can do that.
   *
   * @example
   * await AsyncEither.firstSuccess(["x", "7"], async (text) => (text === "x" ? Left(text) : Right(+text)))
   * // => Right(7)
   */
  static firstSuccess<A, U extends Eventual>(
    items: Elements<A>,
    f: (item: A) => U,
    options: Concurrency = {},
  ): AsyncEither<LeftOf<Awaited<U>>, RightOf<Awaited<U>>> {
    const operation = "AsyncEither.firstSuccess";
    const limit = limitOf(operation, options);
    const read = [...iterable(operation, items)];
    if (read.length === 0) throw outOfRange(operation, "expected at least one item", read);
    return new AsyncEither(firstRight(operation, read, callable(operation, f), limit));
  }

  /**
   * The Monad instance for errors of type `E`.
   *
   * @example
   * await foldM(AsyncEither.monad(), [1, 2], 10, (sum, n) => AsyncEither.of(Right(sum + n))) // => Right(13)
   */
  static monad<E = never>(): Monad<AsyncEitherLambda<E>> {
    return target<Monad<AsyncEitherLambda<E>>>(ASYNC_EITHER, {
      pure: (value) => new AsyncEither(Promise.resolve(Right(value))),
      map: (source, f) => new AsyncEither(source.then((either) => either.map(f))),
      flatMap: (source, f) => source.flatMap(f) as never,
      tailRecM: (seed, step) => new AsyncEither(repeat(seed, step)),
      ensuring: (body, cleanUp) => new AsyncEither(ensuring(body, cleanUp)),
      catching: (body, recover) =>
        new AsyncEither(catching(body, (outcome, again) => recover(outcome, () => new AsyncEither(again())))),
      concurrently: (items, f, limit) => new AsyncEither(traverse("AsyncEither.monad", items, f, limit)),
    });
  }

  /**
   * Lets `await` give the Either.
   *
   * @example
   * await AsyncEither.of(Left("no")).then((either) => either.isLeft()) // => true
   */
  then<B = Either<E, A>, C = never>(
    onEither?: ((either: Either<E, A>) => B | PromiseLike<B>) | null,
    onRejection?: ((error: unknown) => C | PromiseLike<C>) | null,
  ): Promise<B | C> {
    return this.promise.then(onEither, onRejection);
  }

  /** @internal Goes on from a Right with the Either that `f` makes. */
  private onRight<E2, B>(operation: string, f: (right: A) => unknown): AsyncEither<E2, B> {
    return new AsyncEither(
      this.then(async (either) =>
        either._tag === "Right" ? checked(operation, "Either", await f(either.right)) : either,
      ),
    );
  }

  /** @internal Goes on from a Left with the Either that `f` makes. */
  private onLeft<E2, B>(operation: string, f: (left: E) => unknown): AsyncEither<E2, B> {
    return new AsyncEither(
      this.then(async (either) =>
        either._tag === "Left" ? checked(operation, "Either", await f(either.left)) : either,
      ),
    );
  }

  /**
   * Applies `f` to the result.
   *
   * @example
   * await AsyncEither.of(Right(1)).map(async (n) => n + 1) // => Right(2)
   */
  map<B>(f: (right: A) => B): AsyncEither<E, Awaited<B>> {
    return this.onRight("AsyncEither.map", async (right) => Right(await f(right)));
  }

  /**
   * Applies `f` to the error.
   *
   * @example
   * await AsyncEither.of(Left(404)).leftMap((status) => `HTTP ${status}`) // => Left("HTTP 404")
   */
  leftMap<E2 extends Tagged>(f: (left: E) => KeepingTag<E2>): AsyncEither<Awaited<E2>, A> {
    return this.onLeft("AsyncEither.leftMap", async (left) => Left(await f(left)));
  }

  /**
   * Goes on with the Either that `f` makes from the result. The error types add up.
   *
   * @example
   * await AsyncEither.of(Right(0)).flatMap(async (n) => (n ? Right(1 / n) : Left("zero"))) // => Left("zero")
   */
  flatMap<U extends Eventual>(f: (right: A) => U): AsyncEither<E | LeftOf<Awaited<U>>, RightOf<Awaited<U>>> {
    return this.onRight("AsyncEither.flatMap", f);
  }

  /**
   * Turns a result that fails `test` into a Left. A type guard narrows it.
   *
   * @example
   * await AsyncEither.of(Right(12)).filterOrElse((age) => age >= 18, (age) => `only ${age}`) // => Left("only 12")
   */
  filterOrElse<B extends A, E2 extends Tagged>(
    test: (right: A) => right is B,
    left: (right: A) => KeepingTag<E2>,
  ): AsyncEither<E | Awaited<E2>, B>;
  filterOrElse<E2 extends Tagged>(
    test: (right: A) => boolean | PromiseLike<boolean>,
    left: (right: A) => KeepingTag<E2>,
  ): AsyncEither<E | Awaited<E2>, A>;
  filterOrElse(test: (right: A) => unknown, left: (right: A) => unknown): AsyncEither<unknown, A> {
    return this.onRight("AsyncEither.filterOrElse", async (right) =>
      (await test(right)) ? Right(right) : Left(await left(right)),
    );
  }

  /**
   * This if it gives a Right, or else the result of `alternative`.
   *
   * @example
   * await AsyncEither.of(Left("not cached")).orElse(async () => Right(1)) // => Right(1)
   */
  orElse<U extends Eventual>(alternative: () => U): AsyncEither<LeftOf<Awaited<U>>, A | RightOf<Awaited<U>>> {
    return this.onLeft("AsyncEither.orElse", () => alternative());
  }

  /**
   * Turns any error into a result.
   *
   * @example
   * await AsyncEither.of(Left("oops")).recover((error) => error.length) // => Right(4)
   */
  recover<B>(f: (left: E) => B): AsyncEither<never, A | Awaited<B>> {
    return this.onLeft("AsyncEither.recover", async (left) => Right(await f(left)));
  }

  /**
   * Goes on from any error with the Either that `f` makes.
   *
   * @example
   * await AsyncEither.of(Left(404)).recoverWith((code) => (code === 404 ? Right([]) : Left(code))) // => Right([])
   */
  recoverWith<U extends Eventual>(
    f: (left: E) => U,
  ): AsyncEither<LeftOf<Awaited<U>>, A | RightOf<Awaited<U>>> {
    return this.onLeft("AsyncEither.recoverWith", f);
  }

  /**
   * Goes on from the errors with this `_tag`, which leave the error type.
   *
   * @example
   * const found = AsyncEither.of(Left({ _tag: "NotFound", id: 7 }));
   * await found.recoverTag("NotFound", ({ id }) => Right(`guest ${id}`)) // => Right("guest 7")
   */
  recoverTag<Tag extends string, U extends Eventual>(
    tag: Tag & TagOf<E>,
    f: (left: Extract<E, { readonly _tag: Tag }>) => U,
  ): AsyncEither<Exclude<E, { readonly _tag: Tag }> | LeftOf<Awaited<U>>, A | RightOf<Awaited<U>>> {
    return this.onLeft("AsyncEither.recoverTag", (left) =>
      hasTag<E, Tag>(left, tag) ? f(left) : Left(left),
    );
  }

  /**
   * Calls `f` on the result and waits for it, keeping the result.
   *
   * @example
   * const seen: number[] = [];
   * await AsyncEither.of(Right(5)).tap((n) => seen.push(n)) // => Right(5)
   * seen // => [5]
   */
  tap(f: (right: A) => unknown): AsyncEither<E, A> {
    return this.onRight("AsyncEither.tap", async (right) => {
      await f(right);
      return Right(right);
    });
  }

  /**
   * Goes on with the Either that `f` makes from the result, keeping the result unless that is a Left.
   *
   * @example
   * await AsyncEither.of(Right(1)).flatTap(async () => Right("saved")) // => Right(1)
   * await AsyncEither.of(Right(1)).flatTap(async () => Left("disk full")) // => Left("disk full")
   */
  flatTap<U extends Eventual>(f: (right: A) => U): AsyncEither<E | LeftOf<Awaited<U>>, A> {
    const operation = "AsyncEither.flatTap";
    return this.onRight(operation, async (right) => {
      const either: Any = checked(operation, "Either", await f(right));
      return either._tag === "Left" ? either : Right(right);
    });
  }

  /**
   * Calls `f` on the error and waits for it, keeping the error.
   *
   * @example
   * const seen: string[] = [];
   * await AsyncEither.of(Left("no")).leftTap((error) => seen.push(error)) // => Left("no")
   * seen // => ["no"]
   */
  leftTap(f: (left: E) => unknown): AsyncEither<E, A> {
    return this.onLeft("AsyncEither.leftTap", async (left) => {
      await f(left);
      return Left(left);
    });
  }

  /**
   * Calls `f` after a Right, a Left or a rejection, and waits for it. What `f` throws or rejects with takes their
   * place.
   *
   * @example
   * await AsyncEither.of(Left("no")).finally(() => console.log("closed"));
   * // prints:
   * // closed
   */
  finally(f: () => unknown): AsyncEither<E, A> {
    return new AsyncEither(this.promise.finally(callable("AsyncEither.finally", f)));
  }

  /**
   * The result of whichever function fits.
   *
   * @example
   * await AsyncEither.of(Left("no")).fold((error) => `failed: ${error}`, () => "fine") // => "failed: no"
   */
  fold<B, C = B>(ifLeft: (left: E) => B, ifRight: (right: A) => C): Promise<Awaited<B | C>> {
    return this.then((either) => either.fold(ifLeft as never, ifRight as never));
  }

  /**
   * The result, or what `ifLeft` makes of the error.
   *
   * @example
   * await AsyncEither.of(Left("oops")).getOrElse((error) => error.length) // => 4
   */
  getOrElse<B = A>(ifLeft: (left: E) => B): Promise<Awaited<A | B>> {
    return this.fold(ifLeft, (right) => right);
  }

  /**
   * The result. On a Left, rejects with an Error whose `cause` is the Left's value.
   *
   * @example
   * await AsyncEither.of(Right(1)).getOrThrow() // => 1
   * await AsyncEither.of(Left("no")).getOrThrow() // throws: Left("no")
   */
  getOrThrow(): Promise<A> {
    return this.then((either) => either.getOrThrow());
  }

  /**
   * A fixed text, since the Either may not have arrived. To print the Either, `await` it first.
   *
   * @example
   * AsyncEither.of(Right(1)).toString() // => "AsyncEither(<promise>)"
   */
  toString(): string {
    return "AsyncEither(<promise>)";
  }

  /** @internal */
  get [FOR_YIELD](): boolean {
    return true;
  }

  /** Serves `yield*` in `AsyncEither.gen`. */
  [Symbol.iterator](): Iterator<EventualLeft<E>, A, unknown> {
    return handOver(this);
  }
}
